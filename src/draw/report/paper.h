/* A4 pages that text, tables and figures flow onto, and that are then saved as one PDF. */
#pragma once

#include "draw/figure.h"
#include "draw/inspector/page.h"

/* In the pictures' pixels, which are 0.7 pt on paper. */
enum { CW_PAPER_TEXT_WIDTH = 690 };

typedef struct CwPaper CwPaper;

/* Starts with the title, and under it the @author, who may be empty, and today's date. */
CwPaper *cw_paper_new(const char *title, const char *author);
void cw_paper_free(CwPaper *paper);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CwPaper, cw_paper_free)

/* A numbered heading. It is set together with what is added next, and not at all if nothing is. */
void cw_paper_begin_section(CwPaper *paper, const char *title);

/* A short table stays on one page. A long one repeats its headings on the next. */
void cw_paper_add_text(CwPaper *paper, const CwPage *text);

/* Centred, and numbered if it has a @caption. It may be as wide as the text. */
void cw_paper_add_figure(CwPaper *paper, const CwFigure *figure, const char *caption);

gboolean cw_paper_save(const CwPaper *paper, const char *path, GError **error);

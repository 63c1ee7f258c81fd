/* The inspector's text, apart from how it is shown: the window makes labels of it, and the
 * command line prints it. */
#pragma once

#include "case/run/run.h"
#include "draw/inspector/notation.h"
#include "draw/selection.h"

typedef enum {
    CW_LINE_TITLE, /* a name and a value */
    CW_LINE_HEADING,
    CW_LINE_TEXT,
    CW_LINE_REMARK, /* an explanation, set more quietly */
    CW_LINE_FORMULA,
    /* Lines of these three kinds that follow each other form a table. */
    CW_LINE_COLUMNS,
    CW_LINE_ROW,
    CW_LINE_TOTAL,
} CwLineKind;

typedef struct {
    CwLineKind kind;
    /* Pango markup. A link, <a href="face:18">, marks what a piece of a formula is about. */
    GStrv cells;
    CwPick subject; /* what the whole line is about */
} CwLine;

/* An array of CwLine. */
typedef GArray CwPage;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CwPage, g_array_unref)

CwPage *cw_page_new_empty(void);

/* Temperatures are in @degrees, also those in the equation. */
CwPage *cw_page_new(const CwSnapshot *snapshot, CwPick pick, CwDegrees degrees);
CwPage *cw_page_new_in(const CwSnapshot *snapshot, CwPick pick, CwDegrees degrees,
                       CwNotation notation);
/* A cell's page, without its connectivity. */
CwPage *cw_page_of_equation(const CwSnapshot *snapshot, int cell, CwDegrees degrees,
                            CwNotation notation);

/* With its tables aligned for a terminal. */
char *cw_page_to_text(const CwPage *page);

/* What a link points to. */
CwPick cw_page_follow(const char *link);

static inline gboolean cw_line_is_in_table(const CwLine *line)
{
    return line->kind >= CW_LINE_COLUMNS;
}

/* Only the lines of the equation itself, which may be none. */
CwPage *cw_page_formulas(const CwPage *page);

/* A block is a table, or else one line. These are of the block that starts at line @first. */
guint cw_page_end_of_block(const CwPage *page, guint first);
guint cw_page_count_columns(const CwPage *page, guint first);

/* Pango itself knows no links. */
char *cw_markup_without_links(const char *markup);

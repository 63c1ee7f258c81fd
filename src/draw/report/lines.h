/* Adding plain text to a page that is about no snapshot. */
#pragma once

#include "draw/inspector/page-writer.h"

/* As cw_write(). */
#define cw_page_add(to, ...)                                                                       \
    cw_write(&(CwPageWriter){.page = (to), .is_of_heat = TRUE}, __VA_ARGS__)

/* Gives the last line one more cell. */
static inline void cw_page_add_cell(CwPage *page, const char *text)
{
    CwLine *line = &g_array_index(page, CwLine, page->len - 1);
    const guint n = g_strv_length(line->cells);
    line->cells = g_renew(char *, line->cells, n + 2);
    line->cells[n] = g_markup_escape_text(text, -1);
    line->cells[n + 1] = NULL;
}

/* A dash where there is no number. */
static inline CwTypeset cw_typeset_known(double value, int digits, const char *unit)
{
    return isfinite(value) ? cw_typeset_with(value, digits, unit) : (CwTypeset){"–"};
}

static inline void cw_page_add_notes(CwPage *page, CwLineKind kind, const CwNotes *notes,
                                     const CwCase *document)
{
    for (guint i = 0; i < notes->len; i++) {
        g_autofree char *text = cw_case_shorten(document, notes->pdata[i]);
        cw_page_add(page, kind, "%s", g_strdelimit(text, "\t", ' '));
    }
}

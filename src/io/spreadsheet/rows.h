/* Cuts a text into rows and cells. */
#pragma once

#include "base/report.h"

typedef struct {
    int line; /* from 1 */
    char *text;
    GStrv cells; /* without quotes and spaces around them, and without empty ones at the end */
    int n_cells;
    int n_numeric;       /* of them; 0 in a comment */
    gboolean is_comment; /* @text is without the mark */
} CwSpreadsheetRow;

/* An array of CwSpreadsheetRow, without the empty rows. Finds the separator; ' ' is any run of
 * spaces. */
GArray *cw_split_rows(GBytes *text, const char *label, char *separator, GError **error);

/* "" past the end, or if @row is NULL. */
const char *cw_row_cell(const CwSpreadsheetRow *row, int column);

/* Fails if there is a zero byte before the end of the text, since that would hide what follows. */
gboolean cw_check_is_text(GBytes *text, const char *label, GError **error);

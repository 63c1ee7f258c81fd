/* Two columns of a CSV file as they stand, as OpenFOAM's csvFile and cellwiseDict's format version
 * 1 read them. For headings and units, see spreadsheet/spreadsheet.h. */
#pragma once

#include "base/formula/table.h"
#include "base/report.h"

typedef struct {
    int columns[2];     /* of the variable and of the value, from 0 */
    int n_header_lines; /* -1: every line before the first that holds numbers */
    char separator;     /* 0: a tab, a semicolon, a comma or a space, whichever comes first here */
    gboolean merges_separators; /* several in a row count as one */
} CwCsvLayout;

#define CW_CSV_PLAIN ((CwCsvLayout){{0, 1}, -1, 0, FALSE})

/* Where the separator is no comma, a decimal comma is accepted. */
CwTable *cw_read_csv_table(GBytes *text, const char *label, CwCsvLayout layout, GError **error);

/* From pairs of doubles, whose first numbers must ascend. */
CwTable *cw_table_from_pairs(const GArray *pairs, CwPlace place, GError **error);

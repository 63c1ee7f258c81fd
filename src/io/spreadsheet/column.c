/* The numbers in one column. Whether "1,250" is 1.25 or 1250 follows from the cells around it. */
#include "io/spreadsheet/spreadsheet.h"

#include "base/number.h"

#include <math.h>
#include <string.h>

/* What some cells tell about the decimal mark. */
typedef struct {
    gboolean has_point, has_comma;    /* a cell can be read only with that one */
    gboolean has_hundreds;            /* such as 600, as there would be among 1,250 and 1,300 */
    const CwSpreadsheetRow *doubtful; /* the first whose cell has two meanings */
} Evidence;

static void gather(const CwSpreadsheet *sheet, int column, Evidence *evidence)
{
    for (int i = sheet->first; i < sheet->end; i++) {
        const CwSpreadsheetRow *row = cw_spreadsheet_row(sheet, i);
        const char *cell = row->is_comment ? "" : cw_row_cell(row, column);
        const double with_point = cw_cell_number(cell, CW_DECIMAL_POINT);
        const double with_comma = cw_cell_number(cell, CW_DECIMAL_COMMA);
        evidence->has_point |= !isnan(with_point) && isnan(with_comma);
        evidence->has_comma |= isnan(with_point) && !isnan(with_comma);
        evidence->has_hundreds |= with_point == with_comma && fabs(with_point) >= 100;
        if (islessgreater(with_point, with_comma) && evidence->doubtful == NULL)
            evidence->doubtful = row;
    }
}

/* Where nothing speaks against it, a point is a decimal point, and so is a comma between
 * semicolons. */
static CwDecimal decimal_by_custom(const CwSpreadsheet *sheet, const char *cell,
                                   gboolean has_hundreds)
{
    if (strchr(cell, '.') != NULL)
        return has_hundreds && (sheet->separator == ';' || sheet->separator == '\t')
                   ? CW_DECIMAL_UNKNOWN
                   : CW_DECIMAL_POINT;
    return sheet->separator == ';' && !has_hundreds ? CW_DECIMAL_COMMA : CW_DECIMAL_UNKNOWN;
}

/* Leaves @decimal unknown if no cell needs it. */
static gboolean find_decimal(const CwSpreadsheet *sheet, int column, CwDecimal *decimal,
                             CwNotes *notes, GError **error)
{
    Evidence own = {0};
    gather(sheet, column, &own);
    if (own.doubtful == NULL)
        return TRUE;
    Evidence all = own;
    for (int k = 0; !own.has_point && !own.has_comma && k < sheet->n_columns; k++)
        if (sheet->columns[k].is_numeric)
            gather(sheet, k, &all);
    const char *cell = cw_row_cell(own.doubtful, column);
    const CwPlace place = {sheet->label, own.doubtful->line};
    if (all.has_point != all.has_comma)
        *decimal = all.has_point ? CW_DECIMAL_POINT : CW_DECIMAL_COMMA;
    else if (!all.has_point)
        *decimal = decimal_by_custom(sheet, cell, own.has_hundreds);
    if (*decimal == CW_DECIMAL_UNKNOWN)
        return cw_fail(error, place,
                       _("'%s' is %s with a decimal point, but %s with a decimal comma; remove the "
                         "thousands separators, or choose 'decimal point' or 'decimal comma'"),
                       cell, cw_digits(cw_cell_number(cell, CW_DECIMAL_POINT), 9).text,
                       cw_digits(cw_cell_number(cell, CW_DECIMAL_COMMA), 9).text);
    const gboolean is_grouped = strchr(cell, *decimal == CW_DECIMAL_POINT ? ',' : '.') != NULL;
    if (is_grouped || (sheet->separator == ';' && all.has_point == all.has_comma))
        cw_note(notes, place,
                _("'%s' is taken as %s, and others like it; if that is wrong, choose 'decimal "
                  "point' or 'decimal comma'"),
                cell, cw_digits(cw_cell_number(cell, *decimal), 9).text);
    return TRUE;
}

double *cw_spreadsheet_read_column(const CwSpreadsheet *sheet, int column, CwDecimal decimal,
                                   const CwColumnUnit *unit, CwNotes *notes, GError **error)
{
    g_autofree double *numbers = cw_new(double, sheet->end - sheet->first);
    if (sheet->columns[column].is_clock)
        return cw_spreadsheet_read_times(sheet, column, unit, numbers, notes, error)
                   ? g_steal_pointer(&numbers)
                   : NULL;
    const gboolean is_stated = decimal != CW_DECIMAL_UNKNOWN;
    if (!is_stated && !find_decimal(sheet, column, &decimal, notes, error))
        return NULL;
    for (int i = sheet->first; i < sheet->end; i++) {
        const CwSpreadsheetRow *row = cw_spreadsheet_row(sheet, i);
        const char *cell = row->is_comment ? "" : cw_row_cell(row, column);
        const double number = cw_cell_number(cell, decimal);
        numbers[i - sheet->first] =
            isnan(number) && !is_stated ? cw_cell_number(cell, CW_DECIMAL_COMMA) : number;
    }
    return g_steal_pointer(&numbers);
}

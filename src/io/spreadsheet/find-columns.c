/* Which two columns of a spreadsheet make the table, where nobody has said so. */
#include "io/spreadsheet/spreadsheet.h"

#include <math.h>

/* Whether each number exceeds the one before by from @least to @most. */
static gboolean rises(const CwSpreadsheet *sheet, int column, double least, double most)
{
    g_autofree double *numbers = cw_spreadsheet_read_column(sheet, column, CW_DECIMAL_UNKNOWN,
                                                            cw_column_unit(0), NULL, NULL);
    for (int i = 1; numbers != NULL && i < sheet->end - sheet->first; i++)
        if (numbers[i] - numbers[i - 1] < least || numbers[i] - numbers[i - 1] > most)
            return FALSE;
    return numbers != NULL;
}

static gboolean is_index(const CwSpreadsheet *sheet, int column)
{
    const CwColumn *own = &sheet->columns[column];
    if (sheet->n_columns < 3 || sheet->n_headed == 0 || own->is_clock || !own->heading.is_index)
        return FALSE;
    /* An index without a name has gaps where rows were filtered out. */
    return *own->title == '\0' ? column == 0 : column == 0 || rises(sheet, column, 1, 1);
}

static gboolean is_date_beside_clock(const CwSpreadsheet *sheet, int column)
{
    const CwColumn *own = &sheet->columns[column];
    gboolean has_clock = FALSE;
    for (int k = 0; k < sheet->n_columns; k++)
        has_clock |= sheet->columns[k].is_clock;
    return has_clock && own->heading.is_date && !own->is_clock;
}

/* A time in numbers is better than a clock, and that is better than any other column. */
static int rank_as_argument(const CwColumn *column)
{
    return column->is_clock ? 1 : column->heading.is_time ? 2 : 0;
}

static gboolean is_called(const CwColumn *column, const char *name)
{
    return g_ascii_strcasecmp(column->heading.name, name) == 0;
}

gboolean cw_spreadsheet_find_columns(const CwSpreadsheet *sheet, const char *name, int columns[2],
                                     GError **error)
{
    const CwColumn *all = sheet->columns;
    g_autofree int *usable = cw_new(int, sheet->n_columns);
    int n_usable = 0;
    for (int k = 0; k < sheet->n_columns; k++)
        if (all[k].is_numeric && !is_index(sheet, k) && !is_date_beside_clock(sheet, k))
            usable[n_usable++] = k;

    int argument = usable[0];
    for (int i = 1; i < n_usable; i++)
        if (rank_as_argument(&all[usable[i]]) > rank_as_argument(&all[argument]))
            argument = usable[i];
    int value = -1;
    for (int i = 0; i < n_usable; i++) {
        const CwColumn *column = &all[usable[i]];
        if (usable[i] == argument || (n_usable > 2 && rank_as_argument(column) > 0))
            continue;
        /* What stands before the argument is more likely a counter than a value. */
        if (value < 0 || is_called(column, name) ||
            (value < argument && usable[i] > argument && !is_called(&all[value], name)))
            value = usable[i];
    }

    const CwSpreadsheetRow *row = cw_spreadsheet_row(sheet, sheet->first);
    const CwPlace place = {sheet->label, row->line};
    if (value < 0)
        return cw_fail(error, place,
                       _("there are no two columns of numbers, apart from an index or a second "
                         "time, in '%s'; choose them, as in 'columns (1 2)'"),
                       row->text);
    columns[0] = argument;
    columns[1] = value;
    if (n_usable > 2 && sheet->n_headed == 0 && rises(sheet, argument, 1, 1) &&
        rises(sheet, value, 0, INFINITY))
        return cw_fail(error, place,
                       _("column %d counts the rows, so it may be an index or the argument; add a "
                         "heading, or choose the columns, as in 'columns (2 3)'"),
                       argument + 1);
    return TRUE;
}

/* Makes a function in SI units from two columns of a spreadsheet. */
#include "io/spreadsheet/spreadsheet.h"

#include "base/number.h"

#include <math.h>

typedef struct {
    double x, y; /* in the file's units */
    int line;
} Point;

const CwColumnUnit *cw_spreadsheet_get_unit(const CwSpreadsheet *sheet, int column, int role)
{
    const CwColumn *own = &sheet->columns[column];
    const CwColumnUnit *unit = own->heading.unit;
    if (own->is_clock && own->heading.unit_text != NULL && unit == NULL)
        unit = cw_text_matches(own->heading.unit_text, "^hh?:mm$")  ? cw_column_unit_find("h")
               : cw_text_matches(own->heading.unit_text, "^mm?:ss") ? cw_column_unit_find("min")
                                                                    : NULL;
    /* In "T (min)" as a value, that is the minimum. */
    return unit == NULL ||
                   (role == 1 && unit->quantity == CW_QUANTITY_TIME && !own->heading.is_time)
               ? cw_column_unit(0)
               : unit;
}

static gboolean take_unit(const CwSpreadsheet *sheet, int role, CwTableOptions *options,
                          CwNotes *notes, GError **error)
{
    const int column = options->columns[role];
    const CwHeading *heading = &sheet->columns[column].heading;
    const CwPlace place = {sheet->label, 0};
    const CwColumnUnit *unit = options->units[role] = cw_spreadsheet_get_unit(sheet, column, role);
    g_autofree char *column_name = cw_spreadsheet_name_column(sheet, column);
    if (heading->is_time && unit == cw_column_unit_find("m"))
        return cw_fail(error, place,
                       _("in %s, m may mean minutes or metres; choose the units, as in 'units (min "
                         "K)'"),
                       column_name);
    if (heading->unit_text != NULL && heading->unit != unit && !sheet->columns[column].is_clock)
        cw_note(notes, place,
                _("'%s' in %s is not converted; its numbers are taken as they stand, in SI units"),
                heading->unit_text, column_name);
    if (heading->is_difference)
        cw_note(notes, place,
                _("%s is taken as a difference of temperatures, so its zero is not shifted; if it "
                  "is a temperature, choose the units, as in 'units (s degC)'"),
                column_name);
    return TRUE;
}

/* Or one whose unit, such as W/(m °C), matches @pattern. */
static gboolean has_column_of(const CwSpreadsheet *sheet, CwQuantity quantity, const char *pattern)
{
    for (int k = 0; k < sheet->n_columns; k++) {
        const CwColumn *column = &sheet->columns[k];
        if ((column->heading.unit != NULL && column->heading.unit->quantity == quantity) ||
            (column->heading.unit_text != NULL &&
             cw_text_matches(column->heading.unit_text, pattern)) ||
            (column->is_clock && quantity == CW_QUANTITY_TIME))
            return TRUE;
    }
    return FALSE;
}

/* A title or a preamble may give a unit, but does not say for which column. */
static void note_stray_units(const CwSpreadsheet *sheet, CwNotes *notes)
{
    static const char *const patterns[] = {
        [CW_QUANTITY_TIME] =
            "\\b(minutes|hours)\\b|[(\\[](min|h|ms)[)\\]]|\\b(in |units?\\W+)(min|h)\\b",
        [CW_QUANTITY_TEMPERATURE] =
            "[°º] ?[CF]\\b|℃|℉|\\bdeg ?[CF]\\b|celsius|fahrenheit|\\bunits?\\W+[CF]\\b"};
    for (CwQuantity quantity = CW_QUANTITY_TIME; quantity <= CW_QUANTITY_TEMPERATURE; quantity++)
        for (int i = 0; i < sheet->first; i++) {
            const CwSpreadsheetRow *row = cw_spreadsheet_row(sheet, i);
            if (cw_text_matches(row->text, patterns[quantity]) &&
                !has_column_of(sheet, quantity, patterns[quantity]))
                cw_note(notes, (CwPlace){sheet->label, row->line},
                        _("'%s' mentions a unit that no column has; to convert from it, choose the "
                          "units, as in 'units (min degC)'"),
                        row->text);
        }
}

/* Commas or spaces within numbers, without quotes, make a row longer than the others. */
static gboolean check_widths(const CwSpreadsheet *sheet, GError **error)
{
    int fewest = G_MAXINT;
    for (int i = sheet->first; i < sheet->end; i++)
        if (cw_spreadsheet_row(sheet, i)->n_numeric >= 2)
            fewest = MIN(fewest, cw_spreadsheet_row(sheet, i)->n_cells);
    const int width = sheet->n_headed > 0 ? sheet->n_headed : fewest;
    for (int i = sheet->first; i < sheet->end; i++) {
        const CwSpreadsheetRow *row = cw_spreadsheet_row(sheet, i);
        if (row->n_numeric > width ||
            (sheet->separator == ' ' && row->n_numeric >= 2 && row->n_numeric == row->n_cells &&
             row->n_cells < sheet->n_headed && sheet->columns[sheet->n_columns - 1].is_numeric))
            return cw_fail(error, ((CwPlace){sheet->label, row->line}),
                           _("'%s' has %d numbers where %d are expected, so its columns are in "
                             "doubt; save the table with semicolons between them"),
                           row->text, row->n_numeric, width);
    }
    return TRUE;
}

static GArray *read_points(const CwSpreadsheet *sheet, const CwTableOptions *options,
                           CwNotes *notes, GError **error)
{
    const int *columns = options->columns;
    g_autofree double *x = cw_spreadsheet_read_column(sheet, columns[0], options->decimal,
                                                      options->units[0], notes, error);
    g_autofree double *y = x != NULL
                               ? cw_spreadsheet_read_column(sheet, columns[1], options->decimal,
                                                            options->units[1], notes, error)
                               : NULL;
    if (y == NULL)
        return NULL;
    g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(Point));
    int first_gap = 0;
    for (int i = sheet->first; i < sheet->end; i++) {
        const CwSpreadsheetRow *row = cw_spreadsheet_row(sheet, i);
        const Point point = {x[i - sheet->first], y[i - sheet->first], row->line};
        if (isfinite(cw_column_unit_to_si(options->units[0], point.x)) &&
            isfinite(cw_column_unit_to_si(options->units[1], point.y))) {
            g_array_append_val(points, point);
        } else if (!isnan(point.x) && *cw_row_cell(row, columns[1]) == '\0' &&
                   (row->n_numeric > 1 ||
                    g_str_has_suffix(row->text, (char[]){sheet->separator, 0}))) {
            first_gap = first_gap > 0 ? first_gap : row->line;
        } else if (!row->is_comment)
            return cw_fail_null(
                error, (CwPlace){sheet->label, row->line},
                _("expected numbers in columns %d and %d, but found '%.40s'; correct or "
                  "remove the line"),
                columns[0] + 1, columns[1] + 1, row->text);
    }
    if (points->len == 0)
        return cw_fail_null(error, (CwPlace){sheet->label, 0},
                            _("the table holds no numbers; give it two columns of them"));
    if (first_gap > 0)
        cw_note(notes, (CwPlace){sheet->label, first_gap},
                _("rows without a value in column %d, such as this one, are left out"),
                columns[1] + 1);
    return g_steal_pointer(&points);
}

static gboolean only_falls(const Point *points, int size)
{
    for (int i = 1; i < size; i++)
        if (points[i].x > points[i - 1].x)
            return FALSE;
    return points[size - 1].x < points[0].x;
}

/* In ascending order, without rows that only repeat the one before. */
static GArray *order_points(const GArray *read, const char *label, CwNotes *notes, GError **error)
{
    const Point *all = &g_array_index(read, Point, 0);
    const int size = (int)read->len;
    const gboolean falls = only_falls(all, size);
    g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(Point));
    Point last = {NAN, NAN, 0};
    gboolean is_step = FALSE;
    int n_steps = 0;
    for (int i = 0; i < size; i++) {
        const Point point = all[falls ? size - 1 - i : i];
        const CwPlace place = {label, point.line};
        if (point.x == last.x && point.y == last.y)
            continue;
        if (point.x < last.x)
            return cw_fail_null(error, place,
                                _("in this table %s follows %s; sort it, with the smallest first"),
                                cw_digits(point.x, 9).text, cw_digits(last.x, 9).text);
        if (point.x == last.x && is_step)
            return cw_fail_null(
                error, place,
                _("%s is given three times, but a step has only two values; remove a "
                  "row, or save the table with more digits"),
                cw_digits(point.x, 9).text);
        is_step = point.x == last.x;
        if (is_step && n_steps++ == 0)
            cw_note(notes, place, _("%s is given twice, which is taken as a step from %s to %s"),
                    cw_digits(point.x, 9).text, cw_digits(last.y, 9).text,
                    cw_digits(point.y, 9).text);
        g_array_append_val(points, point);
        last = point;
    }
    return g_steal_pointer(&points);
}

static CwTable *convert(const GArray *points, const CwTableOptions *options)
{
    CwTable *table = cw_table_new_curve((int)points->len);
    for (guint i = 0; i < points->len; i++) {
        const Point *point = &g_array_index(points, Point, i);
        table->axes[0].points[i] = cw_column_unit_to_si(options->units[0], point->x);
        table->values[i] = cw_column_unit_to_si(options->units[1], point->y);
    }
    return table;
}

CwTable *cw_spreadsheet_to_table(const CwSpreadsheet *sheet, const char *name,
                                 CwTableOptions *options, CwNotes *notes, GError **error)
{
    const gboolean finds_columns = options->columns[0] < 0;
    const gboolean finds_units = options->units[0] == NULL || options->units[1] == NULL;
    const gboolean may_split_numbers = sheet->separator == ',' || sheet->separator == ' ';
    if ((may_split_numbers && !check_widths(sheet, error)) ||
        (finds_columns && !cw_spreadsheet_find_columns(sheet, name, options->columns, error)))
        return NULL;
    for (int role = 0; role < 2; role++)
        if (options->units[role] == NULL && !take_unit(sheet, role, options, notes, error))
            return NULL;
    if (finds_units)
        note_stray_units(sheet, notes);
    cw_spreadsheet_note_unused_dates(sheet, options->columns[0], notes);
    if (notes != NULL)
        cw_notes_extend(notes, sheet->notes);
    g_autoptr(GArray) read = read_points(sheet, options, notes, error);
    g_autoptr(GArray) points = read != NULL ? order_points(read, sheet->label, notes, error) : NULL;
    return points != NULL ? convert(points, options) : NULL;
}

gboolean cw_table_options_are_plain(const CwTableOptions *options, const CwSpreadsheet *sheet)
{
    return sheet->n_columns == 2 && options->columns[0] == 0 && options->columns[1] == 1 &&
           !cw_column_unit_converts(options->units[0]) &&
           !cw_column_unit_converts(options->units[1]);
}

static char *describe_column(const CwTableOptions *options, const CwSpreadsheet *sheet, int role,
                             CwDegrees degrees)
{
    const CwColumnUnit *unit = options->units[role];
    const gboolean is_in_celsius =
        degrees == CW_CELSIUS && unit->quantity == CW_QUANTITY_TEMPERATURE;
    const gboolean converts =
        is_in_celsius ? !g_str_equal(unit->symbol, "°C") : cw_column_unit_converts(unit);
    g_autofree char *column = cw_spreadsheet_name_column(sheet, options->columns[role]);
    return converts ? g_strdup_printf(_("%s (converted from %s to %s)"), column, unit->symbol,
                                      is_in_celsius ? "°C" : unit->si_symbol)
                    : g_steal_pointer(&column);
}

char *cw_table_options_describe(const CwTableOptions *options, const CwSpreadsheet *sheet,
                                CwDegrees degrees)
{
    g_autofree char *argument = describe_column(options, sheet, 0, degrees);
    g_autofree char *value = describe_column(options, sheet, 1, degrees);
    return g_strdup_printf(_("%s against %s"), value, argument);
}

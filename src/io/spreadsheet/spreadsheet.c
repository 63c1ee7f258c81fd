/* Tells the rows of numbers from the preamble, the headings and the footer around them. */
#include "io/spreadsheet/spreadsheet.h"

#include "base/number.h"

#include <string.h>

enum { MOST_COLUMNS = 1000 };

static void clear_spreadsheet(CwSpreadsheet *sheet)
{
    for (int i = 0; i < sheet->n_columns; i++) {
        g_free(sheet->columns[i].title);
        cw_heading_clear(&sheet->columns[i].heading);
    }
    g_free(sheet->columns);
    g_clear_pointer(&sheet->rows, g_array_unref);
    g_ptr_array_unref(sheet->notes);
    g_bytes_unref(sheet->text);
    g_free(sheet->label);
}
CW_DEFINE_SHARED(CwSpreadsheet, cw_spreadsheet, clear_spreadsheet)

static gboolean is_heading_with_time(const CwSpreadsheetRow *row)
{
    gboolean has_time = FALSE;
    for (int i = 0; row->n_numeric == 0 && i < MIN(row->n_cells, 3) && !has_time; i++) {
        CwHeading heading = cw_heading_parse(row->cells[i], "");
        has_time = heading.is_time;
        cw_heading_clear(&heading);
    }
    return has_time && row->n_cells >= 2 && !row->is_comment;
}

static gboolean starts_with_numbers(const CwSpreadsheetRow *row)
{
    return row->n_numeric >= 2 && cw_cell_is_numeric(row->cells[0]);
}

/* A preamble may hold rows of numbers too. They end at a heading that names the time, provided
 * that at least half of the numbers follow it. */
static int skip_preamble(const CwSpreadsheet *sheet)
{
    int balance = 0;
    for (guint i = 0; i < sheet->rows->len; i++)
        balance += starts_with_numbers(cw_spreadsheet_row(sheet, (int)i));
    for (int i = 0; i < (int)sheet->rows->len && balance >= 0; i++) {
        if (is_heading_with_time(cw_spreadsheet_row(sheet, i)))
            return i;
        balance -= starts_with_numbers(cw_spreadsheet_row(sheet, i)) ? 2 : 0;
    }
    return 0;
}

static void find_columns(CwSpreadsheet *sheet, int start)
{
    int balance[MOST_COLUMNS] = {0}; /* numbers less words */
    int n_clocks[MOST_COLUMNS] = {0};
    int n_numbers[MOST_COLUMNS] = {0};
    for (int i = start; i < (int)sheet->rows->len; i++) {
        const CwSpreadsheetRow *row = cw_spreadsheet_row(sheet, i);
        for (int k = 0; row->n_numeric >= 2 && k < MIN(row->n_cells, MOST_COLUMNS); k++) {
            const gboolean is_numeric = cw_cell_is_numeric(row->cells[k]);
            n_numbers[k] += is_numeric;
            n_clocks[k] += is_numeric && strchr(row->cells[k], ':') != NULL;
            balance[k] += is_numeric ? 1 : -(row->cells[k][0] != '\0');
            sheet->n_columns = MAX(sheet->n_columns, k + 1);
        }
    }
    sheet->columns = cw_new(CwColumn, sheet->n_columns);
    for (int k = 0; k < sheet->n_columns; k++) {
        sheet->columns[k].is_numeric = n_numbers[k] > 0 && balance[k] >= 0;
        sheet->columns[k].is_clock = 2 * n_clocks[k] > n_numbers[k];
    }
}

static const char *leading_cell(const CwSpreadsheet *sheet, const CwSpreadsheetRow *row)
{
    int column = 0;
    while (column < sheet->n_columns && !sheet->columns[column].is_numeric)
        column++;
    return cw_row_cell(row, column);
}

static gboolean is_data(const CwSpreadsheet *sheet, const CwSpreadsheetRow *row)
{
    return row->n_numeric > 0 && cw_cell_is_numeric(leading_cell(sheet, row));
}

/* As "time,1,2,3" for a logger's channels, or pandas' ",0,1". */
static gboolean numbers_the_columns(const CwSpreadsheetRow *row)
{
    double first = 0;
    if (row->n_cells < 3 || !cw_number_parse(row->cells[1], &first))
        return FALSE;
    for (int i = 2; i < row->n_cells; i++)
        if (cw_cell_number(row->cells[i], CW_DECIMAL_POINT) != first + i - 1)
            return FALSE;
    return TRUE;
}

/* As "Channels,1" or "Mean,450", and unlike a row with a slip in it, as "3OO,1.5" or "n/a,5". */
static gboolean is_remark(const CwSpreadsheetRow *row)
{
    return row->n_numeric == 0 ||
           (cw_text_matches(row->text, "^\\W*\\pL{3}") &&
            !cw_text_matches(row->text, "^\\W*(nan|inf|null|none|err|value|div|ref|num)"));
}

/* A damaged row at either end stays among the data, where it is refused if it matters. */
static void find_data(CwSpreadsheet *sheet, int start)
{
    sheet->first = start;
    sheet->end = (int)sheet->rows->len;
    while (sheet->first < sheet->end && (cw_spreadsheet_row(sheet, sheet->first)->n_numeric < 2 ||
                                         !is_data(sheet, cw_spreadsheet_row(sheet, sheet->first))))
        sheet->first++;
    if (sheet->first == sheet->end)
        return;
    for (int i = sheet->first - 1; i >= start; i--) {
        const CwSpreadsheetRow *row = cw_spreadsheet_row(sheet, i);
        if (row->is_comment)
            continue;
        if (!is_data(sheet, row) && (is_remark(row) || numbers_the_columns(row)))
            break;
        sheet->first = i;
    }
    for (;; sheet->end--) {
        const CwSpreadsheetRow *row = cw_spreadsheet_row(sheet, sheet->end - 1);
        if (is_data(sheet, row) || !is_remark(row) ||
            (row->n_numeric == 0 && !row->is_comment && g_ascii_isdigit(row->text[0])))
            break;
    }
}

static void note_lines_left_out(CwSpreadsheet *sheet)
{
    for (int i = 0; i < (int)sheet->rows->len; i++) {
        const CwSpreadsheetRow *row = cw_spreadsheet_row(sheet, i);
        const gboolean is_below = i >= sheet->end && !row->is_comment;
        const gboolean is_just_above = i == sheet->first - 1 && row->n_numeric > 0;
        if (is_below || (i < sheet->first && (is_just_above || is_data(sheet, row)) &&
                         !numbers_the_columns(row)))
            cw_note(sheet->notes, (CwPlace){sheet->label, row->line},
                    _("'%s' is taken as no part of the table"), row->text);
    }
}

/* Between spaces, a heading may have several words. This tries the ways to give each column one. */
static GStrv split_heading(const CwSpreadsheet *sheet, const CwSpreadsheetRow *row)
{
    static const char *const gaps[] = {"\\s{2,}|\\t", "(?<=[)\\]])\\s+",
                                       "(?<!/| in)\\s+(?![(\\[/°]|in |\\s)", "\\s*[,;]\\s*"};
    const gboolean is_split = sheet->separator != ' ' && row->n_cells > 1;
    for (gsize i = 0; !is_split && i < G_N_ELEMENTS(gaps); i++) {
        g_auto(GStrv) cells =
            g_regex_split_simple(gaps[i], row->text + strspn(row->text, " \t"), 0, 0);
        if ((int)g_strv_length(cells) == sheet->n_columns && strchr(row->text, '"') == NULL &&
            (sheet->separator == ' ' || row->is_comment))
            return g_steal_pointer(&cells);
    }
    /* R leaves out the heading of its row names. */
    const gboolean lacks_first = sheet->separator != ',' && row->n_cells == sheet->n_columns - 1 &&
                                 cw_spreadsheet_row(sheet, sheet->first)->text[0] == '"';
    g_autoptr(GStrvBuilder) cells = g_strv_builder_new();
    if (lacks_first)
        g_strv_builder_add(cells, "");
    if (is_split || row->n_cells + lacks_first == sheet->n_columns)
        g_strv_builder_addv(cells, (const char **)row->cells);
    return g_strv_builder_end(cells);
}

/* The cells of the row that is @distance above the numbers; none if it can be no heading. */
static GStrv heading_above(const CwSpreadsheet *sheet, int distance)
{
    const CwSpreadsheetRow *row =
        distance <= sheet->first ? cw_spreadsheet_row(sheet, sheet->first - distance) : NULL;
    return row != NULL && (row->n_numeric == 0 || numbers_the_columns(row))
               ? split_heading(sheet, row)
               : g_new0(char *, 1);
}

/* "min,°C" is one. "time,h" and "T,k" are not, though h and K are units. */
static gboolean is_row_of_units(GStrv cells, gboolean has_names_above)
{
    int n_units = 0;
    int n_words = 0;
    gboolean is_certain = FALSE;
    for (int i = 0; cells[i] != NULL; i++) {
        const gboolean is_unit =
            cw_column_unit_find(cells[i]) != NULL || cw_text_matches(cells[i], "^[(\\[].*[)\\]]$");
        if (cw_text_matches(cells[i], "^t(ime|emp\\w*)?$"))
            return FALSE;
        is_certain |= is_unit && has_names_above && (n_words == 0 || strlen(cells[i]) > 1);
        n_units += is_unit;
        n_words += cells[i][0] != '\0' && !is_unit;
    }
    return is_certain || n_units > n_words;
}

static const char *item(GStrv cells, int index)
{
    return cells != NULL && index < (int)g_strv_length(cells) ? cells[index] : "";
}

/* The names stand above the numbers, or above a row of units. Some loggers add a third row. */
static void read_headings(CwSpreadsheet *sheet)
{
    GStrv above[] = {heading_above(sheet, 1), heading_above(sheet, 2), heading_above(sheet, 3)};
    GStrv names = above[0];
    GStrv units = NULL;
    if (is_row_of_units(above[0], above[1][0] != NULL)) {
        units = above[0];
        names = above[1];
    } else if (g_strv_length(above[2]) == (guint)sheet->n_columns &&
               is_row_of_units(above[1], TRUE) &&
               !is_heading_with_time(cw_spreadsheet_row(sheet, sheet->first - 1))) {
        units = above[1];
        names = above[2];
    }
    sheet->n_headed = (int)MAX(g_strv_length(names), units != NULL ? g_strv_length(units) : 0);
    for (int k = 0; k < sheet->n_columns; k++) {
        CwColumn *column = &sheet->columns[k];
        column->title = g_strstrip(g_strjoin(" ", item(names, k), item(units, k), NULL));
        column->heading = cw_heading_parse(item(names, k), item(units, k));
    }
    for (gsize i = 0; i < G_N_ELEMENTS(above); i++)
        g_strfreev(above[i]);
}

/* A logger that is started again repeats its heading. */
static void mark_repeated_headings(CwSpreadsheet *sheet)
{
    for (int i = sheet->first; i < sheet->end; i++) {
        CwSpreadsheetRow *row = &g_array_index(sheet->rows, CwSpreadsheetRow, i);
        for (int k = MAX(sheet->first - 3, 0); row->n_numeric == 0 && k < sheet->first; k++)
            row->is_comment |= g_str_equal(row->text, cw_spreadsheet_row(sheet, k)->text);
    }
}

CwSpreadsheet *cw_spreadsheet_read(GBytes *text, const char *label, GError **error)
{
    g_autoptr(CwSpreadsheet) sheet = g_atomic_rc_box_new0(CwSpreadsheet);
    sheet->label = g_strdup(label);
    sheet->text = g_bytes_ref(text);
    sheet->notes = cw_notes_new();
    sheet->rows = cw_split_rows(text, label, &sheet->separator, error);
    if (sheet->rows == NULL)
        return NULL;
    const int start = skip_preamble(sheet);
    find_columns(sheet, start);
    find_data(sheet, start);
    if (sheet->first == sheet->end)
        return cw_fail_null(
            error, (CwPlace){label, 0},
            _("no line holds two numbers; give the table two columns of them, with units "
              "only in the heading"));
    read_headings(sheet);
    mark_repeated_headings(sheet);
    note_lines_left_out(sheet);
    return g_steal_pointer(&sheet);
}

char *cw_spreadsheet_name_column(const CwSpreadsheet *sheet, int column)
{
    const char *title = sheet->columns[column].title;
    return *title != '\0' ? g_strdup_printf(_("column %d “%s”"), column + 1, title)
                          : g_strdup_printf(_("column %d"), column + 1);
}

#include "io/csv/csv-table.h"

#include "base/number.h"
#include "io/input.h"
#include "io/spreadsheet/rows.h"

#include <string.h>

CwTable *cw_table_from_pairs(const GArray *pairs, CwPlace place, GError **error)
{
    const double *numbers = (const double *)(gconstpointer)pairs->data;
    const int size = (int)pairs->len / 2;
    g_autoptr(CwTable) table = cw_table_new_curve(size);
    for (int i = 0; i < size; i++) {
        table->axes[0].points[i] = numbers[2 * i];
        table->values[i] = numbers[2 * i + 1];
        if (i > 0 && numbers[2 * i] == numbers[2 * i - 2])
            return cw_fail_null(
                error, place,
                _("in this table %s is given twice, which OpenFOAM does not allow; for a "
                  "step, move one a little"),
                cw_digits(numbers[2 * i], 9).text);
        if (i > 0 && numbers[2 * i] < numbers[2 * i - 2])
            return cw_fail_null(
                error, place, _("in this table %s follows %s; sort it, with the smallest first"),
                cw_digits(numbers[2 * i], 9).text, cw_digits(numbers[2 * i - 2], 9).text);
    }
    if (size == 0)
        cw_set_error(error, CW_ERROR_INPUT, place,
                     _("the table holds no numbers; give it two columns of them"));
    return size > 0 ? g_steal_pointer(&table) : NULL;
}

static char guess_separator(const char *line)
{
    for (const char *mark = "\t;,"; *mark != '\0'; mark++)
        if (strchr(line, *mark) != NULL)
            return *mark;
    return ' ';
}

/* A separator within quotes belongs to the cell. */
static gboolean read_cell(const char *line, char separator, gboolean merges, int column,
                          double *value)
{
    g_autoptr(GString) cell = g_string_new(NULL);
    gboolean is_quoted = FALSE;
    while (merges && *line == separator)
        line++;
    for (const char *at = line; *at != '\0' && column >= 0; at++) {
        if (*at == '"')
            is_quoted = !is_quoted;
        else if (*at == separator && !is_quoted)
            column -= at[1] != separator || (separator != ' ' && !merges);
        else if (column == 0)
            g_string_append_c(cell, *at);
    }
    g_string_replace(cell, "\u00a0", "", 0);
    return cw_number_parse_typed(cell->str, value);
}

CwTable *cw_read_csv_table(GBytes *text, const char *label, CwCsvLayout layout, GError **error)
{
    if (!cw_check_is_text(text, label, error))
        return NULL;
    g_autofree char *all =
        g_bytes_get_size(text) > 0
            ? cw_text_to_utf8(g_bytes_get_data(text, NULL), g_bytes_get_size(text))
            : g_strdup("");
    g_auto(GStrv) lines = g_regex_split_simple("\r\n|\r|\n", all, 0, 0);
    g_autoptr(GArray) pairs = g_array_new(FALSE, FALSE, sizeof(double));
    for (int i = 0; lines[i] != NULL; i++) {
        const char *line = g_strchomp(lines[i]) + strspn(lines[i], " ");
        if (i < layout.n_header_lines || line[strspn(line, "\t;,\" ")] == '\0' || *line == '#')
            continue;
        char separator = layout.separator;
        if (separator == 0)
            separator = guess_separator(line);
        double pair[2];
        const gboolean has_first =
            read_cell(line, separator, layout.merges_separators, layout.columns[0], &pair[0]);
        const gboolean has_second =
            read_cell(line, separator, layout.merges_separators, layout.columns[1], &pair[1]);
        if (has_first && has_second) {
            g_array_append_vals(pairs, pair, 2);
            layout.separator = separator;
        } else if (has_first || has_second || pairs->len > 0 || layout.n_header_lines >= 0)
            return cw_fail_null(
                error, (CwPlace){label, i + 1},
                _("expected numbers in columns %d and %d, but found '%.40s'; correct or "
                  "remove the line"),
                layout.columns[0] + 1, layout.columns[1] + 1, line);
    }
    return cw_table_from_pairs(pairs, (CwPlace){label, 0}, error);
}

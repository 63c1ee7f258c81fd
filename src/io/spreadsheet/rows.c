#include "io/spreadsheet/rows.h"

#include "io/input.h"
#include "io/spreadsheet/cell.h"

#include <string.h>

gboolean cw_check_is_text(GBytes *text, const char *label, GError **error)
{
    gsize size = 0;
    const char *data = g_bytes_get_data(text, &size);
    if (size > 4 && (memcmp(data, "PK\3\4", 4) == 0 || memcmp(data, "\xd0\xcf\x11\xe0", 4) == 0))
        return cw_fail(error, ((CwPlace){label, 0}),
                       _("this is a workbook or an archive, not text; save the table as CSV"));
    /* A logger that loses power leaves zeros at the end. */
    while (size > 0 && (data[size - 1] == '\0' || g_ascii_isspace(data[size - 1])))
        size--;
    int line = 1;
    for (gsize i = 0; i < size; i++) {
        line += data[i] == '\n';
        if (data[i] == '\0')
            return cw_fail(error, ((CwPlace){label, line}),
                           _("there is binary data (a zero byte) in this line; remove it, or save "
                             "the table again as CSV"));
    }
    return TRUE;
}

/* Typographers' spaces and signs, and East Asian wide letters, as ASCII. 0 for what is no text. */
static gunichar plain_letter(gunichar letter)
{
    static const gunichar plainer[][2] = {{'\r', '\n'},   {0x00a0, ' '}, {0x2009, ' '},
                                          {0x202f, ' '},  {0x3000, ' '}, {0x2212, '-'},
                                          {0x2019, '\''}, {0xfeff, 0},   {0x001a, 0}};
    for (gsize i = 0; i < G_N_ELEMENTS(plainer); i++)
        if (letter == plainer[i][0])
            return plainer[i][1];
    return letter >= 0xff01 && letter <= 0xff5e ? letter - 0xff01 + '!' : letter;
}

static GStrv split_lines(GBytes *bytes)
{
    const char *data = g_bytes_get_size(bytes) > 0 ? g_bytes_get_data(bytes, NULL) : "";
    g_autofree char *text = cw_text_to_utf8(data, strnlen(data, g_bytes_get_size(bytes)));
    g_autoptr(GString) plain = g_string_new(NULL);
    for (const char *at = text; *at != '\0'; at = g_utf8_next_char(at)) {
        const gunichar letter = plain_letter(g_utf8_get_char(at));
        if (letter != 0 && !(at[0] == '\r' && at[1] == '\n'))
            g_string_append_unichar(plain, letter);
    }
    return g_strsplit(plain->str, "\n", -1);
}

static gboolean is_separator(char letter, char separator)
{
    return letter == separator || (separator == ' ' && letter == '\t');
}

/* A separator within quotes belongs to the cell. */
static GStrv split_cells(const char *line, char separator)
{
    GPtrArray *cells = g_ptr_array_new_null_terminated(4, g_free, TRUE);
    g_autoptr(GString) cell = g_string_new(NULL);
    gboolean is_quoted = FALSE;
    for (const char *at = line;; at++) {
        if (*at == '"' && (is_quoted || cell->str[strspn(cell->str, " \t=")] == '\0')) {
            is_quoted = !is_quoted;
        } else if (*at != '\0' && (is_quoted || !is_separator(*at, separator))) {
            g_string_append_c(cell, *at);
        } else if (separator != ' ' || (at > line && !is_separator(at[-1], ' '))) {
            g_ptr_array_add(cells, g_strstrip(g_strdup(cell->str)));
            g_string_truncate(cell, 0);
        }
        if (*at == '\0')
            break;
    }
    while (cells->len > 0 && *(const char *)cells->pdata[cells->len - 1] == '\0')
        g_ptr_array_remove_index(cells, cells->len - 1);
    return (GStrv)g_ptr_array_free(cells, FALSE);
}

static CwSpreadsheetRow make_row(const char *line, int number, char separator)
{
    const char *start = line + strspn(line, " ");
    gsize mark = g_str_has_prefix(start, "//") ? 2 : strspn(start, "#%");
    /* "#" alone in its cell heads an index. */
    if (mark == 1 && separator != ' ' && start[1] == separator)
        mark = 0;
    /* Nor is a spreadsheet's failed formula a comment. */
    if (mark == 1 && g_regex_match_simple("^#(N/A|NV|[A-Z/0]+[!?])", start, 0, 0))
        mark = 0;
    CwSpreadsheetRow row = {
        .line = number, .text = g_strchomp(g_strdup(start + mark)), .is_comment = mark > 0};
    row.cells = split_cells(row.text, separator);
    for (; row.cells[row.n_cells] != NULL; row.n_cells++)
        row.n_numeric += !row.is_comment && cw_cell_is_numeric(row.cells[row.n_cells]);
    return row;
}

static void clear_row(gpointer data)
{
    CwSpreadsheetRow *row = data;
    g_free(row->text);
    g_strfreev(row->cells);
}

/* How many of the last lines have two numbers or more with that separator. */
static int count_numeric_rows(GStrv lines, char separator)
{
    enum { ENOUGH = 200 };
    int count = 0;
    for (int i = (int)g_strv_length(lines) - 1, n_seen = 0; i >= 0 && n_seen < ENOUGH; i--) {
        CwSpreadsheetRow row = make_row(lines[i], 0, separator);
        n_seen += lines[i][strspn(lines[i], " \t;,\"")] != '\0';
        /* "0, 300, 5 7" has two numbers between spaces only by chance. */
        count += row.n_numeric >= 2 && (separator != ' ' || !g_str_has_suffix(row.cells[0], ","));
        clear_row(&row);
    }
    return count;
}

/* Commas and spaces also occur within numbers, so the other separators come first. */
static char find_separator(GStrv lines)
{
    const int with_commas = count_numeric_rows(lines, ',');
    const int with_spaces = count_numeric_rows(lines, ' ');
    for (const char *mark = "\t;|"; *mark != '\0'; mark++) {
        const int count = count_numeric_rows(lines, *mark);
        if (2 * count > with_commas && (*mark == '\t' ? count >= with_spaces : count > 0))
            return *mark;
    }
    return with_spaces >= with_commas ? ' ' : ',';
}

/* A cell in quotes may go on in the next line, as a heading with its unit below does. */
static gboolean ends_within_quotes(const char *line, char separator)
{
    gboolean is_odd = FALSE;
    for (const char *at = line; *at != '\0'; at++)
        is_odd ^= *at == '"';
    const char *last = strrchr(line, '"');
    return is_odd && (last == line || last[-1] == separator);
}

GArray *cw_split_rows(GBytes *text, const char *label, char *separator, GError **error)
{
    if (!cw_check_is_text(text, label, error))
        return NULL;
    g_auto(GStrv) lines = split_lines(text);
    *separator = find_separator(lines);
    GArray *rows = g_array_new(FALSE, FALSE, sizeof(CwSpreadsheetRow));
    g_array_set_clear_func(rows, clear_row);
    for (int i = 0; lines[i] != NULL; i++) {
        CwSpreadsheetRow row = make_row(lines[i], i + 1, *separator);
        g_autofree char *joined = g_strdup(lines[i]);
        while (!row.is_comment && ends_within_quotes(joined, *separator) && lines[i + 1] != NULL &&
               strchr(lines[i + 1], '"') != NULL && !g_ascii_isdigit(lines[i + 1][0]) &&
               i + 1 - row.line < 8) {
            g_autofree char *before = joined;
            joined = g_strjoin(" ", before, lines[++i], NULL);
            clear_row(&row);
            row = make_row(joined, row.line, *separator);
        }
        if (row.text[strspn(row.text, " \t;,|\"-=_")] != '\0')
            g_array_append_val(rows, row);
        else
            clear_row(&row);
    }
    return rows;
}

const char *cw_row_cell(const CwSpreadsheetRow *row, int column)
{
    return row != NULL && column < row->n_cells ? row->cells[column] : "";
}

#include "io/foam/function.h"

#include "base/number.h"
#include "io/csv/csv-table.h"
#include "io/foam/dictionary/lists.h"
#include "io/spreadsheet/spreadsheet.h"

#include <string.h>

typedef struct {
    const CwFiles *files;
    CwFunctionEntry entry;
    CwNotes *notes;
    CwValue *value;
} Reader;

/* The values follow the type, or have an entry of their own. */
static gboolean open_values(const Reader *reader, const char *key, CwCursor *cursor, GError **error)
{
    *cursor = reader->entry.rest;
    return cw_cursor_peek(cursor) != NULL || cw_node_open(reader->entry.coeffs, key, cursor, error);
}

static gboolean read_constant(const Reader *reader, GError **error)
{
    CwCursor cursor;
    return open_values(reader, "value", &cursor, error) &&
           cw_cursor_number(&cursor, CW_RANGE_ANY, &reader->value->constant, error) &&
           cw_cursor_end(&cursor, error);
}

/* ((a b) (c d)). In a plain list (a c), each b is the position. */
static GArray *read_pairs(const Reader *reader, const char *key, gboolean allows_plain,
                          GError **error)
{
    g_autoptr(GArray) pairs = g_array_new(FALSE, FALSE, sizeof(double));
    CwCursor cursor;
    CwCursor list;
    if (!open_values(reader, key, &cursor, error) || !cw_cursor_list(&cursor, &list, error) ||
        !cw_cursor_end(&cursor, error))
        return NULL;
    while (cw_cursor_peek(&list) != NULL) {
        double pair[2] = {0, list.index};
        CwCursor inside;
        if (allows_plain && cw_cursor_is_at(&list, CW_NODE_NUMBER))
            cw_cursor_number(&list, CW_RANGE_ANY, &pair[0], NULL);
        else if (!cw_cursor_list(&list, &inside, error) ||
                 !cw_cursor_number(&inside, CW_RANGE_ANY, &pair[0], error) ||
                 !cw_cursor_number(&inside, CW_RANGE_ANY, &pair[1], error) ||
                 !cw_cursor_end(&inside, error))
            return NULL;
        g_array_append_vals(pairs, pair, 2);
    }
    return g_steal_pointer(&pairs);
}

static gboolean read_csv_layout(const CwNode *coeffs, CwCsvLayout *layout, GError **error)
{
    CwCursor cursor;
    CwCursor list;
    const char *separator =
        cw_node_find(coeffs, "separator") != NULL ? cw_node_word(coeffs, "separator", error) : ",";
    *layout = (CwCsvLayout){{0, 1}, 0, ',', FALSE};
    if (separator == NULL ||
        !cw_node_optional_switch(coeffs, "mergeSeparators", &layout->merges_separators, error) ||
        !cw_node_optional_count(coeffs, "nHeaderLine", &layout->n_header_lines, error) ||
        !cw_node_optional_count(coeffs, "refColumn", &layout->columns[0], error))
        return FALSE;
    layout->separator = separator[0];
    if (cw_node_find(coeffs, "columns") != NULL)
        return cw_node_open(coeffs, "columns", &cursor, error) &&
               cw_cursor_list(&cursor, &list, error) &&
               cw_cursor_count(&list, &layout->columns[0], error) &&
               cw_cursor_count(&list, &layout->columns[1], error);
    return cw_node_find(coeffs, "componentColumns") == NULL ||
           (cw_node_open(coeffs, "componentColumns", &cursor, error) &&
            cw_cursor_list(&cursor, &list, error) &&
            cw_cursor_count(&list, &layout->columns[1], error));
}

/* OpenFOAM reads neither the heading nor thousands separators. */
static void note_raw_numbers(const Reader *reader, GBytes *text, const char *label,
                             CwCsvLayout layout)
{
    g_autoptr(CwSpreadsheet) sheet = cw_spreadsheet_read(text, label, NULL);
    for (int role = 0; sheet != NULL && role < 2; role++) {
        const int column = layout.columns[role];
        if (column >= sheet->n_columns)
            continue;
        const CwColumnUnit *unit = cw_spreadsheet_get_unit(sheet, column, role);
        g_autofree char *column_name = cw_spreadsheet_name_column(sheet, column);
        if (cw_column_unit_converts(unit))
            cw_note(reader->notes, reader->entry.place,
                    _("%s is taken in %s, not in %s, since OpenFOAM's csvFile converts nothing; "
                      "load the table in the window, or list it under 'tables' in cellwiseDict"),
                    column_name, unit->si_symbol, unit->symbol);
        for (int i = sheet->first; i < sheet->end; i++) {
            const CwSpreadsheetRow *row = cw_spreadsheet_row(sheet, i);
            const char *cell = cw_row_cell(row, column);
            const double number = cw_cell_number(cell, CW_DECIMAL_COMMA);
            if (strchr(cell, ',') != NULL &&
                islessgreater(number, cw_cell_number(cell, CW_DECIMAL_POINT))) {
                cw_note(reader->notes, (CwPlace){label, row->line},
                        _("'%s' is taken as %s; if the comma parts thousands, remove it"), cell,
                        cw_digits(number, 9).text);
                break;
            }
        }
    }
}

static CwTable *read_csv_file(const Reader *reader, GBytes *text, const char *label, GError **error)
{
    CwCsvLayout layout;
    if (!read_csv_layout(reader->entry.coeffs, &layout, error))
        return NULL;
    note_raw_numbers(reader, text, label, layout);
    return cw_read_csv_table(text, label, layout, error);
}

static CwTable *read_table_file(const Reader *reader, GError **error)
{
    const CwNode *coeffs = reader->entry.coeffs;
    const char *key = cw_node_find(coeffs, "fileName") != NULL ? "fileName" : "file";
    const char *written = cw_node_word(coeffs, key, error);
    g_autofree char *name = written != NULL ? cw_resolve_case_path(written) : NULL;
    g_autoptr(GBytes) text = name != NULL ? cw_files_read(reader->files, name, error) : NULL;
    if (text == NULL)
        return NULL;
    g_autofree char *label = cw_files_label(reader->files, name);
    if (g_str_equal(reader->entry.type, "csvFile") ||
        cw_node_is_word(cw_node_item(cw_node_find(coeffs, "format"), 0), "csv"))
        return read_csv_file(reader, text, label, error);
    CwLexer lexer = cw_lexer_start(text, label);
    g_autoptr(CwDict) header = cw_dict_read_header(&lexer, error);
    g_autoptr(GArray) pairs = header != NULL ? cw_read_scalars(&lexer, 2, error) : NULL;
    return pairs != NULL ? cw_table_from_pairs(pairs, (CwPlace){label, 0}, error) : NULL;
}

static gboolean read_table(const Reader *reader, GError **error)
{
    static const char *const bounds[] = {"clamp", "repeat", "warn", "error", NULL};
    const CwFunctionEntry *entry = &reader->entry;
    const CwNode *scheme = cw_node_find(entry->coeffs, "interpolationScheme");
    int bound = 0;
    if (scheme != NULL && !cw_node_is_word(cw_node_item(scheme, 0), "linear"))
        return cw_unsupported(error, scheme->place,
                              _("tables are interpolated only linearly; remove this entry"));
    if (!cw_node_optional_keyword(entry->coeffs, "outOfBounds", bounds, &bound, error))
        return FALSE;
    if (bound > 1)
        cw_note(reader->notes, entry->place,
                _("beyond its ends, this table keeps its first or last value"));

    const gboolean is_inline =
        g_str_equal(entry->type, "table") &&
        (cw_cursor_peek(&entry->rest) != NULL || cw_node_find(entry->coeffs, "file") == NULL);
    g_autoptr(GArray) pairs = is_inline ? read_pairs(reader, "values", FALSE, error) : NULL;
    CwTable *table = !is_inline      ? read_table_file(reader, error)
                     : pairs != NULL ? cw_table_from_pairs(pairs, entry->place, error)
                                     : NULL;
    if (table != NULL)
        *reader->value = (CwValue){.kind = CW_VALUE_TABLE,
                                   .table = table,
                                   .beyond = bound == 1 ? CW_BEYOND_REPEAT : CW_BEYOND_CLAMP};
    return table != NULL;
}

static gboolean take_formula(const Reader *reader, const char *text, GError **error)
{
    reader->value->formula = cw_formula_new(text, NULL, CW_USES_TIME, reader->entry.place, error);
    reader->value->kind = reader->value->formula != NULL ? CW_VALUE_FORMULA : CW_VALUE_CONSTANT;
    return reader->value->formula != NULL;
}

/* A part of a sine is a function itself, but here it must be constant. */
static gboolean read_part(const Reader *reader, const char *key, double *number, GError **error)
{
    g_auto(CwValue) value = cw_value_constant(*number);
    Reader part = {reader->files, {0}, NULL, &value};
    if (!isnan(*number) && cw_node_find(reader->entry.coeffs, key) == NULL)
        return TRUE;
    if (!cw_function_open(reader->entry.coeffs, key, &part.entry, error))
        return FALSE;
    if (!g_str_equal(part.entry.type, "constant"))
        return cw_unsupported(
            error, part.entry.place,
            _("a sine's %s must be constant; for more, use a formula in cellwiseDict"), key);
    const gboolean done = read_constant(&part, error);
    *number = value.constant;
    return done;
}

static gboolean read_sine(const Reader *reader, GError **error)
{
    double amplitude = 1;
    double scale = 1;
    double start = 0;
    double period = 0;
    double level = NAN;
    if (!read_part(reader, "amplitude", &amplitude, error) ||
        !read_part(reader, "scale", &scale, error) || !read_part(reader, "t0", &start, error) ||
        !read_part(reader, "start", &start, error) ||
        !read_part(reader, "period", &period, error) || !read_part(reader, "level", &level, error))
        return FALSE;
    double frequency = period != 0 ? 1 / period : (double)NAN;
    if (!read_part(reader, "frequency", &frequency, error))
        return FALSE;
    g_autofree char *text =
        g_strdup_printf("%s + (%s)*sin(2*pi*(%s)*(t - (%s)))", cw_digits_exact(level).text,
                        cw_digits_exact(amplitude * scale).text, cw_digits_exact(frequency).text,
                        cw_digits_exact(start).text);
    return take_formula(reader, text, error);
}

static gboolean read_polynomial(const Reader *reader, GError **error)
{
    g_autoptr(GArray) pairs = read_pairs(reader, "coeffs", TRUE, error);
    g_autoptr(GString) text = g_string_new("0");
    for (guint i = 0; pairs != NULL && i < pairs->len; i += 2)
        g_string_append_printf(text, " + (%s)*t^(%s)",
                               cw_digits_exact(g_array_index(pairs, double, i)).text,
                               cw_digits_exact(g_array_index(pairs, double, i + 1)).text);
    return pairs != NULL && take_formula(reader, text->str, error);
}

typedef struct {
    CwChoice choice;
    gboolean (*read)(const Reader *reader, GError **error);
} Function;

static const Function functions[] = {
    {{.name = "constant", .title = N_("Constant"), .explanation = N_("The same at all times.")},
     read_constant},
    {{.name = "table",
      .title = N_("Table"),
      .explanation = N_("Straight lines between pairs of (time value).")},
     read_table},
    {{.name = "sine",
      .title = N_("Sine"),
      .explanation = N_("A level, plus an amplitude times sin(2π f t).")},
     read_sine},
    {{.name = "polynomial",
      .title = N_("Polynomial"),
      .explanation = N_("A sum of pairs of (coefficient power) of t.")},
     read_polynomial},
    {{.name = "tableFile",
      .title = N_("Table in a file"),
      .explanation = N_("A list of (time value) in a file of the case.")},
     read_table},
    {{.name = "csvFile",
      .title = N_("Table in a CSV file"),
      .explanation = N_("Two columns in a file of the case.")},
     read_table},
};

static const CwChoice *row(int index)
{
    return CW_ROW_OF(functions, index);
}

const CwFamily cw_time_functions = {.what = N_("function of time"),
                                    .row = row,
                                    .unsupported =
                                        (const char *const[]){"cosine", "scale", "one", NULL}};

gboolean cw_function_open(const CwNode *dict, const char *key, CwFunctionEntry *entry,
                          GError **error)
{
    const CwNode *node = cw_node_require(dict, key, error);
    if (node == NULL)
        return FALSE;
    const gboolean is_dict = node->kind == CW_NODE_DICT;
    *entry =
        (CwFunctionEntry){"constant", node->place, cw_cursor_start(node), is_dict ? node : dict};
    if (is_dict && !cw_node_open(node, "type", &entry->rest, error))
        return FALSE;
    if (!cw_cursor_is_at(&entry->rest, CW_NODE_NUMBER) &&
        !cw_cursor_accept(&entry->rest, "uniform"))
        entry->type = cw_cursor_word(&entry->rest, error);
    g_autofree char *coeffs_key =
        g_strconcat(is_dict && entry->type != NULL ? entry->type : key, "Coeffs", NULL);
    return entry->type != NULL &&
           cw_node_optional_dict(entry->coeffs, coeffs_key, &entry->coeffs, error);
}

gboolean cw_read_function(const CwFiles *files, const CwNode *dict, const char *key, CwValue *value,
                          CwNotes *notes, GError **error)
{
    Reader reader = {files, {0}, notes, value};
    cw_value_clear(value);
    if (!cw_function_open(dict, key, &reader.entry, error))
        return FALSE;
    const Function *function = (const Function *)cw_family_find(
        &cw_time_functions, reader.entry.type, reader.entry.place, error);
    return function != NULL && function->read(&reader, error);
}

char *cw_resolve_case_path(const char *written)
{
    static const char *const roots[][2] = {{"$FOAM_CASE/", ""},
                                           {"${FOAM_CASE}/", ""},
                                           {"<case>/", ""},
                                           {"<system>/", "system/"},
                                           {"<constant>/", "constant/"}};
    for (gsize i = 0; i < G_N_ELEMENTS(roots); i++)
        if (g_str_has_prefix(written, roots[i][0]))
            return g_strconcat(roots[i][1], written + strlen(roots[i][0]), NULL);
    return g_strdup(written);
}

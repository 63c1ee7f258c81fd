/* An entry in `tables` whose file is a spreadsheet.
 *
 * Format version 2 finds the columns and converts the heading's units. Version 1 takes the first
 * two columns as they stand, since its formulas may convert them already. */
#include "case/settings/tables.h"

#include "base/number.h"
#include "io/csv/csv-table.h"
#include "io/foam/function.h"

#include <string.h>

char *cw_table_entry_file(const CwNode *entry, GError **error)
{
    const char *written = cw_node_word(entry, "file", error);
    return written != NULL ? cw_resolve_case_path(written) : NULL;
}

static gboolean read_column(CwCursor *list, const CwSpreadsheet *sheet, int *column, GError **error)
{
    const CwPlace place = cw_cursor_place(list);
    if (cw_cursor_is_at(list, CW_NODE_NUMBER)) {
        int number = 0;
        if (!cw_cursor_count(list, &number, error))
            return FALSE;
        *column = number - 1;
        return (number >= 1 && number <= sheet->n_columns) ||
               cw_fail(error, place, _("there is no column %d; 'columns' counts from 1 to %d"),
                       number, sheet->n_columns);
    }
    const char *name = cw_cursor_word(list, error);
    if (name == NULL)
        return FALSE;
    g_autofree const char **names = cw_new(const char *, sheet->n_columns);
    int n_names = 0;
    int n_found = 0;
    for (int k = 0; k < sheet->n_columns; k++) {
        const CwColumn *own = &sheet->columns[k];
        if (*own->heading.name != '\0')
            names[n_names++] = own->heading.name;
        if (g_str_equal(name, own->title) || g_str_equal(name, own->heading.name)) {
            *column = k;
            n_found++;
        }
    }
    g_autofree char *cure = n_found == 0 && n_names > 0 ? cw_suggest(name, names)
                                                        : g_strdup(_("give the column's number"));
    return n_found == 1 ||
           cw_fail(error, place, _("no single column is headed '%s'; %s"), name, cure);
}

static gboolean read_unit(CwCursor *list, const CwColumnUnit **unit, GError **error)
{
    const CwPlace place = cw_cursor_place(list);
    const char *word = cw_cursor_word(list, error);
    *unit = word != NULL ? cw_column_unit_find(word) : NULL;
    if (word == NULL || *unit != NULL)
        return word != NULL;
    g_autoptr(GPtrArray) names = g_ptr_array_new_null_terminated(1, NULL, TRUE);
    for (int i = 0; cw_column_unit(i) != NULL; i++)
        g_ptr_array_add(names, (gpointer)cw_column_unit(i)->name);
    g_autofree char *cure = cw_suggest(word, (const char *const *)names->pdata);
    return cw_fail(error, place, _("unknown unit '%s'; %s"), word, cure);
}

static gboolean open_list(const CwNode *entry, const char *key, CwCursor *list, GError **error)
{
    CwCursor cursor;
    return cw_node_open(entry, key, &cursor, error) && cw_cursor_list(&cursor, list, error) &&
           cw_cursor_end(&cursor, error);
}

static gboolean read_options(const CwNode *entry, const CwSpreadsheet *sheet,
                             CwTableOptions *options, GError **error)
{
    static const char *const marks[] = {"point", "comma", NULL};
    CwCursor list;
    int mark = -1;
    if (cw_node_find(entry, "columns") != NULL &&
        !(open_list(entry, "columns", &list, error) &&
          read_column(&list, sheet, &options->columns[0], error) &&
          read_column(&list, sheet, &options->columns[1], error) && cw_cursor_end(&list, error)))
        return FALSE;
    if (cw_node_find(entry, "units") != NULL &&
        !(open_list(entry, "units", &list, error) && read_unit(&list, &options->units[0], error) &&
          read_unit(&list, &options->units[1], error) && cw_cursor_end(&list, error)))
        return FALSE;
    if (!cw_node_optional_keyword(entry, "decimal", marks, &mark, error))
        return FALSE;
    options->decimal = mark < 0    ? CW_DECIMAL_UNKNOWN
                       : mark == 0 ? CW_DECIMAL_POINT
                                   : CW_DECIMAL_COMMA;
    return TRUE;
}

/* Whether a formula within @node does more with the table than call it on one variable. */
static gboolean may_convert(const CwNode *node, const char *name)
{
    for (int i = 0; i < cw_node_count(node); i++)
        if (may_convert(cw_node_item(node, i), name))
            return TRUE;
    if (node->kind != CW_NODE_STRING)
        return FALSE;
    g_autofree char *word = g_regex_escape_string(name, -1);
    g_autofree char *call = g_strdup_printf("\\b%s\\s*\\(", word);
    g_autofree char *bare_call = g_strdup_printf("^\\s*%s\\s*\\(\\s*[xyztT]\\s*\\)\\s*$", word);
    return g_regex_match_simple(call, node->text, 0, 0) &&
           !g_regex_match_simple(bare_call, node->text, 0, 0);
}

typedef struct {
    const CwNode *entry;
    const CwSpreadsheet *sheet;
    gboolean keeps_units; /* whatever the heading says */
    CwNotes *notes;
} Reader;

static void note_not_converted(const Reader *reader, const CwTableOptions *found)
{
    g_autofree char *description = cw_table_options_describe(found, reader->sheet, CW_KELVIN);
    g_autofree char *entries =
        g_strdup_printf("columns (%d %d); units (%s %s);", found->columns[0] + 1,
                        found->columns[1] + 1, found->units[0]->name, found->units[1]->name);
    cw_note(reader->notes, reader->entry->place,
            _("the table '%s' keeps its raw numbers, as in formatVersion 1, since a formula may "
              "convert them already; for %s, add '%s'"),
            reader->entry->key, description, entries);
}

static void note_taken(const Reader *reader, const CwTableOptions *options)
{
    const CwNode *columns = cw_node_find(reader->entry, "columns");
    g_autofree char *description = cw_table_options_describe(options, reader->sheet, CW_KELVIN);
    if (columns != NULL)
        cw_note(reader->notes, columns->place, _("the table '%s' takes %s, as 'columns' says"),
                reader->entry->key, description);
    else if (!cw_table_options_are_plain(options, reader->sheet))
        cw_note(reader->notes, reader->entry->place, _("the table '%s' takes %s"),
                reader->entry->key, description);
}

static CwTable *read_with_options(const Reader *reader, CwTableOptions *options, GError **error)
{
    const CwSpreadsheet *sheet = reader->sheet;
    const gboolean keeps_units = reader->keeps_units && options->units[0] == NULL;
    g_autoptr(CwTable) table =
        cw_spreadsheet_to_table(sheet, reader->entry->key, options, reader->notes, error);
    if (table != NULL && keeps_units &&
        (cw_column_unit_converts(options->units[0]) ||
         cw_column_unit_converts(options->units[1]))) {
        note_not_converted(reader, options);
        options->units[0] = options->units[1] = cw_column_unit(0);
        cw_table_unref(table);
        table = cw_spreadsheet_to_table(sheet, reader->entry->key, options, NULL, error);
    }
    if (table != NULL)
        note_taken(reader, options);
    return g_steal_pointer(&table);
}

static gboolean are_equal(const CwTable *a, const CwTable *b)
{
    for (int i = 0; a->axes[0].size == b->axes[0].size && i < a->axes[0].size; i++)
        if (a->axes[0].points[i] != b->axes[0].points[i] || a->values[i] != b->values[i])
            return FALSE;
    return a->axes[0].size == b->axes[0].size;
}

/* Says what version 2 would make of the file, if that differs from @raw. */
static void note_difference(const Reader *reader, const CwTable *raw)
{
    CwTableOptions options = CW_TABLE_OPTIONS_NONE;
    g_autoptr(GError) doubt = NULL;
    g_autoptr(CwNotes) remarks = cw_notes_new();
    g_autoptr(CwTable) table =
        cw_spreadsheet_to_table(reader->sheet, reader->entry->key, &options, remarks, &doubt);
    if (table == NULL) {
        cw_note(reader->notes, reader->entry->place,
                _("the table '%s' keeps its raw numbers, as in formatVersion 1, but they are in "
                  "doubt: %s"),
                reader->entry->key, doubt->message);
    } else if (!are_equal(table, raw)) {
        note_not_converted(reader, &options);
    } else {
        note_taken(reader, &options);
        for (guint i = 0; i < remarks->len; i++)
            cw_note(reader->notes, CW_NOWHERE, "%s", (const char *)remarks->pdata[i]);
    }
}

CwTable *cw_read_spreadsheet_table(const CwCase *self, const CwNode *entry, GBytes *text,
                                   const char *label, CwTableOptions *taken, CwNotes *notes,
                                   GError **error)
{
    int version = 0;
    cw_node_optional_count(self->extras, "formatVersion", &version, NULL);
    const CwTableOptions as_it_stands = {
        {0, 1}, {cw_column_unit(0), cw_column_unit(0)}, CW_DECIMAL_UNKNOWN};
    g_autoptr(CwSpreadsheet) sheet = cw_spreadsheet_read(text, label, version == 1 ? NULL : error);
    *taken = as_it_stands;
    if (sheet == NULL)
        return version == 1 ? cw_read_csv_table(text, label, CW_CSV_PLAIN, error) : NULL;
    const Reader reader = {entry, sheet,
                           version == 1 || (version == 0 && may_convert(self->extras, entry->key)),
                           notes};
    g_autoptr(GError) cause = NULL;
    *taken = CW_TABLE_OPTIONS_NONE;
    if (!read_options(entry, sheet, taken, version == 1 ? &cause : error)) {
        if (version != 1)
            return NULL;
        /* Version 1 let any key stand here. */
        cw_note(notes, CW_NOWHERE, _("%s (so 'columns', 'units' and 'decimal' have no effect)"),
                cause->message);
        *taken = CW_TABLE_OPTIONS_NONE;
    }
    const gboolean has_options =
        taken->columns[0] >= 0 || taken->units[0] != NULL || taken->decimal != CW_DECIMAL_UNKNOWN;
    CwTable *raw =
        version == 1 && !has_options ? cw_read_csv_table(text, label, CW_CSV_PLAIN, NULL) : NULL;
    if (raw == NULL)
        return read_with_options(&reader, taken, error);
    note_difference(&reader, raw);
    *taken = as_it_stands;
    return raw;
}

/* Loading a spreadsheet into a case, and changing how it is read. */
#include "case/settings/tables.h"

#include "io/fvlib/fvlib.h"

#include <math.h>
#include <string.h>

static const CwNode *tables_of(const CwCase *self)
{
    return cw_node_find(self->extras, "tables");
}

/* NULL also for an FVLib file, which has no columns. */
static GBytes *read_spreadsheet_text(const CwCase *self, const CwNode *entry, char **label)
{
    g_autofree char *file = entry != NULL ? cw_table_entry_file(entry, NULL) : NULL;
    g_autoptr(GBytes) text = file != NULL ? cw_files_read(self->files, file, NULL) : NULL;
    if (text == NULL || cw_fvlib_recognises(g_bytes_get_data(text, NULL)))
        return NULL;
    *label = cw_files_label(self->files, file);
    return g_steal_pointer(&text);
}

CwSpreadsheet *cw_case_get_spreadsheet(const CwCase *self, const char *name,
                                       CwTableOptions *options, GError **error)
{
    const CwNode *entry = cw_node_find_exact(tables_of(self), name);
    g_autofree char *label = NULL;
    g_autoptr(GBytes) text = read_spreadsheet_text(self, entry, &label);
    if (text == NULL)
        return cw_fail_null(error, CW_NOWHERE, _("The case has no spreadsheet '%s'."), name);
    g_autoptr(CwTable) table =
        cw_read_spreadsheet_table(self, entry, text, label, options, NULL, error);
    return table != NULL ? cw_spreadsheet_read(text, label, error) : NULL;
}

char *cw_make_table_name(const char *word)
{
    g_autofree char *plain =
        g_strcanon(g_strdup(word), G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS, '_');
    return g_strconcat(cw_formula_allows_name(plain) ? "" : "table_", plain, NULL);
}

static gboolean has_name(const CwCase *self, const char *name)
{
    for (guint i = 0; i < self->names->len; i++)
        if (g_str_equal(g_array_index(self->names, CwName, i).name, name))
            return TRUE;
    return FALSE;
}

char *cw_case_suggest_table_name(const CwCase *self, const char *file_name)
{
    g_autofree char *base = g_path_get_basename(file_name);
    g_autofree char *stem = g_strndup(base, strcspn(base, "."));
    g_autofree char *first = cw_make_table_name(stem);
    char *name = g_strdup(first);
    for (int number = 2; has_name(self, name); number++) {
        g_free(name);
        name = g_strdup_printf("%s_%d", first, number);
    }
    return name;
}

char *cw_draft_put_table_file(CwDraft *draft, const char *base, GBytes *text)
{
    const int stem = (int)strcspn(base, ".");
    /* What was read is unpacked. */
    const int ending = (int)strlen(base + stem) - (g_str_has_suffix(base, ".gz") ? 3 : 0);
    for (int number = 1;; number++) {
        g_autofree char *mark = number > 1 ? g_strdup_printf("-%d", number) : g_strdup("");
        g_autofree char *name =
            g_strdup_printf("constant/%.*s%s%.*s", stem, base, mark, ending, base + stem);
        if (!cw_files_has(draft->files, name))
            cw_draft_put_file(draft, name, text);
        g_autoptr(GBytes) present = cw_files_read_once(draft->files, name, NULL);
        if (present != NULL && g_bytes_equal(present, text))
            return g_steal_pointer(&name);
    }
}

static gboolean write_units(CwDraft *draft, const char *name, const CwTableOptions *options,
                            GError **error)
{
    g_autofree char *units =
        g_strdup_printf("(\"%s\" \"%s\")", options->units[0]->name, options->units[1]->name);
    return cw_draft_set(draft, CW_EXTRAS_DICT, CW_PATH("tables", name, "units"), units, error);
}

gboolean cw_draft_keep_table_units(CwDraft *draft, GError **error)
{
    const CwCase *document = draft->document;
    if (cw_node_find(document->extras, "formatVersion") != NULL)
        return TRUE;
    for (int i = 0; i < cw_node_count(tables_of(document)); i++) {
        const CwNode *entry = cw_node_item(tables_of(document), i);
        CwTableOptions options;
        g_autoptr(CwSpreadsheet) sheet =
            cw_node_find(entry, "units") == NULL
                ? cw_case_get_spreadsheet(document, entry->key, &options, NULL)
                : NULL;
        if (sheet != NULL &&
            (cw_column_unit_converts(options.units[0]) ||
             cw_column_unit_converts(options.units[1])) &&
            !write_units(draft, entry->key, &options, error))
            return FALSE;
    }
    return TRUE;
}

/* A table that is only read in another way keeps its file. */
static gboolean write_file(CwDraft *draft, const char *name, const CwSpreadsheet *sheet,
                           GError **error)
{
    g_autofree char *label = NULL;
    g_autoptr(GBytes) old = read_spreadsheet_text(
        draft->document, cw_node_find_exact(tables_of(draft->document), name), &label);
    if (old != NULL && g_bytes_equal(old, sheet->text))
        return TRUE;
    g_autofree char *base = g_path_get_basename(sheet->label);
    g_autofree char *file = cw_draft_put_table_file(draft, base, sheet->text);
    g_autofree char *quoted = cw_quote(file);
    return cw_draft_set_extra(draft, CW_PATH("tables", name, "file"), quoted, error) &&
           cw_draft_set_extra(draft, CW_PATH("tables", name, "function"), NULL, error);
}

CwCase *cw_case_add_table(const CwCase *self, const CwSpreadsheet *sheet, const char *name,
                          const CwTableOptions *options, GError **error)
{
    static const char *const marks[] = {
        [CW_DECIMAL_UNKNOWN] = NULL, [CW_DECIMAL_POINT] = "point", [CW_DECIMAL_COMMA] = "comma"};
    int found[2] = {-1, -1};
    const gboolean needs_columns = sheet->n_columns > 2 || options->columns[0] != 0 ||
                                   !cw_spreadsheet_find_columns(sheet, name, found, NULL) ||
                                   found[0] != 0;
    g_autofree char *columns =
        needs_columns ? g_strdup_printf("(%d %d)", options->columns[0] + 1, options->columns[1] + 1)
                      : NULL;
    g_auto(CwDraft) draft = cw_draft_begin(self);
    return write_file(&draft, name, sheet, error) &&
                   cw_draft_set_extra(&draft, CW_PATH("tables", name, "columns"), columns, error) &&
                   cw_draft_set_extra(&draft, CW_PATH("tables", name, "decimal"),
                                      marks[options->decimal], error) &&
                   write_units(&draft, name, options, error)
               ? cw_draft_finish(&draft, NULL, error)
               : NULL;
}

void cw_form_add_tables(CwForm *form)
{
    CwSetting *load = cw_form_add(form, CW_SETTING_ACTION, "sources/table", _("Load a Table…"), "");
    load->hint = _("A CSV or FVLib file, which formulas can then call like a function");
    load->window_action = "win.load-table('')";
    for (int i = 0; i < cw_node_count(tables_of(form->document)); i++) {
        const CwNode *entry = cw_node_item(tables_of(form->document), i);
        g_autofree char *file_label = NULL;
        g_autoptr(GBytes) text = read_spreadsheet_text(form->document, entry, &file_label);
        if (text == NULL)
            continue;
        g_autofree char *id = g_strconcat("sources/table/", entry->key, NULL);
        g_autofree char *label = g_strdup_printf(_("Table %s…"), entry->key);
        CwSetting *setting = cw_form_add(form, CW_SETTING_ACTION, id, label, "");
        setting->hint = _("Shows the table, with its columns and units");
        cw_setting_set_window_action(setting, "win.edit-table", entry->key);
    }
}

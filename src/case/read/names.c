/* The names that a case's formulas may use: constants, parameters and tables. */
#include "case/read/readers.h"

#include "case/settings/tables.h"
#include "io/foam/function.h"
#include "io/fvlib/fvlib.h"

static gboolean add_name(CwCase *self, const CwName *name, CwPlace place, GError **error)
{
    gboolean is_free = cw_formula_allows_name(name->name);
    for (guint i = 0; is_free && i < self->names->len; i++)
        is_free = !g_str_equal(g_array_index(self->names, CwName, i).name, name->name);
    if (!is_free)
        return cw_fail(
            error, place,
            _("formulas cannot use the name '%s': it is taken, or is no plain word; rename it"),
            name->name);
    const CwName copy = {g_strdup(name->name), name->constant,
                         name->table != NULL ? cw_table_ref(name->table) : NULL, name->beyond};
    g_array_append_val(self->names, copy);
    return TRUE;
}

static gboolean read_constants(CwCase *self, const CwNode *dict, GError **error)
{
    for (int i = 0; i < cw_node_count(dict); i++) {
        const CwNode *entry = cw_node_item(dict, i);
        CwName name = {.name = (char *)entry->key};
        if (!cw_node_number(dict, entry->key, CW_RANGE_ANY, &name.constant, error) ||
            !add_name(self, &name, entry->place, error))
            return FALSE;
    }
    return TRUE;
}

static gboolean read_parameters(CwCase *self, const CwNode *dict, GError **error)
{
    const char *written = cw_node_word(dict, "parameters", error);
    g_autofree char *file = written != NULL ? cw_resolve_case_path(written) : NULL;
    g_autoptr(GBytes) text = file != NULL ? cw_files_read(self->files, file, error) : NULL;
    g_autofree char *label = text != NULL ? cw_files_label(self->files, file) : NULL;
    g_autoptr(CwFvlibData) data =
        text != NULL ? cw_fvlib_read_data(text, label, self->notes, error) : NULL;
    for (guint i = 0; data != NULL && i < data->parameters->len; i++) {
        const CwFvlibParameter *parameter = &g_array_index(data->parameters, CwFvlibParameter, i);
        CwName name = {.name = parameter->name};
        g_autoptr(GError) cause = NULL;
        /* The others are names of files and the like. */
        if (cw_number_parse_typed(parameter->text, &name.constant) &&
            !add_name(self, &name, (CwPlace){label, 0}, &cause))
            cw_note(self->notes, CW_NOWHERE, "%s", cause->message);
    }
    return data != NULL;
}

static CwTable *find_fvlib_table(GBytes *text, const char *label, const char *function,
                                 GError **error)
{
    g_autoptr(CwFvlibData) data = cw_fvlib_read_data(text, label, NULL, error);
    for (guint i = 0; data != NULL && i < data->tables->len; i++)
        if (g_str_equal(((const CwTable *)data->tables->pdata[i])->name, function))
            return cw_table_ref(data->tables->pdata[i]);
    if (data != NULL)
        cw_set_error(error, CW_ERROR_INPUT, (CwPlace){label, 0},
                     _("there is no FUNCTION '%s'; name one with the entry 'function'"), function);
    return NULL;
}

static gboolean read_table(CwCase *self, const CwNode *entry, GError **error)
{
    static const char *const ways[] = {"clamp", "extrapolate", "repeat", NULL};
    int beyond = CW_BEYOND_CLAMP;
    const char *function = cw_node_find(entry, "function") != NULL
                               ? cw_node_word(entry, "function", error)
                               : entry->key;
    g_autofree char *file = function != NULL ? cw_table_entry_file(entry, error) : NULL;
    g_autoptr(GBytes) text = file != NULL ? cw_files_read(self->files, file, error) : NULL;
    if (text == NULL || !cw_node_optional_keyword(entry, "beyond", ways, &beyond, error))
        return FALSE;
    g_autofree char *label = cw_files_label(self->files, file);
    CwTableOptions taken;
    g_autoptr(CwTable) table =
        g_bytes_get_size(text) > 0 && cw_fvlib_recognises(g_bytes_get_data(text, NULL))
            ? find_fvlib_table(text, label, function, error)
            : cw_read_spreadsheet_table(self, entry, text, label, &taken, self->notes, error);
    return table != NULL &&
           add_name(self, &(CwName){(char *)entry->key, 0, table, (CwBeyond)beyond}, entry->place,
                    error);
}

gboolean cw_read_names(CwCase *self, GError **error)
{
    const CwNode *dict = self->extras;
    const CwNode *constants = NULL;
    const CwNode *tables = NULL;
    if (!cw_node_optional_dict(dict, "constants", &constants, error) ||
        !cw_node_optional_dict(dict, "tables", &tables, error) ||
        !read_constants(self, constants, error) ||
        (cw_node_find(dict, "parameters") != NULL && !read_parameters(self, dict, error)))
        return FALSE;
    for (int i = 0; i < cw_node_count(tables); i++)
        if (!read_table(self, cw_node_item(tables, i), error))
            return FALSE;
    return TRUE;
}

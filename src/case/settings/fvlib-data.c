#include "case/settings/fvlib-data.h"

#include "case/import.h"
#include "case/open.h"
#include "case/settings/form.h"
#include "case/settings/tables.h"
#include "io/foam/field-file.h"
#include "io/fvlib/fvlib.h"
#include "io/mesh-format.h"

#include <string.h>

gboolean cw_file_is_fvlib_data(GFile *file)
{
    g_autoptr(GBytes) head = cw_read_head(file, CW_HEAD_BYTES);
    return head != NULL && cw_fvlib_recognises(g_bytes_get_data(head, NULL)) &&
           cw_mesh_format_of(file) == NULL;
}

gboolean cw_file_is_data(GFile *file)
{
    g_autofree char *name = g_file_get_basename(file);
    return g_regex_match_simple("\\.[ct]sv$", name, G_REGEX_CASELESS | G_REGEX_RAW, 0) ||
           cw_file_is_fvlib_data(file);
}

static gboolean add_start(CwDraft *draft, const GArray *fields, GString *summary, GError **error)
{
    const CwCase *document = draft->document;
    const CwFvlibField *chosen = &g_array_index(fields, CwFvlibField, 0);
    for (guint i = 1; i < fields->len && chosen->n_components != 1; i++)
        chosen++;
    if (chosen->n_components != 1)
        return cw_fail(error, chosen->place, _("none of the fields is a scalar, so none can be T"));
    g_autoptr(CwField) T = cw_fvlib_field_on_cells(chosen, document->mesh, CW_TEMPERATURE, error);
    if (T == NULL)
        return FALSE;
    g_autofree char *text = cw_values_to_text(T->values, T->size, 1);
    g_string_append_printf(summary, _("The run starts from the field “%s”. "), chosen->name);
    return cw_draft_set(draft, document->T_file->name, CW_PATH("internalField"), text, error) &&
           cw_draft_set_extra(draft, CW_PATH("initial"), NULL, error);
}

static gboolean add_table(CwDraft *draft, const char *quoted_file, const char *function,
                          GString *summary, GError **error)
{
    g_autofree char *name = cw_make_table_name(function);
    g_autofree char *quoted = cw_quote(function);
    g_string_append_printf(summary, _("Formulas can call %s(…). "), name);
    return cw_draft_set_extra(draft, CW_PATH("tables", name, "file"), quoted_file, error) &&
           (g_str_equal(name, function) ||
            cw_draft_set_extra(draft, CW_PATH("tables", name, "function"), quoted, error));
}

static gboolean add_file(CwDraft *draft, GFile *file, GString *summary, GError **error)
{
    g_autoptr(GBytes) text = cw_read_file(file, error);
    g_autofree char *label = cw_file_label(file);
    g_autofree char *base = g_file_get_basename(file);
    g_autofree char *name = g_build_filename("constant", base, NULL);
    g_autofree char *quoted = cw_quote(name);
    if (text == NULL)
        return FALSE;
    g_autoptr(CwFvlibData) data = cw_fvlib_read_data(text, label, NULL, error);
    if (data == NULL || (data->fields->len > 0 && !add_start(draft, data->fields, summary, error)))
        return FALSE;
    if (data->tables->len + data->parameters->len > 0)
        cw_draft_put_file(draft, name, text);
    for (guint i = 0; i < data->tables->len; i++)
        if (!add_table(draft, quoted, ((const CwTable *)data->tables->pdata[i])->name, summary,
                       error))
            return FALSE;
    if (data->parameters->len == 0)
        return TRUE;
    g_string_append(summary, _("Formulas can use its parameters by name."));
    return cw_draft_set_extra(draft, CW_PATH("parameters"), quoted, error);
}

static CwCase *add_spreadsheet(const CwCase *self, GFile *file, GString *summary, GError **error)
{
    g_autoptr(GBytes) text = cw_read_file(file, error);
    g_autofree char *label = cw_file_label(file);
    g_autofree char *name = cw_case_suggest_table_name(self, label);
    g_autoptr(CwSpreadsheet) sheet = text != NULL ? cw_spreadsheet_read(text, label, error) : NULL;
    CwTableOptions options = CW_TABLE_OPTIONS_NONE;
    g_autoptr(CwTable) table =
        sheet != NULL ? cw_spreadsheet_to_table(sheet, name, &options, NULL, error) : NULL;
    g_string_append_printf(summary, _("Formulas can call %s(…). "), name);
    return table != NULL ? cw_case_add_table(self, sheet, name, &options, error) : NULL;
}

CwCase *cw_case_add_data(const CwCase *self, GFile *file, char **summary, GError **error)
{
    g_auto(CwDraft) draft = cw_draft_begin(self);
    g_autoptr(GString) text = g_string_new(NULL);
    CwCase *edited = !cw_file_is_fvlib_data(file) ? add_spreadsheet(self, file, text, error)
                     : add_file(&draft, file, text, error) ? cw_draft_finish(&draft, NULL, error)
                                                           : NULL;
    if (edited != NULL && summary != NULL)
        *summary = g_strchomp(g_strdup(text->str));
    return edited;
}

CwCase *cw_case_open_fvlib_data(GFile *file, GCancellable *cancellable, GError **error)
{
    g_autofree char *label = cw_file_label(file);
    g_autoptr(GBytes) text = cw_read_file(file, error);
    g_autoptr(CwFvlibData) data =
        text != NULL ? cw_fvlib_read_data(text, label, NULL, error) : NULL;
    if (data == NULL)
        return NULL;
    g_autoptr(GFile) folder = g_file_get_parent(file);
    g_autoptr(GPtrArray) meshes = cw_find_mesh_files(folder);
    for (guint i = 0; data->fields->len > 0 && i < meshes->len; i++) {
        const gboolean is_fvlib =
            g_ascii_strcasecmp(cw_mesh_format_of(meshes->pdata[i])->choice.name, "fvlib") == 0;
        g_autoptr(CwCase) bare =
            is_fvlib ? cw_case_open_file(meshes->pdata[i], cancellable, NULL) : NULL;
        CwCase *filled = bare != NULL ? cw_case_add_data(bare, file, NULL, NULL) : NULL;
        if (filled != NULL)
            return filled;
    }
    return cw_fail_null(
        error, (CwPlace){label, 0},
        _("this FVLib file holds %u fields, %u parameters and %u tables, but no mesh; "
          "open a case or a mesh first, and then this file"),
        data->fields->len, data->parameters->len, data->tables->len);
}

#include "case/settings/form.h"

#include "case/settings/tables.h"
#include "io/foam/dictionary/edit.h"

CwDraft cw_draft_begin(const CwCase *document)
{
    return (CwDraft){document, cw_files_ref(document->files), cw_case_mesh_copy(&document->meshed),
                     NULL};
}

CwCase *cw_draft_finish(const CwDraft *draft, GCancellable *cancellable, GError **error)
{
    return cw_case_read(draft->files, draft->document->title, &draft->meshed, cancellable, error);
}

void cw_draft_clear(CwDraft *draft)
{
    cw_files_unref(draft->files);
    cw_case_mesh_clear(&draft->meshed);
}

void cw_draft_put_file(CwDraft *draft, const char *name, GBytes *content)
{
    g_autoptr(CwFiles) before = draft->files;
    draft->files = cw_files_with(before, name, content);
}

gboolean cw_draft_change_mesh(CwDraft *draft, const CwMeshChange *change, GError **error)
{
    CwMesh *changed = cw_mesh_change(draft->meshed.mesh, change, error);
    if (changed == NULL)
        return FALSE;
    cw_case_mesh_replace(&draft->meshed, changed);
    draft->meshed.origin = CW_MESH_IN_MEMORY;
    return TRUE;
}

gboolean cw_draft_set_extra(CwDraft *draft, const char *const *path, const char *value,
                            GError **error)
{
    double number = 0;
    if (value != NULL && cw_number_parse(value, &number) &&
        cw_case_find_solid_entry(draft->document, path) != NULL)
        return cw_draft_set_solid(draft, path, value, error);
    if (!cw_files_has(draft->files, CW_EXTRAS_DICT) && value != NULL &&
        !cw_draft_set(draft, CW_EXTRAS_DICT, CW_PATH("formatVersion"),
                      cw_digits(CW_FORMAT_VERSION, 3).text, error))
        return FALSE;
    return cw_draft_keep_table_units(draft, error) &&
           cw_draft_set(draft, CW_EXTRAS_DICT, path, value, error);
}

gboolean cw_draft_set(CwDraft *draft, const char *file, const char *const *path, const char *value,
                      GError **error)
{
    CwFiles *edited = cw_dict_edit(draft->files, file, path, value, error);
    if (edited == NULL)
        return FALSE;
    cw_files_unref(draft->files);
    draft->files = edited;
    return TRUE;
}

CwSetting *cw_form_add(CwForm *form, CwSettingKind kind, const char *id, const char *label,
                       const char *value)
{
    CwSetting *setting = g_new0(CwSetting, 1);
    setting->id = form->group != NULL ? g_strconcat(form->group->id, "/", id, NULL) : g_strdup(id);
    setting->section = form->section;
    setting->group = form->group;
    setting->kind = kind;
    setting->label = g_strdup(label);
    setting->value = g_strdup(value);
    setting->patch = form->group != NULL ? form->group->patch : -1;
    setting->region = form->group != NULL ? form->group->region : -1;
    g_ptr_array_add(form->settings, setting);
    return setting;
}

CwSetting *cw_form_add_number(CwForm *form, const char *id, const char *label, double value,
                              const char *unit, CwRange range)
{
    CwSetting *setting = cw_form_add(form, CW_SETTING_NUMBER, id, label,
                                     isnan(value) ? "" : cw_digits_exact(value).text);
    setting->unit = g_strdup(unit);
    setting->range = range;
    return setting;
}

CwSetting *cw_form_add_extra(CwForm *form, const char *id, const char *label, const char *unit,
                             const char *const *path)
{
    const CwNode *entry = form->document->extras;
    for (int i = 0; path[i] != NULL; i++)
        entry = cw_node_find(entry, path[i]);
    const CwNode *last =
        cw_node_last(entry != NULL ? entry : cw_case_find_solid_entry(form->document, path));
    CwSetting *setting = cw_form_add(form, CW_SETTING_NUMBER, id, label,
                                     last != NULL && last->text != NULL ? last->text : "");
    setting->unit = g_strdup(unit);
    cw_setting_bind(setting, CW_EXTRAS_DICT, path);
    return setting;
}

CwSetting *cw_form_add_choice(CwForm *form, const char *id, const char *label,
                              const CwFamily *family, const CwChoice *chosen)
{
    CwSetting *setting =
        cw_form_add(form, CW_SETTING_CHOICE, id, label, chosen != NULL ? chosen->name : "");
    setting->explanation = chosen != NULL ? _(chosen->explanation) : NULL;
    setting->options = g_ptr_array_new();
    for (int i = 0; family != NULL && family->row(i) != NULL; i++)
        g_ptr_array_add(setting->options, (gpointer)family->row(i));
    return setting;
}

CwSetting *cw_form_begin_group(CwForm *form, const char *id, const char *label, const char *summary)
{
    form->group = NULL;
    CwSetting *group = cw_form_add(form, CW_SETTING_GROUP, id, label, summary);
    form->group = group;
    return group;
}

void cw_setting_use_unit_of_T(CwSetting *setting, const CwCase *document)
{
    const CwDimensions dimensions = cw_temperature(document->start)->dimensions;
    setting->unit = cw_dimensions_to_unit(dimensions);
    setting->is_temperature = cw_dimensions_equal(dimensions, CW_TEMPERATURE);
}

gboolean cw_parameter_is_temperature(const CwCase *document, int patch, int index)
{
    const CwRole role = document->heat->energy->conditions[patch].type->inputs[index].role;
    return (role == CW_ROLE_VALUE || role == CW_ROLE_AMBIENT) &&
           cw_dimensions_equal(cw_temperature(document->start)->dimensions, CW_TEMPERATURE);
}

void cw_setting_bind(CwSetting *setting, const char *file, const char *const *path)
{
    setting->file = g_strdup(file);
    setting->path = g_strdupv((GStrv)path);
}

void cw_setting_set_window_action(CwSetting *setting, const char *action, const char *target)
{
    g_autoptr(GVariant) parameter = g_variant_ref_sink(g_variant_new_string(target));
    g_autofree char *detailed = g_action_print_detailed_name(action, parameter);
    setting->window_action = g_intern_string(detailed);
}

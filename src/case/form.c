#include "case/form.h"

#include "io/foam/edit.h"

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

void cw_setting_bind(CwSetting *setting, const char *file, const char *const *path)
{
    setting->file = g_strdup(file);
    setting->path = g_strdupv((GStrv)path);
}

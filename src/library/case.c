/* A case's mesh and settings, and saving it. Opening it is in case/open.c. */
#include "case/settings/settings.h"
#include "case/store/store.h"
#include "io/foam/polymesh.h"

const CwMesh *cw_case_get_mesh(const CwCase *self)
{
    g_return_val_if_fail(self != NULL, NULL);
    return self->mesh;
}

/* As opposed to what the window only shows, or needs a dialog for. */
static gboolean can_be_set(const CwSetting *setting)
{
    if (setting->kind == CW_SETTING_ACTION)
        return setting->apply != NULL;
    return setting->kind != CW_SETTING_FACT && setting->kind != CW_SETTING_GROUP;
}

GStrv cw_case_list_setting_ids(const CwCase *self)
{
    g_return_val_if_fail(self != NULL, NULL);
    g_autoptr(GPtrArray) settings = cw_case_list_settings(self);
    g_autoptr(GStrvBuilder) ids = g_strv_builder_new();
    for (guint i = 0; i < settings->len; i++) {
        const CwSetting *setting = settings->pdata[i];
        if (can_be_set(setting))
            g_strv_builder_add(ids, setting->id);
    }
    return g_strv_builder_end(ids);
}

static const CwSetting *require(const GPtrArray *settings, const char *id, GError **error)
{
    const CwSetting *setting = cw_settings_find(settings, id);
    if (setting != NULL && can_be_set(setting))
        return setting;
    cw_set_error(error, CW_ERROR_INPUT, CW_NOWHERE, _("The case has no setting '%s'."), id);
    return NULL;
}

char *cw_case_get_setting(const CwCase *self, const char *id, GError **error)
{
    g_return_val_if_fail(self != NULL && id != NULL, NULL);
    g_autoptr(GPtrArray) settings = cw_case_list_settings(self);
    const CwSetting *setting = require(settings, id, error);
    if (setting == NULL)
        return NULL;
    return g_strdup(setting->kind != CW_SETTING_ACTION ? setting->value : "");
}

GStrv cw_case_list_setting_choices(const CwCase *self, const char *id, GError **error)
{
    g_return_val_if_fail(self != NULL && id != NULL, NULL);
    g_autoptr(GPtrArray) settings = cw_case_list_settings(self);
    const CwSetting *setting = require(settings, id, error);
    if (setting == NULL)
        return NULL;
    g_autoptr(GStrvBuilder) names = g_strv_builder_new();
    for (guint i = 0; setting->options != NULL && i < setting->options->len; i++)
        g_strv_builder_add(names, ((const CwChoice *)setting->options->pdata[i])->name);
    return g_strv_builder_end(names);
}

CwCase *cw_case_with_setting(const CwCase *self, const char *id, const char *value,
                             GCancellable *cancellable, GError **error)
{
    g_return_val_if_fail(self != NULL && id != NULL && value != NULL, NULL);
    return cw_case_set(self, id, value, cancellable, error);
}

/* The window keeps its store from opening to saving. A program has only the case, which may be any
 * edit of the one that was opened, so nothing in the folder is taken to be up to date. */
static CwStore store_for_any_edit(const CwCase *self)
{
    CwStore store = cw_store_new(self);
    g_clear_pointer(&store.saved, cw_case_unref);
    g_auto(GStrv) overwritten = cw_files_list_pinned(self->files);
    for (int i = 0; overwritten[i] != NULL; i++)
        g_hash_table_add(store.written, g_strdup(overwritten[i]));
    g_autoptr(CwFiles) on_disk = cw_files_new(store.folder);
    if (cw_polymesh_exists(on_disk, CW_POLYMESH))
        g_clear_pointer(&store.mesh, cw_mesh_unref);
    return store;
}

gboolean cw_case_save(const CwCase *self, const char *path, GError **error)
{
    g_return_val_if_fail(self != NULL && path != NULL, FALSE);
    g_autoptr(GFile) folder = g_file_new_for_path(path);
    g_auto(CwStore) store = store_for_any_edit(self);
    return cw_store_save_as(&store, self, folder, error);
}

#include "app/model/preferences.h"

#include "base/language.h"

#define G_SETTINGS_ENABLE_BACKEND
#include <gio/gsettingsbackend.h>

enum { MOST_RECENT = 8 };

GSettingsSchema *cw_preferences_find_schema(void)
{
    GSettingsSchemaSource *installed = g_settings_schema_source_get_default();
    g_autofree char *folder = cw_find_program_folder();
    const char *const places[] = {"data", "../share/glib-2.0/schemas"};
    GSettingsSchema *schema = NULL;
    for (gsize i = 0; schema == NULL && i < G_N_ELEMENTS(places); i++) {
        g_autofree char *path = g_build_filename(folder, places[i], NULL);
        GSettingsSchemaSource *own =
            g_settings_schema_source_new_from_directory(path, NULL, FALSE, NULL);
        if (own != NULL) {
            schema = g_settings_schema_source_lookup(own, "org.cellwise.Cellwise", FALSE);
            g_settings_schema_source_unref(own);
        }
    }
    return schema != NULL || installed == NULL
               ? schema
               : g_settings_schema_source_lookup(installed, "org.cellwise.Cellwise", TRUE);
}

/* The desktop's store needs a session bus. Without one, a plain file does as well. */
static GSettingsBackend *choose_backend(GApplication *application)
{
    if (g_application_get_dbus_connection(application) != NULL ||
        g_getenv("GSETTINGS_BACKEND") != NULL)
        return g_settings_backend_get_default();
    g_autofree char *path =
        g_build_filename(g_get_user_config_dir(), "glib-2.0/settings/keyfile", NULL);
    return g_keyfile_settings_backend_new(path, "/", NULL);
}

/* Of an earlier version's dividers only Setup's is still where it was. */
static void take_over_pane_sizes(GSettings *settings)
{
    g_autoptr(GVariant) dividers = g_settings_get_user_value(settings, "dividers");
    int setup_width = 0;
    g_settings_get(settings, "pane-sizes", "(iii)", &setup_width, NULL, NULL);
    if (dividers == NULL && setup_width > 0)
        g_settings_set(settings, "dividers", "(ii)", setup_width, -1);
}

GSettings *cw_preferences(void)
{
    GApplication *application = g_application_get_default();
    if (g_object_get_data(G_OBJECT(application), "preferences") == NULL) {
        g_autoptr(GSettingsSchema) schema = cw_preferences_find_schema();
        GSettingsBackend *backend = choose_backend(application);
        GSettings *settings = g_settings_new_full(schema, backend, NULL);
        take_over_pane_sizes(settings);
        g_object_set_data_full(G_OBJECT(application), "preferences", settings, g_object_unref);
        g_object_unref(backend);
    }
    return g_object_get_data(G_OBJECT(application), "preferences");
}

void cw_preferences_add_recent(GFile *folder)
{
    g_auto(GStrv) old = g_settings_get_strv(cw_preferences(), "recent");
    g_autofree char *uri = g_file_get_uri(folder);
    const char *uris[MOST_RECENT + 1] = {uri};
    for (int i = 0, n = 1; old[i] != NULL && n < MOST_RECENT; i++)
        if (!g_str_equal(old[i], uri))
            uris[n++] = old[i];
    g_settings_set_strv(cw_preferences(), "recent", uris);
}

GPtrArray *cw_preferences_list_recent(void)
{
    g_auto(GStrv) uris = g_settings_get_strv(cw_preferences(), "recent");
    GPtrArray *folders = g_ptr_array_new_with_free_func(g_object_unref);
    for (int i = 0; uris[i] != NULL; i++) {
        g_autoptr(GFile) folder = g_file_new_for_uri(uris[i]);
        if (g_file_is_native(folder) && g_file_query_exists(folder, NULL))
            g_ptr_array_add(folders, g_steal_pointer(&folder));
    }
    return folders;
}

/* The application: its windows, its own actions and its shortcuts. */
#include "app/model/preferences.h"
#include "app/widgets/renderer.h"
#include "app/window/window.h"
#include "base/language.h"

#include <glib/gi18n-lib.h>

static void on_activate(GtkApplication *application)
{
    gtk_window_present(GTK_WINDOW(cw_window_new(application, NULL)));
}

static void on_open(GtkApplication *application, GFile **files, int n_files)
{
    for (int i = 0; i < n_files; i++)
        gtk_window_present(GTK_WINDOW(cw_window_new(application, files[i])));
}

static void quit(GSimpleAction *action G_GNUC_UNUSED, GVariant *parameter G_GNUC_UNUSED,
                 gpointer application)
{
    g_autoptr(GList) windows = g_list_copy(gtk_application_get_windows(application));
    for (const GList *window = windows; window != NULL; window = window->next)
        gtk_window_close(window->data);
}

static void show_about(GSimpleAction *action G_GNUC_UNUSED, GVariant *parameter G_GNUC_UNUSED,
                       gpointer application)
{
    adw_show_about_window(gtk_application_get_active_window(application), "application-name",
                          "Cellwise", "application-icon", "org.cellwise.Cellwise", "version",
                          CW_VERSION, "comments",
                          _("A finite volume solver that shows its working."), "license-type",
                          GTK_LICENSE_GPL_3_0, NULL);
}

static void add_shortcuts(GtkApplication *application)
{
    static const struct {
        const char *action;
        const char *keys[3];
    } shortcuts[] = {
        {"win.open", {"<Control>o"}},
        {"win.open-file", {"<Control><Shift>o"}},
        {"win.show-examples", {"<Control>e", "<Control>n"}},
        {"win.save", {"<Control>s"}},
        {"win.save-as", {"<Control><Shift>s"}},
        {"win.undo", {"<Control>z"}},
        {"win.redo", {"<Control><Shift>z", "<Control>y"}},
        {"win.zoom(1.5)", {"<Control>plus", "<Control>equal"}},
        {"win.zoom(0.667)", {"<Control>minus"}},
        {"win.zoom(0.0)", {"<Control>0"}},
        {"win.show-setup", {"F9"}},
        {"win.present", {"F5", "F11"}},
        {"win.add-slide", {"<Control>l"}},
        {"win.walk", {"<Control>k"}},
        {"win.copy-picture", {"<Control><Shift>c"}},
        {"win.page::matrix", {"<Alt>1"}},
        {"win.page::ldu", {"<Alt>2"}},
        {"win.page::solver", {"<Alt>3"}},
        {"win.page::plots", {"<Alt>4"}},
        {"win.page::study", {"<Alt>5"}},
        {"win.page::table", {"<Alt>6"}},
        {"win.show-matrix", {"<Control>m"}},
        {"win.show-inspector", {"<Control>i"}},
        {"win.show-results-panel", {"<Control>r"}},
        {"window.close", {"<Control>w"}},
        {"app.quit", {"<Control>q"}},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(shortcuts); i++)
        gtk_application_set_accels_for_action(application, shortcuts[i].action, shortcuts[i].keys);
}

static void follow_style(GSettings *preferences)
{
    g_autofree char *style = g_settings_get_string(preferences, "style");
    adw_style_manager_set_color_scheme(
        adw_style_manager_get_default(),
        g_str_equal(style, "force-dark")    ? ADW_COLOR_SCHEME_FORCE_DARK
        : g_str_equal(style, "force-light") ? ADW_COLOR_SCHEME_FORCE_LIGHT
                                            : ADW_COLOR_SCHEME_DEFAULT);
}

static void on_startup(GtkApplication *application)
{
    static const GActionEntry actions[] = {{.name = "quit", .activate = quit},
                                           {.name = "about", .activate = show_about}};
    g_autoptr(GAction) style = g_settings_create_action(cw_preferences(), "style");
    g_signal_connect(cw_preferences(), "changed::style", G_CALLBACK(follow_style), NULL);
    follow_style(cw_preferences());
    g_action_map_add_action_entries(G_ACTION_MAP(application), actions, G_N_ELEMENTS(actions),
                                    application);
    g_action_map_add_action(G_ACTION_MAP(application), style);
    gtk_window_set_default_icon_name("org.cellwise.Cellwise");
    add_shortcuts(application);
    cw_avoid_emulated_renderer(gdk_display_get_default());
}

static int on_options(GApplication *application G_GNUC_UNUSED, GVariantDict *options)
{
    if (!g_variant_dict_contains(options, "version"))
        return -1;
    g_print("cellwise %s\n", CW_VERSION);
    return 0;
}

int main(int argc, char **argv)
{
    cw_skip_gl_without_a_card();
    cw_speak_users_language(CW_LOCALE_FOLDER);
    g_autoptr(GSettingsSchema) schema = cw_preferences_find_schema();
    if (schema == NULL) {
        g_printerr("%s\n", _("cellwise: its GSettings schema is missing; run it from its build "
                             "folder, or install it with `meson install`"));
        return 1;
    }
    g_autoptr(AdwApplication) application =
        adw_application_new("org.cellwise.Cellwise", G_APPLICATION_HANDLES_OPEN);
    g_set_application_name("Cellwise");
    g_application_set_option_context_parameter_string(G_APPLICATION(application), "[PATH]");
    g_application_add_main_option(G_APPLICATION(application), "version", 0, 0, G_OPTION_ARG_NONE,
                                  _("Print the version"), NULL);
    g_signal_connect(application, "handle-local-options", G_CALLBACK(on_options), NULL);
    g_signal_connect(application, "startup", G_CALLBACK(on_startup), NULL);
    g_signal_connect(application, "activate", G_CALLBACK(on_activate), NULL);
    g_signal_connect(application, "open", G_CALLBACK(on_open), NULL);
    return g_application_run(G_APPLICATION(application), argc, argv);
}

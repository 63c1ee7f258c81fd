/* The window's size and panes, and the other preferences that it follows. */
#include "app/window/window-private.h"

#include "app/model/preferences.h"

static const char *const panel_keys[] = {"show-setup", "show-matrix", "show-inspector"};

static GtkWidget *panel_for(CwWindow *self, gsize key)
{
    GtkWidget *const panels[] = {self->sidebar, self->lower, self->inspector};
    return panels[key];
}

static GdkRectangle measure_screen(void)
{
    g_autoptr(GdkMonitor) monitor =
        g_list_model_get_item(gdk_display_get_monitors(gdk_display_get_default()), 0);
    GdkRectangle screen = {0, 0, 1280, 720};
    if (monitor != NULL)
        gdk_monitor_get_geometry(monitor, &screen);
    return screen;
}

/* As it was last time, if that fits. Otherwise most of the screen, and all of a projector's. */
static void restore_sizes(CwWindow *self)
{
    const GdkRectangle screen = measure_screen();
    int width = 0;
    int height = 0;
    int panes[3] = {0};
    g_settings_get(cw_preferences(), "window-size", "(ii)", &width, &height);
    if (width > 0 && height > 0 && width <= screen.width && height <= screen.height) {
        g_settings_get(cw_preferences(), "pane-sizes", "(iii)", &panes[0], &panes[1], &panes[2]);
    } else {
        width = MIN(screen.width, CLAMP(screen.width * 5 / 6, 1280, 1920));
        height = MIN(screen.height, CLAMP(screen.height * 5 / 6, 720, 1200));
    }
    gtk_window_set_default_size(GTK_WINDOW(self), width, height);
    if (panes[0] > 0)
        gtk_paned_set_position(self->sides, panes[0]);
    if (panes[1] > 0)
        gtk_paned_set_position(self->columns, panes[1]);
    gtk_paned_set_position(self->views, panes[2] > 0 ? panes[2] : (height - 100) * 52 / 100);
    if (g_settings_get_boolean(cw_preferences(), "is-maximized"))
        gtk_window_maximize(GTK_WINDOW(self));
}

static int chosen_position(GtkPaned *paned)
{
    gboolean is_set = FALSE;
    g_object_get(paned, "position-set", &is_set, NULL);
    return is_set ? gtk_paned_get_position(paned) : 0;
}

void cw_window_remember_layout(CwWindow *self)
{
    int width = 0;
    int height = 0;
    if (gtk_window_is_fullscreen(GTK_WINDOW(self)))
        return;
    gtk_window_get_default_size(GTK_WINDOW(self), &width, &height);
    g_settings_set(cw_preferences(), "window-size", "(ii)", width, height);
    g_settings_set_boolean(cw_preferences(), "is-maximized",
                           gtk_window_is_maximized(GTK_WINDOW(self)));
    g_settings_set(cw_preferences(), "pane-sizes", "(iii)", chosen_position(self->sides),
                   chosen_position(self->columns), chosen_position(self->views));
    for (gsize i = 0; i < G_N_ELEMENTS(panel_keys); i++)
        g_settings_set_boolean(cw_preferences(), panel_keys[i],
                               gtk_widget_get_visible(panel_for(self, i)));
}

static void follow_preferences(CwWindow *self)
{
    if (self->model != NULL)
        cw_model_set_wording(self->model,
                             g_settings_get_boolean(cw_preferences(), "celsius") ? CW_CELSIUS
                                                                                 : CW_KELVIN,
                             g_settings_get_boolean(cw_preferences(), "show-entries"));
}

static void list_recent(CwWindow *self)
{
    g_autoptr(GPtrArray) folders = cw_preferences_list_recent();
    if (self->model == NULL)
        return;
    g_menu_remove_all(self->recent_menu);
    for (guint i = 0; i < folders->len; i++) {
        g_autofree char *uri = g_file_get_uri(folders->pdata[i]);
        g_autofree char *name = g_filename_display_basename(g_file_peek_path(folders->pdata[i]));
        g_autoptr(GString) label = g_string_new(name);
        g_string_replace(label, "_", "__", 0);
        g_autoptr(GMenuItem) item = g_menu_item_new(label->str, NULL);
        g_menu_item_set_action_and_target(item, "win.open-uri", "s", uri);
        g_menu_append_item(self->recent_menu, item);
    }
}

void cw_window_restore_layout(CwWindow *self)
{
    static const char *const wording_keys[] = {"celsius", "show-entries"};
    restore_sizes(self);
    for (gsize i = 0; i < G_N_ELEMENTS(panel_keys); i++)
        gtk_widget_set_visible(panel_for(self, i),
                               g_settings_get_boolean(cw_preferences(), panel_keys[i]));
    for (gsize i = 0; i < G_N_ELEMENTS(wording_keys); i++) {
        g_autoptr(GAction) action = g_settings_create_action(cw_preferences(), wording_keys[i]);
        g_action_map_add_action(G_ACTION_MAP(self), action);
    }
    g_signal_connect_object(cw_preferences(), "changed", G_CALLBACK(follow_preferences), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(cw_preferences(), "changed::recent", G_CALLBACK(list_recent), self,
                            G_CONNECT_SWAPPED);
    follow_preferences(self);
    list_recent(self);
}

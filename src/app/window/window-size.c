#include "app/window/window-size.h"

#include "app/model/preferences.h"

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
void cw_window_size_restore(CwWorkspace *workspace)
{
    GtkWindow *window = GTK_WINDOW(CW_WINDOW_OF(workspace));
    const GdkRectangle screen = measure_screen();
    int width = 0;
    int height = 0;
    g_settings_get(cw_preferences(), "window-size", "(ii)", &width, &height);
    const gboolean fits =
        width > 0 && height > 0 && width <= screen.width && height <= screen.height;
    if (!fits) {
        /* Wide enough for all panes at once, if the screen is. */
        width = MIN(screen.width, CLAMP(screen.width * 5 / 6, 1760, 1920));
        height = MIN(screen.height, CLAMP(screen.height * 5 / 6, 720, 1200));
    }
    gtk_window_set_default_size(window, width, height);
    cw_workspace_restore(workspace, fits, width);
    if (g_settings_get_boolean(cw_preferences(), "is-maximized"))
        gtk_window_maximize(window);
}

void cw_window_size_remember(CwWorkspace *workspace)
{
    GtkWindow *window = GTK_WINDOW(CW_WINDOW_OF(workspace));
    int width = 0;
    int height = 0;
    if (gtk_window_is_fullscreen(window))
        return;
    gtk_window_get_default_size(window, &width, &height);
    g_settings_set(cw_preferences(), "window-size", "(ii)", width, height);
    g_settings_set_boolean(cw_preferences(), "is-maximized", gtk_window_is_maximized(window));
    cw_workspace_remember(workspace);
}

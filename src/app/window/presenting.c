#include "app/window/presenting.h"

#include "app/window/window-size.h"

gboolean cw_is_presenting(CwWorkspace *workspace)
{
    return gtk_widget_has_css_class(GTK_WIDGET(CW_WINDOW_OF(workspace)), "presenting");
}

static void on_switched(CwWorkspace *workspace, GVariant *state, GSimpleAction *action)
{
    GtkWindow *window = GTK_WINDOW(CW_WINDOW_OF(workspace));
    const gboolean presents = g_variant_get_boolean(state);
    if (presents == cw_is_presenting(workspace))
        return;
    if (presents) {
        cw_workspace_finish_typing(workspace);
        cw_window_size_remember(workspace);
        cw_widget_say(GTK_WIDGET(window), _("Escape leaves. F9 shows the set-up."));
    }
    cw_widget_set_class(GTK_WIDGET(window), "presenting", presents);
    cw_workspace_set_presenting(workspace, presents);
    (presents ? gtk_window_fullscreen : gtk_window_unfullscreen)(window);
    g_simple_action_set_state(action, state);
}

static void show_header(GtkWidget *header, GParamSpec *property G_GNUC_UNUSED, GAction *action)
{
    g_autoptr(GVariant) state = g_action_get_state(action);
    gtk_widget_set_visible(header, !g_variant_get_boolean(state));
}

/* The window manager can end the full screen too. */
static void on_fullscreen_changed(GtkWindow *window)
{
    if (!gtk_window_is_fullscreen(window))
        g_action_group_change_action_state(G_ACTION_GROUP(window), "present",
                                           g_variant_new_boolean(FALSE));
}

void cw_presenting_add_action(CwWorkspace *workspace, GtkWidget *header, GActionMap *window)
{
    GSimpleAction *action =
        cw_add_stateful_action(window, "present", g_variant_new_boolean(FALSE), "change-state",
                               G_CALLBACK(on_switched), workspace);
    g_signal_connect_object(action, "notify::state", G_CALLBACK(show_header), header,
                            G_CONNECT_SWAPPED);
    g_signal_connect(window, "notify::fullscreened", G_CALLBACK(on_fullscreen_changed), NULL);
}

/* The small window of "Run in OpenFOAM". The main one stays usable, and shows its colours. */
#include "app/window-private.h"

#include "app/handover-view.h"

static const char KEY[] = "handover-window";

static GtkWindow *new_window(CwWindow *self)
{
    CwHandoverView *view = g_object_new(CW_TYPE_HANDOVER_VIEW, NULL);
    GtkWindow *window =
        g_object_new(GTK_TYPE_WINDOW, "title", _("Run in OpenFOAM"), "transient-for", self,
                     "destroy-with-parent", TRUE, "default-width", 400, "default-height", 520,
                     "child", view, NULL);
    GtkEventController *keys = gtk_shortcut_controller_new();
    gtk_shortcut_controller_add_shortcut(
        GTK_SHORTCUT_CONTROLLER(keys),
        gtk_shortcut_new(gtk_shortcut_trigger_parse_string("Escape|<Control>w"),
                         gtk_named_action_new("window.close")));
    gtk_widget_add_controller(GTK_WIDGET(window), keys);
    cw_panels_set_model(GTK_WIDGET(view), self->model);
    cw_model_touch(self->model);
    cw_handover_view_focus(view);
    return window;
}

static void forget_window(CwWindow *self)
{
    g_object_set_data(G_OBJECT(self), KEY, NULL);
}

void cw_window_run_in_openfoam(CwWindow *self)
{
    cw_window_finish_typing(self);
    if (cw_model_get(self->model)->snapshot == NULL) {
        cw_window_say(self, _("Open a case first"));
        return;
    }
    GtkWindow *window = g_object_get_data(G_OBJECT(self), KEY);
    if (window == NULL) {
        window = new_window(self);
        g_object_set_data(G_OBJECT(self), KEY, window);
        g_signal_connect_object(window, "unrealize", G_CALLBACK(forget_window), self,
                                G_CONNECT_SWAPPED);
    }
    gtk_window_present(window);
}

/* Presentation mode. The larger type comes from ui/style.css, and the pictures follow the type. */
#include "app/window/window-private.h"

/* What comes back afterwards. */
typedef struct {
    gboolean shows_setup, shows_lower, shows_inspector;
    int positions[3];        /* of the panes; -1 where the user has set none */
    gboolean owes_inspector; /* it has made way for the set-up */
    int n_frames;            /* since the full screen ended */
} Layout;

static const char LAYOUT_KEY[] = "cw-layout-before-presenting";

static Layout *layout_of(CwWindow *self)
{
    return g_object_get_data(G_OBJECT(self), LAYOUT_KEY);
}

static GtkPaned *pane(CwWindow *self, int index)
{
    GtkPaned *const panes[] = {self->sides, self->columns, self->views};
    return panes[index];
}

static void enter(CwWindow *self)
{
    Layout *layout = g_new(Layout, 1);
    *layout = (Layout){.shows_setup = gtk_widget_get_visible(self->sidebar),
                       .shows_lower = gtk_widget_get_visible(self->lower),
                       .shows_inspector = gtk_widget_get_visible(self->inspector)};
    for (int i = 0; i < 3; i++) {
        gboolean is_set = FALSE;
        g_object_get(pane(self, i), "position-set", &is_set, NULL);
        layout->positions[i] = is_set ? gtk_paned_get_position(pane(self, i)) : -1;
    }
    cw_window_finish_typing(self);
    cw_window_remember_layout(self);
    gtk_widget_set_visible(self->sidebar, FALSE);
    gtk_paned_set_position(self->sides, -1);
    gtk_paned_set_position(self->columns, -1);
    g_object_set_data_full(G_OBJECT(self), LAYOUT_KEY, layout, g_free);
    gtk_window_fullscreen(GTK_WINDOW(self));
}

/* Panes move as the window shrinks, which takes it some frames, so they are held for a while. */
static gboolean hold_panes(GtkWidget *widget, GdkFrameClock *clock G_GNUC_UNUSED, gpointer data)
{
    enum { SETTLING_FRAMES = 30 };
    CwWindow *self = CW_WINDOW(widget);
    Layout *layout = data;
    if (layout_of(self) != NULL)
        return G_SOURCE_REMOVE;
    for (int i = 0; i < 3; i++)
        gtk_paned_set_position(pane(self, i), layout->positions[i]);
    layout->n_frames += !gtk_window_is_fullscreen(GTK_WINDOW(self));
    return layout->n_frames < SETTLING_FRAMES;
}

static void show_sidebar(GtkWidget *widget)
{
    if (layout_of(CW_WINDOW(widget)) == NULL)
        gtk_widget_set_visible(CW_WINDOW(widget)->sidebar, TRUE);
}

static void leave(CwWindow *self)
{
    Layout *layout = g_object_steal_data(G_OBJECT(self), LAYOUT_KEY);
    gtk_window_unfullscreen(GTK_WINDOW(self));
    /* Beside the larger type it would stretch the window beyond the screen. */
    gtk_widget_set_visible(self->sidebar, FALSE);
    if (layout->shows_setup)
        cw_widget_after_frame(GTK_WIDGET(self), show_sidebar);
    gtk_widget_set_visible(self->lower, layout->shows_lower);
    gtk_widget_set_visible(self->inspector, layout->shows_inspector);
    gtk_widget_add_tick_callback(GTK_WIDGET(self), hold_panes, layout, g_free);
}

static void on_switched(CwWindow *self, GVariant *state, GSimpleAction *action)
{
    const gboolean presents = g_variant_get_boolean(state);
    if (presents == (layout_of(self) != NULL))
        return;
    (presents ? enter : leave)(self);
    cw_widget_set_class(GTK_WIDGET(self), "presenting", presents);
    gtk_widget_set_visible(self->header, !presents);
    g_simple_action_set_state(action, state);
    if (presents)
        cw_window_say(self, _("Escape leaves. F9 shows the set-up."));
}

/* The window manager can end the full screen too. */
static void on_fullscreen_changed(CwWindow *self)
{
    if (!gtk_window_is_fullscreen(GTK_WINDOW(self)))
        g_action_group_change_action_state(G_ACTION_GROUP(self), "present",
                                           g_variant_new_boolean(FALSE));
}

/* In the larger type, a projector has room for only one of the two side panels. */
static void on_side_panel_switched(CwWindow *self, GParamSpec *property G_GNUC_UNUSED,
                                   GtkWidget *panel)
{
    enum { ROOM_FOR_BOTH = 1600 };
    Layout *layout = layout_of(self);
    if (layout == NULL || gtk_widget_get_width(GTK_WIDGET(self)) >= ROOM_FOR_BOTH)
        return;
    if (gtk_widget_get_visible(self->sidebar) && gtk_widget_get_visible(self->inspector)) {
        layout->owes_inspector = panel == self->sidebar;
        gtk_widget_set_visible(panel == self->sidebar ? self->inspector : self->sidebar, FALSE);
    } else if (panel == self->sidebar && layout->owes_inspector) {
        layout->owes_inspector = FALSE;
        gtk_widget_set_visible(self->inspector, TRUE);
    }
}

void cw_window_add_presenting(CwWindow *self)
{
    g_autoptr(GSimpleAction) action =
        g_simple_action_new_stateful("present", NULL, g_variant_new_boolean(FALSE));
    g_signal_connect_object(action, "change-state", G_CALLBACK(on_switched), self,
                            G_CONNECT_SWAPPED);
    g_action_map_add_action(G_ACTION_MAP(self), G_ACTION(action));
    g_signal_connect(self, "notify::fullscreened", G_CALLBACK(on_fullscreen_changed), NULL);
    g_signal_connect_object(self->sidebar, "notify::visible", G_CALLBACK(on_side_panel_switched),
                            self, G_CONNECT_SWAPPED);
    g_signal_connect_object(self->inspector, "notify::visible", G_CALLBACK(on_side_panel_switched),
                            self, G_CONNECT_SWAPPED);
}

/* The keys that need no modifier. They work wherever the focus is, since a lecturer should not have
 * to think about it, except where the focused widget has a better use for them. */
#include "app/window/window-private.h"

#include "app/setup/setting-row.h"
#include "app/setup/tool-bar.h"
#include "app/views/handover-view.h"
#include "app/views/inspector.h"
#include "app/widgets/area.h"

static gboolean focus_is_in(CwWindow *self, GType type)
{
    GtkWidget *focus = gtk_root_get_focus(GTK_ROOT(self));
    return focus != NULL && gtk_widget_get_ancestor(focus, type) != NULL;
}

void cw_window_finish_typing(CwWindow *self)
{
    if (focus_is_in(self, GTK_TYPE_TEXT))
        cw_mesh_view_focus(self->mesh_view);
}

static gboolean activate(CwWindow *self, const char *action)
{
    g_action_group_activate_action(G_ACTION_GROUP(self), action, NULL);
    return GDK_EVENT_STOP;
}

static gboolean pick(CwWindow *self, guint key)
{
    const CwPick picked = cw_key_picker_press(&self->picker, cw_model_get(self->model), key);
    if (picked.kind == CW_PICK_NOTHING)
        return GDK_EVENT_PROPAGATE;
    cw_model_select(self->model, picked);
    return GDK_EVENT_STOP;
}

static gboolean move_selection(CwWindow *self, guint key)
{
    const CwPoint direction = {(key == GDK_KEY_Right) - (key == GDK_KEY_Left),
                               (key == GDK_KEY_Down) - (key == GDK_KEY_Up)};
    /* Some keyboards need Shift for the digits. */
    if (direction.x == 0 && direction.y == 0)
        return pick(self, key);
    cw_mesh_view_move_selection(self->mesh_view, direction);
    return GDK_EVENT_STOP;
}

static gboolean is_walking(const CwWindow *self)
{
    return cw_model_get(self->model)->stage > 0;
}

static gboolean is_presenting(CwWindow *self)
{
    g_autoptr(GVariant) state = g_action_group_get_action_state(G_ACTION_GROUP(self), "present");
    return g_variant_get_boolean(state);
}

static gboolean on_plain_key(CwWindow *self, guint key)
{
    switch (key) {
    case GDK_KEY_space:
        return activate(self, is_walking(self) ? "walk-next" : "play");
    case GDK_KEY_Right:
    case GDK_KEY_Page_Down:
        return activate(self, is_walking(self) ? "walk-next" : "step");
    case GDK_KEY_Left:
    case GDK_KEY_Page_Up:
        return activate(self, is_walking(self) ? "walk-back" : "step-back");
    case GDK_KEY_Home:
        return activate(self, "reset");
    case GDK_KEY_Up:
    case GDK_KEY_Down:
        if (focus_is_in(self, GTK_TYPE_SCROLLED_WINDOW))
            return GDK_EVENT_PROPAGATE;
        cw_timebar_change_speed(self->timebar, key == GDK_KEY_Up ? 1 : -1);
        return GDK_EVENT_STOP;
    case GDK_KEY_Return:
    case GDK_KEY_KP_Enter:
        return focus_is_in(self, CW_TYPE_AREA) &&
               cw_tool_bar_finish(CW_TOOL_BAR(cw_mesh_view_get_tools(self->mesh_view)));
    case GDK_KEY_Escape:
        if (focus_is_in(self, CW_TYPE_HANDOVER_VIEW))
            return activate(self, "close-openfoam");
        if (is_walking(self) || is_presenting(self))
            return activate(self, is_walking(self) ? "walk" : "present");
        g_object_set(cw_mesh_view_get_tools(self->mesh_view), "tool", "none", NULL);
        cw_mesh_view_stop_isolating(self->mesh_view);
        cw_model_select(self->model, CW_NO_PICK);
        return GDK_EVENT_STOP;
    default:
        return pick(self, key);
    }
}

static gboolean on_key_in_field(CwWindow *self, guint key)
{
    const gboolean applies = (key == GDK_KEY_Return || key == GDK_KEY_KP_Enter) &&
                             focus_is_in(self, CW_TYPE_SETTING_ROW);
    if (key != GDK_KEY_Escape && !applies)
        return GDK_EVENT_PROPAGATE;
    /* Leaving the field applies it, and lets Space play again. */
    if (key == GDK_KEY_Escape)
        gtk_widget_activate_action(gtk_root_get_focus(GTK_ROOT(self)), "setting.revert", NULL);
    cw_mesh_view_focus(self->mesh_view);
    return GDK_EVENT_STOP;
}

static gboolean on_key(CwWindow *self, guint key, guint code G_GNUC_UNUSED, GdkModifierType state)
{
    const guint modifiers = state & gtk_accelerator_get_default_mod_mask();
    if (!cw_window_shows_case(self))
        return key == GDK_KEY_Escape && is_presenting(self) && activate(self, "present");

    const gboolean turns_page = key == GDK_KEY_Page_Down || key == GDK_KEY_Page_Up;
    /* A presenter's clicker sends these two, and cannot move the focus. */
    if (turns_page && modifiers == 0 && is_presenting(self)) {
        cw_window_finish_typing(self);
        return on_plain_key(self, key);
    }
    if (focus_is_in(self, GTK_TYPE_POPOVER))
        return GDK_EVENT_PROPAGATE;
    if (focus_is_in(self, GTK_TYPE_TEXT))
        return on_key_in_field(self, key);
    if (modifiers == GDK_SHIFT_MASK && turns_page) {
        cw_inspector_scroll(CW_INSPECTOR(self->inspector), key == GDK_KEY_Page_Down ? 0.8 : -0.8);
        return GDK_EVENT_STOP;
    }
    if (modifiers == GDK_SHIFT_MASK)
        return move_selection(self, key);
    return modifiers == 0 && on_plain_key(self, key);
}

void cw_window_add_keys(CwWindow *self)
{
    GtkEventController *keys = gtk_event_controller_key_new();
    gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key), self);
    gtk_widget_add_controller(GTK_WIDGET(self), keys);
}

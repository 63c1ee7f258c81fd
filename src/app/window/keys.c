#include "app/window/keys.h"

#include "app/setup/setting-row.h"
#include "app/views/handover-view.h"
#include "app/views/lesson-question.h"
#include "app/widgets/area.h"
#include "app/window/key-picker.h"
#include "app/window/presenting.h"

typedef struct {
    CwWorkspace *workspace;
    CwViews views;
    CwKeyPicker picker;
} Keys;

static gboolean activate(Keys *self, const char *action)
{
    g_action_group_activate_action(G_ACTION_GROUP(CW_WINDOW_OF(self->workspace)), action, NULL);
    return GDK_EVENT_STOP;
}

static gboolean pick(Keys *self, guint key)
{
    const CwPick picked = cw_key_picker_press(&self->picker, CW_VIEW_OF(self->workspace), key);
    if (picked.kind == CW_PICK_NOTHING)
        return GDK_EVENT_PROPAGATE;
    cw_model_select(CW_MODEL_OF(self->workspace), picked);
    return GDK_EVENT_STOP;
}

static gboolean move_selection(Keys *self, guint key)
{
    const CwPoint direction = {(key == GDK_KEY_Right) - (key == GDK_KEY_Left),
                               (key == GDK_KEY_Down) - (key == GDK_KEY_Up)};
    /* Some keyboards need Shift for the digits. */
    if (direction.x == 0 && direction.y == 0)
        return pick(self, key);
    cw_mesh_view_move_selection(self->views.mesh, direction);
    return GDK_EVENT_STOP;
}

static gboolean is_walking(const Keys *self)
{
    return CW_VIEW_OF(self->workspace)->stage > 0;
}

static gboolean on_plain_key(Keys *self, guint key)
{
    switch (key) {
    case GDK_KEY_space:
        return activate(self, is_walking(self) ? "walk-next" : "play");
    case GDK_KEY_Right:
        return activate(self, is_walking(self) ? "walk-next" : "step");
    case GDK_KEY_Page_Down:
        return activate(self, is_walking(self) ? "walk-next" : "page-down");
    case GDK_KEY_Left:
        return activate(self, is_walking(self) ? "walk-back" : "step-back");
    case GDK_KEY_Page_Up:
        return activate(self, is_walking(self) ? "walk-back" : "page-up");
    case GDK_KEY_Home:
        return activate(self, "reset");
    case GDK_KEY_Up:
    case GDK_KEY_Down:
        if (cw_workspace_focus_is_in(self->workspace, GTK_TYPE_SCROLLED_WINDOW))
            return GDK_EVENT_PROPAGATE;
        cw_timebar_change_speed(self->views.timebar, key == GDK_KEY_Up ? 1 : -1);
        return GDK_EVENT_STOP;
    case GDK_KEY_Return:
    case GDK_KEY_KP_Enter:
        return cw_workspace_focus_is_in(self->workspace, CW_TYPE_AREA) &&
               cw_tool_bar_finish(cw_mesh_view_get_tools(self->views.mesh));
    case GDK_KEY_Escape:
        if (cw_workspace_focus_is_in(self->workspace, CW_TYPE_HANDOVER_VIEW))
            return activate(self, "close-openfoam");
        if (is_walking(self) || cw_is_presenting(self->workspace))
            return activate(self, is_walking(self) ? "walk" : "present");
        g_object_set(cw_mesh_view_get_tools(self->views.mesh), "tool", "none", NULL);
        cw_mesh_view_stop_isolating(self->views.mesh);
        cw_model_select(CW_MODEL_OF(self->workspace), CW_NO_PICK);
        return GDK_EVENT_STOP;
    default:
        return pick(self, key);
    }
}

static gboolean on_key_in_field(Keys *self, guint key)
{
    const gboolean applies = (key == GDK_KEY_Return || key == GDK_KEY_KP_Enter) &&
                             cw_workspace_focus_is_in(self->workspace, CW_TYPE_SETTING_ROW);
    if (key != GDK_KEY_Escape && !applies)
        return GDK_EVENT_PROPAGATE;
    /* Leaving the field applies it, and lets Space play again. */
    if (key == GDK_KEY_Escape)
        gtk_widget_activate_action(gtk_root_get_focus(CW_WINDOW_OF(self->workspace)),
                                   "setting.revert", NULL);
    cw_mesh_view_focus(self->views.mesh);
    return GDK_EVENT_STOP;
}

static gboolean on_key_in_slide(Keys *self, guint key, guint modifiers)
{
    const gboolean is_enter = key == GDK_KEY_Return || key == GDK_KEY_KP_Enter;
    if (key != GDK_KEY_Escape && !(is_enter && modifiers == GDK_CONTROL_MASK))
        return GDK_EVENT_PROPAGATE;
    cw_workspace_finish_typing(self->workspace);
    return activate(self, "finish-slide");
}

static gboolean on_key(Keys *self, guint key, guint code G_GNUC_UNUSED, GdkModifierType state)
{
    const guint modifiers = state & gtk_accelerator_get_default_mod_mask();
    if (!cw_workspace_is_shown(self->workspace))
        return key == GDK_KEY_Escape && cw_is_presenting(self->workspace) &&
               activate(self, "present");

    const gboolean turns_page = key == GDK_KEY_Page_Down || key == GDK_KEY_Page_Up;
    /* A presenter's clicker sends these two, and cannot move the focus. */
    if (turns_page && modifiers == 0 &&
        (cw_is_presenting(self->workspace) ||
         cw_workspace_focus_is_in(self->workspace, CW_TYPE_LESSON_QUESTION))) {
        cw_workspace_finish_typing(self->workspace);
        return on_plain_key(self, key);
    }
    if (cw_workspace_focus_is_in(self->workspace, GTK_TYPE_POPOVER))
        return GDK_EVENT_PROPAGATE;
    if (cw_workspace_focus_is_in(self->workspace, GTK_TYPE_TEXT))
        return on_key_in_field(self, key);
    if (cw_workspace_focus_is_in(self->workspace, GTK_TYPE_TEXT_VIEW))
        return on_key_in_slide(self, key, modifiers);
    if (modifiers == GDK_SHIFT_MASK && turns_page) {
        cw_inspector_scroll(self->views.inspector, key == GDK_KEY_Page_Down ? 0.8 : -0.8);
        return GDK_EVENT_STOP;
    }
    if (modifiers == GDK_SHIFT_MASK)
        return move_selection(self, key);
    return modifiers == 0 && on_plain_key(self, key);
}

void cw_keys_add(CwWorkspace *workspace)
{
    Keys *self = g_new(Keys, 1);
    *self = (Keys){.workspace = workspace, .views = cw_workspace_get_views(workspace)};
    GtkEventController *keys = gtk_event_controller_key_new();
    g_object_set_data_full(G_OBJECT(keys), "cw-keys", self, g_free);
    gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key), self);
    gtk_widget_add_controller(GTK_WIDGET(CW_WINDOW_OF(workspace)), keys);
}

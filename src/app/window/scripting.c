/* Actions that no control needs, for scripts that drive the window over D-Bus. */
#include "app/window/window-private.h"

static void show_status(GSimpleAction *action, CwModel *model)
{
    const CwView *view = cw_model_get(model);
    g_simple_action_set_state(action, g_variant_new_string(view->is_busy      ? "busy"
                                                           : view->is_playing ? "playing"
                                                                              : "idle"));
}

/* The id of a setting, and its new value. */
static void set(CwWindow *self, GVariant *pair)
{
    CwWorkerCommand command = {.kind = CW_COMMAND_SET};
    g_variant_get(pair, "(&s&s)", &command.id, &command.text);
    cw_model_send(self->model, command);
}

static void seek(CwWindow *self, GVariant *step)
{
    cw_model_send(self->model,
                  (CwWorkerCommand){.kind = CW_COMMAND_SEEK, .number = g_variant_get_int32(step)});
}

void cw_window_add_scripting(CwWindow *self)
{
    g_autoptr(GSimpleAction) status =
        g_simple_action_new_stateful("status", NULL, g_variant_new_string("busy"));
    g_simple_action_set_enabled(status, FALSE);
    g_action_map_add_action(G_ACTION_MAP(self), G_ACTION(status));
    cw_model_watch(self->model, "changed", show_status, status);
    cw_model_watch(self->model, "busy", show_status, status);
    cw_window_add_action(self, "set", "(ss)", G_CALLBACK(set));
    cw_window_add_action(self, "seek", "i", G_CALLBACK(seek));
}

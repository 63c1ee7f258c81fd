#include "app/window/actions.h"

#include "app/model/preferences.h"

/* Those that are simply a command to the worker. */
static const struct {
    const char *name;
    CwCommandKind kind;
} commands[] = {{"step", CW_COMMAND_STEP}, {"step-back", CW_COMMAND_STEP_BACK},
                {"play", CW_COMMAND_PLAY}, {"reset", CW_COMMAND_RESET},
                {"undo", CW_COMMAND_UNDO}, {"redo", CW_COMMAND_REDO},
                {"save", CW_COMMAND_SAVE}, {"save-results", CW_COMMAND_SAVE_RESULTS}};

static void send_command(CwWorkspace *self, GVariant *parameter G_GNUC_UNUSED, GAction *action)
{
    cw_workspace_finish_typing(self);
    for (gsize i = 0; i < G_N_ELEMENTS(commands); i++)
        if (g_str_equal(g_action_get_name(action), commands[i].name))
            cw_model_send(CW_MODEL_OF(self), (CwWorkerCommand){.kind = commands[i].kind});
}

static void renumber(CwWorkspace *self)
{
    cw_model_set(CW_MODEL_OF(self), "mesh/renumber", "");
}

static void show_results(CwWorkspace *self, GVariant *parameter G_GNUC_UNUSED, GAction *action)
{
    g_autoptr(GVariant) state = g_action_get_state(action);
    cw_model_send(CW_MODEL_OF(self), (CwWorkerCommand){.kind = CW_COMMAND_SHOW_RESULTS,
                                                       .is_agreed = !g_variant_get_boolean(state)});
}

static void select_item(CwWorkspace *self, GVariant *index, GAction *action)
{
    const char *name = g_action_get_name(action);
    const CwPickKind kind = g_str_equal(name, "select-cell")   ? CW_PICK_CELL
                            : g_str_equal(name, "select-face") ? CW_PICK_FACE
                                                               : CW_PICK_POINT;
    cw_model_select(CW_MODEL_OF(self), (CwPick){kind, g_variant_get_int32(index)});
}

/* The id of a setting, and its new value. */
static void set(CwWorkspace *self, GVariant *pair)
{
    CwWorkerCommand command = {.kind = CW_COMMAND_SET};
    g_variant_get(pair, "(&s&s)", &command.id, &command.text);
    cw_model_send(CW_MODEL_OF(self), command);
}

static void seek(CwWorkspace *self, GVariant *step)
{
    cw_model_seek(CW_MODEL_OF(self), g_variant_get_int32(step));
}

static GSimpleAction *find(CwWorkspace *self, const char *name)
{
    return G_SIMPLE_ACTION(g_action_map_lookup_action(G_ACTION_MAP(CW_WINDOW_OF(self)), name));
}

/* While the worker is busy a case or an edit may be on its way, and a quick Undo must not be lost.
 */
static void follow_model(CwWorkspace *self)
{
    static const char *const of_a_case[] = {"export", "save", "save-as", "save-results"};
    const CwView *view = CW_VIEW_OF(self);
    const char *status = view->is_busy ? "busy" : view->is_playing ? "playing" : "idle";
    for (gsize i = 0; i < G_N_ELEMENTS(of_a_case); i++)
        g_simple_action_set_enabled(find(self, of_a_case[i]),
                                    view->snapshot != NULL || view->is_busy);
    g_simple_action_set_enabled(find(self, "undo"), view->can_undo || view->is_busy);
    g_simple_action_set_enabled(find(self, "redo"), view->can_redo || view->is_busy);
    g_simple_action_set_state(
        find(self, "show-results"),
        g_variant_new_boolean(view->snapshot != NULL && view->snapshot->is_from_disk));
    g_simple_action_set_state(find(self, "status"), g_variant_new_string(status));
}

static void follow_preferences(CwModel *model)
{
    cw_model_set_wording(
        model, g_settings_get_boolean(cw_preferences(), "celsius") ? CW_CELSIUS : CW_KELVIN,
        g_settings_get_boolean(cw_preferences(), "show-entries"));
}

static void add_preferences(CwModel *model, GActionMap *window)
{
    static const char *const keys[] = {"celsius", "show-entries"};
    for (gsize i = 0; i < G_N_ELEMENTS(keys); i++) {
        g_autoptr(GAction) action = g_settings_create_action(cw_preferences(), keys[i]);
        g_action_map_add_action(window, action);
    }
    g_signal_connect_object(cw_preferences(), "changed", G_CALLBACK(follow_preferences), model,
                            G_CONNECT_SWAPPED);
    follow_preferences(model);
}

void cw_actions_add(CwWorkspace *self, GActionMap *window)
{
    for (gsize i = 0; i < G_N_ELEMENTS(commands); i++)
        cw_add_action(window, commands[i].name, NULL, G_CALLBACK(send_command), self);
    cw_add_action(window, "select-cell", "i", G_CALLBACK(select_item), self);
    cw_add_action(window, "select-face", "i", G_CALLBACK(select_item), self);
    cw_add_action(window, "select-vertex", "i", G_CALLBACK(select_item), self);
    cw_add_action(window, "renumber", NULL, G_CALLBACK(renumber), self);
    cw_add_toggle(window, "show-results", G_CALLBACK(show_results), self);
    add_preferences(CW_MODEL_OF(self), window);

    /* No control needs these three. They are for scripts that drive the window over D-Bus. */
    g_autoptr(GSimpleAction) status =
        g_simple_action_new_stateful("status", NULL, g_variant_new_string("busy"));
    g_simple_action_set_enabled(status, FALSE);
    g_action_map_add_action(window, G_ACTION(status));
    cw_add_action(window, "set", "(ss)", G_CALLBACK(set), self);
    cw_add_action(window, "seek", "i", G_CALLBACK(seek), self);

    cw_model_watch(CW_MODEL_OF(self), "changed", follow_model, self);
    cw_model_watch(CW_MODEL_OF(self), "busy", follow_model, self);
}

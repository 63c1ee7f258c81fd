/* The window's actions. Menus, buttons, keys and D-Bus all go through them. */
#include "app/window/window-private.h"

/* Those that are simply a command to the worker. */
static const struct {
    const char *name;
    CwCommandKind kind;
} commands[] = {{"step", CW_COMMAND_STEP}, {"step-back", CW_COMMAND_STEP_BACK},
                {"play", CW_COMMAND_PLAY}, {"reset", CW_COMMAND_RESET},
                {"undo", CW_COMMAND_UNDO}, {"redo", CW_COMMAND_REDO},
                {"save", CW_COMMAND_SAVE}, {"save-results", CW_COMMAND_SAVE_RESULTS}};

static void send_command(CwWindow *self, GVariant *parameter G_GNUC_UNUSED, GAction *action)
{
    cw_window_finish_typing(self);
    for (gsize i = 0; i < G_N_ELEMENTS(commands); i++)
        if (g_str_equal(g_action_get_name(action), commands[i].name))
            cw_model_send(self->model, (CwWorkerCommand){.kind = commands[i].kind});
}

static void show_examples(CwWindow *self)
{
    cw_model_send(self->model, (CwWorkerCommand){.kind = CW_COMMAND_PAUSE});
    cw_window_show_case(self, FALSE);
}

static void show_case(CwWindow *self)
{
    cw_window_show_case(self, cw_model_get(self->model)->snapshot != NULL);
}

static void select_cell(CwWindow *self, GVariant *index)
{
    cw_model_select(self->model, (CwPick){CW_PICK_CELL, g_variant_get_int32(index)});
}

static void select_face(CwWindow *self, GVariant *index)
{
    cw_model_select(self->model, (CwPick){CW_PICK_FACE, g_variant_get_int32(index)});
}

static void select_point(CwWindow *self, GVariant *index)
{
    cw_model_select(self->model, (CwPick){CW_PICK_POINT, g_variant_get_int32(index)});
}

static void renumber(CwWindow *self)
{
    cw_model_send(self->model,
                  (CwWorkerCommand){.kind = CW_COMMAND_SET, .id = "mesh/renumber", .text = ""});
}

static void zoom(CwWindow *self, GVariant *factor)
{
    if (g_variant_get_double(factor) >= 0)
        cw_mesh_view_zoom(self->mesh_view, g_variant_get_double(factor));
}

static void show_results(CwWindow *self, GVariant *parameter G_GNUC_UNUSED, GAction *action)
{
    g_autoptr(GVariant) state = g_action_get_state(action);
    cw_model_send(self->model, (CwWorkerCommand){.kind = CW_COMMAND_SHOW_RESULTS,
                                                 .is_agreed = !g_variant_get_boolean(state)});
}

static void cancel(CwWindow *self)
{
    cw_model_cancel(self->model);
}

static void say(CwWindow *self, GVariant *text)
{
    cw_window_say(self, g_variant_get_string(text, NULL));
}

void cw_window_add_action(CwWindow *self, const char *name, const char *parameter,
                          GCallback callback)
{
    cw_add_action(G_ACTION_MAP(self), name, parameter, callback, self);
}

static void add_switch(CwWindow *self, const char *name, gpointer object, const char *property)
{
    g_autoptr(GPropertyAction) action = g_property_action_new(name, object, property);
    g_action_map_add_action(G_ACTION_MAP(self), G_ACTION(action));
}

void cw_window_add_actions(CwWindow *self)
{
    for (gsize i = 0; i < G_N_ELEMENTS(commands); i++)
        cw_window_add_action(self, commands[i].name, NULL, G_CALLBACK(send_command));
    cw_window_add_opening(self);
    cw_window_add_action(self, "save-as", NULL, G_CALLBACK(cw_window_save_as));
    cw_window_add_action(self, "close", NULL, G_CALLBACK(gtk_window_close));
    cw_window_add_action(self, "show-examples", NULL, G_CALLBACK(show_examples));
    cw_window_add_action(self, "show-case", NULL, G_CALLBACK(show_case));
    cw_window_add_action(self, "select-cell", "i", G_CALLBACK(select_cell));
    cw_window_add_action(self, "select-face", "i", G_CALLBACK(select_face));
    cw_window_add_action(self, "zoom", "d", G_CALLBACK(zoom));
    cw_window_add_action(self, "cancel", NULL, G_CALLBACK(cancel));
    cw_window_add_action(self, "say", "s", G_CALLBACK(say));
    cw_window_add_action(self, "select-vertex", "i", G_CALLBACK(select_point));
    cw_window_add_action(self, "renumber", NULL, G_CALLBACK(renumber));
    cw_window_add_action(self, "export", "s", G_CALLBACK(cw_window_export));
    cw_window_add_action(self, "export-plot", NULL, G_CALLBACK(cw_window_export_plot));
    cw_window_add_action(self, "run-in-openfoam", NULL, G_CALLBACK(cw_window_run_in_openfoam));
    cw_window_add_action(self, "close-openfoam", NULL, G_CALLBACK(cw_window_close_handover));
    cw_add_toggle(G_ACTION_MAP(self), "show-results", G_CALLBACK(show_results), self);
    add_switch(self, "show-setup", self->sidebar, "visible");
    add_switch(self, "show-inspector", self->inspector, "visible");
    add_switch(self, "show-matrix", self->lower, "visible");
    add_switch(self, "page", self->lower, "visible-child-name");
    add_switch(self, "tool", cw_mesh_view_get_tools(self->mesh_view), "tool");
    cw_window_update_actions(self);
}

static void enable(CwWindow *self, const char *name, gboolean is_enabled)
{
    g_simple_action_set_enabled(
        G_SIMPLE_ACTION(g_action_map_lookup_action(G_ACTION_MAP(self), name)), is_enabled);
}

void cw_window_update_actions(CwWindow *self)
{
    /* An edit may still be on its way, and a quick Undo must not be lost. */
    const CwView *view = cw_model_get(self->model);
    static const char *const of_a_case[] = {"export", "save", "save-as", "save-results"};
    for (gsize i = 0; i < G_N_ELEMENTS(of_a_case); i++)
        enable(self, of_a_case[i], view->snapshot != NULL || view->is_busy);
    g_simple_action_set_state(
        G_SIMPLE_ACTION(g_action_map_lookup_action(G_ACTION_MAP(self), "show-results")),
        g_variant_new_boolean(view->snapshot != NULL && view->snapshot->is_from_disk));
    enable(self, "undo", view->can_undo || view->is_busy);
    enable(self, "redo", view->can_redo || view->is_busy);
}

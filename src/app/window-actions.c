/* The window's actions. Menus, buttons, keys and D-Bus all go through them. */
#include "app/window-private.h"

/* Those that are simply a command to the worker. */
static const struct {
    const char *name;
    CwCommandKind kind;
} commands[] = {{"step", CW_COMMAND_STEP}, {"step-back", CW_COMMAND_STEP_BACK},
                {"play", CW_COMMAND_PLAY}, {"reset", CW_COMMAND_RESET},
                {"undo", CW_COMMAND_UNDO}, {"redo", CW_COMMAND_REDO}};

static void send_command(CwWindow *self, GVariant *parameter G_GNUC_UNUSED, GAction *action)
{
    for (gsize i = 0; i < G_N_ELEMENTS(commands); i++)
        if (g_str_equal(g_action_get_name(action), commands[i].name))
            cw_model_send(self->model, (CwWorkerCommand){.kind = commands[i].kind});
}

static void open_file(CwWindow *self, GFile *file)
{
    cw_model_send(self->model, (CwWorkerCommand){.kind = CW_COMMAND_OPEN, .file = file});
}

static void choose_folder(CwWindow *self)
{
    cw_window_choose_file(self, _("Open a Case Folder"), GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER,
                          NULL, open_file);
}

static void choose_file(CwWindow *self)
{
    cw_window_choose_file(self, _("Open a File"), GTK_FILE_CHOOSER_ACTION_OPEN, NULL, open_file);
}

static gboolean on_drop(CwWindow *self, const GValue *value)
{
    open_file(self, g_value_get_object(value));
    return TRUE;
}

static void open_example(CwWindow *self, GVariant *name)
{
    const CwExample *example = cw_example_find(g_variant_get_string(name, NULL));
    if (example != NULL)
        cw_model_send(self->model,
                      (CwWorkerCommand){.kind = CW_COMMAND_OPEN_EXAMPLE, .example = example});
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

static void cancel(CwWindow *self)
{
    cw_model_cancel(self->model);
}

static void say(CwWindow *self, GVariant *text)
{
    cw_window_say(self, g_variant_get_string(text, NULL));
}

static void add_action(CwWindow *self, const char *name, const char *parameter, GCallback callback)
{
    g_autoptr(GSimpleAction) action =
        g_simple_action_new(name, parameter != NULL ? G_VARIANT_TYPE(parameter) : NULL);
    g_signal_connect_swapped(action, "activate", callback, self);
    g_action_map_add_action(G_ACTION_MAP(self), G_ACTION(action));
}

static void add_switch(CwWindow *self, const char *name, GtkWidget *widget, const char *property)
{
    g_autoptr(GPropertyAction) action = g_property_action_new(name, widget, property);
    g_action_map_add_action(G_ACTION_MAP(self), G_ACTION(action));
}

void cw_window_add_actions(CwWindow *self)
{
    for (gsize i = 0; i < G_N_ELEMENTS(commands); i++)
        add_action(self, commands[i].name, NULL, G_CALLBACK(send_command));
    add_action(self, "open", NULL, G_CALLBACK(choose_folder));
    add_action(self, "open-file", NULL, G_CALLBACK(choose_file));
    add_action(self, "open-example", "s", G_CALLBACK(open_example));
    add_action(self, "show-examples", NULL, G_CALLBACK(show_examples));
    add_action(self, "show-case", NULL, G_CALLBACK(show_case));
    add_action(self, "select-cell", "i", G_CALLBACK(select_cell));
    add_action(self, "select-face", "i", G_CALLBACK(select_face));
    add_action(self, "zoom", "d", G_CALLBACK(zoom));
    add_action(self, "cancel", NULL, G_CALLBACK(cancel));
    add_action(self, "say", "s", G_CALLBACK(say));
    add_action(self, "select-vertex", "i", G_CALLBACK(select_point));
    add_action(self, "renumber", NULL, G_CALLBACK(renumber));
    add_action(self, "export", "s", G_CALLBACK(cw_window_export));
    add_switch(self, "show-setup", self->sidebar, "visible");
    add_switch(self, "show-inspector", self->inspector, "visible");
    add_switch(self, "show-matrix", self->lower, "visible");
    add_switch(self, "page", self->lower, "visible-child-name");
    cw_window_update_actions(self);

    GtkDropTarget *target = gtk_drop_target_new(G_TYPE_FILE, GDK_ACTION_COPY);
    g_signal_connect_swapped(target, "drop", G_CALLBACK(on_drop), self);
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(target));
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
    enable(self, "export", view->snapshot != NULL);
    enable(self, "undo", view->can_undo || view->is_busy);
    enable(self, "redo", view->can_redo || view->is_busy);
}

/* The ways to another case. Each first makes sure that no edit is lost. */
#include "app/window/window-private.h"

#include "case/settings/fvlib-data.h"
#include "mesh/generate/generator.h"

static void open_uri(CwWindow *self, GVariant *uri)
{
    g_autoptr(GFile) file = g_file_new_for_uri(g_variant_get_string(uri, NULL));
    /* A table or a field adds to the open case. */
    if (cw_file_is_data(file) || cw_window_may_leave(self, "open-uri", uri))
        cw_model_send(self->model, (CwWorkerCommand){.kind = CW_COMMAND_OPEN, .file = file});
}

static void open_file(CwWindow *self, GFile *file)
{
    g_autoptr(GVariant) uri = g_variant_ref_sink(g_variant_new_take_string(g_file_get_uri(file)));
    open_uri(self, uri);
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
    if (example != NULL && cw_window_may_leave(self, "open-example", name))
        cw_model_send(self->model,
                      (CwWorkerCommand){.kind = CW_COMMAND_OPEN_EXAMPLE, .example = example});
}

static void make_new(CwWindow *self, GVariant *shape)
{
    if (!cw_window_may_leave(self, "new", shape))
        return;
    gtk_widget_set_visible(self->sidebar, TRUE);
    cw_model_send(self->model, (CwWorkerCommand){.kind = CW_COMMAND_NEW,
                                                 .id = g_variant_get_string(shape, NULL)});
}

static void reload(CwWindow *self)
{
    GFile *folder = cw_model_get(self->model)->folder;
    if (folder != NULL)
        open_file(self, folder);
}

static void recover(CwWindow *self)
{
    if (!cw_window_may_leave(self, "recover", NULL))
        return;
    cw_banner_show(self->recovery_banner, NULL);
    cw_model_send(self->model, (CwWorkerCommand){.kind = CW_COMMAND_RECOVER});
    cw_model_send(self->model, (CwWorkerCommand){.kind = CW_COMMAND_FIND_LOST_EDITS});
}

static void discard_lost_edits(CwWindow *self)
{
    cw_banner_show(self->recovery_banner, NULL);
    cw_model_send(self->model, (CwWorkerCommand){.kind = CW_COMMAND_DISCARD_LOST_EDITS});
}

static void list_shapes(CwWindow *self)
{
    for (int i = 0; cw_generators.row(i) != NULL; i++) {
        g_autofree char *action = g_strconcat("win.new::", cw_generators.row(i)->name, NULL);
        g_menu_append(self->shape_menu, _(cw_generators.row(i)->title), action);
    }
}

void cw_window_add_opening(CwWindow *self)
{
    cw_window_add_action(self, "new", "s", G_CALLBACK(make_new));
    cw_window_add_action(self, "open", NULL, G_CALLBACK(choose_folder));
    cw_window_add_action(self, "open-file", NULL, G_CALLBACK(choose_file));
    cw_window_add_action(self, "open-uri", "s", G_CALLBACK(open_uri));
    cw_window_add_action(self, "open-example", "s", G_CALLBACK(open_example));
    cw_window_add_action(self, "reload", NULL, G_CALLBACK(reload));
    cw_window_add_action(self, "recover", NULL, G_CALLBACK(recover));
    cw_window_add_action(self, "discard-lost-edits", NULL, G_CALLBACK(discard_lost_edits));
    cw_banner_add_button(self->changed_banner, _("Reload"), "win.reload");
    cw_banner_add_button(self->recovery_banner, _("Recover Them"), "win.recover");
    cw_banner_add_button(self->recovery_banner, _("Discard Them"), "win.discard-lost-edits");
    list_shapes(self);
    cw_window_add_tables(self);

    GtkDropTarget *target = gtk_drop_target_new(G_TYPE_FILE, GDK_ACTION_COPY);
    g_signal_connect_swapped(target, "drop", G_CALLBACK(on_drop), self);
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(target));
}

#include "app/window/opening.h"

#include "app/widgets/dialogs.h"
#include "case/settings/fvlib-data.h"

static void send(CwSaving *saving, CwWorkerCommand command)
{
    cw_model_send(CW_MODEL_OF(cw_saving_get_panel(saving)), command);
}

static void open_uri(CwSaving *saving, GVariant *uri)
{
    g_autoptr(GFile) file = g_file_new_for_uri(g_variant_get_string(uri, NULL));
    /* A table or a field adds to the open case. */
    if (cw_file_is_data(file) || cw_saving_may_leave(saving, "open-uri", uri))
        send(saving, (CwWorkerCommand){.kind = CW_COMMAND_OPEN, .file = file});
}

static void open_example(CwSaving *saving, GVariant *name)
{
    const CwExample *example = cw_example_find(g_variant_get_string(name, NULL));
    if (example != NULL && cw_saving_may_leave(saving, "open-example", name))
        send(saving, (CwWorkerCommand){.kind = CW_COMMAND_OPEN_EXAMPLE, .example = example});
}

static void make_new(CwSaving *saving, GVariant *shape, GAction *action)
{
    const char *name = g_action_get_name(action);
    if (!cw_saving_may_leave(saving, name, shape))
        return;
    g_action_group_change_action_state(G_ACTION_GROUP(CW_WINDOW_OF(cw_saving_get_panel(saving))),
                                       "show-setup", g_variant_new_boolean(TRUE));
    if (!g_str_equal(name, "new"))
        g_action_group_change_action_state(
            G_ACTION_GROUP(CW_WINDOW_OF(cw_saving_get_panel(saving))), "show-results-panel",
            g_variant_new_boolean(TRUE));
    send(saving, (CwWorkerCommand){.kind = g_str_equal(name, "new") ? CW_COMMAND_NEW
                                                                    : CW_COMMAND_NEW_STEADY,
                                   .id = g_variant_get_string(shape, NULL)});
}

static void open_file(CwPanel *panel, GFile *file, const char *detail G_GNUC_UNUSED)
{
    g_autofree char *uri = g_file_get_uri(file);
    gtk_widget_activate_action(GTK_WIDGET(panel), "win.open-uri", "s", uri);
}

static void choose_folder(CwPanel *panel)
{
    cw_choose_file(panel, _("Open a Case Folder"), GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER, NULL,
                   open_file, NULL);
}

static void choose_file(CwPanel *panel)
{
    cw_choose_file(panel, _("Open a File"), GTK_FILE_CHOOSER_ACTION_OPEN, NULL, open_file, NULL);
}

static gboolean on_drop(CwPanel *panel, const GValue *value)
{
    open_file(panel, g_value_get_object(value), NULL);
    return TRUE;
}

static void reload(CwPanel *panel)
{
    if (CW_VIEW_OF(panel)->folder != NULL)
        open_file(panel, CW_VIEW_OF(panel)->folder, NULL);
}

void cw_opening_add_actions(CwSaving *saving, GActionMap *window)
{
    CwPanel *panel = cw_saving_get_panel(saving);
    cw_add_action(window, "new-steady", "s", G_CALLBACK(make_new), saving);
    /* For scripts: in time, and with a diffusivity. */
    cw_add_action(window, "new", "s", G_CALLBACK(make_new), saving);
    cw_add_action(window, "open-uri", "s", G_CALLBACK(open_uri), saving);
    cw_add_action(window, "open-example", "s", G_CALLBACK(open_example), saving);
    cw_add_action(window, "open", NULL, G_CALLBACK(choose_folder), panel);
    cw_add_action(window, "open-file", NULL, G_CALLBACK(choose_file), panel);
    cw_add_action(window, "reload", NULL, G_CALLBACK(reload), panel);

    GtkDropTarget *target = gtk_drop_target_new(G_TYPE_FILE, GDK_ACTION_COPY);
    g_signal_connect_object(target, "drop", G_CALLBACK(on_drop), panel, G_CONNECT_SWAPPED);
    gtk_widget_add_controller(GTK_WIDGET(window), GTK_EVENT_CONTROLLER(target));
}

/* The question on the way from a spreadsheet to a table of the case. */
#include "app/window/window-private.h"

#include "app/setup/table-view.h"

static void read_table(CwWindow *self, GFile *file)
{
    const char *setting = g_object_get_data(G_OBJECT(self), "table-setting");
    cw_model_send(self->model, (CwWorkerCommand){.kind = CW_COMMAND_READ_TABLE,
                                                 .file = file,
                                                 .id = *setting != '\0' ? setting : NULL});
}

/* @setting is the id of a function of time, or empty for a table that formulas call. */
static void load_table(CwWindow *self, GVariant *setting)
{
    g_object_set_data_full(G_OBJECT(self), "table-setting", g_variant_dup_string(setting, NULL),
                           g_free);
    cw_window_choose_file(self, _("Load a Table"), GTK_FILE_CHOOSER_ACTION_OPEN, NULL, read_table);
}

static void edit_table(CwWindow *self, GVariant *name)
{
    cw_model_send(self->model, (CwWorkerCommand){.kind = CW_COMMAND_READ_TABLE,
                                                 .text = g_variant_get_string(name, NULL)});
}

void cw_window_add_tables(CwWindow *self)
{
    cw_window_add_action(self, "load-table", "s", G_CALLBACK(load_table));
    cw_window_add_action(self, "edit-table", "s", G_CALLBACK(edit_table));
}

static void add_table(CwWindow *self, const char *response G_GNUC_UNUSED, GObject *dialog)
{
    CwTableView *view = g_object_get_data(dialog, "view");
    if (cw_table_view_is_complete(view))
        cw_model_send(self->model, cw_table_view_get_command(view));
}

static void enable_answer(CwTableView *view, AdwMessageDialog *dialog)
{
    adw_message_dialog_set_response_enabled(dialog, "go", cw_table_view_is_complete(view));
}

void cw_window_ask_columns(CwWindow *self, const CwImport *import)
{
    CwTableView *view = cw_table_view_new(import, cw_model_get(self->model)->snapshot->document);
    g_autofree char *name = g_path_get_basename(import->sheet->label);
    g_autofree char *text = g_strdup_printf(_("%s, as the case will get it, in SI units:"), name);
    AdwMessageDialog *dialog =
        cw_window_ask(self, _("Choose Columns and Units"), text, GTK_WIDGET(view));
    g_object_set_data(G_OBJECT(dialog), "view", view);
    g_signal_connect_object(view, "changed", G_CALLBACK(enable_answer), dialog, 0);
    cw_dialog_offer(dialog, _("_Use It"), G_CALLBACK(add_table), self);
    enable_answer(view, dialog);
}

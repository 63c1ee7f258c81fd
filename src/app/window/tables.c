#include "app/window/tables.h"

#include "app/setup/table-view.h"
#include "app/widgets/dialogs.h"

static void read_table(CwPanel *self, GFile *file, const char *setting)
{
    cw_model_send(CW_MODEL_OF(self), (CwWorkerCommand){.kind = CW_COMMAND_READ_TABLE,
                                                       .file = file,
                                                       .id = *setting != '\0' ? setting : NULL});
}

/* @setting is the id of a function of time, or empty for a table that formulas call. */
static void load_table(CwPanel *self, GVariant *setting)
{
    cw_choose_file(self, _("Load a Table"), GTK_FILE_CHOOSER_ACTION_OPEN, NULL, read_table,
                   g_variant_get_string(setting, NULL));
}

static void edit_table(CwPanel *self, GVariant *name)
{
    cw_model_send(CW_MODEL_OF(self), (CwWorkerCommand){.kind = CW_COMMAND_READ_TABLE,
                                                       .text = g_variant_get_string(name, NULL)});
}

void cw_tables_add_actions(CwPanel *self, GActionMap *window)
{
    cw_add_action(window, "load-table", "s", G_CALLBACK(load_table), self);
    cw_add_action(window, "edit-table", "s", G_CALLBACK(edit_table), self);
}

static void add_table(CwPanel *self, const char *response G_GNUC_UNUSED, GObject *dialog)
{
    CwTableView *view = g_object_get_data(dialog, "view");
    if (cw_table_view_is_complete(view))
        cw_model_send(CW_MODEL_OF(self), cw_table_view_get_command(view));
}

static void enable_answer(CwTableView *view, AdwMessageDialog *dialog)
{
    adw_message_dialog_set_response_enabled(dialog, "go", cw_table_view_is_complete(view));
}

void cw_tables_ask_columns(CwPanel *self, const CwImport *import)
{
    CwTableView *view = cw_table_view_new(import, CW_VIEW_OF(self)->snapshot->document);
    g_autofree char *name = g_path_get_basename(import->spreadsheet->label);
    g_autofree char *text = g_strdup_printf(_("%s, as the case will get it, in SI units:"), name);
    AdwMessageDialog *dialog =
        cw_dialog_new(self, _("Choose Columns and Units"), text, GTK_WIDGET(view));
    g_object_set_data(G_OBJECT(dialog), "view", view);
    g_signal_connect_object(view, "changed", G_CALLBACK(enable_answer), dialog, 0);
    cw_dialog_offer(dialog, _("_Use It"), G_CALLBACK(add_table), self);
    enable_answer(view, dialog);
}

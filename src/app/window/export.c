#include "app/window/export.h"

#include "app/widgets/dialogs.h"
#include "io/export-format.h"

static void export_to(CwPanel *self, GFile *file, const char *format)
{
    cw_model_send(CW_MODEL_OF(self),
                  (CwWorkerCommand){.kind = CW_COMMAND_EXPORT, .file = file, .id = format});
}

static void choose_file(CwPanel *self, GVariant *name)
{
    const CwSnapshot *snapshot = CW_VIEW_OF(self)->snapshot;
    const CwExportFormat *format = cw_export_format_for("", g_variant_get_string(name, NULL), NULL);
    if (snapshot == NULL || format == NULL)
        return;
    g_autofree char *suggestion = g_strconcat(
        snapshot->document->title, format->extension != NULL ? format->extension : "-mesh", NULL);
    cw_choose_file(self, _("Export"), GTK_FILE_CHOOSER_ACTION_SAVE, suggestion, export_to,
                   format->choice.name);
}

void cw_export_add_action(CwPanel *self, GActionMap *window)
{
    cw_add_action(window, "export", "s", G_CALLBACK(choose_file), self);
}

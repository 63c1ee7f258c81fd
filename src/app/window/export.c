/* Writing the mesh and the results for other programs. */
#include "app/window/window-private.h"

#include "app/views/plots-view.h"
#include "io/export-format.h"
#include "io/output.h"

static void export_to(CwWindow *self, GFile *file)
{
    cw_model_send(
        self->model,
        (CwWorkerCommand){.kind = CW_COMMAND_EXPORT, .file = file, .id = self->export_format});
}

void cw_window_export(CwWindow *self, GVariant *name)
{
    const CwSnapshot *snapshot = cw_model_get(self->model)->snapshot;
    const CwExportFormat *format = cw_export_format_for("", g_variant_get_string(name, NULL), NULL);
    if (snapshot == NULL || format == NULL)
        return;
    g_autofree char *suggestion = g_strconcat(
        snapshot->document->title, format->extension != NULL ? format->extension : "-mesh", NULL);
    self->export_format = format->choice.name;
    cw_window_choose_file(self, _("Export"), GTK_FILE_CHOOSER_ACTION_SAVE, suggestion, export_to);
}

static void write_plot(CwWindow *self, GFile *file)
{
    g_autofree char *text = cw_plots_view_to_csv(
        CW_PLOTS_VIEW(gtk_stack_get_child_by_name(GTK_STACK(self->lower), "plots")));
    g_autoptr(GError) error = NULL;
    CwOutput *out = cw_output_new(g_file_peek_path(file));
    cw_output_text(out, text);
    if (cw_output_finish(out, &error))
        cw_window_say(self, _("Exported"));
    else
        cw_window_report(self, _("Cannot Write This"), error->message);
}

void cw_window_export_plot(CwWindow *self)
{
    if (cw_model_get(self->model)->snapshot != NULL)
        cw_window_choose_file(self, _("Export the Plot's Numbers"), GTK_FILE_CHOOSER_ACTION_SAVE,
                              "plot.csv", write_plot);
}

void cw_window_list_exports(CwWindow *self)
{
    g_autoptr(GMenu) with_results = g_menu_new();
    g_autoptr(GMenu) mesh_alone = g_menu_new();
    for (int i = 0; cw_export_formats.row(i) != NULL; i++) {
        const CwExportFormat *format = (const CwExportFormat *)cw_export_formats.row(i);
        g_autofree char *label =
            format->extension != NULL
                ? g_strdup_printf("%s (%s)…", _(format->choice.title), format->extension)
                : g_strdup_printf("%s…", _(format->choice.title));
        g_autofree char *action = g_strconcat("win.export::", format->choice.name, NULL);
        g_menu_append(format->holds_results ? with_results : mesh_alone, label, action);
    }
    g_menu_append_section(self->export_menu, _("Results up to this step"),
                          G_MENU_MODEL(with_results));
    g_menu_append_section(self->export_menu, _("The mesh alone"), G_MENU_MODEL(mesh_alone));
}

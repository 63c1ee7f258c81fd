#include "app/window/report.h"

#include "app/views/study-parts.h"
#include "app/widgets/dialogs.h"
#include "draw/report/report.h"

enum { PATIENCE = 400 /* ms before a dialog says that it takes a while */ };

/* The panel keeps the last answers for as long as its window is open. */
static const char AUTHOR_KEY[] = "cw-report-author", REPORT_KEY[] = "cw-report";

typedef struct {
    CwReport *report;
    char *path;
    guint timeout;
    GtkWindow *dialog; /* a weak pointer */
} Job;

static void free_job(gpointer data)
{
    Job *job = data;
    cw_report_free(job->report);
    g_free(job->path);
    g_free(job);
}

static void work(GTask *task, gpointer source G_GNUC_UNUSED, gpointer data,
                 GCancellable *cancellable)
{
    const Job *job = data;
    GError *error = NULL;
    if (cw_report_save(job->report, job->path, cancellable, &error))
        g_task_return_boolean(task, TRUE);
    else
        g_task_return_error(task, error);
}

static void offer_to_cancel(gpointer data)
{
    GTask *task = data;
    Job *job = g_task_get_task_data(task);
    CwPanel *self = g_task_get_source_object(task);
    job->timeout = 0;
    if (CW_WINDOW_OF(self) == NULL)
        return;
    AdwMessageDialog *dialog =
        cw_dialog_new(self, _("Writing the Report"), _("The case is solved from its start."),
                      g_object_new(GTK_TYPE_SPINNER, "spinning", TRUE, NULL));
    adw_message_dialog_add_response(dialog, "close", _("_Cancel"));
    g_signal_connect_object(dialog, "response", G_CALLBACK(g_cancellable_cancel),
                            g_task_get_cancellable(task), G_CONNECT_SWAPPED);
    g_set_weak_pointer(&job->dialog, GTK_WINDOW(dialog));
    gtk_window_present(job->dialog);
}

static void on_written(GObject *source, GAsyncResult *result, gpointer data G_GNUC_UNUSED)
{
    Job *job = g_task_get_task_data(G_TASK(result));
    GtkWindow *dialog = job->dialog;
    g_autoptr(GError) error = NULL;
    const gboolean is_written = g_task_propagate_boolean(G_TASK(result), &error);
    g_clear_handle_id(&job->timeout, g_source_remove);
    g_clear_weak_pointer(&job->dialog);
    g_clear_pointer(&dialog, gtk_window_destroy);
    if (CW_WINDOW_OF(source) == NULL)
        return;
    g_autofree char *name = g_filename_display_basename(job->path);
    g_autofree char *text = g_strdup_printf(_("Saved the report as %s"), name);
    if (is_written)
        cw_widget_say(GTK_WIDGET(source), text);
    else if (!g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
        cw_dialog_report(CW_PANEL(source), _("Cannot Write This"), error->message);
}

static void write_to(CwPanel *self, GFile *file, const char *detail G_GNUC_UNUSED)
{
    if (g_file_peek_path(file) == NULL) {
        cw_dialog_report(self, _("Cannot Write This"), _("Choose a folder on this computer."));
        return;
    }
    Job *job = g_new0(Job, 1);
    job->report = g_object_steal_data(G_OBJECT(self), REPORT_KEY);
    job->path = g_file_get_path(file);
    /* A name that is typed without an ending gets one, unless that would replace a file unasked. */
    g_autofree char *completed = g_strconcat(job->path, ".pdf", NULL);
    if (!cw_report_check_path(job->path, NULL) && !g_file_test(completed, G_FILE_TEST_EXISTS)) {
        g_free(job->path);
        job->path = g_steal_pointer(&completed);
    }
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_autoptr(GTask) task = g_task_new(self, cancellable, on_written, NULL);
    g_task_set_check_cancellable(task, FALSE);
    g_task_set_task_data(task, job, free_job);
    job->timeout = g_timeout_add_once(PATIENCE, offer_to_cancel, task);
    g_task_run_in_thread(task, work);
}

static const char *read_field(AdwMessageDialog *dialog, const char *key)
{
    return gtk_editable_get_text(g_object_get_data(G_OBJECT(dialog), key));
}

static void check_cells(AdwMessageDialog *dialog)
{
    g_autoptr(GError) error = NULL;
    CwReport *report = g_object_get_data(G_OBJECT(dialog), REPORT_KEY);
    adw_message_dialog_set_response_enabled(
        dialog, "go", cw_report_set_cells(report, read_field(dialog, "cells"), &error));
    cw_label_show(g_object_get_data(G_OBJECT(dialog), "fault"),
                  error != NULL ? error->message : NULL);
}

/* The case, the step and the style that the window has now. */
static CwReport *new_report(CwPanel *self)
{
    const CwView *view = CW_VIEW_OF(self);
    const CwLook *look =
        &cw_mesh_view_get_picture(cw_workspace_get_views(CW_WORKSPACE(self)).mesh)->look;
    g_autoptr(GVariant) notation =
        g_action_group_get_action_state(G_ACTION_GROUP(CW_WINDOW_OF(self)), "notation");
    CwReport *report = cw_report_new();
    report->document = cw_case_ref(view->snapshot->document);
    if (view->snapshot->state->step > 0 && !cw_case_is_steady(report->document))
        report->step = view->snapshot->state->step;
    report->degrees = view->degrees;
    report->look = (CwLook){.has_isotherms = look->has_isotherms,
                            .has_flux_arrows = look->has_flux_arrows,
                            .is_smooth = look->is_smooth};
    cw_notation_find(g_variant_get_string(notation, NULL), &report->notation, NULL);
    cw_list_findings(CW_MODEL_OF(self), report->document, report->findings);
    return report;
}

static void choose_file(CwPanel *self, const char *response G_GNUC_UNUSED, AdwMessageDialog *dialog)
{
    /* Made anew: an edit may have been on its way to the solver when the dialog opened. */
    g_autoptr(GError) error = NULL;
    CwReport *report = new_report(self);
    if (!cw_report_set_cells(report, read_field(dialog, "cells"), &error)) {
        cw_dialog_report(self, _("Cannot Write This"), error->message);
        cw_report_free(report);
        return;
    }
    report->title = g_strdup(read_field(dialog, "title"));
    report->author = g_strdup(read_field(dialog, "author"));
    g_object_set_data_full(G_OBJECT(self), AUTHOR_KEY, g_strdup(report->author), g_free);
    g_object_set_data_full(G_OBJECT(self), REPORT_KEY, report, (GDestroyNotify)cw_report_free);
    g_autofree char *name = g_strconcat(report->document->title, ".pdf", NULL);
    cw_choose_file(self, _("Save the Report"), GTK_FILE_CHOOSER_ACTION_SAVE, name, write_to, NULL);
}

static char *describe(const CwReport *report)
{
    GString *text =
        g_string_new(_("One PDF with the problem, the mesh, the method and the results."));
    if (report->step != CW_TO_THE_END)
        g_string_append_printf(g_string_append_c(text, ' '),
                               _("They are those of step %d, which is on show."), report->step);
    else if (!cw_case_is_steady(report->document))
        g_string_append(g_string_append_c(text, ' '), _("The results are those at the end time."));
    g_string_append_printf(g_string_append_c(text, ' '),
                           _("Studies and sweeps of the case as it is now: %u."),
                           report->findings->len);
    return g_string_free(text, FALSE);
}

static GtkWidget *add_field(AdwMessageDialog *dialog, GtkWidget *grid, int row, const char *key,
                            const char *label, const char *text)
{
    GtkWidget *entry = g_object_new(GTK_TYPE_ENTRY, "text", text != NULL ? text : "", "hexpand",
                                    TRUE, "activates-default", TRUE, NULL);
    cw_widget_set_name(entry, label);
    gtk_grid_attach(GTK_GRID(grid),
                    g_object_new(GTK_TYPE_LABEL, "label", label, "xalign", 0.0, NULL), 0, row, 1,
                    1);
    gtk_grid_attach(GTK_GRID(grid), entry, 1, row, 1, 1);
    g_object_set_data(G_OBJECT(dialog), key, entry);
    return entry;
}

static void ask(CwPanel *self)
{
    const CwView *view = CW_VIEW_OF(self);
    g_autoptr(GError) error = NULL;
    if (view->snapshot == NULL || cw_is_choosing_file(self))
        return;
    if (!cw_case_check_solvable(view->snapshot->document, &error)) {
        cw_dialog_report(self, _("Cannot Write This"), error->message);
        return;
    }
    CwReport *report = new_report(self);
    g_autofree char *text = describe(report);
    GtkWidget *grid = g_object_new(GTK_TYPE_GRID, "row-spacing", 6, "column-spacing", 12, NULL);
    GtkWidget *fault = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "wrap", TRUE, NULL);
    AdwMessageDialog *dialog = cw_dialog_new(self, _("Export a Report"), text, grid);
    g_object_set_data_full(G_OBJECT(dialog), REPORT_KEY, report, (GDestroyNotify)cw_report_free);
    g_object_set_data(G_OBJECT(dialog), "fault", fault);
    GtkWidget *title = add_field(dialog, grid, 0, "title", _("Title"), report->document->title);
    add_field(dialog, grid, 1, "author", _("Author"),
              g_object_get_data(G_OBJECT(self), AUTHOR_KEY));
    GtkWidget *cells = add_field(
        dialog, grid, 2, "cells", _("Equations of cells numbered"),
        view->selected.kind == CW_PICK_CELL ? cw_digits(view->selected.index, 12).text : "");
    gtk_entry_set_placeholder_text(GTK_ENTRY(cells), _("such as 0, 2-4"));
    gtk_widget_add_css_class(fault, "error");
    gtk_grid_attach(GTK_GRID(grid), fault, 0, 3, 2, 1);
    g_signal_connect_object(cells, "changed", G_CALLBACK(check_cells), dialog, G_CONNECT_SWAPPED);
    cw_dialog_offer(dialog, _("_Export…"), G_CALLBACK(choose_file), self);
    check_cells(dialog);
    gtk_widget_grab_focus(title);
}

void cw_report_add_action(CwWorkspace *self, GActionMap *window)
{
    cw_add_action(window, "export-report", NULL, G_CALLBACK(ask), self);
}

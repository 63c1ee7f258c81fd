#include "app/views/handover-view.h"

#include "app/model/handover-job.h"
#include "case/openfoam/export.h"

enum { POLL_MS = 100, MOST_LOG_LINES = 500 };

struct _CwHandoverView {
    CwPanel parent_instance;
    GtkSpinButton *ranks;
    GtkEditable *folder, *hostfile;
    GtkWidget *run, *cancel, *colours;
    GtkProgressBar *progress;
    GtkLabel *problem, *summary, *differences;
    GtkToggleButton *ours, *theirs, *difference;
    GtkTextView *log;

    CwCase *document; /* that the labels are about */
    GTask *task;      /* while it runs */
    guint poll_timeout;
    CwHandover *result;
    gboolean is_closed;
    gint64 appended_at; /* to the log, µs */
};

G_DEFINE_FINAL_TYPE(CwHandoverView, cw_handover_view, CW_TYPE_PANEL)

/* On the scale that Cellwise's T would have, so that the colours can be compared. */
static CwShading shade_temperature(const CwHandover *result)
{
    g_autoptr(CwState) state = cw_state_new(0, 0, CW_T, result->openfoam.T);
    CwShading shading =
        cw_shading_of_temperature(&(CwSnapshot){.source = result->document, .state = state});
    g_autofree char *label = shading.label;
    shading.label = g_strconcat("OpenFOAM ", label, NULL);
    return shading;
}

static CwShading shade_difference(const CwHandover *result)
{
    g_autofree char *unit = cw_dimensions_to_unit(result->difference->dimensions);
    g_autofree char *label = *unit != '\0' ? g_strdup_printf("ΔT (%s)", unit) : g_strdup("ΔT");
    return cw_shading_of_signed(result->difference, label,
                                1e-12 * result->document->heat->energy->scale);
}

static void recolour(CwHandoverView *self, GtkToggleButton *button)
{
    if (!gtk_toggle_button_get_active(button))
        return;
    const gboolean lends = button != self->ours && self->result != NULL;
    g_auto(CwShading) shading = {0};
    if (lends)
        shading = (button == self->theirs ? shade_temperature : shade_difference)(self->result);
    cw_model_lend_shading(CW_MODEL_OF(self), G_OBJECT(self), lends ? &shading : NULL);
}

static void forget_result(CwHandoverView *self)
{
    g_clear_pointer(&self->result, cw_handover_free);
    cw_label_show(self->summary, NULL);
    gtk_widget_set_sensitive(self->colours, FALSE);
    gtk_toggle_button_set_active(self->ours, TRUE);
}

/* Takes over @result. */
static void show_result(CwHandoverView *self, CwHandover *result)
{
    self->result = result;
    g_autofree char *summary = cw_handover_describe(result);
    g_autoptr(GString) text = g_string_new(summary);
    for (guint i = 0; i < result->notes->len; i++) {
        g_autofree char *note = cw_case_shorten(result->document, result->notes->pdata[i]);
        g_string_append_printf(text, "\n%s", note);
    }
    cw_label_show(self->summary, text->str);
    gtk_widget_set_sensitive(self->colours, TRUE);
    gtk_toggle_button_set_active(self->theirs, TRUE);
}

static void append_log(CwHandoverView *self, const char *text)
{
    GtkTextBuffer *buffer = gtk_text_view_get_buffer(self->log);
    GtkTextIter start;
    GtkTextIter end;
    gtk_text_buffer_get_end_iter(buffer, &end);
    gtk_text_buffer_insert(buffer, &end, text, -1);
    gtk_text_buffer_get_start_iter(buffer, &start);
    gtk_text_buffer_get_iter_at_line(
        buffer, &end, MAX(gtk_text_buffer_get_line_count(buffer) - MOST_LOG_LINES, 0));
    gtk_text_buffer_delete(buffer, &start, &end);
    self->appended_at = g_get_monotonic_time();
}

/* The view lays its lines out bit by bit, so its end moves on for a while after they were added. */
static void follow_log(CwHandoverView *self, GtkAdjustment *scroll)
{
    if (g_get_monotonic_time() - self->appended_at < G_USEC_PER_SEC)
        gtk_adjustment_set_value(scroll, gtk_adjustment_get_upper(scroll));
}

static gboolean show_progress(gpointer data)
{
    CwHandoverView *self = data;
    const char *stage = NULL;
    double share = 0;
    g_autofree char *lines = cw_handover_job_poll(self->task, &stage, &share);
    g_autofree char *text =
        share < 0 ? g_strdup(stage) : g_strdup_printf("%s: %d %%", stage, (int)(100 * share));
    if (*lines != '\0')
        append_log(self, lines);
    gtk_progress_bar_set_text(self->progress, text);
    if (share < 0)
        gtk_progress_bar_pulse(self->progress);
    else
        gtk_progress_bar_set_fraction(self->progress, share);
    return G_SOURCE_CONTINUE;
}

static void show_running(CwHandoverView *self, gboolean is_running)
{
    gtk_widget_set_sensitive(self->run, !is_running);
    gtk_widget_set_sensitive(self->cancel, is_running);
    gtk_widget_set_visible(GTK_WIDGET(self->progress), is_running);
    gtk_widget_grab_focus(is_running ? self->cancel : self->run);
}

static void show_problem(CwHandoverView *self, const GError *error)
{
    g_autofree char *text = error != NULL ? cw_case_shorten(self->document, error->message) : NULL;
    cw_label_show(self->problem, text);
}

static void show_outcome(CwHandoverView *self, GTask *task)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(CwHandover) result = g_task_propagate_pointer(task, &error);
    show_progress(self);
    show_running(self, FALSE);
    if (g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
        cw_label_show(self->summary, _("Cancelled"));
    else if (result == NULL)
        show_problem(self, error);
    else if (result->document != self->document)
        cw_label_show(self->summary, _("The case has changed since this run began; run it again."));
    else
        show_result(self, g_steal_pointer(&result));
}

static void finish(GObject *source G_GNUC_UNUSED, GAsyncResult *task, gpointer data)
{
    g_autoptr(CwHandoverView) self = data;
    g_clear_handle_id(&self->poll_timeout, g_source_remove);
    if (!self->is_closed)
        show_outcome(self, G_TASK(task));
    g_clear_object(&self->task);
    g_application_release(g_application_get_default());
}

static void start(CwHandoverView *self)
{
    if (self->task != NULL || self->document == NULL)
        return;
    forget_result(self);
    show_problem(self, NULL);
    gtk_text_buffer_set_text(gtk_text_view_get_buffer(self->log), "", 0);
    gtk_spin_button_update(self->ranks);
    /* The program must not end before OpenFOAM has, and the copy is removed. */
    g_application_hold(g_application_get_default());
    self->task =
        cw_handover_job_start(self->document, gtk_spin_button_get_value_as_int(self->ranks),
                              gtk_editable_get_text(self->hostfile),
                              gtk_editable_get_text(self->folder), finish, g_object_ref(self));
    self->poll_timeout = g_timeout_add(POLL_MS, show_progress, self);
    show_progress(self);
    show_running(self, TRUE);
}

static void cancel(CwHandoverView *self)
{
    if (self->task != NULL)
        g_cancellable_cancel(g_task_get_cancellable(self->task));
}

static void show_case(CwHandoverView *self, const CwCase *document)
{
    g_clear_pointer(&self->document, cw_case_unref);
    self->document = cw_case_ref(document);
    g_autoptr(CwNotes) differences = cw_case_list_handover_differences(document);
    g_autoptr(GString) text = g_string_new(differences->len > 0 ? _("OpenFOAM cannot take:") : "");
    for (guint i = 0; i < differences->len; i++)
        g_string_append_printf(text, "\n• %s", (const char *)differences->pdata[i]);
    cw_label_show(self->differences, text->str);
    g_autoptr(GError) error = NULL;
    cw_handover_check_tools(document, 1, &error);
    show_problem(self, error);
    forget_result(self);
}

static void changed(CwPanel *panel, const CwView *view)
{
    CwHandoverView *self = CW_HANDOVER_VIEW(panel);
    if (self->is_closed)
        return;
    if (view->snapshot->document != self->document)
        show_case(self, view->snapshot->document);
    else if (view->lender != G_OBJECT(self))
        gtk_toggle_button_set_active(self->ours, TRUE);
}

static void close_down(GtkWidget *widget)
{
    CwHandoverView *self = CW_HANDOVER_VIEW(widget);
    self->is_closed = TRUE;
    g_clear_handle_id(&self->poll_timeout, g_source_remove);
    cancel(self);
    cw_model_lend_shading(CW_MODEL_OF(self), G_OBJECT(self), NULL);
    GTK_WIDGET_CLASS(cw_handover_view_parent_class)->unroot(widget);
}

static void cw_handover_view_finalize(GObject *object)
{
    CwHandoverView *self = CW_HANDOVER_VIEW(object);
    g_clear_pointer(&self->result, cw_handover_free);
    g_clear_pointer(&self->document, cw_case_unref);
    G_OBJECT_CLASS(cw_handover_view_parent_class)->finalize(object);
}

static void cw_handover_view_class_init(CwHandoverViewClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = cw_handover_view_finalize;
    CW_PANEL_CLASS(klass)->changed = changed;
    GTK_WIDGET_CLASS(klass)->unroot = close_down;
    CW_SET_TEMPLATE(klass, "handover-view.ui");
    CW_BIND_CHILDREN(klass, CwHandoverView, ranks, folder, hostfile, run, cancel, colours, progress,
                     problem, summary, differences, ours, theirs, difference, log);
    CW_BIND_CALLBACKS(klass, start, cancel, recolour);
}

static void cw_handover_view_init(CwHandoverView *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    GtkAdjustment *scroll = gtk_scrollable_get_vadjustment(GTK_SCROLLABLE(self->log));
    g_signal_connect_object(scroll, "changed", G_CALLBACK(follow_log), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(scroll, "value-changed", G_CALLBACK(follow_log), self,
                            G_CONNECT_SWAPPED);
}

void cw_handover_view_focus(CwHandoverView *self)
{
    gtk_widget_grab_focus(self->task != NULL ? self->cancel : self->run);
}

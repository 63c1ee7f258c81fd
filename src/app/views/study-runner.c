#include "app/views/study-runner.h"

#include "app/views/study-parts.h"
#include "app/widgets/area.h"
#include "app/widgets/dialogs.h"
#include "app/widgets/hiding.h"
#include "app/widgets/page-view.h"

enum { PROGRESS_INTERVAL = 100 /* ms */ };

/* A sweep if it has values, and else a study. */
typedef struct {
    CwCase *document;
    CwStudyPlan study;
    CwSweepPlan sweep;
    GStrv readings; /* what the plans point to */
    char *variable;
    int n_done, n_solves; /* both threads use these */
    CwFindings found;
} Job;

struct _CwStudyRunner {
    CwPanel parent_instance;
    GtkWidget *bar, *run, *cancel, *copy, *export, *progress, *stale, *results;
    GtkLabel *message;
    CwArea *area;
    CwPageView *page_view;
    const char *hint;
    GTask *task; /* while one runs */
    guint ticker;
    CwFindings found;
    CwDegrees degrees; /* that they are shown in */
};

G_DEFINE_FINAL_TYPE(CwStudyRunner, cw_study_runner, CW_TYPE_PANEL)

static gboolean has_findings(const CwStudyRunner *self)
{
    return cw_findings_get_case(&self->found) != NULL;
}

/* The plots share the area's longer side. */
static void paint(GtkWidget *owner, CwCanvas *whole)
{
    const CwStudyRunner *self = CW_STUDY_RUNNER(owner);
    if (!has_findings(self))
        return;
    g_autoptr(GPtrArray) plots = cw_findings_to_plots(&self->found, self->degrees);
    const gboolean is_row = whole->width > 2 * whole->height;
    const double width = floor(whole->width / (is_row ? plots->len : 1));
    const double height = floor(whole->height / (is_row ? 1 : plots->len));
    for (guint i = 0; i < plots->len; i++) {
        cairo_save(whole->cr);
        cairo_translate(whole->cr, is_row ? i * width : 0, is_row ? 0 : i * height);
        g_auto(CwCanvas) part = cw_canvas_begin(whole->cr, whole->theme, width, height);
        part.is_export = whole->is_export;
        cw_plot_paint(plots->pdata[i], &part);
        cairo_restore(whole->cr);
    }
}

static void show_findings(CwStudyRunner *self)
{
    const gboolean has_any = has_findings(self);
    gtk_widget_set_sensitive(self->copy, has_any);
    gtk_widget_set_sensitive(self->export, has_any);
    gtk_widget_set_visible(GTK_WIDGET(self->area), has_any);
    gtk_widget_set_visible(GTK_WIDGET(self->page_view), has_any);
    gtk_widget_set_hexpand(self->results, !has_any);
    gtk_widget_queue_draw(GTK_WIDGET(self->area));
    if (!has_any)
        return;
    self->degrees = CW_VIEW_OF(self)->degrees;
    g_autoptr(CwPage) page = cw_findings_to_page(&self->found, self->degrees);
    cw_page_view_show(self->page_view, page);
}

static void show_state(CwStudyRunner *self, const char *message)
{
    gtk_widget_set_visible(self->run, self->task == NULL);
    gtk_widget_set_visible(self->cancel, self->task != NULL);
    gtk_widget_set_opacity(self->progress, self->task != NULL);
    gtk_widget_remove_css_class(GTK_WIDGET(self->message), "error");
    cw_label_show(self->message, message);
}

static void refresh(CwPanel *panel, const CwView *view)
{
    CwStudyRunner *self = CW_STUDY_RUNNER(panel);
    gtk_widget_set_visible(self->stale,
                           has_findings(self) &&
                               !cw_findings_hold_for(&self->found, view->snapshot->document));
    if (has_findings(self) && self->degrees != view->degrees)
        show_findings(self);
}

static void cancel(CwStudyRunner *self)
{
    if (self->task != NULL)
        g_cancellable_cancel(g_task_get_cancellable(self->task));
}

/* A cancelled thread ends by itself, so nothing waits for it. */
static void forget(CwStudyRunner *self)
{
    cancel(self);
    g_clear_handle_id(&self->ticker, g_source_remove);
    g_clear_object(&self->task);
    cw_findings_clear(&self->found);
}

static void reset(CwStudyRunner *self)
{
    forget(self);
    gtk_widget_set_visible(self->stale, FALSE);
    show_findings(self);
    show_state(self, self->hint);
}

void cw_study_runner_refuse(CwStudyRunner *self, const char *message)
{
    show_state(self, message);
    gtk_widget_add_css_class(GTK_WIDGET(self->message), "error");
}

static void note_progress(int n_done, int n_solves, gpointer data)
{
    Job *job = data;
    g_atomic_int_set(&job->n_solves, n_solves);
    g_atomic_int_set(&job->n_done, n_done);
}

static gboolean show_progress(gpointer data)
{
    CwStudyRunner *self = data;
    Job *job = g_task_get_task_data(self->task);
    const int n_done = g_atomic_int_get(&job->n_done);
    const int n_solves = g_atomic_int_get(&job->n_solves);
    g_autofree char *text = g_strdup_printf(_("Solving %d of %d…"), n_done + 1, n_solves);
    gtk_progress_bar_set_fraction(GTK_PROGRESS_BAR(self->progress), (double)n_done / n_solves);
    show_state(self, text);
    return G_SOURCE_CONTINUE;
}

static void work(GTask *task, gpointer source G_GNUC_UNUSED, gpointer data,
                 GCancellable *cancellable)
{
    Job *job = data;
    GError *error = NULL;
    if (job->sweep.values != NULL)
        job->found.sweep =
            cw_sweep_run(job->document, &job->sweep, note_progress, job, cancellable, &error);
    else
        job->found.study =
            cw_study_run(job->document, &job->study, note_progress, job, cancellable, &error);
    if (error != NULL)
        g_task_return_error(task, error);
    else
        g_task_return_boolean(task, TRUE);
}

static void on_done(GObject *source, GAsyncResult *result, gpointer data G_GNUC_UNUSED)
{
    CwStudyRunner *self = CW_STUDY_RUNNER(source);
    if (G_TASK(result) != self->task)
        return;
    const Job *job = g_task_get_task_data(self->task);
    const gboolean was_cancelled = g_cancellable_is_cancelled(g_task_get_cancellable(self->task));
    g_autoptr(GError) error = NULL;
    reset(self);
    if (!g_task_propagate_boolean(G_TASK(result), &error)) {
        g_autofree char *message = cw_case_shorten(job->document, error->message);
        if (!was_cancelled)
            cw_study_runner_refuse(self, message);
        return;
    }
    self->found = cw_findings_copy(&job->found);
    if (self->found.sweep == NULL || self->found.sweep->n_solved > 0)
        cw_keep_findings(CW_MODEL_OF(self), &self->found);
    show_state(self, NULL);
    show_findings(self);
    refresh(CW_PANEL(self), CW_VIEW_OF(self));
}

static void free_job(gpointer data)
{
    Job *job = data;
    cw_case_unref(job->document);
    g_clear_pointer(&job->sweep.values, g_array_unref);
    g_strfreev(job->readings);
    g_free(job->variable);
    cw_findings_clear(&job->found);
    g_free(job);
}

static void start(CwStudyRunner *self, Job *job, const char *const *readings)
{
    job->document = cw_case_ref(CW_VIEW_OF(self)->snapshot->document);
    job->readings = g_strdupv((GStrv)readings);
    job->study.readings = job->sweep.readings = (const char *const *)job->readings;
    reset(self);
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    self->task = g_task_new(self, cancellable, on_done, NULL);
    g_task_set_check_cancellable(self->task, FALSE); /* a stopped sweep shows what it has */
    g_task_set_task_data(self->task, job, free_job);
    self->ticker = g_timeout_add(PROGRESS_INTERVAL, show_progress, self);
    show_progress(self);
    g_task_run_in_thread(self->task, work);
}

void cw_study_runner_run_study(CwStudyRunner *self, const CwStudyPlan *plan)
{
    Job *job = g_new(Job, 1);
    *job = (Job){.study = *plan, .n_solves = plan->n_levels};
    start(self, job, plan->readings);
}

void cw_study_runner_run_sweep(CwStudyRunner *self, const CwSweepPlan *plan)
{
    Job *job = g_new(Job, 1);
    *job = (Job){.sweep = *plan, .n_solves = (int)plan->values->len};
    job->sweep.values = g_array_ref(plan->values);
    job->sweep.variable = job->variable = g_strdup(plan->variable);
    start(self, job, plan->readings);
}

static void ask_to_run(CwStudyRunner *self)
{
    if (CW_VIEW_OF(self)->snapshot != NULL)
        g_signal_emit_by_name(self, "run");
}

static void copy_table(CwStudyRunner *self)
{
    g_autofree char *csv = cw_findings_to_csv(&self->found, self->degrees);
    cw_widget_copy_text(GTK_WIDGET(self), csv);
    cw_widget_say(GTK_WIDGET(self), _("Copied the table as CSV"));
}

static void export_table(CwStudyRunner *self)
{
    g_autofree char *csv = cw_findings_to_csv(&self->found, self->degrees);
    cw_choose_file(CW_PANEL(self), _("Export the Table"), GTK_FILE_CHOOSER_ACTION_SAVE,
                   self->found.sweep != NULL ? "sweep.csv" : "convergence.csv", cw_export_text,
                   csv);
}

void cw_study_runner_prepare(CwStudyRunner *self, GtkWidget *const *controls, const char *run,
                             const char *hint)
{
    for (int i = 0; controls[i] != NULL; i++)
        gtk_box_insert_child_after(GTK_BOX(self->bar), controls[i], i > 0 ? controls[i - 1] : NULL);
    gtk_button_set_label(GTK_BUTTON(self->run), run);
    self->hint = hint;
    reset(self);
}

static void on_news(CwPanel *panel, const CwNews *news)
{
    if (news->kind == CW_NEWS_OPENED)
        reset(CW_STUDY_RUNNER(panel));
}

static void cw_study_runner_class_init(CwStudyRunnerClass *klass)
{
    CW_PANEL_CLASS(klass)->changed = refresh;
    CW_PANEL_CLASS(klass)->news = on_news;
    g_signal_new("run", G_TYPE_FROM_CLASS(klass), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 0);
    CW_ENSURE_TYPES(CW_TYPE_AREA, CW_TYPE_PAGE_VIEW);
    CW_SET_TEMPLATE(klass, "study-runner.ui");
    CW_BIND_CHILDREN(klass, CwStudyRunner, bar, run, cancel, copy, export, progress, stale, results,
                     message, area, page_view);
    CW_BIND_CALLBACKS(klass, ask_to_run, cancel, copy_table, export_table, forget);
}

static void cw_study_runner_init(CwStudyRunner *self)
{
    static const CwAreaHandlers handlers = {.paint = paint};
    gtk_widget_init_template(GTK_WIDGET(self));
    cw_area_set_handlers(self->area, &handlers, GTK_WIDGET(self));
}

/* Runs a convergence study in the background, and shows its plot and its orders. */
#include "app/views/study-parts.h"
#include "app/widgets/area.h"
#include "app/widgets/dialogs.h"
#include "draw/plot/study-plot.h"

enum { MOST_SCHEMES = 16, PROGRESS_INTERVAL = 100 /* ms */ };

typedef struct {
    CwCase *document;
    CwStudyPlan plan;
    int thousandths; /* done; both threads use it */
} Job;

struct _CwConvergenceView {
    CwPanel parent_instance;
    CwArea *area;
    GtkBox *scheme_list;
    GtkCheckButton *schemes[MOST_SCHEMES]; /* for the rows of cw_study_run_schemes */
    GtkSpinButton *levels;
    GtkDropDown *norm;
    GtkWidget *run, *cancel, *progress, *export, *stale, *results;
    GtkGrid *table;
    GtkLabel *notes;
    gboolean refines_step;
    GTask *task; /* while one runs */
    guint ticker;
    CwStudy *study; /* or NULL */
};

G_DEFINE_FINAL_TYPE(CwConvergenceView, cw_convergence_view, CW_TYPE_PANEL)

static CwNorm norm_of(const CwConvergenceView *self)
{
    return MIN(gtk_drop_down_get_selected(self->norm), CW_NORM_MAX);
}

static void paint(GtkWidget *owner, CwCanvas *canvas)
{
    const CwConvergenceView *self = CW_CONVERGENCE_VIEW(owner);
    g_autoptr(CwPlot) plot = self->study != NULL ? cw_study_plot(self->study, norm_of(self)) : NULL;
    if (plot != NULL)
        cw_plot_paint(plot, canvas);
}

/* Without a zero before the exponent, since the table has little room. */
static CwDigits spell_error(double error)
{
    CwDigits digits = cw_digits_as(error, 'e', 1);
    char *zero = strstr(digits.text, "e-0");
    if (zero != NULL)
        memmove(zero + 2, zero + 3, strlen(zero + 2));
    return digits;
}

/* The order, beside the error. */
static void put_level(CwConvergenceView *self, int s, int index)
{
    const CwLevel *level = &self->study->series[s].levels[index];
    const double order = level->order[norm_of(self)];
    const double error = level->error.of[norm_of(self)];
    g_autofree char *markup = g_strdup_printf(
        "<b>%s</b> %s%s", isfinite(order) ? cw_digits_as(order, 'f', 2).text : "",
        isfinite(error) ? spell_error(error).text : "–", level->is_rounding ? "*" : "");
    cw_label_set_markup(GTK_LABEL(cw_grid_put(self->table, s + 1, index + 1, "")), markup);
}

static void show_table(CwConvergenceView *self)
{
    const CwStudy *study = self->study;
    cw_grid_clear(self->table);
    gtk_widget_queue_draw(GTK_WIDGET(self->area));
    if (study == NULL)
        return;
    cw_grid_put(self->table, 0, 0, study->plan.refines_step ? _("Δt (s)") : _("Cells"));
    for (int s = 0; s < study->plan.n_schemes; s++)
        cw_grid_put(self->table, s + 1, 0, _(study->series[s].scheme->title));
    for (int i = 0; i < study->plan.n_levels; i++) {
        const CwLevel *level = &study->series[0].levels[i];
        cw_grid_put(self->table, 0, i + 1,
                    study->plan.refines_step ? cw_digits(level->time_step, 3).text
                                             : cw_digits(level->n_cells, 9).text);
        for (int s = 0; s < study->plan.n_schemes; s++)
            put_level(self, s, i);
    }
}

static void show_state(CwConvergenceView *self, const char *text)
{
    gtk_widget_set_visible(self->run, self->task == NULL);
    gtk_widget_set_visible(self->cancel, self->task != NULL);
    gtk_widget_set_opacity(self->progress, self->task != NULL);
    gtk_widget_set_sensitive(self->export, self->study != NULL);
    gtk_widget_set_visible(GTK_WIDGET(self->area), self->study != NULL);
    gtk_widget_set_hexpand(self->results, self->study == NULL);
    gtk_widget_set_visible(self->stale, FALSE);
    cw_label_set_text(self->notes, text);
    show_table(self);
}

static void refresh(CwPanel *panel, const CwView *view)
{
    const CwConvergenceView *self = CW_CONVERGENCE_VIEW(panel);
    gtk_widget_set_visible(
        self->stale,
        self->study != NULL &&
            !cw_findings_hold_for(&(CwFindings){.study = self->study}, view->snapshot->document));
}

/* A cancelled thread ends by itself, so nothing waits for it. */
static void forget(CwConvergenceView *self)
{
    if (self->task != NULL)
        g_cancellable_cancel(g_task_get_cancellable(self->task));
    g_clear_object(&self->task);
    g_clear_handle_id(&self->ticker, g_source_remove);
    g_clear_pointer(&self->study, cw_study_unref);
}

static void reset(CwConvergenceView *self)
{
    forget(self);
    show_state(
        self,
        self->refines_step
            ? _("Run the study to solve this case again and again, each time with half the step.")
            : _("Run the study to solve this case again and again, each time with cells of half "
                "the size."));
}

static void note_progress(int n_done, int n_solves, gpointer job)
{
    g_atomic_int_set(&((Job *)job)->thousandths, 1000 * n_done / n_solves);
}

static gboolean show_progress(gpointer data)
{
    const CwConvergenceView *self = data;
    Job *job = g_task_get_task_data(self->task);
    gtk_progress_bar_set_fraction(GTK_PROGRESS_BAR(self->progress),
                                  g_atomic_int_get(&job->thousandths) / 1000.0);
    return G_SOURCE_CONTINUE;
}

static void work(GTask *task, gpointer source G_GNUC_UNUSED, gpointer data,
                 GCancellable *cancellable)
{
    Job *job = data;
    GError *error = NULL;
    CwStudy *study =
        cw_study_run(job->document, &job->plan, note_progress, job, cancellable, &error);
    if (study == NULL)
        g_task_return_error(task, error);
    else
        g_task_return_pointer(task, study, (GDestroyNotify)cw_study_unref);
}

static void on_done(GObject *source, GAsyncResult *result, gpointer data G_GNUC_UNUSED)
{
    CwConvergenceView *self = CW_CONVERGENCE_VIEW(source);
    if (G_TASK(result) != self->task)
        return;
    g_autoptr(GError) error = NULL;
    CwStudy *study = g_task_propagate_pointer(self->task, &error);
    forget(self);
    self->study = study;
    if (study != NULL)
        cw_keep_findings(CW_MODEL_OF(self), &(CwFindings){.study = study});
    g_autoptr(GString) text = g_string_new(
        study != NULL ? _("Observed orders are bold, beside the errors.") : error->message);
    for (guint i = 0; study != NULL && i < study->notes->len; i++)
        g_string_append_printf(text, "\n%s", (const char *)study->notes->pdata[i]);
    show_state(self, text->str);
    refresh(CW_PANEL(self), CW_VIEW_OF(self));
}

static void free_job(gpointer job)
{
    cw_case_unref(((Job *)job)->document);
    g_free(job);
}

static void start(CwConvergenceView *self)
{
    if (CW_VIEW_OF(self)->snapshot == NULL)
        return;
    Job *job = g_new0(Job, 1);
    job->document = cw_case_ref(CW_VIEW_OF(self)->snapshot->document);
    job->plan = (CwStudyPlan){.refines_step = self->refines_step,
                              .n_levels = gtk_spin_button_get_value_as_int(self->levels),
                              .most_cells = CW_STUDY_CELLS};
    for (int i = 0; self->schemes[i] != NULL && job->plan.n_schemes < CW_MOST_SERIES; i++)
        if (gtk_check_button_get_active(self->schemes[i]) &&
            gtk_widget_get_visible(GTK_WIDGET(self->schemes[i])))
            job->plan.schemes[job->plan.n_schemes++] = cw_study_run_schemes.row(i);
    forget(self);
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    self->task = g_task_new(self, cancellable, on_done, NULL);
    g_task_set_task_data(self->task, job, free_job);
    g_task_run_in_thread(self->task, work);
    self->ticker = g_timeout_add(PROGRESS_INTERVAL, show_progress, self);
    show_progress(self);
    show_state(self, _("Solving…"));
}

static void export_table(CwConvergenceView *self)
{
    g_autofree char *csv = self->study != NULL ? cw_study_to_csv(self->study) : NULL;
    if (csv != NULL)
        cw_choose_file(CW_PANEL(self), _("Export the Table"), GTK_FILE_CHOOSER_ACTION_SAVE,
                       "convergence.csv", cw_export_text, csv);
}

static void offer_schemes(CwConvergenceView *self)
{
    for (int i = 0; self->schemes[i] != NULL; i++)
        gtk_widget_set_visible(GTK_WIDGET(self->schemes[i]),
                               cw_scheme_is_in_time(cw_study_run_schemes.row(i)) ==
                                   self->refines_step);
    reset(self);
}

void cw_convergence_view_set_refinement(CwConvergenceView *self, gboolean refines_step)
{
    if (refines_step == self->refines_step)
        return;
    self->refines_step = refines_step;
    offer_schemes(self);
}

static void on_news(CwPanel *panel, const CwNews *news)
{
    if (news->kind == CW_NEWS_OPENED)
        reset(CW_CONVERGENCE_VIEW(panel));
}

static void add_actions(CwPanel *panel, GActionMap *window)
{
    cw_add_action(window, "run-study", NULL, G_CALLBACK(start), panel);
    cw_add_action(window, "cancel-study", NULL, G_CALLBACK(reset), panel);
    cw_add_action(window, "export-study", NULL, G_CALLBACK(export_table), panel);
}

static void cw_convergence_view_class_init(CwConvergenceViewClass *klass)
{
    CW_PANEL_CLASS(klass)->changed = refresh;
    CW_PANEL_CLASS(klass)->news = on_news;
    CW_PANEL_CLASS(klass)->add_actions = add_actions;
    g_type_ensure(CW_TYPE_AREA);
    CW_SET_TEMPLATE(klass, "convergence-view.ui");
    CW_BIND_CHILDREN(klass, CwConvergenceView, area, scheme_list, levels, norm, run, cancel,
                     progress, export, stale, results, table, notes);
}

static void cw_convergence_view_init(CwConvergenceView *self)
{
    static const char *const usual[] = {"twoPoint", "degree3",       "degree5",
                                        "Euler",    "CrankNicolson", NULL};
    static const CwAreaHandlers handlers = {.paint = paint};
    gtk_widget_init_template(GTK_WIDGET(self));
    cw_area_set_handlers(self->area, &handlers, GTK_WIDGET(self));
    gtk_spin_button_set_range(self->levels, 2, CW_MOST_LEVELS);
    gtk_spin_button_set_increments(self->levels, 1, 1);
    gtk_spin_button_set_value(self->levels, CW_USUAL_LEVELS);
    g_autoptr(GtkStringList) norms = gtk_string_list_new(NULL);
    for (CwNorm norm = 0; norm < CW_N_NORMS; norm++)
        gtk_string_list_append(norms, cw_norm_title(norm));
    gtk_drop_down_set_model(self->norm, G_LIST_MODEL(norms));
    for (int i = 0; cw_study_run_schemes.row(i) != NULL && i + 1 < MOST_SCHEMES; i++) {
        const CwChoice *scheme = cw_study_run_schemes.row(i);
        self->schemes[i] = GTK_CHECK_BUTTON(gtk_check_button_new_with_label(_(scheme->title)));
        gtk_check_button_set_active(self->schemes[i], g_strv_contains(usual, scheme->name));
        gtk_box_append(self->scheme_list, GTK_WIDGET(self->schemes[i]));
    }
    offer_schemes(self);
    g_signal_connect_swapped(self->norm, "notify::selected", G_CALLBACK(show_table), self);
    g_signal_connect(self, "unrealize", G_CALLBACK(forget), NULL);
}

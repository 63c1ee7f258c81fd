#include "app/views/results-view.h"

#include "app/views/results-form.h"
#include "app/views/results-row.h"
#include "case/measure/marks.h"
#include "case/measure/spot.h"
#include "draw/typeset.h"

struct _CwResultsView {
    CwPanel parent_instance;
    GtkLabel *remark, *depth;
    GtkBox *points, *flows, *balance, *temperatures, *lines;
    CwResultsForm *point_form, *line_form;
    CwCase *listed; /* that the rows were made for */
    CwDegrees listed_degrees;
    GHashTable *rows; /* by id; borrowed */
    gboolean is_measuring, is_stale;
};

G_DEFINE_FINAL_TYPE(CwResultsView, cw_results_view, CW_TYPE_PANEL)

typedef struct {
    CwSnapshot *snapshot;
    CwDegrees degrees;
} Job;

static void empty(GtkBox *box)
{
    while (gtk_widget_get_first_child(GTK_WIDGET(box)) != NULL)
        gtk_box_remove(box, gtk_widget_get_first_child(GTK_WIDGET(box)));
}

static void add_heading(GtkBox *box, const char *text, const char *css_class)
{
    GtkLabel *label = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "wrap", TRUE, "wrap-mode",
                                   PANGO_WRAP_WORD_CHAR, "max-width-chars", 1, NULL);
    cw_label_set_text(label, text);
    gtk_widget_add_css_class(GTK_WIDGET(label), css_class);
    gtk_box_append(box, GTK_WIDGET(label));
}

static CwResultsRow *add_row(CwResultsView *self, GtkBox *box, const char *id, const char *name,
                             const char *full_name)
{
    CwResultsRow *row = cw_results_row_new(CW_MODEL_OF(self), id, name, full_name);
    gtk_box_append(box, GTK_WIDGET(row));
    g_hash_table_insert(self->rows, g_strdup(id), row);
    return row;
}

/* What is zero by the case's very make would only take up room. */
static gboolean is_worth_a_row(const CwCase *document, const char *id)
{
    if (g_str_equal(id, "heat/stored"))
        return !cw_case_is_steady_state(document);
    return !g_str_equal(id, "heat/made") ||
           document->heat->sources->len > (document->heat->energy->sides != NULL ? 1U : 0U) ||
           document->heat->flow != NULL;
}

static void add_reading(CwResultsView *self, const CwReading *reading, const char **last_heading)
{
    if (g_str_has_prefix(reading->id, "point/")) {
        add_row(self, self->points, reading->id, reading->short_label, reading->label);
    } else if (g_str_has_suffix(reading->id, "/heatIn")) {
        const char *name = reading->id + strlen("patch/");
        g_autofree char *patch = g_strndup(name, strlen(name) - strlen("/heatIn"));
        add_row(self, self->flows, reading->id, patch, reading->label);
    } else {
        GtkBox *box = reading->is_temperature ? self->temperatures : self->balance;
        if (g_strcmp0(*last_heading, reading->heading) != 0)
            add_heading(box, reading->heading, reading->is_temperature ? "remark" : "heading");
        *last_heading = reading->heading;
        add_row(self, box, reading->id, reading->short_label, reading->label);
    }
}

static void list_marks(CwResultsView *self, const CwCase *document)
{
    for (CwMarkKind kind = CW_MARK_POINT; kind <= CW_MARK_LINE; kind++) {
        g_autoptr(GArray) marks = cw_case_list_marks(document, kind);
        const gboolean is_line = kind == CW_MARK_LINE;
        for (guint i = 0; i < marks->len; i++) {
            const CwMark *mark = &g_array_index(marks, CwMark, i);
            g_autofree char *id = g_strconcat(is_line ? "line/" : "point/", mark->name, NULL);
            g_autofree char *at = cw_place_describe(document->mesh, mark->at);
            g_autofree char *to = cw_place_describe(document->mesh, mark->to);
            g_autofree char *text = g_strdup_printf(is_line ? _("%s to %s") : "%s", at, to);
            CwResultsRow *row = is_line ? add_row(self, self->lines, id, mark->name, mark->name)
                                        : g_hash_table_lookup(self->rows, id);
            cw_results_row_set_detail(row, text);
        }
    }
}

static void list_rows(CwResultsView *self, const Job *job, const CwReadings *readings)
{
    GtkBox *const boxes[] = {self->points, self->flows, self->balance, self->temperatures,
                             self->lines};
    const char *heading = NULL;
    for (gsize i = 0; i < G_N_ELEMENTS(boxes); i++)
        empty(boxes[i]);
    g_hash_table_remove_all(self->rows);
    g_clear_pointer(&self->listed, cw_case_unref);
    self->listed = cw_case_ref(job->snapshot->document);
    self->listed_degrees = job->degrees;
    for (guint i = 0; i < readings->len; i++) {
        const CwReading *reading = &g_array_index(readings, CwReading, i);
        if (is_worth_a_row(job->snapshot->source, reading->id))
            add_reading(self, reading, &heading);
    }
    list_marks(self, self->listed);
}

/* After an edit in time, the step on show has other regions than the next will. */
static gboolean has_rows_for(const CwResultsView *self, const Job *job, const CwReadings *readings)
{
    for (guint i = 0; i < readings->len; i++) {
        const char *id = g_array_index(readings, CwReading, i).id;
        if (g_hash_table_contains(self->rows, id) != is_worth_a_row(job->snapshot->source, id))
            return FALSE;
    }
    return self->listed == job->snapshot->document && self->listed_degrees == job->degrees;
}

static const char *remark_on(const CwSnapshot *snapshot)
{
    const gboolean is_steady = cw_case_is_steady_state(snapshot->source);
    if (snapshot->is_from_disk)
        return _("Saved results hold no heat flows.");
    if (!snapshot->is_solved)
        return is_steady ? _("This is the start guess. It is not solved yet.")
                         : _("This is the start. Heat flows come with the first step.");
    if (is_steady && (snapshot->convergence.verdict != CW_CONVERGED ||
                      snapshot->state->step < snapshot->last_step))
        return _("This iteration is not the converged answer.");
    return NULL;
}

static void show_reading(CwResultsRow *row, const CwReading *reading, gboolean is_a_metre_deep)
{
    cw_results_row_show(row, reading);
    if (g_str_has_prefix(reading->id, "point/") && isnan(reading->value))
        cw_results_row_set_detail(row, _("outside the mesh"));
    if (reading->is_temperature || is_a_metre_deep)
        return;
    const gboolean is_wedge = !isnan(reading->in_ring);
    const double scaled = is_wedge ? reading->in_ring : reading->per_metre;
    g_autofree char *text =
        g_strdup_printf(is_wedge ? _("%s in the whole ring") : _("%s per metre"),
                        cw_typeset_with(scaled, CW_FULL_DIGITS, reading->unit).text);
    cw_results_row_set_detail(row, isnan(scaled) || scaled == 0 ? NULL : text);
}

static void show_readings(CwResultsView *self, const Job *job, const CwReadings *readings)
{
    const gboolean is_a_metre_deep = fabs(cw_plate_depth(job->snapshot->source->mesh) - 1) < 1e-9;
    if (!has_rows_for(self, job, readings))
        list_rows(self, job, readings);
    cw_label_show(self->remark, remark_on(job->snapshot));
    gtk_widget_set_visible(GTK_WIDGET(self->depth), is_a_metre_deep);
    for (guint i = 0; i < readings->len; i++) {
        const CwReading *reading = &g_array_index(readings, CwReading, i);
        CwResultsRow *row = g_hash_table_lookup(self->rows, reading->id);
        if (row != NULL)
            show_reading(row, reading, is_a_metre_deep);
    }
}

static void free_job(gpointer data)
{
    cw_snapshot_unref(((Job *)data)->snapshot);
    g_free(data);
}

static void measure(GTask *task, gpointer source G_GNUC_UNUSED, gpointer data,
                    GCancellable *cancellable G_GNUC_UNUSED)
{
    const Job *job = data;
    g_task_return_pointer(task, cw_measure_all(job->snapshot, job->degrees),
                          (GDestroyNotify)g_array_unref);
}

static void on_measured(GObject *source G_GNUC_UNUSED, GAsyncResult *result, gpointer data)
{
    g_autoptr(CwResultsView) self = data;
    g_autoptr(CwReadings) readings = g_task_propagate_pointer(G_TASK(result), NULL);
    self->is_measuring = FALSE;
    if (!gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;
    show_readings(self, g_task_get_task_data(G_TASK(result)), readings);
    if (self->is_stale)
        cw_panel_refresh(CW_PANEL(self));
}

/* A large mesh is measured on a thread, and what comes meanwhile waits for that. */
static void refresh(CwPanel *panel, const CwView *view)
{
    enum { MOST_CELLS_AT_ONCE = 20000 };
    CwResultsView *self = CW_RESULTS_VIEW(panel);
    self->is_stale = self->is_measuring;
    if (self->is_measuring || !gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;
    if (view->scene->mesh->n_cells <= MOST_CELLS_AT_ONCE) {
        g_autoptr(CwReadings) readings = cw_measure_all(view->snapshot, view->degrees);
        show_readings(self, &(Job){view->snapshot, view->degrees}, readings);
        return;
    }
    Job *job = g_new(Job, 1);
    *job = (Job){cw_snapshot_ref(view->snapshot), view->degrees};
    g_autoptr(GTask) task = g_task_new(NULL, NULL, on_measured, g_object_ref(self));
    g_task_set_task_data(task, job, free_job);
    self->is_measuring = TRUE;
    g_task_run_in_thread(task, measure);
}

static void edit_mark(CwResultsView *self, GVariant *parameter)
{
    const char *id = g_variant_get_string(parameter, NULL);
    if (CW_VIEW_OF(self)->snapshot != NULL && cw_id_is_of_mark(id))
        cw_results_form_edit(g_str_has_prefix(id, "line/") ? self->line_form : self->point_form,
                             strchr(id, '/') + 1);
}

static void add_actions(CwPanel *panel, GActionMap *window)
{
    cw_add_action(window, "edit-mark", "s", G_CALLBACK(edit_mark), panel);
}

static void cw_results_view_finalize(GObject *object)
{
    g_clear_pointer(&CW_RESULTS_VIEW(object)->listed, cw_case_unref);
    g_hash_table_unref(CW_RESULTS_VIEW(object)->rows);
    G_OBJECT_CLASS(cw_results_view_parent_class)->finalize(object);
}

static void cw_results_view_class_init(CwResultsViewClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = cw_results_view_finalize;
    CW_PANEL_CLASS(klass)->changed = refresh;
    CW_PANEL_CLASS(klass)->add_actions = add_actions;
    CW_ENSURE_TYPES(CW_TYPE_RESULTS_FORM);
    CW_SET_TEMPLATE(klass, "results-view.ui");
    CW_BIND_CHILDREN(klass, CwResultsView, remark, depth, points, flows, balance, temperatures,
                     lines, point_form, line_form);
}

static void cw_results_view_init(CwResultsView *self)
{
    self->rows = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    gtk_widget_init_template(GTK_WIDGET(self));
    g_signal_connect_after(self, "map", G_CALLBACK(cw_panel_refresh), NULL);
}

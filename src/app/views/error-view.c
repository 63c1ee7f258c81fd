/* The exact solution, and the norms of the error at the step on show. */
#include "app/views/study-parts.h"
#include "case/study/study.h"

static const char SETTING[] = "exact/T";

struct _CwErrorView {
    CwPanel parent_instance;
    GtkEditable *formula;
    GtkWidget *colour;
    GtkGrid *table;
    GtkLabel *remark, *refusal;
    CwSnapshot *measured; /* or being measured */
    gboolean is_measuring;
    char *known; /* the case's formula, as last put in the field */
};

G_DEFINE_FINAL_TYPE(CwErrorView, cw_error_view, CW_TYPE_PANEL)

static void measure(GTask *task, gpointer source G_GNUC_UNUSED, gpointer data,
                    GCancellable *cancellable G_GNUC_UNUSED)
{
    const CwSnapshot *snapshot = data;
    g_autoptr(CwField) error =
        cw_error_field(snapshot->source->heat, snapshot->document->exact, snapshot->state);
    const CwNorms norms = cw_norms_of(snapshot->source->mesh, error->values);
    g_task_return_pointer(task, g_memdup2(&norms, sizeof norms), g_free);
}

static void show_norms(CwErrorView *self, const CwNorms *norms)
{
    const CwSnapshot *snapshot = self->measured;
    g_autofree char *unit = cw_dimensions_to_unit(cw_temperature(snapshot->state)->dimensions);
    g_autofree char *heading = g_strdup_printf(_("Error at step %d"), snapshot->state->step);
    const char *const meanings[CW_N_NORMS] = {"Σ V |e| / Σ V", "√(Σ V e² / Σ V)", "max |e|"};
    cw_grid_put(self->table, 0, 0, _("Norm"));
    cw_grid_put(self->table, 1, 0, _("e = T − exact"));
    cw_grid_put(self->table, 2, 0, heading);
    for (int norm = 0; norm < CW_N_NORMS; norm++) {
        g_autofree char *value = cw_spell_error(norms->of[norm], unit);
        cw_grid_put(self->table, 0, norm + 1, cw_norm_title((CwNorm)norm));
        cw_grid_put(self->table, 1, norm + 1, meanings[norm]);
        cw_grid_put(self->table, 2, norm + 1, value);
    }
    g_autofree char *remark =
        g_strdup_printf(isnan(norms->of[CW_NORM_MAX]) ? _("%s The formula has no value in cell %d.")
                                                      : _("%s The largest error is in cell %d."),
                        cw_reference_explain(snapshot->source->heat->energy->polynomial != NULL
                                                 ? CW_AGAINST_MEANS
                                                 : CW_AGAINST_CENTRES),
                        norms->worst_cell);
    cw_label_set_text(self->remark, remark);
}

static void on_measured(GObject *source, GAsyncResult *result, gpointer data G_GNUC_UNUSED)
{
    CwErrorView *self = CW_ERROR_VIEW(source);
    g_autofree CwNorms *norms = g_task_propagate_pointer(G_TASK(result), NULL);
    self->is_measuring = FALSE;
    if (CW_WINDOW_OF(self) == NULL || !gtk_widget_get_realized(GTK_WIDGET(self)))
        return;
    show_norms(self, norms);
    cw_panel_refresh(CW_PANEL(self));
}

static void show_formula(CwErrorView *self, const CwFormula *exact)
{
    const char *text = exact != NULL ? cw_formula_get_text(exact) : "";
    if (g_strcmp0(text, self->known) == 0)
        return;
    g_free(self->known);
    self->known = g_strdup(text);
    gtk_editable_set_text(self->formula, text);
}

static void refresh(CwPanel *panel, const CwView *view)
{
    CwErrorView *self = CW_ERROR_VIEW(panel);
    if (!gtk_widget_get_mapped(GTK_WIDGET(self)) || self->is_measuring)
        return;
    const CwFormula *exact = view->snapshot->document->exact;
    show_formula(self, exact);
    gtk_widget_set_sensitive(self->colour, exact != NULL);
    gtk_widget_set_visible(GTK_WIDGET(self->table), exact != NULL);
    if (exact == NULL)
        gtk_label_set_text(
            self->remark,
            _("Type the exact solution as a formula in x, y, z and t, and press Enter."));
    if (self->measured == view->snapshot)
        return;
    g_clear_pointer(&self->measured, cw_snapshot_unref);
    if (exact == NULL)
        return;
    self->measured = cw_snapshot_ref(view->snapshot);
    self->is_measuring = TRUE;
    g_autoptr(GTask) task = g_task_new(self, NULL, on_measured, NULL);
    g_task_set_task_data(task, self->measured, NULL);
    g_task_run_in_thread(task, measure);
}

static void on_news(CwPanel *panel, const CwNews *news)
{
    const gboolean is_ours = news->kind == CW_NEWS_REFUSED && g_strcmp0(news->id, SETTING) == 0;
    if (is_ours || news->kind == CW_NEWS_EDITED || news->kind == CW_NEWS_OPENED)
        cw_label_show(CW_ERROR_VIEW(panel)->refusal, is_ours ? news->message : NULL);
}

static void on_typed(CwErrorView *self)
{
    cw_model_set(CW_MODEL_OF(self), SETTING, gtk_editable_get_text(self->formula));
}

static void colour_by_error(CwErrorView *self)
{
    cw_model_set_colouring(CW_MODEL_OF(self), (const CwColouring *)cw_family_find(
                                                  &cw_colourings, "error", CW_NOWHERE, NULL));
}

static void cw_error_view_finalize(GObject *object)
{
    CwErrorView *self = CW_ERROR_VIEW(object);
    g_clear_pointer(&self->measured, cw_snapshot_unref);
    g_free(self->known);
    G_OBJECT_CLASS(cw_error_view_parent_class)->finalize(object);
}

static void cw_error_view_class_init(CwErrorViewClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = cw_error_view_finalize;
    CW_PANEL_CLASS(klass)->changed = refresh;
    CW_PANEL_CLASS(klass)->news = on_news;
    CW_SET_TEMPLATE(klass, "error-view.ui");
    CW_BIND_CHILDREN(klass, CwErrorView, formula, colour, table, remark, refusal);
    CW_BIND_CALLBACKS(klass, on_typed, colour_by_error);
}

static void cw_error_view_init(CwErrorView *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    g_signal_connect_after(self, "map", G_CALLBACK(cw_panel_refresh), NULL);
}

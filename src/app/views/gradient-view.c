/* Compares the gradients of a formula. It works only while it is in sight. */
#include "app/views/study-parts.h"
#include "case/study/gradients.h"
#include "draw/typeset.h"

#include <cellwise/reconstruction.h>

enum { USUAL_DEGREE = 3 };

struct _CwGradientView {
    CwPanel parent_instance;
    GtkEditable *formula;
    GtkSpinButton *degree;
    GtkGrid *table, *vectors;
    GtkLabel *remark;
    GtkToggleButton *shows[CW_N_METHODS];
    CwMesh *mesh;           /* that was last asked about */
    CwGradients *gradients; /* on that mesh; NULL until they are known */
    GCancellable *task;
    int shown; /* the method whose error colours the mesh, or -1 */
};

G_DEFINE_FINAL_TYPE(CwGradientView, cw_gradient_view, CW_TYPE_PANEL)

typedef struct {
    CwMesh *mesh;
    CwFormula *formula;
    int degree;
} Job;

static void free_job(gpointer data)
{
    Job *job = data;
    cw_mesh_unref(job->mesh);
    cw_formula_unref(job->formula);
    g_free(job);
}

static void compare(GTask *task, gpointer source G_GNUC_UNUSED, gpointer data,
                    GCancellable *cancellable)
{
    const Job *job = data;
    GError *error = NULL;
    CwGradients *gradients =
        cw_gradients_new(job->mesh, job->formula, 0, job->degree, cancellable, &error);
    if (gradients != NULL)
        g_task_return_pointer(task, gradients, (GDestroyNotify)cw_gradients_free);
    else
        g_task_return_error(task, error);
}

static void show_buttons(const CwGradientView *self)
{
    for (int method = 0; method < CW_N_METHODS; method++)
        gtk_toggle_button_set_active(self->shows[method], method == self->shown);
}

static void lend_shading(CwGradientView *self)
{
    g_auto(CwShading) shading = {0};
    const CwGradients *gradients = self->shown >= 0 ? self->gradients : NULL;
    const double largest = gradients != NULL ? gradients->norms[self->shown].of[CW_NORM_MAX] : 0;
    if (gradients != NULL && isfinite(largest))
        shading = (CwShading){
            .field = cw_field_ref(gradients->errors[self->shown]),
            .high = fmax(largest, 1e-300),
            .label = g_strdup_printf(_("Error, %s"), cw_method_title((CwMethod)self->shown))};
    show_buttons(self);
    cw_model_lend_shading(CW_MODEL_OF(self), G_OBJECT(self),
                          shading.field != NULL ? &shading : NULL);
}

static void on_method_clicked(CwGradientView *self, GtkToggleButton *button)
{
    for (int method = 0; method < CW_N_METHODS; method++)
        if (button == self->shows[method])
            self->shown = method == self->shown ? -1 : method;
    lend_shading(self);
}

static void show_vectors(CwPanel *panel, const CwView *view)
{
    CwGradientView *self = CW_GRADIENT_VIEW(panel);
    const CwGradients *gradients = self->gradients;
    cw_grid_clear(self->vectors);
    if (gradients == NULL || view->snapshot->source->mesh != self->mesh)
        return;
    if (view->selected.kind != CW_PICK_CELL) {
        cw_grid_put(self->vectors, 0, 0, _("Click a cell for its four gradients."));
        return;
    }
    g_autofree char *heading = g_strdup_printf(_("Cell %d"), view->selected.index);
    cw_grid_put(self->vectors, 0, 0, heading);
    for (int i = 0; i <= CW_N_METHODS; i++) {
        const CwVec vector = cw_field_vector(i == 0 ? gradients->exact : gradients->found[i - 1],
                                             view->selected.index);
        /* In two columns, as the page is low and wide. */
        GtkWidget *name = cw_grid_put(self->vectors, 2 * (i % 2), 1 + i / 2,
                                      i == 0 ? _("Exact") : cw_method_title((CwMethod)(i - 1)));
        gtk_widget_add_css_class(name, "dim-label");
        gtk_label_set_xalign(GTK_LABEL(name), 0);
        cw_grid_put(self->vectors, 2 * (i % 2) + 1, 1 + i / 2,
                    isfinite(vector.x) ? cw_typeset_vector(vector, CW_FULL_DIGITS).text : "–");
    }
}

static void show_result(CwGradientView *self, const char *remark)
{
    for (int method = 0; method < CW_N_METHODS; method++)
        for (int norm = 0; norm < CW_N_NORMS; norm++) {
            g_autofree char *text = cw_spell_error(
                self->gradients != NULL ? self->gradients->norms[method].of[norm] : (double)NAN,
                "");
            cw_grid_put(self->table, norm + 1, method + 1, text);
        }
    cw_label_show(self->remark, remark);
    show_vectors(CW_PANEL(self), CW_VIEW_OF(self));
    lend_shading(self);
}

static void on_compared(GObject *source, GAsyncResult *result, gpointer data G_GNUC_UNUSED)
{
    CwGradientView *self = CW_GRADIENT_VIEW(source);
    g_autoptr(GError) error = NULL;
    CwGradients *gradients = g_task_propagate_pointer(G_TASK(result), &error);
    if (g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
        return;
    self->gradients = gradients;
    show_result(self,
                error != NULL ? error->message
                : isnan(gradients->norms[CW_BY_POLYNOMIAL].of[CW_NORM_MAX])
                    ? _("There are too few cells for this degree; lower it, or refine the mesh.")
                    : NULL);
}

static void forget(CwGradientView *self)
{
    g_cancellable_cancel(self->task);
    g_clear_object(&self->task);
    g_clear_pointer(&self->gradients, cw_gradients_free);
    g_clear_pointer(&self->mesh, cw_mesh_unref);
}

static void start(CwGradientView *self)
{
    if (!gtk_widget_get_mapped(GTK_WIDGET(self)) || CW_VIEW_OF(self)->snapshot == NULL)
        return;
    const CwCase *document = CW_VIEW_OF(self)->snapshot->source;
    g_autoptr(GError) error = NULL;
    CwFormula *formula = cw_formula_new(gtk_editable_get_text(self->formula), document->names,
                                        CW_USES_PLACE, CW_NOWHERE, &error);
    forget(self);
    self->mesh = cw_mesh_ref(document->mesh);
    if (formula != NULL) {
        const Job job = {cw_mesh_ref(self->mesh), formula,
                         gtk_spin_button_get_value_as_int(self->degree)};
        self->task = g_cancellable_new();
        g_autoptr(GTask) task = g_task_new(self, self->task, on_compared, NULL);
        g_task_set_task_data(task, g_memdup2(&job, sizeof job), free_job);
        g_task_run_in_thread(task, compare);
    }
    show_result(self, error != NULL ? error->message : _("Working…"));
}

static void refresh(CwPanel *panel, const CwView *view)
{
    CwGradientView *self = CW_GRADIENT_VIEW(panel);
    if (view->snapshot->source->mesh != self->mesh) {
        start(self);
    } else if (self->gradients != NULL && view->lender != G_OBJECT(self)) {
        self->shown = -1;
        show_buttons(self);
    }
}

static void on_unmap(CwGradientView *self)
{
    forget(self);
    self->shown = -1;
    if (!gtk_widget_in_destruction(GTK_WIDGET(CW_WINDOW_OF(self))))
        lend_shading(self);
}

static void on_news(CwPanel *panel, const CwNews *news)
{
    if (news->kind == CW_NEWS_OPENED)
        gtk_spin_button_set_value(CW_GRADIENT_VIEW(panel)->degree, USUAL_DEGREE);
}

static void cw_gradient_view_class_init(CwGradientViewClass *klass)
{
    CW_PANEL_CLASS(klass)->changed = refresh;
    CW_PANEL_CLASS(klass)->picked = show_vectors;
    CW_PANEL_CLASS(klass)->news = on_news;
    CW_SET_TEMPLATE(klass, "gradient-view.ui");
    CW_BIND_CHILDREN(klass, CwGradientView, formula, degree, table, vectors, remark);
    CW_BIND_CALLBACKS(klass, start);
}

static void cw_gradient_view_init(CwGradientView *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->shown = -1;
    gtk_spin_button_set_range(self->degree, 1, CW_MAX_DEGREE);
    gtk_spin_button_set_increments(self->degree, 1, 1);
    gtk_spin_button_set_value(self->degree, USUAL_DEGREE);
    cw_grid_put(self->table, 0, 0, "|∇f − exact|");
    for (int norm = 0; norm < CW_N_NORMS; norm++)
        gtk_widget_set_hexpand(cw_grid_put(self->table, norm + 1, 0, cw_norm_title((CwNorm)norm)),
                               TRUE);
    for (int method = 0; method < CW_N_METHODS; method++) {
        GtkWidget *button = gtk_toggle_button_new_with_label(cw_method_title((CwMethod)method));
        gtk_widget_set_tooltip_text(button, _("Colour the mesh by this method's error"));
        g_signal_connect_swapped(button, "clicked", G_CALLBACK(on_method_clicked), self);
        gtk_grid_attach(self->table, button, 0, method + 1, 1, 1);
        self->shows[method] = GTK_TOGGLE_BUTTON(button);
    }
    g_signal_connect_after(self, "map", G_CALLBACK(start), NULL);
    g_signal_connect_after(self, "unmap", G_CALLBACK(on_unmap), NULL);
}

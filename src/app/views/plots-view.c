#include "app/views/plots-view.h"

#include "app/widgets/area.h"
#include "app/widgets/choice-list.h"
#include "app/widgets/dialogs.h"
#include "case/measure/marks.h"
#include "draw/plot/charts.h"

struct _CwPlotsView {
    CwPanel parent_instance;
    CwArea *area;
    GtkDropDown *kind;
    GtkWidget *probe, *line, *pin_line;
    GtkLabel *pin_text, *readout;
    GSimpleAction *plotting, *probing, *pinning, *differing; /* the window's */
    CwPlot *plot;                                            /* as last painted */
    CwField *compared;        /* the T whose difference is lent to the mesh; NULL while none is */
    char *changes;            /* from the pinned case to the present one */
    GSimpleAction *following; /* the window's; its state is the id of the reading in time */
    CwTraces *traces;
    CwCase *document; /* as last heard of, to tell which line is new */
};

G_DEFINE_FINAL_TYPE(CwPlotsView, cw_plots_view, CW_TYPE_PANEL)

static CwChartKind kind_of(const CwPlotsView *self)
{
    return MIN(gtk_drop_down_get_selected(self->kind), CW_CHART_READING);
}

static const CwChart *chart_of(const CwPlotsView *self)
{
    return (const CwChart *)cw_charts.row((int)kind_of(self));
}

static CwPlot *make_plot(CwPlotsView *self)
{
    const CwView *view = CW_VIEW_OF(self);
    g_autoptr(GVariant) reading = g_action_get_state(G_ACTION(self->following));
    const char *id = g_variant_get_string(reading, NULL);
    CwPlot *plot = chart_of(self)->make(&(CwChartSource){view->snapshot, view->pinned, view->gauges,
                                                         view->selected, view->degrees,
                                                         *id != '\0' ? id : NULL, self->traces});
    cw_traces_tidy(self->traces);
    return plot;
}

static void paint(GtkWidget *owner, CwCanvas *canvas)
{
    CwPlotsView *self = CW_PLOTS_VIEW(owner);
    const CwSnapshot *snapshot = CW_VIEW_OF(self)->snapshot;
    if (snapshot == NULL)
        return;
    g_clear_pointer(&self->plot, cw_plot_free);
    self->plot = make_plot(self);
    if (self->plot->curves->len > 0)
        cw_plot_paint(self->plot, canvas);
    else
        cw_canvas_text(canvas, (CwPoint){canvas->width / 2, canvas->height / 2},
                       &(CwTextStyle){.colour = canvas->theme->faint_text},
                       snapshot->is_from_disk && (kind_of(self) == CW_CHART_FLOWS ||
                                                  kind_of(self) == CW_CHART_BALANCE)
                           ? _("Saved results hold no heat flows.")
                           : _(chart_of(self)->choice.explanation));
}

static void point(GtkWidget *owner, const CwPoint *at)
{
    CwPlotsView *self = CW_PLOTS_VIEW(owner);
    g_autofree char *text = at != NULL && self->plot != NULL && self->plot->curves->len > 0
                                ? cw_plot_describe(self->plot, *at)
                                : NULL;
    cw_label_show(self->readout, text);
}

/* A click on a time goes there. */
static void click(GtkWidget *owner, CwPoint at)
{
    CwPlotsView *self = CW_PLOTS_VIEW(owner);
    if (self->plot == NULL || self->plot->curves->len == 0 || !chart_of(self)->is_against_time ||
        !cw_box_contains(self->plot->frame, at))
        return;
    const GPtrArray *past = CW_VIEW_OF(self)->snapshot->past;
    const double time = cw_plot_x_at(self->plot, at);
    const CwState *nearest = CW_VIEW_OF(self)->snapshot->state;
    for (guint i = 0; i < past->len; i++) {
        const CwState *state = ((const CwStepSummary *)past->pdata[i])->state;
        if (fabs(state->time - time) < fabs(nearest->time - time))
            nearest = state;
    }
    cw_model_seek(CW_MODEL_OF(self), nearest->step);
}

static void show_difference(CwPlotsView *self, gboolean is_wanted)
{
    const CwView *view = CW_VIEW_OF(self);
    g_auto(CwShading) shading = {0};
    if (is_wanted)
        shading = cw_shading_of_difference(view->snapshot, view->pinned);
    g_clear_pointer(&self->compared, cw_field_unref);
    self->compared = is_wanted ? cw_field_ref(cw_temperature(view->snapshot->state)) : NULL;
    g_simple_action_set_state(self->differing, g_variant_new_boolean(is_wanted));
    if (is_wanted && shading.field == NULL)
        shading.label = g_strdup("");
    cw_model_lend_shading(CW_MODEL_OF(self), G_OBJECT(self), is_wanted ? &shading : NULL);
}

static void show_pin(CwPlotsView *self, const CwView *view)
{
    const CwComparison *pinned = view->pinned;
    const gboolean can_differ = pinned != NULL && pinned->document->mesh == view->scene->mesh;
    g_simple_action_set_state(self->pinning, g_variant_new_boolean(pinned != NULL));
    g_simple_action_set_enabled(self->differing, can_differ);
    gtk_widget_set_visible(self->pin_line, pinned != NULL);
    if (pinned != NULL) {
        g_autofree char *text =
            g_strdup_printf(pinned->T == NULL         ? _("Pinned, and has not got here: %s")
                            : pinned->is_interpolated ? _("Pinned, between two steps: %s")
                                                      : _("Pinned: %s"),
                            self->changes != NULL ? self->changes : _("the same set-up so far"));
        gtk_label_set_text(self->pin_text, text);
        gtk_widget_set_tooltip_text(GTK_WIDGET(self->pin_text), text);
    }
    if (self->compared != NULL && (!can_differ || view->lender != G_OBJECT(self)))
        show_difference(self, FALSE);
    else if (self->compared != NULL && self->compared != cw_temperature(view->snapshot->state))
        show_difference(self, TRUE);
}

static void refresh(CwPanel *panel, const CwView *view)
{
    CwPlotsView *self = CW_PLOTS_VIEW(panel);
    const gboolean has_cell = view->selected.kind == CW_PICK_CELL;
    view->gauges->is_line_shown =
        kind_of(self) == CW_CHART_LINE && gtk_widget_get_mapped(GTK_WIDGET(self));
    g_simple_action_set_state(self->plotting, g_variant_new_string(chart_of(self)->choice.name));
    g_simple_action_set_enabled(self->probing, has_cell);
    g_simple_action_set_state(
        self->probing,
        g_variant_new_boolean(has_cell && cw_gauges_has_probe(view->gauges, view->selected.index)));
    gtk_widget_set_visible(self->probe, kind_of(self) == CW_CHART_PROBES);
    gtk_widget_set_visible(self->line, kind_of(self) == CW_CHART_LINE);
    show_pin(self, view);
    if (!gtk_widget_get_mapped(GTK_WIDGET(self)))
        cw_traces_tidy(self->traces);
    gtk_widget_queue_draw(GTK_WIDGET(self->area));
}

static void follow_lines(CwPlotsView *self, const CwNews *news)
{
    g_autoptr(CwCase) old = self->document;
    self->document = cw_case_ref(news->snapshot->document);
    if (old == self->document)
        return;
    cw_gauges_follow_lines(CW_VIEW_OF(self)->gauges, news->kind == CW_NEWS_OPENED ? NULL : old,
                           self->document);
    if (news->kind == CW_NEWS_EDITED && g_strcmp0(news->id, "line/") == 0)
        gtk_drop_down_set_selected(self->kind, CW_CHART_LINE);
}

static void on_news(CwPanel *panel, const CwNews *news)
{
    CwPlotsView *self = CW_PLOTS_VIEW(panel);
    const CwView *view = CW_VIEW_OF(self);
    if (news->kind == CW_NEWS_OPENED)
        gtk_drop_down_set_selected(self->kind, cw_case_is_steady_state(view->snapshot->document)
                                                   ? CW_CHART_LINE
                                                   : CW_CHART_PROBES);
    follow_lines(self, news);
    g_clear_pointer(&self->changes, g_free);
    if (view->pinned == NULL)
        return;
    g_autoptr(GPtrArray) settings = cw_case_list_settings(view->snapshot->document);
    self->changes = cw_comparison_describe(view->pinned, settings);
    show_pin(self, view);
}

static void on_kind_chosen(CwPlotsView *self)
{
    if (CW_MODEL_OF(self) != NULL && !gtk_widget_in_destruction(GTK_WIDGET(CW_WINDOW_OF(self))))
        cw_model_touch(CW_MODEL_OF(self));
}

static void choose_kind(CwPlotsView *self, GVariant *name)
{
    for (int i = 0; cw_charts.row(i) != NULL; i++)
        if (g_str_equal(cw_charts.row(i)->name, g_variant_get_string(name, NULL)))
            gtk_drop_down_set_selected(self->kind, (guint)i);
}

static void toggle_probe(CwPlotsView *self)
{
    const CwView *view = CW_VIEW_OF(self);
    if (view->selected.kind == CW_PICK_CELL)
        cw_gauges_toggle_probe(view->gauges, view->selected.index);
    cw_model_touch(CW_MODEL_OF(self));
}

static void clear_probes(CwPlotsView *self)
{
    if (CW_VIEW_OF(self)->snapshot != NULL)
        g_array_set_size(CW_VIEW_OF(self)->gauges->probes, 0);
    cw_model_touch(CW_MODEL_OF(self));
}

static void lay_line(CwPlotsView *self, GVariant *name)
{
    const CwView *view = CW_VIEW_OF(self);
    const int axis = g_variant_get_string(name, NULL)[0] - 'x';
    if (view->snapshot == NULL || axis < 0 || axis > 2)
        return;
    const CwMesh *mesh = view->scene->mesh;
    cw_gauges_lay_line(view->gauges, mesh,
                       view->selected.kind == CW_PICK_CELL ? mesh->cell_centre[view->selected.index]
                                                           : view->scene->middle,
                       axis);
    gtk_drop_down_set_selected(self->kind, CW_CHART_LINE);
    cw_model_touch(CW_MODEL_OF(self));
}

static void bring_up(CwPlotsView *self, CwChartKind kind)
{
    gtk_drop_down_set_selected(self->kind, kind);
    gtk_widget_activate_action(GTK_WIDGET(self), "win.page", "s", "plots");
    cw_model_touch(CW_MODEL_OF(self));
}

static void plot_line(CwPlotsView *self, GVariant *name)
{
    const CwView *view = CW_VIEW_OF(self);
    if (view->snapshot == NULL)
        return;
    g_autoptr(GArray) lines = cw_case_list_marks(view->snapshot->document, CW_MARK_LINE);
    const int index = cw_marks_find(lines, g_variant_get_string(name, NULL));
    if (index < 0)
        return;
    const CwMark *line = &g_array_index(lines, CwMark, index);
    cw_gauges_set_line(view->gauges, view->scene->mesh, line->at, line->to);
    bring_up(self, CW_CHART_LINE);
}

static void follow_reading(CwPlotsView *self, GVariant *id)
{
    g_simple_action_set_state(self->following, id);
    gtk_widget_queue_draw(GTK_WIDGET(self->area));
}

static void plot_reading(CwPlotsView *self, GVariant *id)
{
    follow_reading(self, id);
    bring_up(self, CW_CHART_READING);
}

static void toggle_pin(CwPlotsView *self)
{
    cw_model_send(
        CW_MODEL_OF(self),
        (CwWorkerCommand){.kind = CW_COMMAND_PIN, .is_agreed = CW_VIEW_OF(self)->pinned == NULL});
}

static void toggle_difference(CwPlotsView *self)
{
    if (CW_VIEW_OF(self)->pinned != NULL)
        show_difference(self, self->compared == NULL);
}

static void write_csv(CwPanel *panel, GFile *file, const char *detail G_GNUC_UNUSED)
{
    g_autoptr(CwPlot) plot = make_plot(CW_PLOTS_VIEW(panel));
    g_autofree char *text = cw_plot_to_csv(plot);
    cw_export_text(panel, file, text);
}

static void export_plot(CwPanel *panel)
{
    if (CW_VIEW_OF(panel)->snapshot != NULL)
        cw_choose_file(panel, _("Export the Plot's Numbers"), GTK_FILE_CHOOSER_ACTION_SAVE,
                       "plot.csv", write_csv, NULL);
}

static void add_actions(CwPanel *panel, GActionMap *window)
{
    CwPlotsView *self = CW_PLOTS_VIEW(panel);
    self->probing = cw_add_toggle(window, "probe", G_CALLBACK(toggle_probe), self);
    self->pinning = cw_add_toggle(window, "pin", G_CALLBACK(toggle_pin), self);
    self->differing = cw_add_toggle(window, "difference", G_CALLBACK(toggle_difference), self);
    cw_add_action(window, "export-plot", NULL, G_CALLBACK(export_plot), self);
    self->plotting =
        cw_add_stateful_action(window, "plot", g_variant_new_string(chart_of(self)->choice.name),
                               "change-state", G_CALLBACK(choose_kind), self);
    cw_add_action(window, "clear-probes", NULL, G_CALLBACK(clear_probes), self);
    self->following = cw_add_stateful_action(window, "plotted-reading", g_variant_new_string(""),
                                             "change-state", G_CALLBACK(follow_reading), self);
    cw_add_action(window, "plot-reading", "s", G_CALLBACK(plot_reading), self);
    cw_add_action(window, "plot-line", "s", G_CALLBACK(plot_line), self);
    cw_add_action(window, "lay-line", "s", G_CALLBACK(lay_line), self);
}

static void cw_plots_view_finalize(GObject *object)
{
    CwPlotsView *self = CW_PLOTS_VIEW(object);
    g_clear_pointer(&self->plot, cw_plot_free);
    g_clear_pointer(&self->compared, cw_field_unref);
    g_free(self->changes);
    cw_traces_free(self->traces);
    g_clear_pointer(&self->document, cw_case_unref);
    G_OBJECT_CLASS(cw_plots_view_parent_class)->finalize(object);
}

static void cw_plots_view_class_init(CwPlotsViewClass *klass)
{
    CwPanelClass *panel_class = CW_PANEL_CLASS(klass);
    G_OBJECT_CLASS(klass)->finalize = cw_plots_view_finalize;
    panel_class->changed = refresh;
    panel_class->picked = refresh;
    panel_class->news = on_news;
    panel_class->add_actions = add_actions;
    CW_ENSURE_TYPES(CW_TYPE_AREA);
    CW_SET_TEMPLATE(klass, "plots-view.ui");
    CW_BIND_CHILDREN(klass, CwPlotsView, area, kind, probe, line, pin_line, pin_text, readout);
    CW_BIND_CALLBACKS(klass, on_kind_chosen);
}

static void cw_plots_view_init(CwPlotsView *self)
{
    static const CwAreaHandlers handlers = {.paint = paint, .click = click, .point = point};
    g_autoptr(GPtrArray) kinds = g_ptr_array_new();
    for (int i = 0; cw_charts.row(i) != NULL; i++)
        g_ptr_array_add(kinds, (gpointer)cw_charts.row(i));
    self->traces = cw_traces_new();
    gtk_widget_init_template(GTK_WIDGET(self));
    cw_choice_list_prepare(self->kind);
    cw_choice_list_show(self->kind, kinds, cw_charts.row(0)->name, FALSE);
    cw_area_set_handlers(self->area, &handlers, GTK_WIDGET(self));
    /* The line is on the mesh only while its plot is seen. */
    g_signal_connect_after(self, "map", G_CALLBACK(on_kind_chosen), NULL);
    g_signal_connect_after(self, "unmap", G_CALLBACK(on_kind_chosen), NULL);
}

/* The controls for sweeping a setting. */
#include "app/views/study-parts.h"
#include "app/views/study-picker.h"
#include "app/views/study-runner.h"
#include "base/quantity.h"

struct _CwSweepView {
    CwPanel parent_instance;
    CwStudyRunner *runner;
    CwStudyPicker *setting, *readings;
    GtkWidget *count_row;
    GtkEditable *from, *to;
    GtkSpinButton *count;
    GtkCheckButton *is_log;
    CwCase *offered; /* the case that the controls are set for; or NULL */
};

G_DEFINE_FINAL_TYPE(CwSweepView, cw_sweep_view, CW_TYPE_PANEL)

static void forget_case(CwSweepView *self)
{
    g_clear_pointer(&self->offered, cw_case_unref);
}

static gboolean find_variable(CwSweepView *self, CwVariable *variable, GError **error)
{
    const char *id = cw_study_picker_get_chosen(self->setting)[0];
    return cw_case_find_variable(CW_VIEW_OF(self)->snapshot->document, id != NULL ? id : "",
                                 variable, error);
}

/* With its unit, so that it means the same if the user changes the degrees. */
static void fill(GtkEditable *entry, double value, const char *unit)
{
    CwTypedQuantity one;
    const gboolean has_unit = *unit != '\0' && cw_unit_parse(unit, &one);
    g_autofree char *text =
        g_strconcat(cw_digits(value, 6).text, has_unit ? " " : NULL, unit, NULL);
    gtk_editable_set_text(entry, text);
}

/* A range about the value that the case has. */
static void suggest_range(CwSweepView *self)
{
    g_auto(CwVariable) variable = {0};
    if (!find_variable(self, &variable, NULL))
        return;
    const CwReading *present = &variable.present;
    const CwDegrees degrees = CW_VIEW_OF(self)->degrees;
    const double value = isfinite(present->value) ? present->value : 0;
    double from = variable.is_count ? ceil(value / 2) : value / 2;
    double to = value != 0 ? 2 * value : 1;
    if (present->is_temperature) {
        from = MAX(value - 20, 0);
        to = value + 20;
    }
    const char *unit = cw_reading_shown_unit(present, degrees);
    fill(self->from, cw_reading_show(present, from, degrees), unit);
    fill(self->to, cw_reading_show(present, to, degrees), unit);
}

/* What is most often in doubt: a heat transfer coefficient, or else the material. */
static const char *suggest_setting(const GArray *variables)
{
    static const char *const endings[] = {"/h", "material/k", "material/DT"};
    for (gsize e = 0; e < G_N_ELEMENTS(endings); e++)
        for (guint i = 0; i < variables->len; i++)
            if (g_str_has_suffix(g_array_index(variables, CwVariable, i).present.id, endings[e]))
                return g_array_index(variables, CwVariable, i).present.id;
    return NULL;
}

static void offer(CwSweepView *self, const CwSnapshot *snapshot)
{
    g_autoptr(GArray) variables = cw_case_list_variables(snapshot->document);
    g_autoptr(GPtrArray) items = g_ptr_array_new();
    gboolean keeps_setting = FALSE;
    for (guint i = 0; i < variables->len; i++) {
        CwReading *item = &g_array_index(variables, CwVariable, i).present;
        g_ptr_array_add(items, item);
        keeps_setting |= g_strv_contains(cw_study_picker_get_chosen(self->setting), item->id);
    }
    forget_case(self);
    self->offered = cw_case_ref(snapshot->document);
    if (!keeps_setting)
        cw_study_picker_choose(self->setting, suggest_setting(variables));
    cw_study_picker_offer(self->setting, items);
    cw_study_picker_offer_readings(self->readings, snapshot);
    if (!keeps_setting)
        suggest_range(self);
}

static void refresh(CwPanel *panel, const CwView *view)
{
    CwSweepView *self = CW_SWEEP_VIEW(panel);
    if (gtk_widget_get_mapped(GTK_WIDGET(self)) && self->offered != view->snapshot->document)
        offer(self, view->snapshot);
}

static void run(CwSweepView *self)
{
    gtk_spin_button_update(self->count);
    const CwTypedRange range = {gtk_editable_get_text(self->from), gtk_editable_get_text(self->to),
                                gtk_spin_button_get_value_as_int(self->count),
                                gtk_check_button_get_active(self->is_log),
                                CW_VIEW_OF(self)->degrees};
    const char *const *readings = cw_study_picker_get_chosen(self->readings);
    g_auto(CwVariable) variable = {0};
    g_autoptr(GError) error = NULL;
    g_autoptr(GArray) values = find_variable(self, &variable, &error)
                                   ? cw_variable_spread(&variable, &range, &error)
                                   : NULL;
    if (values == NULL || readings[0] == NULL)
        cw_study_runner_refuse(self->runner,
                               values == NULL ? error->message : _("Tick at least one result."));
    else
        cw_study_runner_run_sweep(
            self->runner,
            &(CwSweepPlan){variable.present.id, values, range.is_log, readings, range.degrees});
}

void cw_sweep_view_follow(CwSweepView *self, const char *id)
{
    cw_study_picker_choose(self->readings, id);
    offer(self, CW_VIEW_OF(self)->snapshot);
}

static void on_news(CwPanel *panel, const CwNews *news)
{
    CwSweepView *self = CW_SWEEP_VIEW(panel);
    if (news->kind != CW_NEWS_OPENED)
        return;
    cw_study_picker_choose(self->setting, NULL);
    forget_case(self);
    cw_panel_refresh(panel);
}

static void cw_sweep_view_class_init(CwSweepViewClass *klass)
{
    CW_PANEL_CLASS(klass)->changed = refresh;
    CW_PANEL_CLASS(klass)->news = on_news;
    CW_ENSURE_TYPES(CW_TYPE_STUDY_RUNNER, CW_TYPE_STUDY_PICKER);
    CW_SET_TEMPLATE(klass, "sweep-view.ui");
    CW_BIND_CHILDREN(klass, CwSweepView, runner, setting, readings, count_row, from, to, count,
                     is_log);
    CW_BIND_CALLBACKS(klass, run, suggest_range, forget_case, cw_panel_refresh);
}

static void cw_sweep_view_init(CwSweepView *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_spin_button_set_range(self->count, 2, CW_MOST_SWEPT_VALUES);
    gtk_spin_button_set_increments(self->count, 1, 10);
    gtk_spin_button_set_value(self->count, CW_USUAL_SWEPT_VALUES);
    cw_study_picker_prepare(self->setting, _("The setting to vary"), FALSE);
    cw_study_picker_prepare(self->readings, _("The results to follow"), TRUE);
    cw_study_runner_prepare(self->runner, (GtkWidget *const[]){self->count_row, NULL},
                            _("Run Sweep"),
                            _("Run the sweep to solve this case for each value of the setting. "
                              "The case itself stays as it is."));
}

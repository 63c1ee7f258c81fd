/* The controls for following one reading through a convergence study. */
#include "app/views/study-parts.h"
#include "app/views/study-picker.h"
#include "app/views/study-runner.h"

struct _CwStudyReadingView {
    CwPanel parent_instance;
    CwStudyRunner *runner;
    CwStudyPicker *reading;
    GtkWidget *level_row;
    GtkDropDown *refined; /* the mesh, or the step */
    GtkSpinButton *levels;
    CwCase *offered; /* the case that the controls are set for; or NULL */
};

G_DEFINE_FINAL_TYPE(CwStudyReadingView, cw_study_reading_view, CW_TYPE_PANEL)

static void forget_case(CwStudyReadingView *self)
{
    g_clear_pointer(&self->offered, cw_case_unref);
}

static void offer(CwStudyReadingView *self, const CwSnapshot *snapshot)
{
    const gboolean is_steady = cw_case_is_steady(snapshot->document);
    forget_case(self);
    self->offered = cw_case_ref(snapshot->document);
    cw_study_picker_offer_readings(self->reading, snapshot);
    gtk_widget_set_visible(GTK_WIDGET(self->refined), !is_steady);
    if (is_steady)
        gtk_drop_down_set_selected(self->refined, 0);
}

static void refresh(CwPanel *panel, const CwView *view)
{
    CwStudyReadingView *self = CW_STUDY_READING_VIEW(panel);
    if (gtk_widget_get_mapped(GTK_WIDGET(self)) && self->offered != view->snapshot->document)
        offer(self, view->snapshot);
}

static CwStudyPlan make_plan(const CwStudyReadingView *self)
{
    gtk_spin_button_update(self->levels);
    return (CwStudyPlan){.refines_step = gtk_drop_down_get_selected(self->refined) == 1,
                         .n_levels = gtk_spin_button_get_value_as_int(self->levels),
                         .most_cells = CW_STUDY_CELLS,
                         .readings = cw_study_picker_get_chosen(self->reading),
                         .skips_errors = TRUE};
}

static void run(CwStudyReadingView *self)
{
    const CwStudyPlan plan = make_plan(self);
    cw_study_runner_run_study(self->runner, &plan);
}

void cw_study_reading_view_follow(CwStudyReadingView *self, const char *id)
{
    const CwSnapshot *snapshot = CW_VIEW_OF(self)->snapshot;
    cw_study_picker_choose(self->reading, id);
    offer(self, snapshot);
    const CwStudyPlan plan = make_plan(self);
    gtk_spin_button_set_value(self->levels, cw_study_plan_count_levels(&plan, snapshot->document));
    run(self);
}

static void on_news(CwPanel *panel, const CwNews *news)
{
    if (news->kind == CW_NEWS_OPENED)
        gtk_spin_button_set_value(CW_STUDY_READING_VIEW(panel)->levels, CW_USUAL_LEVELS);
}

static void cw_study_reading_view_class_init(CwStudyReadingViewClass *klass)
{
    CW_PANEL_CLASS(klass)->changed = refresh;
    CW_PANEL_CLASS(klass)->news = on_news;
    CW_ENSURE_TYPES(CW_TYPE_STUDY_RUNNER, CW_TYPE_STUDY_PICKER);
    CW_SET_TEMPLATE(klass, "study-reading-view.ui");
    CW_BIND_CHILDREN(klass, CwStudyReadingView, runner, reading, level_row, refined, levels);
    CW_BIND_CALLBACKS(klass, run, forget_case, cw_panel_refresh);
}

static void cw_study_reading_view_init(CwStudyReadingView *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_spin_button_set_range(self->levels, 2, CW_MOST_LEVELS);
    gtk_spin_button_set_increments(self->levels, 1, 1);
    cw_study_picker_prepare(self->reading, _("The result to follow"), FALSE);
    cw_study_runner_prepare(self->runner,
                            (GtkWidget *const[]){GTK_WIDGET(self->reading), self->level_row, NULL},
                            _("Run Study"),
                            _("Run the study to see how this result changes as the case is "
                              "refined, what it tends to, and how far it may be off."));
}

/* The Study page: a choice of what to measure, above the part that measures it. */
#include "app/views/study-parts.h"
#include "app/widgets/choice-list.h"

struct _CwStudyView {
    CwPanel parent_instance;
    GtkDropDown *kind;
    GtkStack *parts;
    GSimpleAction *action; /* the window's; its state is the name of the part */
    CwConvergenceView *convergence;
    CwStudyReadingView *reading;
    CwSweepView *sweep;
};

G_DEFINE_FINAL_TYPE(CwStudyView, cw_study_view, CW_TYPE_PANEL)

enum { ERROR, GRADIENTS, MESH, STEP, READING, SWEEP, N_KINDS };

static const CwChoice kinds[N_KINDS] = {
    {.name = "error", .title = N_("Error"), .explanation = N_("T against an exact solution.")},
    {.name = "gradients",
     .title = N_("Gradients"),
     .explanation = N_("Three ways to find the gradient of a formula.")},
    {.name = "mesh",
     .title = N_("Convergence in space"),
     .explanation = N_("How fast the error falls as the cells are halved.")},
    {.name = "step",
     .title = N_("Convergence in time"),
     .explanation = N_("How fast the error falls as the step is halved.")},
    {.name = "reading",
     .title = N_("Convergence of a result"),
     .explanation = N_("What a temperature or a heat flow tends to, and how far it may be off.")},
    {.name = "sweep",
     .title = N_("Sweep"),
     .explanation = N_("How results change with a setting.")},
};

static void on_kind_chosen(CwStudyView *self)
{
    const guint kind = gtk_drop_down_get_selected(self->kind);
    if (kind >= N_KINDS)
        return;
    if (self->action != NULL)
        g_simple_action_set_state(self->action, g_variant_new_string(kinds[kind].name));
    const gboolean is_of_error = kind == MESH || kind == STEP;
    if (is_of_error)
        cw_convergence_view_set_refinement(self->convergence, kind == STEP);
    gtk_stack_set_visible_child_name(self->parts, is_of_error ? "convergence" : kinds[kind].name);
}

static void choose(CwStudyView *self, const char *name)
{
    for (guint i = 0; i < N_KINDS; i++)
        if (g_strcmp0(kinds[i].name, name) == 0)
            gtk_drop_down_set_selected(self->kind, i);
}

static void choose_by_action(CwStudyView *self, GVariant *name)
{
    choose(self, g_variant_get_string(name, NULL));
}

/* Brings the part @kind into sight, unless the case has no reading @id. */
static gboolean open_for(CwStudyView *self, guint kind, const char *id)
{
    const CwSnapshot *snapshot = CW_VIEW_OF(self)->snapshot;
    g_auto(CwReading) reading = {0};
    g_autoptr(GError) error = NULL;
    if (snapshot == NULL)
        return FALSE;
    if (!cw_measure_one(snapshot, id, CW_KELVIN, &reading, &error)) {
        cw_widget_say(GTK_WIDGET(self), error->message);
        return FALSE;
    }
    gtk_drop_down_set_selected(self->kind, kind);
    /* Results would go with Setup, but the user is in the middle of reading them. */
    GActionGroup *window = G_ACTION_GROUP(CW_WINDOW_OF(self));
    g_autoptr(GVariant) shown = g_action_group_get_action_state(window, "show-results-panel");
    gtk_widget_activate_action(GTK_WIDGET(self), "win.page", "s", "study");
    if (g_variant_get_boolean(shown))
        g_action_group_change_action_state(window, "show-results-panel", shown);
    return TRUE;
}

static void study_reading(CwStudyView *self, GVariant *id)
{
    if (open_for(self, READING, g_variant_get_string(id, NULL)))
        cw_study_reading_view_follow(self->reading, g_variant_get_string(id, NULL));
}

static void sweep_reading(CwStudyView *self, GVariant *id)
{
    if (open_for(self, SWEEP, g_variant_get_string(id, NULL)))
        cw_sweep_view_follow(self->sweep, g_variant_get_string(id, NULL));
}

static void add_actions(CwPanel *panel, GActionMap *window)
{
    CW_STUDY_VIEW(panel)->action =
        cw_add_stateful_action(window, "study", g_variant_new_string(kinds[ERROR].name),
                               "change-state", G_CALLBACK(choose_by_action), panel);
    cw_add_action(window, "study-reading", "s", G_CALLBACK(study_reading), panel);
    cw_add_action(window, "sweep-reading", "s", G_CALLBACK(sweep_reading), panel);
}

static void cw_study_view_class_init(CwStudyViewClass *klass)
{
    CW_PANEL_CLASS(klass)->add_actions = add_actions;
    CW_ENSURE_TYPES(CW_TYPE_ERROR_VIEW, CW_TYPE_GRADIENT_VIEW, CW_TYPE_CONVERGENCE_VIEW,
                    CW_TYPE_STUDY_READING_VIEW, CW_TYPE_SWEEP_VIEW);
    CW_SET_TEMPLATE(klass, "study-view.ui");
    CW_BIND_CHILDREN(klass, CwStudyView, kind, parts, convergence, reading, sweep);
    CW_BIND_CALLBACKS(klass, on_kind_chosen);
}

static void cw_study_view_init(CwStudyView *self)
{
    g_autoptr(GPtrArray) options = g_ptr_array_new();
    for (int i = 0; i < N_KINDS; i++)
        g_ptr_array_add(options, (gpointer)&kinds[i]);
    gtk_widget_init_template(GTK_WIDGET(self));
    cw_choice_list_prepare(self->kind);
    cw_choice_list_show(self->kind, options, kinds[ERROR].name, FALSE);
}

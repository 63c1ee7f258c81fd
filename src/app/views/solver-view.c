/* The Solver tab. Its actions' states say what is wanted, and one task at a time makes the page. */
#include "app/views/solver-view.h"

#include "app/widgets/area.h"
#include "app/widgets/hiding.h"
#include "draw/plot/solver-page.h"
#include "draw/powers.h"

struct _CwSolverView {
    CwPanel parent_instance;
    CwArea *area;
    GtkLabel *line, *readout;
    GtkMenuButton *runner, *runners;
    GtkWidget *arrows, *fields, *axes, *spinner;

    CwSolverWish wish;
    int positions[CW_SOLVER_LEVELS + 1]; /* by mode */
    CwSolverPage *page;
    int last; /* the last position, as far as is known */

    /* A running task owns `study` and `asked`. The main thread only reads the study's snapshot. */
    CwSolverStudy study;
    CwSolverWish asked;
    GCancellable *task;

    gboolean is_outdated; /* the wish has changed since it was asked */
    gboolean is_lending;
    gboolean is_overruled; /* the user has chosen other colours since */
};

G_DEFINE_FINAL_TYPE(CwSolverView, cw_solver_view, CW_TYPE_PANEL)

static void update(CwSolverView *self);

static void lend(CwSolverView *self, CwShading *shading)
{
    self->is_lending = shading != NULL;
    cw_model_lend_shading(CW_MODEL_OF(self), G_OBJECT(self), shading);
}

static gboolean has_same_mesh(CwSolverView *self)
{
    return self->study.snapshot != NULL &&
           self->study.snapshot->source->mesh == CW_VIEW_OF(self)->snapshot->source->mesh;
}

static void show_page(CwSolverView *self, CwSolverPage *page)
{
    g_clear_pointer(&self->page, cw_solver_page_free);
    self->page = page;
    if (self->asked.mode == self->wish.mode && self->asked.runner == self->wish.runner)
        self->last = page->last;
    const char *text = page->text != NULL ? page->text : "";
    const CwHidden hidden = cw_widget_get_hidden(GTK_WIDGET(self));
    g_autofree char *shown = cw_hide_numbers(&hidden, text, FALSE);
    g_autofree char *tooltip = cw_text_raise_powers(shown);
    cw_label_set_text(self->line, text);
    gtk_widget_set_tooltip_markup(GTK_WIDGET(self->line), tooltip);
    cw_label_show(self->readout, NULL);
    gtk_widget_queue_draw(GTK_WIDGET(self->area));
    lend(self, page->shading.field != NULL && !self->is_overruled ? &page->shading : NULL);
}

static void make_page(GTask *task, gpointer source, gpointer is_playing, GCancellable *cancellable)
{
    CwSolverView *self = source;
    CwSolverPage *page = cw_solver_page_new(&self->study, &self->asked, cancellable);
    /* While playing, the next equation would come before a partial page was completed. */
    while (page != NULL && page->is_partial && is_playing != NULL) {
        cw_solver_page_free(page);
        page = cw_solver_page_new(&self->study, &self->asked, cancellable);
    }
    g_task_return_pointer(task, page, page != NULL ? (GDestroyNotify)cw_solver_page_free : NULL);
}

static void on_page_made(GObject *source, GAsyncResult *result, gpointer data G_GNUC_UNUSED)
{
    CwSolverView *self = CW_SOLVER_VIEW(source);
    g_autoptr(CwSolverPage) page = g_task_propagate_pointer(G_TASK(result), NULL);
    const gboolean is_shown = gtk_widget_get_mapped(GTK_WIDGET(self));
    self->is_outdated = self->is_outdated || page == NULL || page->is_partial;
    if (is_shown && page != NULL && has_same_mesh(self))
        show_page(self, g_steal_pointer(&page));
    g_clear_object(&self->task);
    update(self);
}

static void start_task(CwSolverView *self, const CwView *view)
{
    self->asked = self->wish;
    self->asked.position = self->positions[self->wish.mode];
    self->is_outdated = FALSE;
    self->task = g_cancellable_new();
    g_autoptr(GTask) task = g_task_new(self, self->task, on_page_made, NULL);
    g_task_set_task_data(task, view->is_playing ? self : NULL, NULL);
    /* A lower priority than drawing, which a stream of quick pages would starve. */
    g_task_set_priority(task, G_PRIORITY_DEFAULT_IDLE);
    g_task_run_in_thread(task, make_page);
}

static void update(CwSolverView *self)
{
    if (!gtk_widget_get_mapped(GTK_WIDGET(self)) || CW_VIEW_OF(self)->snapshot == NULL) {
        g_cancellable_cancel(self->task);
        if (self->task == NULL)
            cw_solver_study_clear(&self->study);
        return;
    }
    const CwView *view = CW_VIEW_OF(self);
    const gboolean is_new =
        self->study.snapshot == NULL || self->study.snapshot->system != view->snapshot->system;
    if (self->task != NULL) {
        /* While the run plays, giving up at each step would never show anything. */
        if (is_new && (!view->is_playing || !has_same_mesh(self)))
            g_cancellable_cancel(self->task);
        return;
    }
    if (is_new || !has_same_mesh(self)) {
        cw_solver_study_clear(&self->study);
        self->study.snapshot = cw_snapshot_ref(view->snapshot);
        self->is_outdated = TRUE;
    }
    if (self->is_outdated)
        start_task(self, view);
    gtk_spinner_set_spinning(GTK_SPINNER(self->spinner), self->task != NULL && !view->is_playing);
}

static void on_changed(CwPanel *panel, const CwView *view)
{
    CwSolverView *self = CW_SOLVER_VIEW(panel);
    if (self->is_lending && view->lender != G_OBJECT(self)) {
        self->is_lending = FALSE;
        self->is_overruled = has_same_mesh(self);
    }
    self->is_outdated = self->is_outdated || self->wish.degrees != view->degrees;
    self->wish.degrees = view->degrees;
    update(self);
}

static void renew(CwSolverView *self)
{
    self->is_outdated = TRUE;
    self->is_overruled = FALSE;
    update(self);
}

static void on_unmap(CwSolverView *self)
{
    lend(self, NULL);
    g_clear_pointer(&self->page, cw_solver_page_free);
    update(self);
}

static void go_to(CwSolverView *self, double position)
{
    self->positions[self->wish.mode] = (int)CLAMP(position, 0, G_MAXINT);
    renew(self);
}

static int stride_of(const CwSolverView *self)
{
    return self->page != NULL ? self->page->stride : 1;
}

static void on_move(CwSolverView *self, GVariant *steps)
{
    go_to(self, MIN(self->positions[self->wish.mode], self->last) +
                    (double)g_variant_get_int32(steps) * stride_of(self));
}

static void on_go_to(CwSolverView *self, GVariant *position)
{
    go_to(self, g_variant_get_int32(position));
}

static void show_controls(CwSolverView *self)
{
    const CwSolverMode mode = self->wish.mode;
    gtk_widget_set_visible(GTK_WIDGET(self->runner), mode == CW_SOLVER_ITERATE);
    gtk_widget_set_visible(self->fields, mode == CW_SOLVER_ITERATE);
    gtk_widget_set_visible(GTK_WIDGET(self->runners), mode == CW_SOLVER_RACE);
    gtk_widget_set_visible(self->axes, mode == CW_SOLVER_RACE);
    gtk_widget_set_visible(self->arrows, mode != CW_SOLVER_RACE);
}

static void on_chosen(CwSolverView *self, GParamSpec *property G_GNUC_UNUSED, GAction *action)
{
    const char *name = g_action_get_name(action);
    g_autoptr(GVariant) state = g_action_get_state(action);
    const char *value =
        g_variant_is_of_type(state, G_VARIANT_TYPE_STRING) ? g_variant_get_string(state, NULL) : "";
    CwSolverWish *wish = &self->wish;
    if (g_str_equal(name, "solver-mode")) {
        wish->mode = g_str_equal(value, "levels") ? CW_SOLVER_LEVELS : CW_SOLVER_ITERATE;
        wish->mode = g_str_equal(value, "race") ? CW_SOLVER_RACE : wish->mode;
        self->last = G_MAXINT;
    } else if (g_str_equal(name, "solver-runner")) {
        wish->runner = cw_runner_find(value);
        self->positions[CW_SOLVER_ITERATE] = 0;
        self->last = G_MAXINT;
    } else if (g_str_equal(name, "solver-field")) {
        wish->shows_residual = g_str_equal(value, "residual");
    } else if (g_str_equal(name, "race-axis")) {
        wish->is_against_time = g_str_equal(value, "time");
    } else {
        wish->races[cw_runner_find(name + strlen("race-"))] = g_variant_get_boolean(state);
    }
    g_cancellable_cancel(self->task);
    show_controls(self);
    renew(self);
}

static void add_choice(CwSolverView *self, GActionMap *window, const char *name, GVariant *state)
{
    cw_add_stateful_action(window, name, state, "notify::state", G_CALLBACK(on_chosen), self);
}

static void add_actions(CwPanel *panel, GActionMap *window)
{
    CwSolverView *self = CW_SOLVER_VIEW(panel);
    cw_add_action(window, "solver-move", "i", G_CALLBACK(on_move), self);
    cw_add_action(window, "solver-go-to", "i", G_CALLBACK(on_go_to), self);
    add_choice(self, window, "solver-mode", g_variant_new_string("iterate"));
    add_choice(self, window, "solver-runner", g_variant_new_string("case"));
    add_choice(self, window, "solver-field", g_variant_new_string("T"));
    add_choice(self, window, "race-axis", g_variant_new_string("iterations"));
    g_autoptr(GMenu) one = g_menu_new();
    g_autoptr(GMenu) several = g_menu_new();
    for (int i = 0; i < CW_N_RUNNERS; i++) {
        const CwChoice *choice = &cw_runners[i].choice;
        g_autofree char *steps = g_strconcat("win.solver-runner::", choice->name, NULL);
        g_autofree char *races = g_strconcat("win.race-", choice->name, NULL);
        self->wish.races[i] = cw_runners[i].races_by_default;
        add_choice(self, window, races + strlen("win."),
                   g_variant_new_boolean(self->wish.races[i]));
        g_menu_append(one, _(choice->title), steps);
        g_menu_append(several, _(choice->title), races);
    }
    gtk_menu_button_set_menu_model(self->runner, G_MENU_MODEL(one));
    gtk_menu_button_set_menu_model(self->runners, G_MENU_MODEL(several));
}

static CwPlot *plot_of(GtkWidget *owner)
{
    const CwSolverPage *page = CW_SOLVER_VIEW(owner)->page;
    return page != NULL ? page->plot : NULL;
}

static void paint(GtkWidget *owner, CwCanvas *canvas)
{
    if (plot_of(owner) != NULL)
        cw_plot_paint(plot_of(owner), canvas);
}

static void point(GtkWidget *owner, const CwPoint *at)
{
    g_autofree char *text =
        at != NULL && plot_of(owner) != NULL ? cw_plot_describe(plot_of(owner), *at) : NULL;
    cw_label_show(CW_SOLVER_VIEW(owner)->readout, text);
}

static gboolean scrub(GtkWidget *owner, CwStroke stroke G_GNUC_UNUSED, CwPoint at)
{
    CwSolverView *self = CW_SOLVER_VIEW(owner);
    const double x = plot_of(owner) != NULL ? cw_plot_x_at(plot_of(owner), at) : (double)NAN;
    if (self->wish.mode == CW_SOLVER_RACE || isnan(x))
        return FALSE;
    go_to(self, round(x * self->page->n_moves / stride_of(self)) * stride_of(self));
    return TRUE;
}

static void cw_solver_view_finalize(GObject *object)
{
    cw_solver_study_clear(&CW_SOLVER_VIEW(object)->study);
    g_clear_pointer(&CW_SOLVER_VIEW(object)->page, cw_solver_page_free);
    G_OBJECT_CLASS(cw_solver_view_parent_class)->finalize(object);
}

static void cw_solver_view_class_init(CwSolverViewClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = cw_solver_view_finalize;
    CW_PANEL_CLASS(klass)->changed = on_changed;
    CW_PANEL_CLASS(klass)->add_actions = add_actions;
    CW_ENSURE_TYPES(CW_TYPE_AREA);
    CW_SET_TEMPLATE(klass, "solver-view.ui");
    CW_BIND_CHILDREN(klass, CwSolverView, area, line, readout, runner, runners, arrows, fields,
                     axes, spinner);
    CW_BIND_CALLBACKS(klass, renew, on_unmap);
}

static void cw_solver_view_init(CwSolverView *self)
{
    static const CwAreaHandlers handlers = {.paint = paint, .point = point, .stroke = scrub};
    /* Those of a video player: a step either way, and as far as there is to go. */
    static const CwShortcut keys[] = {{"period", "win.solver-move(1)"},
                                      {"comma", "win.solver-move(-1)"},
                                      {"greater", "win.solver-move(2147483647)"},
                                      {"less", "win.solver-move(-2147483648)"}};
    gtk_widget_init_template(GTK_WIDGET(self));
    cw_area_set_handlers(self->area, &handlers, GTK_WIDGET(self));
    self->positions[CW_SOLVER_LEVELS] = 1;
    self->last = G_MAXINT;
    show_controls(self);
    cw_widget_add_shortcuts(GTK_WIDGET(self), keys, G_N_ELEMENTS(keys));
}

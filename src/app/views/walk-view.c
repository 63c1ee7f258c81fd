#include "app/views/walk-view.h"

struct _CwWalkView {
    CwPanel parent_instance;
    GtkLabel *place;
    GtkButton *back, *next;
    GSimpleAction *action; /* the window's */
    CwWalk walk;
    int step;                 /* that the run should be at; -1 until the walk has found its own */
    CwCase *source;           /* of the step that is walked */
    GCancellable *assembling; /* NULL unless its equation is on the way */
};

G_DEFINE_FINAL_TYPE(CwWalkView, cw_walk_view, CW_TYPE_PANEL)

static const char WALK_KEY[] = "cw-walk";

const CwWalk *cw_walk_in(const CwView *view)
{
    const CwWalk *walk = g_dataset_get_data(view, WALK_KEY);
    const gboolean is_ready = view->stage > 0 && walk != NULL && walk->ahead != NULL;
    return is_ready && walk->ahead->source->mesh == view->scene->mesh ? walk : NULL;
}

static void forget_step(CwWalkView *self)
{
    g_cancellable_cancel(self->assembling);
    g_clear_object(&self->assembling);
    g_clear_pointer(&self->source, cw_case_unref);
    g_clear_pointer(&self->walk.ahead, cw_snapshot_unref);
    g_clear_pointer(&self->walk.solved, cw_snapshot_unref);
    self->step = -1;
}

static CwPick face_of_stage(CwWalkView *self)
{
    const int stage = CW_VIEW_OF(self)->stage;
    const int face = stage > 0 ? cw_walk_stage(&self->walk, stage).face : -1;
    return face >= 0 ? (CwPick){CW_PICK_FACE, face} : CW_NO_PICK;
}

/* Stage 0 ends the walk. */
static void go_to(CwWalkView *self, int stage)
{
    const int n_stages = stage > 0 ? (int)self->walk.stages->len : 0;
    g_autofree char *place = g_strdup_printf(_("Stage %d of %d"), stage, n_stages);
    if (stage == 0)
        forget_step(self);
    g_dataset_set_data(CW_VIEW_OF(self), WALK_KEY, stage > 0 ? &self->walk : NULL);
    gtk_label_set_text(self->place, place);
    gtk_button_set_label(self->next, stage < n_stages ? _("Next") : _("Done"));
    gtk_widget_set_sensitive(GTK_WIDGET(self->back), stage > 1);
    gtk_widget_set_visible(GTK_WIDGET(self), stage > 0);
    g_simple_action_set_state(self->action, g_variant_new_boolean(stage > 0));
    cw_model_set_stage(CW_MODEL_OF(self), stage);
    cw_model_hover(CW_MODEL_OF(self), face_of_stage(self));
}

static void seek(CwWalkView *self, int step)
{
    self->step = step;
    cw_model_seek(CW_MODEL_OF(self), step);
}

typedef struct {
    CwSnapshot *snapshot;
    CwCase *source;
} Job;

static void free_job(gpointer data)
{
    Job *job = data;
    cw_snapshot_unref(job->snapshot);
    cw_case_unref(job->source);
    g_free(job);
}

static void assemble(GTask *task, gpointer self G_GNUC_UNUSED, gpointer data,
                     GCancellable *cancellable G_GNUC_UNUSED)
{
    const Job *job = data;
    g_task_return_pointer(task, cw_snapshot_look_ahead(job->snapshot, job->source),
                          (GDestroyNotify)cw_snapshot_unref);
}

static void on_assembled(GObject *object G_GNUC_UNUSED, GAsyncResult *result, gpointer data)
{
    CwSnapshot *ahead = g_task_propagate_pointer(G_TASK(result), NULL);
    if (ahead == NULL) /* cancelled, and the panel may be gone */
        return;
    CwWalkView *self = data;
    g_clear_object(&self->assembling);
    self->walk.ahead = ahead;
    go_to(self, CW_VIEW_OF(self)->stage);
}

/* The walk is through the next step. At the end of a run there is none, so it repeats the last. */
static void find_step(CwWalkView *self, const CwSnapshot *snapshot)
{
    if (self->source == NULL) {
        self->step = snapshot->state->step;
        const gboolean repeats = snapshot->is_solved && self->step >= snapshot->last_step;
        self->source = cw_case_ref(repeats ? snapshot->source : snapshot->next);
        if (repeats) {
            seek(self, self->step - 1);
            return;
        }
    }
    Job *job = g_new(Job, 1);
    *job = (Job){cw_snapshot_ref(snapshot), cw_case_ref(self->source)};
    self->assembling = g_cancellable_new();
    g_autoptr(GTask) task = g_task_new(NULL, self->assembling, on_assembled, self);
    g_task_set_task_data(task, job, free_job);
    g_task_run_in_thread(task, assemble);
}

/* Takes the step, or takes it back, as the stage asks. */
static void follow_stage(CwWalkView *self, const CwView *view)
{
    const gboolean is_solved = cw_walk_stage(&self->walk, view->stage).kind >= CW_STAGE_SOLVE;
    const int wanted = self->walk.ahead->state->step + is_solved;
    if (wanted != self->step) {
        seek(self, wanted);
    } else if (is_solved && self->walk.solved == NULL) {
        self->walk.solved = cw_snapshot_ref(view->snapshot);
        go_to(self, view->stage);
    }
}

/* Why there can be no walk, or NULL. */
static const char *find_obstacle(const CwSnapshot *snapshot)
{
    if (snapshot->is_from_disk)
        return _("Saved results are not solved again. Go back to the run to walk through a step.");
    return snapshot->system == NULL ? _("There is no equation until the set-up is complete.")
                                    : NULL;
}

static void on_changed(CwPanel *panel, const CwView *view)
{
    CwWalkView *self = CW_WALK_VIEW(panel);
    if (view->stage == 0 || view->is_busy)
        return;

    const gboolean is_edited =
        self->walk.ahead != NULL && self->walk.ahead->document != view->snapshot->document;
    /* An edit solves a steady case anew, which is no move of the user's. */
    const gboolean has_moved = self->step >= 0 && view->snapshot->state->step != self->step &&
                               !(is_edited && cw_case_is_steady_state(view->snapshot->document));
    if (has_moved || view->is_playing || find_obstacle(view->snapshot) != NULL ||
        !cw_pick_is(view->selected, CW_PICK_CELL, self->walk.cell)) {
        go_to(self, 0);
    } else if (self->walk.ahead == NULL) {
        if (self->assembling == NULL)
            find_step(self, view->snapshot);
    } else if (is_edited) {
        forget_step(self);
        go_to(self, MIN(view->stage, cw_walk_find(&self->walk, CW_STAGE_ROW)));
    } else {
        follow_stage(self, view);
    }
}

/* Another cell starts afresh, unless the rows are already assembled. */
static void on_picked(CwPanel *panel, const CwView *view)
{
    CwWalkView *self = CW_WALK_VIEW(panel);
    if (view->stage == 0 || cw_pick_is(view->selected, CW_PICK_CELL, self->walk.cell))
        return;
    if (view->selected.kind != CW_PICK_CELL) {
        go_to(self, 0);
        return;
    }
    const CwStageKind kind = cw_walk_stage(&self->walk, view->stage).kind;
    cw_walk_plan(&self->walk, view->scene->mesh, view->selected.index);
    go_to(self, kind >= CW_STAGE_ROW ? cw_walk_find(&self->walk, kind) : 1);
}

static void on_hovered(CwPanel *panel, const CwView *view)
{
    if (view->stage > 0 && view->hovered.kind == CW_PICK_NOTHING)
        cw_model_hover(CW_MODEL_OF(panel), face_of_stage(CW_WALK_VIEW(panel)));
}

static int middle_cell(const CwMesh *mesh)
{
    const CwVec middle = cw_vec_mix(mesh->low, mesh->high, 0.5);
    int best = 0;
    for (int cell = 1; cell < mesh->n_cells; cell++)
        if (cw_vec_distance(mesh->cell_centre[cell], middle) <
            cw_vec_distance(mesh->cell_centre[best], middle))
            best = cell;
    return best;
}

static void start(CwWalkView *self, const CwView *view)
{
    GtkWidget *widget = GTK_WIDGET(self);
    if (find_obstacle(view->snapshot) != NULL) {
        cw_widget_say(widget, find_obstacle(view->snapshot));
        return;
    }
    if (view->selected.kind != CW_PICK_CELL)
        cw_model_select(CW_MODEL_OF(self), (CwPick){CW_PICK_CELL, middle_cell(view->scene->mesh)});
    g_action_group_change_action_state(G_ACTION_GROUP(gtk_widget_get_root(widget)),
                                       "show-inspector", g_variant_new_boolean(TRUE));
    cw_model_send(CW_MODEL_OF(self), (CwWorkerCommand){.kind = CW_COMMAND_PAUSE});
    cw_walk_plan(&self->walk, view->scene->mesh, view->selected.index);
    go_to(self, 1);
}

static void toggle(CwWalkView *self)
{
    const CwView *view = CW_VIEW_OF(self);
    if (view->stage > 0)
        go_to(self, 0);
    else if (view->snapshot != NULL)
        start(self, view);
}

static void go_on(CwWalkView *self)
{
    const int stage = CW_VIEW_OF(self)->stage;
    /* The last stage is not left before it has been shown. */
    if (stage > 0 && stage < (int)self->walk.stages->len)
        go_to(self, stage + 1);
    else if (self->walk.solved != NULL)
        go_to(self, 0);
}

static void go_back(CwWalkView *self)
{
    if (CW_VIEW_OF(self)->stage > 1)
        go_to(self, CW_VIEW_OF(self)->stage - 1);
}

static void add_actions(CwPanel *panel, GActionMap *window)
{
    CwWalkView *self = CW_WALK_VIEW(panel);
    self->action = cw_add_toggle(window, "walk", G_CALLBACK(toggle), self);
    cw_add_action(window, "walk-next", NULL, G_CALLBACK(go_on), self);
    cw_add_action(window, "walk-back", NULL, G_CALLBACK(go_back), self);
}

static void cw_walk_view_finalize(GObject *object)
{
    CwWalkView *self = CW_WALK_VIEW(object);
    g_dataset_set_data(CW_VIEW_OF(self), WALK_KEY, NULL);
    forget_step(self);
    cw_walk_clear(&self->walk);
    G_OBJECT_CLASS(cw_walk_view_parent_class)->finalize(object);
}

static void cw_walk_view_class_init(CwWalkViewClass *klass)
{
    CwPanelClass *panel_class = CW_PANEL_CLASS(klass);
    G_OBJECT_CLASS(klass)->finalize = cw_walk_view_finalize;
    panel_class->changed = on_changed;
    panel_class->picked = on_picked;
    panel_class->hovered = on_hovered;
    panel_class->add_actions = add_actions;
    CW_SET_TEMPLATE(klass, "walk-view.ui");
    CW_BIND_CHILDREN(klass, CwWalkView, place, back, next);
}

static void cw_walk_view_init(CwWalkView *self)
{
    self->step = -1;
    gtk_widget_init_template(GTK_WIDGET(self));
}

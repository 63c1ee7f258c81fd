#include "app/model/model.h"

#include "case/settings/celsius.h"

struct _CwModel {
    GObject parent_instance;
    CwWorker *worker;
    CwView view;
    CwGauges gauges;
    int n_sent, last_edit;
    CwPick early_pick; /* asked for while a case was still opening */
};

G_DEFINE_FINAL_TYPE(CwModel, cw_model, G_TYPE_OBJECT)

enum { CHANGED, BUSY, NEWS, LEAVING, PICKED, HOVERED, N_SIGNALS };
static guint signals[N_SIGNALS];

static CwPick existing(const CwModel *self, CwPick pick)
{
    if (self->view.scene == NULL)
        return CW_NO_PICK;
    const CwMesh *mesh = self->view.scene->mesh;
    const int counts[] = {[CW_PICK_NOTHING] = 0,
                          [CW_PICK_CELL] = mesh->n_cells,
                          [CW_PICK_FACE] = mesh->n_faces,
                          [CW_PICK_PATCH] = mesh->n_patches,
                          [CW_PICK_POINT] = mesh->n_points};
    return pick.index >= 0 && pick.index < counts[pick.kind] ? pick : CW_NO_PICK;
}

int cw_view_find_picked_patch(const CwView *view)
{
    const CwPick pick = view->selected;
    return pick.kind == CW_PICK_PATCH  ? pick.index
           : pick.kind == CW_PICK_FACE ? cw_mesh_patch_of(view->scene->mesh, pick.index)
                                       : -1;
}

char *cw_view_dup_name(const CwView *view)
{
    return view->folder != NULL ? g_filename_display_basename(g_file_peek_path(view->folder))
                                : g_strdup(view->snapshot->document->title);
}

static void drop_state(CwView *view)
{
    g_clear_pointer(&view->pinned, cw_comparison_unref);
    g_clear_object(&view->folder);
    g_clear_pointer(&view->fingerprint, g_free);
    g_clear_pointer(&view->staging, cw_staging_unref);
    g_clear_pointer(&view->snapshot, cw_snapshot_unref);
    g_clear_pointer(&view->scene, cw_scene_unref);
    cw_shading_clear(&view->temperature);
}

static void shade(CwView *view)
{
    if (view->lender != NULL)
        return;
    if (view->colouring == NULL || !cw_colouring_applies(view->colouring, view->snapshot))
        view->colouring = (const CwColouring *)cw_colourings.row(0);
    cw_shading_clear(&view->shading);
    view->shading = cw_shading_of(view->colouring, view->snapshot);
    cw_shading_set_degrees(&view->shading, view->degrees);
}

static void list_settings(CwView *view)
{
    g_clear_pointer(&view->settings, g_ptr_array_unref);
    view->settings = cw_case_list_settings(view->snapshot->document);
    if (view->degrees == CW_CELSIUS)
        cw_settings_to_celsius(view->settings, view->snapshot->document);
}

void cw_model_set_wording(CwModel *self, CwDegrees degrees, gboolean shows_entries)
{
    CwView *view = &self->view;
    const gboolean is_same = view->degrees == degrees && view->shows_entries == shows_entries;
    view->degrees = degrees;
    view->shows_entries = shows_entries;
    if (is_same || view->snapshot == NULL)
        return;
    const CwNews news = {.kind = CW_NEWS_REWORDED, .snapshot = view->snapshot};
    list_settings(view);
    shade(view);
    g_signal_emit(self, signals[CHANGED], 0);
    g_signal_emit(self, signals[NEWS], 0, &news);
}

void cw_model_set_colouring(CwModel *self, const CwColouring *colouring)
{
    self->view.colouring = colouring;
    self->view.lender = NULL;
    shade(&self->view);
    g_signal_emit(self, signals[CHANGED], 0);
}

void cw_model_lend_shading(CwModel *self, const GObject *lender, CwShading *shading)
{
    CwView *view = &self->view;
    if (shading == NULL && view->lender != lender)
        return;
    view->lender = shading != NULL ? lender : NULL;
    if (shading != NULL) {
        cw_shading_clear(&view->shading);
        view->shading = *shading;
        *shading = (CwShading){0};
        cw_shading_set_degrees(&view->shading, view->degrees);
    }
    shade(view);
    g_signal_emit(self, signals[CHANGED], 0);
}

void cw_model_touch(CwModel *self)
{
    g_signal_emit(self, signals[CHANGED], 0);
}

void cw_model_set_stage(CwModel *self, int stage)
{
    self->view.stage = stage;
    g_signal_emit(self, signals[CHANGED], 0);
}

static void move_gauges(CwModel *self, const CwNews *news)
{
    if (news->kind != CW_NEWS_OPENED && self->view.scene != NULL) {
        cw_gauges_change_mesh(&self->gauges, self->view.scene->mesh, news->scene->mesh);
        return;
    }
    cw_gauges_clear(&self->gauges);
    self->gauges = cw_gauges_new(news->scene->mesh);
}

static void take_state(CwView *view, const CwNews *news)
{
    const gboolean is_new_mesh = news->scene != view->scene;
    drop_state(view);
    view->snapshot = cw_snapshot_ref(news->snapshot);
    view->staging = cw_staging_ref(news->staging);
    view->scene = cw_scene_ref(news->scene);
    view->pinned = news->pinned != NULL ? cw_comparison_ref(news->pinned) : NULL;
    view->n_results = news->n_results;
    g_set_object(&view->folder, news->folder);
    view->fingerprint = g_strdup(news->fingerprint);
    if (news->kind == CW_NEWS_OPENED || news->kind == CW_NEWS_EDITED)
        list_settings(view);
    view->temperature = cw_shading_of_temperature(view->snapshot);
    if (is_new_mesh)
        view->lender = NULL;
    if (is_new_mesh || !view->colouring->is_of_mesh)
        shade(view);
}

static void on_news(GObject *listener, const CwNews *news)
{
    CwModel *self = CW_MODEL(listener);
    CwView *view = &self->view;
    const gboolean is_new_mesh = news->scene != view->scene;
    if (news->kind == CW_NEWS_OPENED && view->snapshot != NULL)
        g_signal_emit(self, signals[LEAVING], 0);
    if (is_new_mesh)
        move_gauges(self, news);
    if (news->kind == CW_NEWS_OPENED)
        view->colouring = (const CwColouring *)cw_colourings.row(0);
    if (news->snapshot != NULL)
        take_state(view, news);
    if (is_new_mesh) {
        view->selected = existing(self, self->early_pick);
        view->hovered = self->early_pick = CW_NO_PICK;
    }
    view->is_playing = news->is_playing;
    view->can_undo = news->can_undo;
    view->can_redo = news->can_redo;
    view->has_edits = news->has_edits || news->n_obeyed < self->last_edit;
    view->speed = news->speed;
    view->is_busy = news->n_obeyed < self->n_sent;
    g_signal_emit(self, signals[CHANGED], 0);
    if (news->kind != CW_NEWS_PROGRESS)
        g_signal_emit(self, signals[NEWS], 0, news);
}

static void cw_model_dispose(GObject *object)
{
    CwModel *self = CW_MODEL(object);
    if (self->worker != NULL && self->view.snapshot != NULL)
        g_signal_emit(self, signals[LEAVING], 0);
    g_clear_pointer(&self->worker, cw_worker_free);
    G_OBJECT_CLASS(cw_model_parent_class)->dispose(object);
}

static void cw_model_finalize(GObject *object)
{
    drop_state(&CW_MODEL(object)->view);
    cw_shading_clear(&CW_MODEL(object)->view.shading);
    cw_gauges_clear(&CW_MODEL(object)->gauges);
    g_clear_pointer(&CW_MODEL(object)->view.settings, g_ptr_array_unref);
    G_OBJECT_CLASS(cw_model_parent_class)->finalize(object);
}

static guint add_signal(const char *name, guint n_arguments)
{
    return g_signal_new(name, CW_TYPE_MODEL, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                        n_arguments, G_TYPE_POINTER);
}

static void cw_model_class_init(CwModelClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = cw_model_dispose;
    G_OBJECT_CLASS(klass)->finalize = cw_model_finalize;
    signals[CHANGED] = add_signal("changed", 0);
    signals[BUSY] = add_signal("busy", 0);
    signals[NEWS] = add_signal("news", 1);
    signals[LEAVING] = add_signal("leaving", 0);
    signals[PICKED] = add_signal("picked", 0);
    signals[HOVERED] = add_signal("hovered", 0);
}

static void cw_model_init(CwModel *self)
{
    self->view.gauges = &self->gauges;
    self->worker = cw_worker_new(on_news, G_OBJECT(self));
}

CwModel *cw_model_new(void)
{
    return g_object_new(CW_TYPE_MODEL, NULL);
}

const CwView *cw_model_get(const CwModel *self)
{
    return &self->view;
}

void cw_model_send(CwModel *self, CwWorkerCommand command)
{
    /* A field that loses the focus as its window closes still sends its value. */
    if (self->worker == NULL)
        return;
    self->n_sent = cw_worker_send(self->worker, command);
    if (command.kind == CW_COMMAND_SET || command.kind == CW_COMMAND_EDIT_LESSON) {
        self->last_edit = self->n_sent;
        self->view.has_edits = TRUE;
    }
    if (self->view.is_busy)
        return;
    self->view.is_busy = TRUE;
    g_signal_emit(self, signals[BUSY], 0);
}

void cw_model_set(CwModel *self, const char *id, const char *text)
{
    cw_model_send(self, (CwWorkerCommand){.kind = CW_COMMAND_SET, .id = id, .text = text});
}

void cw_model_seek(CwModel *self, int step)
{
    cw_model_send(self, (CwWorkerCommand){.kind = CW_COMMAND_SEEK, .number = step});
}

void cw_model_edit_slide(CwModel *self, CwSlideChange change, int index, CwSlide *slide)
{
    const CwSlideEdit edit = {change, index, slide, self->view.degrees == CW_CELSIUS};
    cw_model_send(self, (CwWorkerCommand){.kind = CW_COMMAND_EDIT_LESSON, .slide_edit = edit});
}

void cw_model_cancel(CwModel *self)
{
    cw_worker_cancel(self->worker);
}

void cw_model_select(CwModel *self, CwPick pick)
{
    if (self->view.scene == NULL)
        self->early_pick = pick;
    self->view.selected = existing(self, pick);
    g_signal_emit(self, signals[PICKED], 0);
}

void cw_model_hover(CwModel *self, CwPick pick)
{
    pick = existing(self, pick);
    if (cw_pick_is(self->view.hovered, pick.kind, pick.index))
        return;
    self->view.hovered = pick;
    g_signal_emit(self, signals[HOVERED], 0);
}

#include "app/window/lesson-player.h"

#include "app/model/preferences.h"
#include "app/window/lesson-replay.h"

#define CW_TYPE_LESSON_PLAYER (cw_lesson_player_get_type())
G_DECLARE_FINAL_TYPE(CwLessonPlayer, cw_lesson_player, CW, LESSON_PLAYER, GObject)

struct _CwLessonPlayer {
    GObject parent_instance;
    CwWorkspace *workspace; /* owns this */
    CwSlide *users_view;    /* as the case was opened */
    CwSlide *noted_view;    /* as the editor was opened */
    int index, count;       /* of the slides, once the worker has caught up */
    int steps_beyond;       /* taken with Page Down after the last slide */
    gboolean had_lesson, has_set_celsius;
};

G_DEFINE_FINAL_TYPE(CwLessonPlayer, cw_lesson_player, G_TYPE_OBJECT)

static void activate(const CwLessonPlayer *self, const char *action, GVariant *parameter)
{
    g_action_group_activate_action(G_ACTION_GROUP(CW_WINDOW_OF(self->workspace)), action,
                                   parameter);
}

static void enable_actions(const CwLessonPlayer *self)
{
    const gboolean has_slide = self->index >= 0;
    const gboolean has_next = has_slide && self->index + 1 < self->count;
    const struct {
        const char *name;
        gboolean is_enabled;
    } actions[] = {{"add-slide", self->users_view != NULL},
                   {"play-lesson", self->count > 0},
                   {"next-slide", has_next},
                   {"previous-slide", self->index > 0},
                   {"move-slide-later", has_next},
                   {"move-slide-earlier", self->index > 0},
                   {"edit-slide", has_slide},
                   {"update-slide", has_slide},
                   {"remove-slide", has_slide}};
    GActionMap *window = G_ACTION_MAP(CW_WINDOW_OF(self->workspace));
    for (gsize i = 0; i < G_N_ELEMENTS(actions); i++)
        g_simple_action_set_enabled(
            G_SIMPLE_ACTION(g_action_map_lookup_action(window, actions[i].name)),
            actions[i].is_enabled);
}

static void finish_typing(CwLessonPlayer *self)
{
    cw_workspace_finish_typing(self->workspace);
    activate(self, "finish-slide", NULL);
}

static void go_to(CwLessonPlayer *self, int index)
{
    finish_typing(self);
    self->index = index;
    self->steps_beyond = 0;
    enable_actions(self);
    cw_model_send(CW_MODEL_OF(self->workspace),
                  (CwWorkerCommand){.kind = CW_COMMAND_SHOW_SLIDE, .number = index});
}

static void turn(CwLessonPlayer *self, GVariant *parameter G_GNUC_UNUSED, GAction *action)
{
    const char *name = g_action_get_name(action);
    if (g_str_equal(name, "play-lesson"))
        activate(self, "show-case", NULL);
    go_to(self, g_str_equal(name, "next-slide")       ? self->index + 1
                : g_str_equal(name, "previous-slide") ? self->index - 1
                : g_str_equal(name, "play-lesson")    ? 0
                                                      : -1);
}

static void page_down(CwLessonPlayer *self)
{
    const CwSnapshot *snapshot = CW_VIEW_OF(self->workspace)->snapshot;
    if (self->index >= 0 && self->index + 1 < self->count) {
        go_to(self, self->index + 1);
        return;
    }
    self->steps_beyond += snapshot != NULL && snapshot->state->step < snapshot->last_step;
    activate(self, "step", NULL);
}

static void page_up(CwLessonPlayer *self)
{
    if (self->index > 0 && self->steps_beyond == 0) {
        go_to(self, self->index - 1);
        return;
    }
    self->steps_beyond = MAX(self->steps_beyond - 1, 0);
    activate(self, "step-back", NULL);
}

static void add_slide(CwLessonPlayer *self)
{
    const CwLesson *lesson = CW_VIEW_OF(self->workspace)->staging->lesson;
    const int after = self->index >= 0 ? self->index : self->count - 1;
    activate(self, "show-case", NULL);
    finish_typing(self);
    g_autoptr(CwSlide) slide = cw_record_view(self->workspace);
    cw_model_edit_slide(CW_MODEL_OF(self->workspace), CW_SLIDE_ADD, after, slide);
    if (cw_lesson_is_unreadable(lesson))
        return;
    self->index = after + 1;
    self->count++;
    activate(self, "tell-misfits", g_variant_new_string(""));
    activate(self, "edit-new-slide", g_variant_new_int32(self->index));
}

static void update_slide(CwLessonPlayer *self)
{
    cw_workspace_finish_typing(self->workspace);
    g_autoptr(CwSlide) slide = cw_record_view(self->workspace);
    cw_model_edit_slide(CW_MODEL_OF(self->workspace), CW_SLIDE_SET_VIEW, self->index, slide);
    activate(self, "tell-misfits", g_variant_new_string(""));
    cw_widget_say(GTK_WIDGET(self->workspace), _("The slide now shows this view."));
}

static void note_view(CwLessonPlayer *self)
{
    g_clear_pointer(&self->noted_view, cw_slide_unref);
    self->noted_view = cw_record_view(self->workspace);
}

/* The step does not count while it moves on by itself. */
static gboolean has_view_changed(const CwSlide *before, const CwSlide *now)
{
    const gboolean was_playing = cw_slide_is_on(before, "play");
    for (const CwViewKey *key = cw_view_keys; key->key != NULL; key++) {
        if (was_playing && (g_str_equal(key->key, "step") || g_str_equal(key->key, "play")))
            continue;
        if (g_strcmp0(cw_slide_get(before, key->key), cw_slide_get(now, key->key)) != 0)
            return TRUE;
    }
    return FALSE;
}

/* What was changed while the editor was open belongs to the slide. Mending only its text leaves
 * its view as it was written. */
static void keep_changes(CwLessonPlayer *self)
{
    g_autoptr(CwSlide) before = g_steal_pointer(&self->noted_view);
    if (before == NULL || self->index < 0)
        return;
    cw_mesh_view_focus(cw_workspace_get_views(self->workspace).mesh);
    g_autoptr(CwSlide) now = cw_record_view(self->workspace);
    cw_model_edit_slide(CW_MODEL_OF(self->workspace), CW_SLIDE_SET_VIEW, self->index,
                        has_view_changed(before, now) ? now : NULL);
}

static void move_slide(CwLessonPlayer *self, GVariant *parameter G_GNUC_UNUSED, GAction *action)
{
    const gboolean is_later = g_str_has_suffix(g_action_get_name(action), "later");
    finish_typing(self);
    cw_model_edit_slide(CW_MODEL_OF(self->workspace),
                        is_later ? CW_SLIDE_MOVE_LATER : CW_SLIDE_MOVE_EARLIER, self->index, NULL);
    self->index += is_later ? 1 : -1;
    enable_actions(self);
}

static void remove_slide(CwLessonPlayer *self)
{
    finish_typing(self);
    cw_model_edit_slide(CW_MODEL_OF(self->workspace), CW_SLIDE_REMOVE, self->index, NULL);
    self->count--;
    go_to(self, MIN(self->index, self->count - 1));
}

static void show_slide(CwLessonPlayer *self, const CwSlide *slide)
{
    g_autofree char *misfits = cw_replay_view(self->workspace, slide, self->users_view);
    activate(self, "tell-misfits", g_variant_new_string(misfits));
}

/* A lesson in °C switches to them only for as long as its case is open. */
static void put_degrees_back(CwLessonPlayer *self)
{
    if (self->has_set_celsius)
        g_settings_set_boolean(cw_preferences(), "celsius", FALSE);
    self->has_set_celsius = FALSE;
}

static void begin_case(CwLessonPlayer *self)
{
    CwModel *model = CW_MODEL_OF(self->workspace);
    const CwStaging *staging = cw_model_get(model)->staging;
    const CwSlide *slide = cw_staging_get_slide(staging);
    GActionGroup *window = G_ACTION_GROUP(CW_WINDOW_OF(self->workspace));
    g_clear_pointer(&self->users_view, cw_slide_unref);
    self->users_view = cw_record_view(self->workspace);
    self->steps_beyond = 0;
    if (slide == NULL && self->had_lesson) {
        g_action_group_change_action_state(window, "isotherms", g_variant_new_boolean(FALSE));
        g_action_group_change_action_state(window, "flux-arrows", g_variant_new_boolean(FALSE));
    }
    self->had_lesson = slide != NULL;
    if (slide == NULL)
        return;
    self->has_set_celsius =
        staging->lesson->is_in_celsius && !g_settings_get_boolean(cw_preferences(), "celsius");
    if (self->has_set_celsius)
        g_settings_set_boolean(cw_preferences(), "celsius", TRUE);
    show_slide(self, slide);
    if (cw_slide_get_step(slide) < 0)
        return;
    /* Only now, so that a far step does not hold the opening up. */
    const CwView *view = cw_model_get(model);
    const gboolean was_playing = view->is_playing;
    cw_model_seek(model, MIN(cw_slide_get_step(slide), view->snapshot->last_step));
    if (was_playing)
        cw_model_send(model, (CwWorkerCommand){.kind = CW_COMMAND_PLAY});
}

static void catch_up(CwLessonPlayer *self, const CwStaging *staging)
{
    self->index = staging->slide;
    self->count = (int)staging->lesson->slides->len;
    enable_actions(self);
}

static void on_changed(CwLessonPlayer *self)
{
    const CwView *view = CW_VIEW_OF(self->workspace);
    if (view->staging != NULL && !view->is_busy)
        catch_up(self, view->staging);
}

static void on_news(CwLessonPlayer *self, const CwNews *news)
{
    if (news->kind == CW_NEWS_OPENED) {
        begin_case(self);
        catch_up(self, news->staging);
    } else if (news->is_new_slide && news->staging->slide >= 0) {
        show_slide(self, cw_staging_get_slide(news->staging));
    }
}

static void cw_lesson_player_finalize(GObject *object)
{
    g_clear_pointer(&CW_LESSON_PLAYER(object)->users_view, cw_slide_unref);
    g_clear_pointer(&CW_LESSON_PLAYER(object)->noted_view, cw_slide_unref);
    G_OBJECT_CLASS(cw_lesson_player_parent_class)->finalize(object);
}

static void cw_lesson_player_class_init(CwLessonPlayerClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = cw_lesson_player_finalize;
}

static void cw_lesson_player_init(CwLessonPlayer *self)
{
    self->index = -1;
}

void cw_lesson_player_start(CwWorkspace *workspace)
{
    static const struct {
        const char *name;
        GCallback callback;
    } actions[] = {{"play-lesson", G_CALLBACK(turn)},
                   {"close-lesson", G_CALLBACK(turn)},
                   {"next-slide", G_CALLBACK(turn)},
                   {"previous-slide", G_CALLBACK(turn)},
                   {"page-down", G_CALLBACK(page_down)},
                   {"page-up", G_CALLBACK(page_up)},
                   {"add-slide", G_CALLBACK(add_slide)},
                   {"update-slide", G_CALLBACK(update_slide)},
                   {"note-slide-view", G_CALLBACK(note_view)},
                   {"keep-slide-changes", G_CALLBACK(keep_changes)},
                   {"move-slide-earlier", G_CALLBACK(move_slide)},
                   {"move-slide-later", G_CALLBACK(move_slide)},
                   {"remove-slide", G_CALLBACK(remove_slide)}};
    CwLessonPlayer *self = g_object_new(CW_TYPE_LESSON_PLAYER, NULL);
    self->workspace = workspace;
    g_object_set_data_full(G_OBJECT(workspace), "cw-lesson-player", self, g_object_unref);
    for (gsize i = 0; i < G_N_ELEMENTS(actions); i++)
        cw_add_action(G_ACTION_MAP(CW_WINDOW_OF(workspace)), actions[i].name, NULL,
                      actions[i].callback, self);
    enable_actions(self);
    cw_model_watch(CW_MODEL_OF(workspace), "changed", on_changed, self);
    cw_model_watch(CW_MODEL_OF(workspace), "news", on_news, self);
    cw_model_watch(CW_MODEL_OF(workspace), "leaving", put_degrees_back, self);
}

#include "app/session.h"

#include "case/settings.h"

const int cw_speeds[CW_N_SPEEDS] = {1, 3, 10, 30, 100, 300, 0};

/* A case plays slowly enough at first to be watched for this long. */
enum { WATCHING_SECONDS = 8 };

CwSession cw_session_start(void)
{
    return (CwSession){.undo = g_ptr_array_new_with_free_func((GDestroyNotify)cw_case_unref),
                       .redo = g_ptr_array_new_with_free_func((GDestroyNotify)cw_case_unref)};
}

void cw_session_clear(CwSession *session)
{
    g_clear_pointer(&session->run, cw_run_free);
    g_clear_pointer(&session->scene, cw_scene_unref);
    g_clear_pointer(&session->undo, g_ptr_array_unref);
    g_clear_pointer(&session->redo, g_ptr_array_unref);
    cw_store_clear(&session->store);
    g_clear_pointer(&session->fingerprint, g_free);
    g_clear_pointer(&session->recovery, cw_recovery_free);
    g_clear_pointer(&session->lost, cw_recovery_release);
}

void cw_news_tell(CwNews *news, CwNewsKind kind, const char *message)
{
    news->kind = kind;
    g_free(news->message);
    news->message = g_strdup(message);
}

const char *cw_message_of(const GError *error)
{
    return g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED) ? NULL : error->message;
}

static void update_scene(CwSession *session)
{
    const CwMesh *mesh = cw_run_get_case(session->run)->mesh;
    if (session->scene != NULL && session->scene->mesh == mesh)
        return;
    g_clear_pointer(&session->scene, cw_scene_unref);
    session->scene = cw_scene_new(mesh);
}

static int suitable_speed(const CwCase *document)
{
    const int n_steps = cw_control_steps_left(&document->control, document->start->time);
    int i = 1;
    while (i < CW_N_SPEEDS - 2 && cw_speeds[i + 1] * WATCHING_SECONDS <= n_steps)
        i++;
    return n_steps > 100 * cw_speeds[i] ? 0 : cw_speeds[i];
}

void cw_session_begin(CwSession *session, const CwCase *document)
{
    CwRecovery *lost = g_steal_pointer(&session->lost);
    cw_session_clear(session);
    *session = cw_session_start();
    session->lost = lost;
    session->store = cw_store_new(document);
    session->run = cw_run_new_with_history(document, CW_HISTORY_BUDGET);
    session->speed = suitable_speed(document);
    cw_session_note_disk(session);
    update_scene(session);
}

static int present_step(const CwSession *session)
{
    return cw_run_get_step(session->run)->state->step;
}

static void go_to(CwSession *session, int step, GCancellable *cancellable, CwNews *news)
{
    g_autoptr(GError) error = NULL;
    if (cw_run_seek(session->run, step, cancellable, &error) || cw_message_of(error) == NULL)
        return;
    session->is_playing = FALSE;
    g_autofree char *message = cw_case_shorten(cw_run_get_case(session->run), error->message);
    cw_news_tell(news, CW_NEWS_STOPPED, message);
}

void cw_session_play_step(CwSession *session, GCancellable *cancellable, CwNews *news)
{
    if (cw_run_is_finished(session->run))
        cw_news_tell(news, CW_NEWS_REMARK,
                     _("The next step would pass the end time. Raise it to go on."));
    else
        go_to(session, present_step(session) + 1, cancellable, news);
    if (cw_run_get_step(session->run)->state->has_settled && cw_run_is_finished(session->run))
        cw_news_tell(news, CW_NEWS_REMARK,
                     _("The residual is below its target, so the run has converged."));
    if (cw_run_is_finished(session->run))
        session->is_playing = FALSE;
}

static void adopt(CwSession *session, const CwCase *document, CwNews *news)
{
    const gboolean had_started = present_step(session) > 0;
    const gboolean goes_on = cw_run_set_case(session->run, document);
    update_scene(session);
    cw_news_tell(news, CW_NEWS_EDITED,
                 !had_started ? NULL
                 : goes_on && cw_run_is_finished(session->run)
                     ? _("No step is left before the end time. Reset to run again.")
                 : goes_on ? _("The run goes on from now with this change.")
                           : _("This change restarts the run."));
}

void cw_session_commit(CwSession *session, const CwCase *edited, CwNews *news)
{
    g_ptr_array_add(session->undo, cw_case_ref(cw_run_get_case(session->run)));
    g_ptr_array_set_size(session->redo, 0);
    adopt(session, edited, news);
}

/* Beside the field that was typed in, the file's name and line would only puzzle. */
static char *without_place(const CwCase *document, const char *message)
{
    g_autofree char *text = cw_case_shorten(document, message);
    g_autoptr(GRegex) place = g_regex_new("^\\S+:\\d+: ", 0, 0, NULL);
    return g_regex_replace_literal(place, text, -1, 0, "", 0, NULL);
}

static void edit(CwSession *session, const CwWorkerCommand *command, GCancellable *cancellable,
                 CwNews *news)
{
    const CwCase *before = cw_run_get_case(session->run);
    g_autoptr(GError) error = NULL;
    g_autoptr(CwCase) edited = cw_case_set(before, command->id, command->text, cancellable, &error);
    news->id = g_strdup(command->id);
    if (edited == NULL) {
        news->kind = CW_NEWS_REFUSED;
        news->message = without_place(before, error->message);
    } else if (edited == before) {
        news->kind = CW_NEWS_EDITED;
    } else {
        cw_session_commit(session, edited, news);
    }
}

/* Undo and redo differ only in which pile is which. */
static void undo_or_redo(CwSession *session, const CwWorkerCommand *command,
                         GCancellable *cancellable G_GNUC_UNUSED, CwNews *news)
{
    GPtrArray *from = command->kind == CW_COMMAND_UNDO ? session->undo : session->redo;
    GPtrArray *to = command->kind == CW_COMMAND_UNDO ? session->redo : session->undo;
    if (from->len == 0)
        return;
    g_autoptr(CwCase) document = g_ptr_array_steal_index(from, from->len - 1);
    g_ptr_array_add(to, cw_case_ref(cw_run_get_case(session->run)));
    adopt(session, document, news);
}

static void play(CwSession *session, const CwWorkerCommand *command,
                 GCancellable *cancellable G_GNUC_UNUSED, CwNews *news G_GNUC_UNUSED)
{
    if (command->kind == CW_COMMAND_SPEED) {
        session->speed = command->number;
        return;
    }
    session->is_playing = command->kind == CW_COMMAND_PLAY && !session->is_playing;
    if (command->kind == CW_COMMAND_RESET ||
        (session->is_playing && cw_run_is_finished(session->run)))
        cw_run_reset(session->run);
}

static void move(CwSession *session, const CwWorkerCommand *command, GCancellable *cancellable,
                 CwNews *news)
{
    const int step = command->kind == CW_COMMAND_SEEK ? command->number : present_step(session) - 1;
    session->is_playing = FALSE;
    if (command->kind == CW_COMMAND_STEP)
        cw_session_play_step(session, cancellable, news);
    else
        go_to(session, MAX(step, 0), cancellable, news);
}

void cw_session_obey(CwSession *session, const CwWorkerCommand *command, GCancellable *cancellable,
                     CwNews *news)
{
    static const struct {
        CwObeyFunc *obey;
        gboolean needs_no_case;
    } commands[CW_COMMAND_QUIT + 1] = {
        [CW_COMMAND_OPEN] = {cw_session_open, TRUE},
        [CW_COMMAND_OPEN_EXAMPLE] = {cw_session_open_example, TRUE},
        [CW_COMMAND_IMPORT] = {cw_session_import, TRUE},
        [CW_COMMAND_EXPORT] = {cw_session_export, FALSE},
        [CW_COMMAND_NEW] = {cw_session_new_case, TRUE},
        [CW_COMMAND_SAVE] = {cw_session_save, FALSE},
        [CW_COMMAND_SAVE_RESULTS] = {cw_session_save_results, FALSE},
        [CW_COMMAND_FIND_LOST_EDITS] = {cw_session_find_lost_edits, TRUE},
        [CW_COMMAND_DISCARD_LOST_EDITS] = {cw_session_find_lost_edits, TRUE},
        [CW_COMMAND_RECOVER] = {cw_session_recover, TRUE},
        [CW_COMMAND_STEP] = {move, FALSE},
        [CW_COMMAND_STEP_BACK] = {move, FALSE},
        [CW_COMMAND_SEEK] = {move, FALSE},
        [CW_COMMAND_PLAY] = {play, FALSE},
        [CW_COMMAND_PAUSE] = {play, FALSE},
        [CW_COMMAND_RESET] = {play, FALSE},
        [CW_COMMAND_SPEED] = {play, FALSE},
        [CW_COMMAND_SET] = {edit, FALSE},
        [CW_COMMAND_UNDO] = {undo_or_redo, FALSE},
        [CW_COMMAND_REDO] = {undo_or_redo, FALSE},
    };
    if (commands[command->kind].obey != NULL &&
        (session->run != NULL || commands[command->kind].needs_no_case))
        commands[command->kind].obey(session, command, cancellable, news);
    if (news->kind == CW_NEWS_EDITED || news->kind == CW_NEWS_SAVED ||
        news->kind == CW_NEWS_RESULTS_SAVED)
        cw_session_keep_edits(session, news);
}

void cw_session_describe(const CwSession *session, CwNews *news)
{
    if (session->run == NULL)
        return;
    news->snapshot = cw_run_snapshot(session->run);
    news->scene = cw_scene_ref(session->scene);
    g_set_object(&news->folder, session->store.folder);
    news->fingerprint = g_strdup(session->fingerprint);
    news->has_edits = news->snapshot->document != session->store.saved;
    news->is_playing = session->is_playing;
    news->can_undo = session->undo->len > 0;
    news->can_redo = session->redo->len > 0;
    news->speed = session->speed;
}

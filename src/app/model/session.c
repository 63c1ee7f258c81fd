#include "app/model/session.h"

#include "case/settings/settings.h"

const int cw_speeds[CW_N_SPEEDS] = {1, 3, 10, 30, 100, 300, 0};

/* A case plays slowly enough at first to be watched for this long. */
enum { WATCHING_SECONDS = 8 };

CwSession cw_session_start(void)
{
    return (CwSession){.budget = CW_HISTORY_BUDGET,
                       .undo = g_ptr_array_new_with_free_func((GDestroyNotify)cw_case_unref),
                       .redo = g_ptr_array_new_with_free_func((GDestroyNotify)cw_case_unref)};
}

void cw_session_clear(CwSession *session)
{
    g_clear_pointer(&session->run, cw_run_free);
    g_clear_pointer(&session->scene, cw_scene_unref);
    g_clear_pointer(&session->undo, g_ptr_array_unref);
    g_clear_pointer(&session->redo, g_ptr_array_unref);
    g_clear_pointer(&session->saved, cw_saved_results_free);
    g_clear_pointer(&session->pinned, cw_run_free);
    g_clear_pointer(&session->comparison, cw_comparison_unref);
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

int cw_session_suit_speed(int n_steps)
{
    int i = 1;
    while (i < CW_N_SPEEDS - 2 && cw_speeds[i + 1] * WATCHING_SECONDS <= n_steps)
        i++;
    return n_steps > 100 * cw_speeds[i] ? 0 : cw_speeds[i];
}

void cw_session_begin(CwSession *session, const CwCase *document)
{
    CwRecovery *lost = g_steal_pointer(&session->lost);
    const gsize budget = session->budget;
    cw_session_clear(session);
    *session = cw_session_start();
    session->budget = budget;
    session->lost = lost;
    session->store = cw_store_new(document);
    session->run = cw_run_new_with_history(document, budget);
    session->speed =
        cw_session_suit_speed(cw_control_steps_left(&document->control, document->start->time));
    cw_session_note_disk(session);
    update_scene(session);
}

static void adopt(CwSession *session, const CwCase *document, CwNews *news)
{
    const gboolean had_started = cw_run_get_step(session->run)->state->step > 0;
    g_clear_pointer(&session->saved, cw_saved_results_free);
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

static void add_remark(CwNews *news, const char *remark)
{
    g_autofree char *first = news->message;
    news->message = g_strjoin(" ", remark, first, NULL);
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
        const gboolean loses_exact =
            before->exact != NULL && edited->exact == NULL && !g_str_equal(command->id, "exact/T");
        cw_session_commit(session, edited, news);
        if (loses_exact)
            add_remark(news, _("The example's exact solution no longer holds."));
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
        [CW_COMMAND_READ_TABLE] = {cw_session_read_table, FALSE},
        [CW_COMMAND_ADD_TABLE] = {cw_session_add_table, FALSE},
        [CW_COMMAND_EXPORT] = {cw_session_export, FALSE},
        [CW_COMMAND_NEW] = {cw_session_new_case, TRUE},
        [CW_COMMAND_SAVE] = {cw_session_save, FALSE},
        [CW_COMMAND_SAVE_RESULTS] = {cw_session_save_results, FALSE},
        [CW_COMMAND_FIND_LOST_EDITS] = {cw_session_find_lost_edits, TRUE},
        [CW_COMMAND_DISCARD_LOST_EDITS] = {cw_session_find_lost_edits, TRUE},
        [CW_COMMAND_RECOVER] = {cw_session_recover, TRUE},
        [CW_COMMAND_STEP] = {cw_session_move, FALSE},
        [CW_COMMAND_STEP_BACK] = {cw_session_move, FALSE},
        [CW_COMMAND_SEEK] = {cw_session_move, FALSE},
        [CW_COMMAND_PLAY] = {cw_session_play, FALSE},
        [CW_COMMAND_PAUSE] = {cw_session_play, FALSE},
        [CW_COMMAND_RESET] = {cw_session_play, FALSE},
        [CW_COMMAND_SPEED] = {cw_session_play, FALSE},
        [CW_COMMAND_BUDGET] = {cw_session_set_budget, TRUE},
        [CW_COMMAND_PIN] = {cw_session_pin, FALSE},
        [CW_COMMAND_SHOW_RESULTS] = {cw_session_show_results, FALSE},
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
    if (news->kind == CW_NEWS_OPENED || news->kind == CW_NEWS_SAVED ||
        news->kind == CW_NEWS_RESULTS_SAVED)
        session->n_results =
            session->store.folder != NULL ? cw_saved_results_count(session->store.folder) : 0;
    cw_session_compare(session, cancellable);
}

void cw_session_describe(const CwSession *session, CwNews *news)
{
    if (session->run == NULL)
        return;
    news->snapshot = session->saved != NULL ? cw_saved_results_snapshot(session->saved)
                                            : cw_run_snapshot(session->run);
    news->pinned = session->comparison != NULL ? cw_comparison_ref(session->comparison) : NULL;
    news->n_results = session->n_results;
    news->scene = cw_scene_ref(session->scene);
    g_set_object(&news->folder, session->store.folder);
    news->fingerprint = g_strdup(session->fingerprint);
    news->has_edits = news->snapshot->document != session->store.saved;
    news->is_playing = session->is_playing;
    news->can_undo = session->undo->len > 0;
    news->can_redo = session->redo->len > 0;
    news->speed = session->speed;
}

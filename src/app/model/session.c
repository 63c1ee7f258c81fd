#include "app/model/session.h"

const int cw_speeds[CW_N_SPEEDS] = {1, 3, 10, 30, 100, 300, 0};

/* A case plays slowly enough at first to be watched for this long. */
enum { WATCHING_SECONDS = 8 };

CwSession cw_session_start(GCancellable *cancellable)
{
    return (CwSession){.cancellable = cancellable,
                       .budget = CW_HISTORY_BUDGET,
                       .undo = g_ptr_array_new_with_free_func((GDestroyNotify)cw_staging_unref),
                       .redo = g_ptr_array_new_with_free_func((GDestroyNotify)cw_staging_unref)};
}

void cw_session_clear(CwSession *session)
{
    g_clear_pointer(&session->run, cw_run_free);
    g_clear_pointer(&session->staging, cw_staging_unref);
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

void cw_session_update_scene(CwSession *session)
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

char *cw_session_take_fingerprint(const CwSession *session)
{
    return session->store.folder != NULL
               ? cw_folder_fingerprint(session->store.folder,
                                       cw_run_get_case(session->run)->start_folder)
               : NULL;
}

void cw_session_note_disk(CwSession *session)
{
    g_free(session->fingerprint);
    session->fingerprint = cw_session_take_fingerprint(session);
}

void cw_session_begin(CwSession *session, const CwCase *own)
{
    CwRecovery *lost = g_steal_pointer(&session->lost);
    const gsize budget = session->budget;
    cw_session_clear(session);
    *session = cw_session_start(session->cancellable);
    session->budget = budget;
    session->lost = lost;
    session->store = cw_store_new(own);
    session->staging = cw_staging_new(own, 0, session->cancellable);
    const CwCase *document = session->staging->shown;
    session->run = cw_run_new_with_history(document, budget);
    cw_run_seek_steady_answers(session->run);
    session->speed =
        cw_session_suit_speed(cw_control_steps_left(&document->control, document->start->time));
    cw_session_note_disk(session);
    cw_session_update_scene(session);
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
    news->staging = cw_staging_ref(session->staging);
    news->has_edits = session->staging->own != session->store.saved;
    news->is_playing = session->is_playing;
    news->can_undo = session->undo->len > 0;
    news->can_redo = session->redo->len > 0;
    news->speed = session->speed;
}

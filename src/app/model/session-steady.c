/* Solving a steady case. It has no film: to play it is to iterate until it has converged. */
#include "app/model/commands.h"

enum {
    MOST_CELLS_UNASKED = 200000, /* a larger case waits for the user to press Solve */
    SLICE = G_USEC_PER_SEC / 4,  /* of iterating, after which the window hears how it stands */
};

gboolean cw_session_is_steady(const CwSession *session)
{
    return session->saved == NULL && cw_case_is_steady_state(cw_run_get_case(session->run));
}

gboolean cw_session_iterate(CwSession *session, GError **error)
{
    return cw_run_converge(session->run, g_get_monotonic_time() + SLICE, session->cancellable,
                           error);
}

void cw_session_solve_unasked(CwSession *session)
{
    const CwCase *document = cw_run_get_case(session->run);
    if (!cw_session_is_steady(session))
        return;
    session->is_playing = FALSE;
    if (document->mesh->n_cells > MOST_CELLS_UNASKED || document->obstacles->len > 0 ||
        document->faults->len > 0)
        return;
    /* Playing does what is left. It also meets a failure again, and tells it in news of its own. */
    cw_session_iterate(session, NULL);
    session->is_playing =
        !cw_run_is_finished(session->run) && !g_cancellable_is_cancelled(session->cancellable);
}

/* The worker's commands that move through time: in the run, or in the results on disk. */
#include "app/model/commands.h"

static int present_step(const CwSession *session)
{
    return session->saved != NULL ? cw_saved_results_get_index(session->saved)
                                  : cw_run_get_step(session->run)->state->step;
}

static gboolean is_at_end(const CwSession *session)
{
    return session->saved != NULL ? cw_saved_results_is_at_end(session->saved)
                                  : cw_run_is_finished(session->run);
}

static void stop(CwSession *session, const GError *error, CwNews *news)
{
    if (cw_message_of(error) == NULL)
        return;
    session->is_playing = FALSE;
    g_autofree char *message = cw_case_shorten(cw_run_get_case(session->run), error->message);
    cw_news_tell(news, CW_NEWS_STOPPED, message);
}

static void go_to(CwSession *session, int step, CwNews *news)
{
    g_autoptr(GError) error = NULL;
    if (session->saved != NULL ? !cw_saved_results_seek(session->saved, step, &error)
                               : !cw_run_seek(session->run, step, session->cancellable, &error))
        stop(session, error, news);
}

/* NAN for a steady case. */
static double present_time(const CwSession *session)
{
    return session->saved != NULL          ? cw_saved_results_get_time(session->saved)
           : cw_session_is_steady(session) ? (double)NAN
                                           : cw_run_get_time(session->run);
}

void cw_session_compare(CwSession *session)
{
    g_clear_pointer(&session->comparison, cw_comparison_unref);
    if (session->pinned != NULL)
        session->comparison =
            cw_comparison_new(session->pinned, present_time(session), session->cancellable);
}

/* Many iterations while playing, and otherwise one. */
static void step_steady(CwSession *session, CwNews *news)
{
    g_autoptr(GError) error = NULL;
    if (is_at_end(session))
        cw_news_tell(news, CW_NEWS_REMARK,
                     _("This is the last iteration. Step back to see the earlier ones."));
    else if (session->is_playing ? !cw_session_iterate(session, &error)
                                 : !cw_run_converge(session->run, 0, session->cancellable, &error))
        stop(session, error, news);
}

static void step_in_time(CwSession *session, CwNews *news)
{
    if (is_at_end(session))
        cw_news_tell(news, CW_NEWS_REMARK,
                     session->saved != NULL
                         ? _("This is the last of the saved results.")
                         : _("The next step would pass the end time. Raise it to go on."));
    else
        go_to(session, present_step(session) + 1, news);
    if (session->saved == NULL && cw_run_get_step(session->run)->state->has_settled &&
        is_at_end(session))
        cw_news_tell(news, CW_NEWS_REMARK,
                     _("The residual is below its target, so the run has converged."));
}

void cw_session_play_step(CwSession *session, CwNews *news)
{
    if (cw_session_is_steady(session))
        step_steady(session, news);
    else
        step_in_time(session, news);
    if (is_at_end(session))
        session->is_playing = FALSE;
    cw_session_compare(session);
}

void cw_session_play(CwSession *session, const CwWorkerCommand *command, CwNews *news)
{
    if (command->kind == CW_COMMAND_SPEED) {
        session->speed = command->number;
        return;
    }
    session->is_playing = command->kind == CW_COMMAND_PLAY && !session->is_playing;
    if (command->kind != CW_COMMAND_RESET && !(session->is_playing && is_at_end(session)))
        return;
    if (session->saved != NULL)
        go_to(session, 0, news);
    else
        cw_run_reset(session->run);
}

void cw_session_move(CwSession *session, const CwWorkerCommand *command, CwNews *news)
{
    const CwConvergence *convergence = cw_run_get_convergence(session->run);
    int step = command->kind == CW_COMMAND_SEEK ? command->number : present_step(session) - 1;
    if (cw_session_is_steady(session) && convergence->verdict != CW_STILL_ITERATING)
        step = MIN(step, convergence->last_step);
    session->is_playing = FALSE;
    if (command->kind == CW_COMMAND_STEP)
        cw_session_play_step(session, news);
    else
        go_to(session, MAX(step, 0), news);
}

/* The run, the pinned run and the saved results share the memory for past steps equally.
 * Returns one share. */
static gsize share_budget(CwSession *session, gboolean with_saved)
{
    const gsize share = session->budget / (1U + (session->pinned != NULL) + (with_saved != FALSE));
    cw_run_set_budget(session->run, share);
    if (session->pinned != NULL)
        cw_run_set_budget(session->pinned, share);
    return share;
}

void cw_session_set_budget(CwSession *session, const CwWorkerCommand *command,
                           CwNews *news G_GNUC_UNUSED)
{
    session->budget = (gsize)command->number * 1024 * 1024;
    if (session->run != NULL)
        share_budget(session, session->saved != NULL);
}

void cw_session_pin(CwSession *session, const CwWorkerCommand *command, CwNews *news)
{
    g_clear_pointer(&session->pinned, cw_run_free);
    if (command->is_agreed) {
        session->is_playing = FALSE;
        session->pinned = session->run;
        session->run = cw_run_new(cw_run_get_case(session->pinned));
        cw_run_seek_steady_answers(session->run);
    }
    share_budget(session, session->saved != NULL);
    if (command->is_agreed)
        cw_session_solve_unasked(session);
    cw_news_tell(news, CW_NEWS_REMARK,
                 !command->is_agreed ? NULL
                 : cw_session_is_steady(session)
                     ? _("Pinned. Now change a setting.")
                     : _("Pinned. Now change a setting, and play again."));
}

void cw_session_show_results(CwSession *session, const CwWorkerCommand *command, CwNews *news)
{
    g_autoptr(GError) error = NULL;
    const gboolean is_wanted = command->is_agreed && session->store.folder != NULL;
    const gsize budget = share_budget(session, is_wanted);
    g_clear_pointer(&session->saved, cw_saved_results_free);
    if (is_wanted)
        session->saved = cw_saved_results_new(cw_run_get_case(session->run), session->store.folder,
                                              budget, &error);
    session->is_playing = session->saved != NULL;
    session->speed = cw_session_suit_speed(
        session->saved != NULL ? session->n_results
                               : cw_control_steps_left(&cw_run_get_case(session->run)->control,
                                                       cw_run_get_case(session->run)->start->time));
    news->kind = CW_NEWS_REMARK;
    if (error != NULL)
        stop(session, error, news);
}

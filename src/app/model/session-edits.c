/* The worker's commands that change the case, and undo that. */
#include "app/model/commands.h"

#include "case/measure/marks.h"
#include "case/settings/settings.h"

void cw_session_adopt(CwSession *session, const CwStaging *staging, CwNews *news)
{
    const CwCase *document = staging->shown;
    g_autoptr(CwStaging) old G_GNUC_UNUSED = session->staging;
    session->staging = cw_staging_ref(staging);
    if (cw_cases_differ_only_in_marks(cw_run_get_case(session->run), document)) {
        cw_run_swap_case(session->run, document);
        if (session->saved != NULL)
            cw_saved_results_swap_case(session->saved, document);
        news->kind = CW_NEWS_EDITED;
        news->keeps_run = TRUE;
        return;
    }
    const gboolean was_steady = cw_case_is_steady_state(cw_run_get_case(session->run));
    const gboolean had_started = cw_run_get_step(session->run)->state->step > 0 && !was_steady &&
                                 !cw_case_is_steady_state(document);
    if (was_steady) {
        session->is_playing = FALSE;
        session->speed =
            cw_session_suit_speed(cw_control_steps_left(&document->control, document->start->time));
    }
    g_clear_pointer(&session->saved, cw_saved_results_free);
    const gboolean goes_on = cw_run_set_case(session->run, document);
    cw_session_update_scene(session);
    cw_news_tell(news, CW_NEWS_EDITED,
                 !had_started ? NULL
                 : goes_on && cw_run_is_finished(session->run)
                     ? _("No step is left before the end time. Reset to run again.")
                 : goes_on ? _("This change shows from the next step on.")
                           : _("This change restarts the run."));
}

void cw_session_commit_staging(CwSession *session, const CwStaging *staging, CwNews *news)
{
    g_ptr_array_add(session->undo, cw_staging_ref(session->staging));
    g_ptr_array_set_size(session->redo, 0);
    cw_session_adopt(session, staging, news);
}

static void add_remark(CwNews *news, const char *remark)
{
    g_autofree char *first = news->message;
    news->message = g_strjoin(" ", remark, first, NULL);
}

/* @id is NULL for an edit that is not of one setting. */
static void commit(CwSession *session, const CwCase *edited, const char *id, const char *text,
                   CwNews *news)
{
    const gboolean was_overlaid = session->staging->own != session->staging->shown;
    g_autoptr(CwStaging) staging =
        cw_staging_follow_edit(session->staging, edited, id, text, session->cancellable);
    cw_session_commit_staging(session, staging, news);
    if (was_overlaid && staging->own == staging->shown)
        add_remark(news, _("This slide's settings are now part of the case itself."));
}

void cw_session_commit(CwSession *session, const CwCase *edited, CwNews *news)
{
    commit(session, edited, NULL, NULL, news);
}

/* Beside the field that was typed in, the file's name and line would only puzzle. */
static char *without_place(const CwCase *document, const char *message)
{
    g_autofree char *text = cw_case_shorten(document, message);
    g_autoptr(GRegex) place = g_regex_new("^\\S+:\\d+: ", 0, 0, NULL);
    return g_regex_replace_literal(place, text, -1, 0, "", 0, NULL);
}

/* The latest case that was not steady, among those that Undo would bring back; or NULL. */
static const CwCase *find_last_in_time(const CwSession *session)
{
    for (guint i = session->undo->len; i > 0; i--) {
        const CwStaging *earlier = session->undo->pdata[i - 1];
        if (!cw_case_is_steady_state(earlier->shown))
            return earlier->shown;
    }
    return NULL;
}

static CwCase *edit(const CwSession *session, const CwWorkerCommand *command, GError **error)
{
    const CwCase *before = cw_run_get_case(session->run);
    g_autoptr(CwCase) edited =
        cw_case_set(before, command->id, command->text, session->cancellable, error);
    const gboolean leaves_steady = edited != NULL && g_str_equal(command->id, "time/kind") &&
                                   cw_case_is_steady_state(before) &&
                                   !cw_case_is_steady_state(edited);
    const CwCase *earlier = leaves_steady ? find_last_in_time(session) : NULL;
    return earlier != NULL ? cw_case_take_time_scheme(edited, earlier) : g_steal_pointer(&edited);
}

void cw_session_edit(CwSession *session, const CwWorkerCommand *command, CwNews *news)
{
    const CwCase *before = cw_run_get_case(session->run);
    g_autoptr(GError) error = NULL;
    g_autoptr(CwCase) edited = edit(session, command, &error);
    news->id = g_strdup(command->id);
    if (edited == NULL) {
        news->kind = CW_NEWS_REFUSED;
        news->message = without_place(before, error->message);
    } else if (edited == before) {
        news->kind = CW_NEWS_EDITED;
        news->keeps_run = cw_id_is_of_mark(command->id);
    } else {
        const gboolean loses_exact =
            before->exact != NULL && edited->exact == NULL && !g_str_equal(command->id, "exact/T");
        commit(session, edited, command->id, command->text, news);
        if (loses_exact)
            add_remark(news, _("The example's exact solution no longer holds."));
    }
}

/* Undo and redo differ only in which stack gives and which takes. */
void cw_session_undo_or_redo(CwSession *session, const CwWorkerCommand *command, CwNews *news)
{
    GPtrArray *from = command->kind == CW_COMMAND_UNDO ? session->undo : session->redo;
    GPtrArray *to = command->kind == CW_COMMAND_UNDO ? session->redo : session->undo;
    if (from->len == 0)
        return;
    g_autoptr(CwStaging) staging = g_ptr_array_steal_index(from, from->len - 1);
    g_ptr_array_add(to, cw_staging_ref(session->staging));
    cw_session_adopt(session, staging, news);
}

/* The worker's commands that play and edit a lesson. */
#include "app/model/commands.h"

static void go_to_step(CwSession *session, int step, CwNews *news)
{
    g_autoptr(CwSnapshot) snapshot = cw_run_snapshot(session->run);
    g_autoptr(GError) error = NULL;
    if (!cw_run_seek(session->run, MIN(step, snapshot->last_step), session->cancellable, &error) &&
        cw_message_of(error) != NULL)
        news->message = cw_case_shorten(snapshot->document, error->message);
}

/* The run starts afresh, so that nothing depends on the way to the slide. */
void cw_session_show_slide(CwSession *session, const CwWorkerCommand *command, CwNews *news)
{
    g_autoptr(CwStaging) staging =
        cw_staging_new(session->staging->own, command->number, session->cancellable);
    const CwSlide *slide = cw_staging_get_slide(staging);
    const gboolean keeps_run = slide == NULL && staging->shown == session->staging->shown;
    cw_session_adopt(session, staging, news);
    cw_news_tell(news, CW_NEWS_EDITED, NULL);
    news->is_new_slide = TRUE;
    if (keeps_run)
        return;
    g_clear_pointer(&session->saved, cw_saved_results_free);
    cw_run_reset(session->run);
    session->is_playing = FALSE;
    cw_session_solve_unasked(session);
    if (slide != NULL && cw_slide_get_step(slide) >= 0) {
        session->is_playing = FALSE;
        go_to_step(session, cw_slide_get_step(slide), news);
    }
    if (slide != NULL && cw_slide_is_on(slide, "play") && !cw_run_is_finished(session->run))
        session->is_playing = TRUE;
}

void cw_session_edit_lesson(CwSession *session, const CwWorkerCommand *command, CwNews *news)
{
    const CwStaging *before = session->staging;
    CwSlideEdit edit = command->slide_edit;
    const CwSlideChange change = edit.change;
    const gboolean moves_edits =
        (change == CW_SLIDE_ADD || change == CW_SLIDE_SET_VIEW) && before->own != before->base;
    /* Without a new view, the slide keeps its own and takes only the changed settings. */
    if (change == CW_SLIDE_SET_VIEW && edit.slide == NULL) {
        const GPtrArray *slides = before->lesson->slides;
        edit.slide = (guint)edit.index < slides->len ? slides->pdata[edit.index] : NULL;
        if (!moves_edits || edit.slide == NULL)
            return;
    }
    g_autoptr(GError) error = NULL;
    g_autoptr(CwStaging) staging = cw_staging_edit_lesson(before, &edit, &error);
    if (staging == NULL) {
        cw_news_tell(news, CW_NEWS_REMARK, error->message);
        return;
    }
    const gboolean has_settings = staging->settings->len > 0;
    cw_session_commit_staging(session, staging, news);
    if (moves_edits && has_settings)
        cw_news_tell(news, CW_NEWS_EDITED,
                     _("The settings that you changed now belong to this slide alone."));
}

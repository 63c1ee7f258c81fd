/* The worker's commands that keep the user's work safe. */
#include "app/model/commands.h"

#include "case/openfoam/export.h"

static char *find_recovery_folder(void)
{
    return g_build_filename(g_get_user_state_dir(), "cellwise", "recovery", NULL);
}

void cw_session_keep_edits(CwSession *session, CwNews *news)
{
    const CwCase *document = session->staging->own;
    if (document == session->store.saved) {
        g_clear_pointer(&session->recovery, cw_recovery_free);
        return;
    }
    g_autofree char *folder = find_recovery_folder();
    g_autoptr(GError) error = NULL;
    if (session->recovery == NULL)
        session->recovery = cw_recovery_new(folder);
    if (cw_recovery_write(session->recovery, document, &session->store, &error))
        return;
    g_free(news->message);
    news->message = g_strdup_printf(_("A crash would lose this edit: %s"), error->message);
}

static void tell_saved(const CwStore *store, const CwCase *document, CwNews *news)
{
    g_autoptr(CwNotes) differences = cw_store_list_openfoam_differences(store, document);
    GString *text = differences->len > 0 ? g_string_new(NULL) : NULL;
    for (guint i = 0; i < differences->len; i++)
        g_string_append_printf(text, "%s%s", i > 0 ? "; " : "",
                               (const char *)differences->pdata[i]);
    news->kind = CW_NEWS_SAVED;
    news->message = text != NULL ? g_string_free(text, FALSE) : NULL;
}

void cw_session_save(CwSession *session, const CwWorkerCommand *command, CwNews *news)
{
    const CwCase *document = session->staging->own;
    CwStore *store = &session->store;
    g_autofree char *fingerprint = cw_session_take_fingerprint(session);
    g_autoptr(GError) error = NULL;
    if (command->file == NULL && store->folder == NULL) {
        news->kind = CW_NEWS_NEEDS_FOLDER;
    } else if (command->file == NULL && !command->is_agreed && document != store->saved &&
               g_strcmp0(fingerprint, session->fingerprint) != 0) {
        news->kind = CW_NEWS_WOULD_OVERWRITE;
    } else if (command->file != NULL ? cw_store_save_as(store, document, command->file, &error)
                                     : cw_store_save(store, document, &error)) {
        cw_session_note_disk(session);
        tell_saved(store, document, news);
    } else {
        cw_news_tell(news, CW_NEWS_NOT_WRITTEN, error->message);
    }
}

/* The set-up is saved first, so that the results on disk have the case that they came from. */
void cw_session_save_results(CwSession *session, const CwWorkerCommand *command, CwNews *news)
{
    const int step = cw_run_get_step(session->run)->state->step;
    session->is_playing = FALSE;
    if (step == 0) {
        cw_news_tell(news, CW_NEWS_REMARK, _("There are no results yet. Play first."));
        return;
    }
    if (session->staging->own != session->staging->shown) {
        cw_news_tell(
            news, CW_NEWS_REMARK,
            _("These results are of a slide's settings. Close the lesson to save the case's own."));
        return;
    }
    g_auto(GStrv) old = session->store.folder != NULL
                            ? cw_store_list_results(&session->store, cw_run_get_case(session->run))
                            : NULL;
    if (old != NULL && old[0] != NULL && !command->is_agreed) {
        const guint n = g_strv_length(old);
        news->kind = CW_NEWS_WOULD_REPLACE_RESULTS;
        news->message = n == 1 ? g_strdup(old[0]) : g_strdup_printf("%s … %s", old[0], old[n - 1]);
        return;
    }
    cw_session_save(session, &(CwWorkerCommand){.kind = CW_COMMAND_SAVE}, news);
    if (news->kind != CW_NEWS_SAVED) {
        news->id = g_strdup("save-results");
        return;
    }
    g_autoptr(GError) error = NULL;
    if (cw_store_save_results(&session->store, session->run, command->is_agreed,
                              session->cancellable, &error))
        cw_news_tell(news, CW_NEWS_RESULTS_SAVED, NULL);
    else
        cw_news_tell(news, CW_NEWS_NOT_WRITTEN, cw_message_of(error));
    if (cw_run_get_step(session->run)->state->step != step)
        cw_run_seek(session->run, step, NULL, NULL);
    cw_session_note_disk(session);
}

void cw_session_find_lost_edits(CwSession *session, const CwWorkerCommand *command, CwNews *news)
{
    g_autofree char *folder = find_recovery_folder();
    if (command->kind == CW_COMMAND_DISCARD_LOST_EDITS)
        g_clear_pointer(&session->lost, cw_recovery_free);
    if (session->lost == NULL)
        session->lost = cw_recovery_claim(folder);
    if (session->lost != NULL) {
        news->kind = CW_NEWS_CAN_RECOVER;
        news->message = cw_recovery_get_title(session->lost);
    }
}

void cw_session_recover(CwSession *session, const CwWorkerCommand *command G_GNUC_UNUSED,
                        CwNews *news)
{
    if (session->lost == NULL)
        return;
    g_autoptr(GError) error = NULL;
    CwStore store = {0};
    g_autoptr(CwCase) document =
        cw_recovery_read(session->lost, &store, session->cancellable, &error);
    if (document == NULL) {
        cw_news_tell(news, CW_NEWS_NOT_OPENED, cw_message_of(error));
        return;
    }
    cw_session_begin(session, document);
    cw_store_clear(&session->store);
    session->store = store;
    cw_session_note_disk(session);
    /* The old copy goes only once there is a new one. */
    cw_session_keep_edits(session, news);
    g_clear_pointer(&session->lost, news->message == NULL ? cw_recovery_free : cw_recovery_release);
    news->kind = CW_NEWS_OPENED;
}

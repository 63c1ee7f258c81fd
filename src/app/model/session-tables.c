/* The worker's commands that bring a table, or FVLib's data, into the open case. */
#include "app/model/commands.h"

#include "case/settings/fvlib-data.h"
#include "case/settings/tables.h"

static void conclude(CwSession *session, const CwCase *edited, const char *summary,
                     const GError *error, CwNews *news)
{
    if (edited == NULL) {
        cw_news_tell(news, CW_NEWS_NOT_OPENED, cw_message_of(error));
        return;
    }
    cw_session_commit(session, edited, news);
    if (summary != NULL)
        cw_news_tell(news, CW_NEWS_EDITED, summary);
}

/* What is in doubt does not stop the loading, since the user is about to choose. */
static void suggest_options(CwImport *import)
{
    CwTableOptions *options = &import->options;
    g_autoptr(GError) doubt = NULL;
    *options = (CwTableOptions){.columns = {0, 1}};
    if (!cw_spreadsheet_find_columns(import->spreadsheet, import->name, options->columns, &doubt))
        import->doubt = g_strdup(doubt->message);
    for (int role = 0; role < 2; role++)
        options->units[role] =
            cw_spreadsheet_get_unit(import->spreadsheet, options->columns[role], role);
}

void cw_session_read_table(CwSession *session, const CwWorkerCommand *command, CwNews *news)
{
    const CwCase *document = cw_run_get_case(session->run);
    g_autoptr(GError) error = NULL;
    if (command->file != NULL && command->id == NULL && cw_file_is_fvlib_data(command->file)) {
        g_autofree char *summary = NULL;
        g_autoptr(CwCase) edited = cw_case_add_data(document, command->file, &summary, &error);
        conclude(session, edited, summary, error, news);
        return;
    }
    CwImport *import = news->import = g_atomic_rc_box_new0(CwImport);
    import->setting = g_strdup(command->id);
    if (command->file == NULL) {
        import->name = g_strdup(command->text);
        import->spreadsheet =
            cw_case_get_spreadsheet(document, import->name, &import->options, &error);
    } else {
        g_autofree char *label = cw_file_label(command->file);
        g_autoptr(GBytes) text = cw_read_file(command->file, &error);
        import->name = cw_case_suggest_table_name(document, label);
        import->spreadsheet = text != NULL ? cw_spreadsheet_read(text, label, &error) : NULL;
        if (import->spreadsheet != NULL)
            suggest_options(import);
    }
    if (import->spreadsheet == NULL)
        conclude(session, NULL, NULL, error, news);
    else
        news->kind = CW_NEWS_NEEDS_COLUMNS;
}

void cw_session_add_table(CwSession *session, const CwWorkerCommand *command, CwNews *news)
{
    const CwCase *document = cw_run_get_case(session->run);
    const CwImport *import = command->import;
    CwTableOptions options = command->options;
    g_autoptr(GError) error = NULL;
    g_autoptr(CwCase) edited = NULL;
    g_autofree char *summary = NULL;
    if (import->setting == NULL) {
        edited = cw_case_add_table(document, import->spreadsheet, command->text, &options, &error);
        summary = g_strchomp(g_strdup_printf(_("Formulas can call %s(…). "), command->text));
    } else {
        g_autoptr(CwTable) table =
            cw_spreadsheet_to_table(import->spreadsheet, "", &options, NULL, &error);
        edited =
            table != NULL ? cw_case_set_time_table(document, import->setting, table, &error) : NULL;
    }
    conclude(session, edited, summary, error, news);
}

/* cellwise-cli export */
#include "cli/cli.h"

#include "case/run/export.h"

static gboolean export_results(const CwCase *document, const CwExportFormat *format,
                               const char *path, CwNotes *notes, GError **error)
{
    g_auto(GStrv) folders = cw_case_list_results(document);
    if (g_strv_length(folders) > 1)
        return cw_export_folders(document, format, path, notes, error);
    g_autoptr(CwRun) run = cw_run_new(document);
    cw_cli_warn("%s", _("note: the case holds no results, so it is solved for the export"));
    return cw_export_run(run, cw_control_steps_left(&document->control, document->start->time),
                         format, path, notes, NULL, error);
}

CwExit cw_cli_export(const CwCommand *command, int argc, char **argv)
{
    g_autofree char *path = NULL;
    g_autofree char *name = NULL;
    const GOptionEntry options[] = {{"output", 'o', 0, G_OPTION_ARG_FILENAME, &path,
                                     N_("The file to write; its extension tells the format"),
                                     N_("FILE")},
                                    {"format", 0, 0, G_OPTION_ARG_STRING, &name,
                                     N_("The format, whatever the extension"), N_("NAME")},
                                    G_OPTION_ENTRY_NULL};
    g_autoptr(GError) error = NULL;
    if (!cw_cli_parse(command, options, &cw_export_formats, argc, argv))
        return CW_EXIT_USAGE;
    if (path == NULL)
        return cw_cli_misuse(command, "%s", _("--output is missing"));
    const CwExportFormat *format = cw_export_format_for(path, name, &error);
    if (format == NULL)
        return cw_cli_misuse(command, "%s", error->message);
    if (!format->holds_results)
        return cw_cli_misuse(command, _("%s holds no results, so use cellwise-cli mesh"),
                             format->choice.name);

    g_autoptr(CwNotes) notes = cw_notes_new();
    g_autoptr(CwCase) document = cw_cli_open(argv[1], &error);
    const gboolean done = document != NULL && export_results(document, format, path, notes, &error);
    cw_cli_print_notes(notes);
    return done ? CW_EXIT_DONE : cw_cli_fail(error);
}

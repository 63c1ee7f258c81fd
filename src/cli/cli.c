#include "cli/cli.h"

#include "case/open.h"
#include "case/study/study-run.h"

#include <stdio.h>

void cw_cli_print(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vfprintf(stdout, format, arguments);
    va_end(arguments);
}

void cw_cli_warn(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    fflush(stdout);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    va_end(arguments);
}

CwExit cw_cli_misuse(const CwCommand *command, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *message = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    cw_cli_warn(_("cellwise-cli %s: %s; see cellwise-cli %s --help"), command->name, message,
                command->name);
    return CW_EXIT_USAGE;
}

CwExit cw_cli_fail(const GError *error)
{
    cw_cli_warn("%s", error->message);
    return CW_EXIT_FAILED;
}

static char *list_family(const CwFamily *family)
{
    GString *text = g_string_new(_("NAME is one of:\n"));
    for (int i = 0; family->row(i) != NULL; i++)
        g_string_append_printf(text, "  %-14s %s\n", family->row(i)->name,
                               _(family->row(i)->explanation));
    return g_string_free(text, FALSE);
}

gboolean cw_cli_parse(const CwCommand *command, const GOptionEntry *options, const CwFamily *listed,
                      int argc, char **argv)
{
    g_autofree char *usage = g_strconcat(command->name, " ", command->arguments, NULL);
    g_autofree char *names = listed != NULL ? list_family(listed) : NULL;
    g_autoptr(GOptionContext) context = g_option_context_new(usage);
    g_autoptr(GError) error = NULL;
    g_option_context_set_summary(context, _(command->summary));
    g_option_context_set_description(context, names);
    g_option_context_add_main_entries(context, options, GETTEXT_PACKAGE);
    g_auto(GStrv) wanted = g_strsplit(command->arguments, " ", -1);
    if (!g_option_context_parse(context, &argc, &argv, &error))
        cw_cli_misuse(command, "%s", error->message);
    else if (argc - 1 != (int)g_strv_length(wanted))
        cw_cli_misuse(command, _("expected %s"), command->arguments);
    else
        return TRUE;
    return FALSE;
}

void cw_cli_print_notes(const CwNotes *notes)
{
    for (guint i = 0; i < notes->len; i++)
        cw_cli_warn(_("note: %s"), (const char *)notes->pdata[i]);
}

static void offer_meshes(const char *path, const CwCase *document)
{
    g_autoptr(GFile) file = g_file_new_for_path(path);
    g_autoptr(GPtrArray) offers = cw_list_mesh_offers(file, document);
    for (guint i = 0; i < offers->len; i++) {
        g_autofree char *label = cw_file_label(offers->pdata[i]);
        cw_cli_warn(_("note: there is a mesh in %s; import it with cellwise-cli mesh FILE --output "
                      "CASE [--scale S]"),
                    label);
    }
}

CwCase *cw_cli_open(const char *path, GError **error)
{
    CwCase *document = cw_case_open(path, NULL, error);
    if (document != NULL) {
        cw_cli_print_notes(document->notes);
        cw_cli_print_notes(document->warnings);
    }
    offer_meshes(path, document);
    return document;
}

CwCase *cw_cli_open_for_cell(const char *path, int cell, GError **error)
{
    g_autoptr(CwCase) document = cw_cli_open(path, error);
    if (document != NULL && (cell < 0 || cell >= document->mesh->n_cells))
        return cw_fail_null(error, (CwPlace){path, 0},
                            _("there is no cell %d; choose one from 0 to %d"), cell,
                            document->mesh->n_cells - 1);
    return g_steal_pointer(&document);
}

void cw_cli_warn_beyond_end(const CwCase *document, int step)
{
    const int last = cw_control_steps_left(&document->control, document->start->time);
    if (step > last && !cw_case_is_steady(document))
        cw_cli_warn(
            _("warning: step %d lies beyond the end time of %s s, which is that of step %d"), step,
            cw_digits(document->control.end_time, 6).text, last);
}

CwSnapshot *cw_cli_solve_to(const CwCase *document, int step, GError **error)
{
    g_autoptr(CwRun) run = cw_run_new(document);
    cw_cli_warn_beyond_end(document, step);
    if (!cw_run_seek(run, step, NULL, error))
        return NULL;
    if (!cw_run_has_converged(run))
        cw_cli_warn(_("warning: the linear solver did not converge in step %d"), step);
    return cw_run_snapshot(run);
}

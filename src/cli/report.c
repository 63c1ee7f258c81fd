/* cellwise-cli report */
#include "cli/studies.h"

#include "draw/report/report.h"

typedef struct {
    CwSweepOptions sweep;
    GStrv cells, studies;
    int n_levels;
    char *path, *notation;
} Options;

static void clear_options(Options *options)
{
    cw_sweep_options_clear(&options->sweep);
    g_strfreev(options->cells);
    g_strfreev(options->studies);
    g_free(options->path);
    g_free(options->notation);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Options, clear_options)

static const char *find_fault(const Options *options, int step)
{
    if (options->path == NULL)
        return _("--output is missing");
    for (int i = 0; options->studies != NULL && options->studies[i] != NULL; i++)
        if (!g_strv_contains((const char *const[]){"mesh", "step", NULL}, options->studies[i]))
            return _("--study is mesh or step");
    if (options->sweep.readings != NULL && options->studies == NULL &&
        options->sweep.setting == NULL)
        return _("--reading needs --study or --setting");
    if (options->n_levels != 0 &&
        (options->studies == NULL || options->n_levels < 2 || options->n_levels > CW_MOST_LEVELS))
        return _("--levels needs --study, and goes from 2 to 12");
    return step < 1 ? _("--step counts from 1") : NULL;
}

static gboolean add_studies(CwReport *report, const Options *options, GError **error)
{
    for (int i = 0; options->studies != NULL && options->studies[i] != NULL; i++) {
        CwStudyPlan plan = {.refines_step = g_str_equal(options->studies[i], "step"),
                            .n_levels = CW_USUAL_LEVELS,
                            .most_cells = CW_STUDY_CELLS,
                            .readings = (const char *const *)options->sweep.readings,
                            .skips_errors = options->sweep.readings != NULL};
        plan.n_levels = options->n_levels != 0
                            ? options->n_levels
                            : cw_study_plan_count_levels(&plan, report->document);
        const CwFindings findings = {
            .study =
                cw_study_run(report->document, &plan, cw_cli_show_progress, NULL, NULL, error)};
        cw_cli_end_progress();
        if (findings.study == NULL)
            return FALSE;
        g_array_append_val(report->findings, findings);
    }
    return TRUE;
}

static gboolean add_sweep(CwReport *report, const CwSweepOptions *options, GError **error)
{
    if (options->setting == NULL)
        return TRUE;
    const CwFindings findings = {.sweep = cw_cli_run_sweep(report->document, options, error)};
    if (findings.sweep == NULL)
        return FALSE;
    g_array_append_val(report->findings, findings);
    return !findings.sweep->was_stopped ||
           cw_fail(error, CW_NOWHERE, _("The sweep was stopped, so no report was written."));
}

CwExit cw_cli_report(const CwCommand *command, int argc, char **argv)
{
    g_auto(Options) options = {0};
    g_autoptr(CwReport) report = cw_report_new();
    const GOptionEntry own[] = {
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, &options.path, N_("A .pdf file"), N_("FILE")},
        {"title", 0, 0, G_OPTION_ARG_FILENAME, &report->title,
         N_("The title (default: the case's name)"), N_("TEXT")},
        {"author", 0, 0, G_OPTION_ARG_FILENAME, &report->author, N_("Your name"), N_("TEXT")},
        {"cell", 0, 0, G_OPTION_ARG_STRING_ARRAY, &options.cells,
         N_("Show this cell's equation; may be repeated"), "N"},
        {"notation", 0, 0, G_OPTION_ARG_STRING, &options.notation, N_("Spell equations this way"),
         N_("NAME")},
        {"step", 0, 0, G_OPTION_ARG_INT, &report->step, N_("The time step (default: the last)"),
         "K"},
        {"study", 0, 0, G_OPTION_ARG_STRING_ARRAY, &options.studies,
         N_("Add a convergence study of the readings, or else of the error"), "mesh|step"},
        {"levels", 0, 0, G_OPTION_ARG_INT, &options.n_levels,
         N_("How many, with the case as it is (default 4)"), "N"},
        G_OPTION_ENTRY_NULL};
    g_autoptr(GError) error = NULL;
    if (!cw_cli_parse_with_sweep(command, own, &options.sweep, argc, argv))
        return CW_EXIT_USAGE;
    if (find_fault(&options, report->step) != NULL)
        return cw_cli_misuse(command, "%s", find_fault(&options, report->step));
    if (!cw_report_check_path(options.path, &error) ||
        (options.notation != NULL &&
         !cw_notation_find(options.notation, &report->notation, &error)))
        return cw_cli_misuse(command, "%s", error->message);

    report->degrees = options.sweep.is_in_celsius ? CW_CELSIUS : CW_KELVIN;
    report->document = cw_cli_open(argv[1], &error);
    g_autofree char *cells = options.cells != NULL ? g_strjoinv(",", options.cells) : g_strdup("");
    const gboolean done = report->document != NULL && cw_report_set_cells(report, cells, &error) &&
                          add_studies(report, &options, &error) &&
                          add_sweep(report, &options.sweep, &error) &&
                          cw_report_save(report, options.path, NULL, &error);
    return done ? CW_EXIT_DONE : cw_cli_fail(error);
}

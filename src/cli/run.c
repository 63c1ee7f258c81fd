/* cellwise-cli run */
#include "cli/cli.h"

#include "base/parallel.h"
#include "case/run/time-folder.h"
#include "case/settings/settings.h"
#include "case/settings/solver-entries.h"
#include "cli/writer.h"
#include "io/foam/polymesh.h"

enum { MOST_THREADS = 1024 };

typedef struct {
    const CwCase *document;
    const char *folder;
    gboolean is_quiet;
    CwSchedule schedule;
    CwWriter *writer;
    int n_unconverged;
} Job;

static void log_step(const Job *job, const CwStep *step)
{
    if (job->is_quiet)
        return;
    const int digits = job->document->control.write_precision;
    cw_cli_print("Time = %s\n\n",
                 cw_control_time_name(&job->document->control, step->state->time).text);
    for (guint i = 0; i < step->reports->len; i++) {
        const CwSolveReport *report = &g_array_index(step->reports, CwSolveReport, i);
        cw_cli_print(
            "%s:  Solving for T, Initial residual = %s, Final residual = %s, No Iterations %d\n",
            report->name, cw_digits(report->initial_residual, digits).text,
            cw_digits(report->final_residual, digits).text, report->n_iterations);
    }
    cw_cli_print("\n");
}

static gboolean write_mesh(const Job *job, GError **error)
{
    if (job->document->meshed.origin == CW_MESH_FROM_POLYMESH)
        return TRUE;
    g_autofree char *place = cw_files_place(job->document->files, CW_POLYMESH);
    g_autofree char *path = g_build_filename(job->folder, place, NULL);
    if (!job->is_quiet)
        cw_cli_print(_("Writing the mesh of %d cells to %s\n\n"), job->document->mesh->n_cells,
                     place);
    return cw_polymesh_write(job->document->mesh, path, error);
}

static void note_convergence(Job *job, const CwRun *run)
{
    /* A steady run's steps are iterations, so only its last has to converge. */
    if (cw_case_is_steady_state(job->document))
        job->n_unconverged = 0;
    job->n_unconverged += !cw_run_has_converged(run);
}

static void judge_answer(const CwCase *document, const CwStep *last)
{
    g_autoptr(CwNotes) warnings = cw_notes_new();
    cw_heat_diagnose(document->heat, document->start, last->state, last->system, CW_KELVIN,
                     warnings);
    cw_cli_print_notes(warnings);
}

static gboolean march(Job *job, GError **error)
{
    const CwControl *control = &job->document->control;
    g_autoptr(CwRun) run = cw_run_new(job->document);
    gboolean is_written = FALSE;
    gboolean stops = control->stop_at == CW_STOP_AT_END && cw_run_is_finished(run);
    if (stops)
        cw_cli_warn(_("note: the run starts at %s, so there is no step left before endTime"),
                    job->document->start_folder);
    while (!stops) {
        if (!cw_run_step(run, NULL, error))
            return FALSE;
        const CwStep *step = cw_run_get_step(run);
        log_step(job, step);
        note_convergence(job, run);
        is_written = cw_schedule_is_due(&job->schedule, step->state) ||
                     control->stop_at == CW_STOP_WRITE_NOW || step->state->has_settled;
        if (step->state->has_settled && !job->is_quiet)
            cw_cli_print("SIMPLE solution converged in %s iterations\n\n",
                         cw_control_time_name(control, step->state->time).text);
        if (is_written && !cw_writer_add(job->writer, step->state, error))
            return FALSE;
        stops = cw_run_is_finished(run) ||
                (control->stop_at == CW_STOP_NEXT_WRITE ? is_written
                                                        : control->stop_at != CW_STOP_AT_END);
        if (stops && !is_written)
            cw_cli_warn("%s", _("note: the last step is not a write time, so it is not written; "
                                "see writeInterval in system/controlDict"));
    }
    judge_answer(job->document, cw_run_get_step(run));
    return TRUE;
}

static gboolean solve(const CwCase *document, gboolean is_quiet, GError **error)
{
    /* Its unit is unknown, and it may replace a mesh that the case has. */
    if (document->meshed.origin == CW_MESH_IN_MEMORY)
        return cw_fail(error, (CwPlace){document->title, 0},
                       _("this is a mesh, not a case; put it into one with cellwise-cli mesh FILE "
                         "--output CASE, and run that"));
    for (guint i = 0; !is_quiet && i < document->steps_taken->len; i++)
        cw_cli_print("%s\n\n", (const char *)document->steps_taken->pdata[i]);
    g_autofree char *folder = g_file_get_path(cw_files_get_folder(document->files));
    Job job = {
        document, folder, is_quiet, cw_schedule_start(&document->control), cw_writer_new(document),
        0};
    const gboolean is_solved =
        cw_case_check_solvable(document, error) && write_mesh(&job, error) && march(&job, error);
    const gboolean done = cw_writer_finish(job.writer, is_solved ? error : NULL) && is_solved;
    if (done && job.n_unconverged > 0) {
        g_autofree char *label = cw_files_label(document->files, CW_SOLUTION_DICT);
        cw_set_error(error, CW_ERROR_SOLVE, (CwPlace){label, 0},
                     _("the linear solver did not converge in %d of the steps, so the results do "
                       "not solve the equations; raise maxIter or choose another solver"),
                     job.n_unconverged);
        return FALSE;
    }
    if (done && !is_quiet)
        cw_cli_print("End\n");
    return done;
}

CwExit cw_cli_run(const CwCommand *command, int argc, char **argv)
{
    g_autofree char *solver = NULL;
    gboolean is_quiet = FALSE;
    int n_threads = cw_count_threads();
    const GOptionEntry options[] = {
        {"solver", 0, 0, G_OPTION_ARG_STRING, &solver, N_("Use this linear solver, not the case's"),
         N_("NAME")},
        {"threads", 0, 0, G_OPTION_ARG_INT, &n_threads,
         N_("Use so many threads, not one for each core"), "N"},
        {"quiet", 'q', 0, G_OPTION_ARG_NONE, &is_quiet, N_("Print only notes and errors"), NULL},
        G_OPTION_ENTRY_NULL};
    g_autoptr(GError) error = NULL;
    if (!cw_cli_parse(command, options, &cw_solvers, argc, argv))
        return CW_EXIT_USAGE;
    if (solver != NULL && cw_family_find(&cw_solvers, solver, CW_NOWHERE, &error) == NULL)
        return cw_cli_misuse(command, "%s", error->message);

    if (n_threads < 1 || n_threads > MOST_THREADS)
        return cw_cli_misuse(command, _("--threads must be from 1 to %d"), MOST_THREADS);
    cw_set_threads(n_threads);
    g_autoptr(CwCase) document = cw_cli_open(argv[1], &error);
    if (document != NULL && solver != NULL)
        document = cw_case_override_solver(document, solver, &error);
    return document != NULL && solve(document, is_quiet, &error) ? CW_EXIT_DONE
                                                                 : cw_cli_fail(error);
}

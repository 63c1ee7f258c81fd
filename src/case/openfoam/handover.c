#include "case/openfoam/handover.h"

#include "case/run/export.h"
#include "io/foam/field-file.h"
#include "io/output.h"

#include <string.h>

/* A hand-over under way. */
typedef struct {
    CwHandover *result;
    const CwHandoverPlan *plan;
    const char *folder;
    GCancellable *cancellable;
    const char *stage;
    gboolean is_solving;
    CwOutput *log;
} Job;

const char *cw_handover_solver(const CwCase *document)
{
    return document->heat->flow != NULL ? "scalarTransportFoam" : "laplacianFoam";
}

gboolean cw_handover_check_tools(const CwCase *document, int n_ranks, GError **error)
{
    const char *const programs[] = {cw_handover_solver(document), "decomposePar", "reconstructPar"};
    for (int i = 0; i < (n_ranks > 1 ? 3 : 1); i++)
        if (!cw_tool_is_installed(programs[i]))
            return cw_unsupported(
                error, CW_NOWHERE,
                _("OpenFOAM's %s is not on the PATH; install OpenFOAM (on Debian or Ubuntu: sudo "
                  "apt install openfoam; else see www.openfoam.com), or start Cellwise from a "
                  "terminal that has loaded its etc/bashrc"),
                programs[i]);
    return n_ranks == 1 || cw_tool_is_installed("mpirun") ||
           cw_unsupported(error, CW_NOWHERE,
                          _("mpirun is not on the PATH; install MPI (on Debian or Ubuntu: sudo apt "
                            "install openmpi-bin), or use one rank"));
}

static gboolean check_plan(const CwCase *document, const CwHandoverPlan *plan, GError **error)
{
    if (cw_control_steps_left(&document->control, document->start->time) == 0)
        return cw_fail(error, CW_NOWHERE,
                       _("the run starts at %s, so there is no step left; raise endTime"),
                       document->start_folder);
    if (plan->n_ranks > document->mesh->n_cells)
        return cw_fail(error, CW_NOWHERE,
                       _("%d ranks cannot share %d cells; use no more ranks than cells"),
                       plan->n_ranks, document->mesh->n_cells);
    return plan->hostfile == NULL || g_file_test(plan->hostfile, G_FILE_TEST_IS_REGULAR) ||
           cw_fail(error, (CwPlace){plan->hostfile, 0},
                   _("there is no such file; check its name and its folder"));
}

static void tell(const Job *job, double share)
{
    if (job->plan->on_stage != NULL)
        job->plan->on_stage(job->stage, share, job->plan->data);
}

static void tell_time(const Job *job, double time)
{
    const CwCase *document = job->result->document;
    const double share =
        (time - document->start->time) / (document->control.end_time - document->start->time);
    tell(job, CLAMP(share, 0, 1));
}

static gboolean begin_stage(Job *job, const char *stage, GError **error)
{
    job->stage = stage;
    tell(job, -1);
    return !g_cancellable_set_error_if_cancelled(job->cancellable, error);
}

static void hear_line(const char *line, gpointer data)
{
    const Job *job = data;
    double time = 0;
    cw_output_printf(job->log, "%s\n", line);
    if (job->plan->on_line != NULL)
        job->plan->on_line(line, job->plan->data);
    if (job->is_solving && g_str_has_prefix(line, "Time = ") &&
        cw_number_scan(line + strlen("Time = "), line + strlen(line), &time) != NULL)
        tell_time(job, time);
}

/* @name is that of OpenFOAM's program, also where mpirun starts it. */
static gboolean run_tool(Job *job, const char *name, const char *const *arguments, GError **error)
{
    if (!begin_stage(job, name, error))
        return FALSE;
    g_autofree char *path = g_strconcat(job->folder, "/log.", name, NULL);
    job->log = cw_output_new(path);
    job->is_solving = g_str_equal(name, cw_handover_solver(job->result->document));
    const gboolean done =
        cw_tool_run(&(CwToolCall){arguments, job->folder, hear_line, job}, job->cancellable, error);
    return cw_output_finish(g_steal_pointer(&job->log), done ? error : NULL) && done;
}

static gboolean run_alone(Job *job, const char *name, GError **error)
{
    return run_tool(job, name, (const char *const[]){name, NULL}, error);
}

static gboolean run_on_ranks(Job *job, const char *solver, GError **error)
{
    g_autofree char *n_ranks = g_strdup_printf("%d", job->plan->n_ranks);
    g_autofree char *hostfile =
        job->plan->hostfile != NULL ? g_canonicalize_filename(job->plan->hostfile, NULL) : NULL;
    g_autoptr(GStrvBuilder) words = g_strv_builder_new();
    g_strv_builder_add_many(words, "mpirun", "-np", n_ranks, NULL);
    if (hostfile != NULL)
        g_strv_builder_add_many(words, "--hostfile", hostfile, NULL);
    g_strv_builder_add_many(words, solver, "-parallel", NULL);
    g_auto(GStrv) arguments = g_strv_builder_end(words);
    return run_alone(job, "decomposePar", error) &&
           run_tool(job, solver, (const char *const *)arguments, error) &&
           run_alone(job, "reconstructPar", error);
}

static double seconds_since(gint64 start)
{
    return (double)(g_get_monotonic_time() - start) / G_USEC_PER_SEC;
}

static gboolean read_result(const Job *job, GError **error)
{
    const CwCase *document = job->result->document;
    CwHandoverSide *side = &job->result->openfoam;
    g_autoptr(GFile) folder = g_file_new_for_path(job->folder);
    g_autoptr(CwFiles) files = cw_files_new(folder);
    g_auto(GStrv) times = cw_list_time_folders(files);
    const guint n_times = g_strv_length(times);
    if (n_times < 2 || !cw_number_parse(times[n_times - 1], &side->time))
        return cw_fail(error, CW_NOWHERE, _("%s ended without writing a result; see its log"),
                       cw_handover_solver(document));
    g_autofree char *name = g_build_filename(times[n_times - 1], "T", NULL);
    g_autoptr(CwDict) file = cw_dict_read(files, name, NULL, error);
    side->T = file != NULL ? cw_read_internal_field(file->root, document->mesh, 1, error) : NULL;
    if (side->T != NULL)
        cw_apply_conditions(document->heat->energy, side->T, side->time, NULL);
    return side->T != NULL;
}

static gboolean run_openfoam(Job *job, GError **error)
{
    CwHandover *result = job->result;
    const char *solver = cw_handover_solver(result->document);
    if (!begin_stage(job, _("Writing the copy"), error) ||
        !cw_handover_write(result->document, job->plan, job->folder, result->notes, error))
        return FALSE;
    const gint64 start = g_get_monotonic_time();
    if (!(job->plan->n_ranks > 1 ? run_on_ranks : run_alone)(job, solver, error))
        return FALSE;
    result->openfoam.seconds = seconds_since(start);
    return read_result(job, error);
}

static gboolean run_cellwise(Job *job, GError **error)
{
    CwHandover *result = job->result;
    const gint64 start = g_get_monotonic_time();
    if (!begin_stage(job, "Cellwise", error))
        return FALSE;
    g_autoptr(CwRun) run = cw_run_new(result->document);
    while (!cw_run_is_finished(run)) {
        if (!cw_run_step(run, job->cancellable, error))
            return FALSE;
        tell_time(job, cw_run_get_time(run));
    }
    if (!cw_run_has_converged(run))
        cw_note(result->notes, CW_NOWHERE,
                _("Cellwise's linear solver did not converge in the last step"));
    result->cellwise = (CwHandoverSide){cw_field_ref(cw_temperature(cw_run_get_step(run)->state)),
                                        cw_run_get_time(run), seconds_since(start)};
    return TRUE;
}

static void compare(CwHandover *self)
{
    const CwMesh *mesh = self->document->mesh;
    CwField *difference = self->difference = cw_field_copy(self->openfoam.T);
    for (int i = 0; i < difference->size + difference->n_slots; i++)
        difference->values[i] -= self->cellwise.T->values[i];
    double volume = 0;
    for (int cell = 0; cell < mesh->n_cells; cell++) {
        const double size = fabs(difference->values[cell]);
        if (size > self->largest) {
            self->largest = size;
            self->largest_cell = cell;
        }
        self->mean += size * mesh->volume[cell];
        volume += mesh->volume[cell];
    }
    self->mean /= volume;
    if (fabs(self->openfoam.time - self->cellwise.time) > self->document->control.time_step / 2)
        cw_note(self->notes, CW_NOWHERE, _("OpenFOAM ended at t = %s s, and Cellwise at t = %s s"),
                cw_digits(self->openfoam.time, 6).text, cw_digits(self->cellwise.time, 6).text);
}

CwHandover *cw_handover_run(const CwCase *document, const CwHandoverPlan *plan,
                            GCancellable *cancellable, GError **error)
{
    g_return_val_if_fail(plan->n_ranks > 0, NULL);
    if (!cw_case_check_solvable(document, error) || !check_plan(document, plan, error) ||
        !cw_handover_check_tools(document, plan->n_ranks, error))
        return NULL;
    g_autofree char *folder = cw_handover_make_folder(document, plan->folder, error);
    if (folder == NULL)
        return NULL;
    g_autoptr(CwHandover) self = g_new0(CwHandover, 1);
    self->document = cw_case_ref(document);
    self->notes = cw_notes_new();
    Job job = {.result = self, .plan = plan, .folder = folder, .cancellable = cancellable};
    const gboolean done = run_openfoam(&job, error);
    if (plan->folder == NULL)
        cw_remove_tree(folder, NULL);
    if (!done || !run_cellwise(&job, error))
        return NULL;
    compare(self);
    return g_steal_pointer(&self);
}

void cw_handover_free(CwHandover *self)
{
    g_clear_pointer(&self->openfoam.T, cw_field_unref);
    g_clear_pointer(&self->cellwise.T, cw_field_unref);
    g_clear_pointer(&self->difference, cw_field_unref);
    g_ptr_array_unref(self->notes);
    cw_case_unref(self->document);
    g_free(self);
}

char *cw_handover_describe(const CwHandover *self)
{
    g_autofree char *name = cw_dimensions_to_unit(self->difference->dimensions);
    g_autofree char *unit = g_strconcat(*name != '\0' ? " " : "", name, NULL);
    const CwField *T = self->openfoam.T;
    double low = T->values[0];
    double high = low;
    for (int cell = 0; cell < T->size; cell++) {
        low = MIN(low, T->values[cell]);
        high = MAX(high, T->values[cell]);
    }
    return g_strdup_printf(_("OpenFOAM's T at t = %s s: %s to %s%s\n"
                             "Largest difference from Cellwise: %s%s, in cell %d\n"
                             "Mean difference: %s%s\n"
                             "Time taken: OpenFOAM %s s, Cellwise %s s"),
                           cw_digits(self->openfoam.time, 6).text, cw_digits(low, 6).text,
                           cw_digits(high, 6).text, unit, cw_digits(self->largest, 3).text, unit,
                           self->largest_cell, cw_digits(self->mean, 3).text, unit,
                           cw_digits_as(self->openfoam.seconds, 'f', 3).text,
                           cw_digits_as(self->cellwise.seconds, 'f', 3).text);
}

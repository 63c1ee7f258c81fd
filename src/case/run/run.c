#include "case/run/run.h"

#include "case/run/history.h"

#include <string.h>

struct CwRun {
    CwCase *document;
    CwHistory *history;
    CwSolveContext *context;
    gsize budget;
    CwStep now; /* without equation and reports at the start */
    gboolean seeks_steady_answers;
    CwConvergence convergence;
};

void cw_run_reset(CwRun *run)
{
    g_clear_pointer(&run->history, cw_history_free);
    run->history = cw_history_new(run->document, run->budget);
    cw_step_clear(&run->now);
    run->now.state = cw_state_ref(run->document->start);
}

CwRun *cw_run_new_with_history(const CwCase *document, gsize budget_bytes)
{
    CwRun *run = g_new0(CwRun, 1);
    run->document = cw_case_ref(document);
    run->budget = budget_bytes;
    run->context = cw_solve_context_new();
    cw_run_reset(run);
    return run;
}

CwRun *cw_run_new(const CwCase *document)
{
    g_return_val_if_fail(document != NULL, NULL);
    return cw_run_new_with_history(document, 0);
}

void cw_run_free(CwRun *run)
{
    cw_step_clear(&run->now);
    cw_solve_context_free(run->context);
    cw_history_free(run->history);
    cw_case_unref(run->document);
    g_free(run);
}

/* @state as the next step takes it: after an edit, with the boundary values of the new conditions.
 */
static CwState *prepare(const CwRun *run, const CwState *state)
{
    const CwCase *next = cw_history_case_from(run->history, state->step);
    if (state->step == 0 || next == cw_history_case_from(run->history, state->step - 1))
        return cw_state_ref(state);
    g_autoptr(CwField) T = cw_field_copy(cw_temperature(state));
    cw_apply_conditions(next->heat->energy, T, state->time, NULL);
    return cw_state_with(state, CW_T, T);
}

/* Fills @next, which starts as zero, with the step that follows @step. */
static gboolean compute_next(const CwRun *run, const CwStep *step, CwStep *next,
                             GCancellable *cancellable, GError **error)
{
    const CwCase *source = cw_history_case_from(run->history, step->state->step);
    g_autoptr(CwState) before = prepare(run, step->state);
    return cw_case_check_solvable(source, error) &&
           cw_step_take(next, source->heat->energy, before,
                        (CwStepAids){NULL, step->system, run->context, cancellable}, error);
}

/* Moves @next into @step. */
static void accept(const CwRun *run, CwStep *step, CwStep *next)
{
    cw_history_add(run->history, next);
    cw_step_clear(step);
    *step = *next;
    *next = (CwStep){0};
}

/* Replaces @step with the one that follows it. */
static gboolean advance(const CwRun *run, CwStep *step, GCancellable *cancellable, GError **error)
{
    g_auto(CwStep) next = {0};
    if (!compute_next(run, step, &next, cancellable, error))
        return FALSE;
    accept(run, step, &next);
    return TRUE;
}

gboolean cw_run_step(CwRun *run, GCancellable *cancellable, GError **error)
{
    g_return_val_if_fail(run != NULL, FALSE);
    return advance(run, &run->now, cancellable, error);
}

gboolean cw_run_seek(CwRun *run, int step, GCancellable *cancellable, GError **error)
{
    /* The step itself is always computed again, because its equation is not kept. */
    const CwState *from = cw_history_state_before(run->history, step - 1);
    if (run->now.state->step < step && run->now.state->step > from->step)
        from = run->now.state;
    g_auto(CwStep) walker = {.state = cw_state_ref(from)};
    while (walker.state->step < step)
        if (!advance(run, &walker, cancellable, error))
            return FALSE;
    cw_step_clear(&run->now);
    run->now = walker;
    walker = (CwStep){0};
    return TRUE;
}

void cw_run_seek_steady_answers(CwRun *run)
{
    run->seeks_steady_answers = TRUE;
}

/* An iteration that changes nothing is not kept, so a linear case ends with its one real solve. */
static gboolean iterate(CwRun *run, GCancellable *cancellable, GError **error)
{
    const gint64 start = g_get_monotonic_time();
    const gboolean is_new = run->now.state->step >= run->convergence.last_step;
    g_auto(CwStep) next = {0};
    if (g_cancellable_set_error_if_cancelled(cancellable, error) ||
        !compute_next(run, &run->now, &next, cancellable, error))
        return FALSE;
    if (is_new) {
        cw_convergence_judge(&run->convergence, run->document, run->now.state, &next);
        run->convergence.seconds += (double)(g_get_monotonic_time() - start) / G_USEC_PER_SEC;
    }
    if (!cw_run_is_finished(run))
        accept(run, &run->now, &next);
    return TRUE;
}

gboolean cw_run_converge(CwRun *run, gint64 deadline, GCancellable *cancellable, GError **error)
{
    g_return_val_if_fail(run->seeks_steady_answers && cw_case_is_steady_state(run->document),
                         FALSE);
    while (!cw_run_is_finished(run)) {
        if (!iterate(run, cancellable, error))
            return FALSE;
        if (g_get_monotonic_time() > deadline)
            break;
    }
    return TRUE;
}

const CwConvergence *cw_run_get_convergence(const CwRun *run)
{
    return &run->convergence;
}

static gboolean start_alike(const CwCase *a, const CwCase *b)
{
    return a->mesh == b->mesh && a->start->time == b->start->time &&
           memcmp(cw_temperature(a->start)->values, cw_temperature(b->start)->values,
                  (gsize)a->mesh->n_cells * sizeof(double)) == 0;
}

gboolean cw_run_set_case(CwRun *run, const CwCase *document)
{
    const gboolean goes_on = run->now.state->step > 0 && start_alike(run->document, document) &&
                             !cw_case_is_steady_state(run->document) &&
                             !cw_case_is_steady_state(document);
    CwCase *old = run->document;
    run->document = cw_case_ref(document);
    cw_case_unref(old);
    run->convergence = (CwConvergence){0};
    if (!goes_on) {
        cw_run_reset(run);
        return FALSE;
    }
    cw_history_branch(run->history, run->now.state->step, document);
    return TRUE;
}

void cw_run_swap_case(CwRun *run, const CwCase *document)
{
    g_autoptr(CwCase) old = run->document;
    run->document = cw_case_ref(document);
    cw_history_swap_case(run->history, old, document);
}

static int steps_left(const CwRun *run)
{
    const int step = run->now.state->step;
    if (run->seeks_steady_answers && cw_case_is_steady_state(run->document))
        return MAX(run->convergence.last_step - step,
                   run->convergence.verdict == CW_STILL_ITERATING ? 1 : 0);
    /* An edit may have unsettled it. */
    if (run->now.state->has_settled &&
        cw_history_case_from(run->history, step - 1) == run->document)
        return 0;
    return cw_control_steps_left(&run->document->control, run->now.state->time);
}

void cw_run_set_budget(CwRun *run, gsize budget_bytes)
{
    run->budget = budget_bytes;
    cw_history_set_budget(run->history, budget_bytes);
}

GPtrArray *cw_run_list_past(const CwRun *run)
{
    const int step = run->now.state->step;
    const gboolean is_kept = cw_history_state_before(run->history, step)->step == step;
    g_autoptr(CwStepSummary) present =
        is_kept ? NULL : cw_step_summary_new(run->now.state, run->now.system);
    return cw_step_summaries_with(cw_history_get_summaries(run->history), present);
}

CwSnapshot *cw_run_snapshot(const CwRun *run)
{
    CwSnapshot *snapshot = g_atomic_rc_box_new0(CwSnapshot);
    const int step = run->now.state->step;
    const int left = steps_left(run);
    snapshot->document = cw_case_ref(run->document);
    snapshot->past = cw_run_list_past(run);
    snapshot->is_solved = run->now.system != NULL;
    snapshot->source =
        cw_case_ref(cw_history_case_from(run->history, snapshot->is_solved ? step - 1 : step));
    snapshot->next = cw_case_ref(cw_history_case_from(run->history, step));
    snapshot->last_step = step + MIN(left, G_MAXINT - step);
    snapshot->convergence = run->convergence;
    snapshot->state = cw_state_ref(run->now.state);
    if (snapshot->is_solved) {
        snapshot->system = cw_system_ref(run->now.system);
        snapshot->reports = g_array_ref(run->now.reports);
        return snapshot;
    }
    if (snapshot->source->obstacles->len == 0)
        snapshot->system = cw_system_new_first(snapshot->source->heat->energy, snapshot->state);
    return snapshot;
}

CwSnapshot *cw_snapshot_look_ahead(const CwSnapshot *snapshot, const CwCase *next)
{
    if (!snapshot->is_solved)
        return cw_snapshot_ref(snapshot);

    g_autoptr(CwField) T = cw_field_copy(cw_temperature(snapshot->state));
    if (next != snapshot->source)
        cw_apply_conditions(next->heat->energy, T, snapshot->state->time, NULL);

    CwSnapshot *ahead = g_atomic_rc_box_new0(CwSnapshot);
    ahead->document = cw_case_ref(snapshot->document);
    ahead->source = cw_case_ref(next);
    ahead->state = cw_state_with(snapshot->state, CW_T, T);
    ahead->system = cw_system_new_first(next->heat->energy, ahead->state);
    ahead->last_step = snapshot->last_step;
    ahead->past = g_ptr_array_ref(snapshot->past);
    return ahead;
}

static void clear_snapshot(CwSnapshot *snapshot)
{
    cw_case_unref(snapshot->document);
    cw_case_unref(snapshot->source);
    g_clear_pointer(&snapshot->next, cw_case_unref);
    cw_state_unref(snapshot->state);
    g_ptr_array_unref(snapshot->past);
    g_clear_pointer(&snapshot->system, cw_system_unref);
    g_clear_pointer(&snapshot->reports, g_array_unref);
}

CW_DEFINE_SHARED(CwSnapshot, cw_snapshot, clear_snapshot)

CwNotes *cw_snapshot_list_warnings(const CwSnapshot *snapshot, CwDegrees degrees)
{
    CwNotes *warnings = cw_notes_new();
    cw_notes_extend(warnings, snapshot->document->faults);
    cw_notes_extend(warnings, snapshot->document->warnings);
    const gboolean is_last = snapshot->is_solved && snapshot->state->step == snapshot->last_step;
    /* A verdict knows the next iteration, and so outranks a guess from the last one's change. */
    const gboolean needs_diagnosis = snapshot->convergence.verdict == CW_STILL_ITERATING ||
                                     snapshot->source->heat->energy->depends.is_nonlinear;
    cw_heat_diagnose(snapshot->source->heat, snapshot->source->start, snapshot->state,
                     is_last && needs_diagnosis ? snapshot->system : NULL, degrees, warnings);
    cw_convergence_warn(&snapshot->convergence, warnings);
    return warnings;
}

const CwCase *cw_run_get_case(const CwRun *run)
{
    return run->document;
}

const CwStep *cw_run_get_step(const CwRun *run)
{
    return &run->now;
}

gboolean cw_run_is_finished(const CwRun *run)
{
    g_return_val_if_fail(run != NULL, TRUE);
    return steps_left(run) == 0;
}

gboolean cw_run_has_converged(const CwRun *run)
{
    g_return_val_if_fail(run != NULL, FALSE);
    const GArray *reports = run->now.reports;
    /* Each solve of a step starts from the one before, so only the last has to get there. */
    return reports == NULL || g_array_index(reports, CwSolveReport, reports->len - 1).converged;
}

double cw_run_get_time(const CwRun *run)
{
    g_return_val_if_fail(run != NULL, 0);
    return run->now.state->time;
}

const double *cw_run_get_temperature(const CwRun *run)
{
    g_return_val_if_fail(run != NULL, NULL);
    return cw_temperature(run->now.state)->values;
}

const CwField *cw_run_get_field(const CwRun *run)
{
    g_return_val_if_fail(run != NULL, NULL);
    return cw_temperature(run->now.state);
}

#include "fvm/step.h"

#include "fvm/checks/diagnosis.h"
#include "fvm/checks/failure.h"
#include "fvm/held-cells.h"
#include "fvm/sweeps.h"

/* The new u, boundary and all. */
static CwField *solve(const CwSystem *system, CwStepAids aids, GArray *reports, GError **error)
{
    g_autoptr(CwField) u = cw_field_copy(system->estimate);
    CwSolveReport report;
    if (!cw_check_system(system, error))
        return NULL;
    cw_set_held(system, u->values);
    if (!cw_solve(system->matrix, system->rhs, u->values, &system->equation->solver, aids.context,
                  &report, aids.cancellable, error)) {
        cw_explain_failed_solve(system, &report, error);
        return NULL;
    }
    g_array_append_val(reports, report);
    cw_set_walls(system, u);
    return cw_check_solution(system, u, error) && cw_polish(system, u, aids, error)
               ? g_steal_pointer(&u)
               : NULL;
}

/* The new becomes the old. */
static CwState *advance(const CwStep *step, const CwState *others, const CwField *u)
{
    const CwSystem *system = step->system;
    const CwEquation *equation = system->equation;
    CwState *state = cw_state_with(others, equation->name, u);
    state->step = system->before->step + 1;
    state->time_step = equation->ddt->method.step;
    state->time = system->before->time + state->time_step;
    state->has_settled =
        g_array_index(step->reports, CwSolveReport, 0).initial_residual < equation->residual_target;
    CwTimeLevels *levels = &state->fields[cw_state_find(state, equation->name)];
    cw_remember_past(system, levels);
    levels->bounds = cw_follow_bounds(system, u);
    return state;
}

gboolean cw_step_take(CwStep *step, const CwEquation *equation, const CwState *before,
                      CwStepAids aids, GError **error)
{
    g_auto(CwSweeps) sweeps = cw_sweeps_begin(equation, before, aids);
    step->reports = g_array_new(FALSE, FALSE, sizeof(CwSolveReport));

    /* Assemble from the best estimate of u, and solve. Repeat, if the terms depend on u. The
     * assembling is that of cw_assemble(), by way of cw_system_new(). */
    do {
        const CwSystem *system = cw_sweeps_assemble(&sweeps, error);
        sweeps.solution = system != NULL ? solve(system, aids, step->reports, error) : NULL;
        if (sweeps.solution == NULL)
            return FALSE;
    } while (!cw_sweeps_are_done(&sweeps, step->reports));

    step->system = cw_system_ref(sweeps.system);
    step->state = advance(step, aids.others != NULL ? aids.others : before, sweeps.solution);
    return TRUE;
}

void cw_step_clear(CwStep *step)
{
    g_clear_pointer(&step->state, cw_state_unref);
    g_clear_pointer(&step->system, cw_system_unref);
    g_clear_pointer(&step->reports, g_array_unref);
}

#include "fvm/step.h"

/* The new T, boundary and all. */
static CwField *solve(const CwEquation *equation, GArray *reports, GCancellable *cancellable,
                      GError **error)
{
    g_autoptr(CwField) T = cw_field_copy(equation->latest);
    CwSolveReport report;
    if (!cw_solve(equation->matrix, equation->rhs, T->values, &equation->problem->solver, NULL,
                  &report, cancellable, error))
        return NULL;
    g_array_append_val(reports, report);
    cw_apply_rules(equation->mesh, equation->rules, T);
    return g_steal_pointer(&T);
}

gboolean cw_step_take(CwStep *step, const CwProblem *problem, const CwState *before,
                      GCancellable *cancellable, GError **error)
{
    g_autoptr(CwField) T = cw_field_ref(before->T);
    step->reports = g_array_new(FALSE, FALSE, sizeof(CwSolveReport));
    for (int corrector = 0; corrector <= problem->n_correctors; corrector++) {
        g_clear_pointer(&step->equation, cw_equation_unref);
        step->equation = cw_equation_new(problem, before, T);
        cw_field_unref(T);
        T = solve(step->equation, step->reports, cancellable, error);
        if (T == NULL)
            return FALSE;
    }
    step->state = cw_state_new(before->step + 1, before->time + problem->time_step, T);
    return TRUE;
}

void cw_step_clear(CwStep *step)
{
    g_clear_pointer(&step->state, cw_state_unref);
    g_clear_pointer(&step->equation, cw_equation_unref);
    g_clear_pointer(&step->reports, g_array_unref);
}

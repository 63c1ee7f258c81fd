#include "fvm/checks/failure.h"

#include "base/number.h"
#include "fvm/checks/diagnosis.h"
#include "fvm/checks/soundness.h"

#define fail_to_solve(error, ...)                                                                  \
    (cw_set_error(error, CW_ERROR_SOLVE, CW_NOWHERE, __VA_ARGS__), cw_false())

static gboolean check_properties(const CwEquation *equation, GError **error)
{
    const CwMesh *mesh = equation->mesh;
    const CwProperties *properties = &equation->properties;
    for (int i = 0; i < mesh->n_cells + mesh->n_slots; i++) {
        const double k = properties->conductivity->values[i];
        const double capacity = cw_properties_capacity(properties, i);
        if (!(k >= 0 && capacity > 0 && isfinite(k + capacity)))
            return fail_to_solve(
                error,
                _("in cell %d, at T = %s, a material's formula gives %s; it must stay finite and "
                  "above zero"),
                i < mesh->n_cells ? i : mesh->owner[mesh->slot_face[i - mesh->n_cells]],
                cw_digits(equation->latest->values[i], 6).text,
                cw_digits(k >= 0 && isfinite(k) ? capacity : k, 6).text);
    }
    return TRUE;
}

static gboolean check_rules(const CwEquation *equation, GError **error)
{
    const CwMesh *mesh = equation->mesh;
    for (int slot = 0; slot < mesh->n_slots; slot++) {
        const CwBoundaryRule rule = equation->rules[slot];
        if (!(isfinite(rule.value + rule.gradient) && rule.fraction >= 0 && rule.fraction <= 1))
            return fail_to_solve(error,
                                 _("the condition on '%s' is out of range or not finite at face %d "
                                   "and t = %s s; check its formula there"),
                                 mesh->patches[cw_mesh_patch_of(mesh, mesh->slot_face[slot])].name,
                                 mesh->slot_face[slot], cw_digits(equation->time, 6).text);
    }
    return TRUE;
}

gboolean cw_equation_check(const CwEquation *equation, GError **error)
{
    const gboolean has_formulas = cw_materials_get_uses(equation->problem) != 0;
    const gboolean has_new_rules =
        equation->is_matrix_new || equation->rules != equation->problem->fixed_rules;
    if ((has_formulas && !check_properties(equation, error)) ||
        (has_new_rules && !check_rules(equation, error)))
        return FALSE;
    for (int cell = 0; cell < equation->mesh->n_cells; cell++)
        if (!isfinite(equation->rhs[cell] +
                      (equation->is_matrix_new ? cw_matrix_diagonal(equation->matrix, cell) : 0)))
            return fail_to_solve(error,
                                 _("the equation of cell %d is not finite at t = %s s and T = %s; "
                                   "check the formulas there"),
                                 cell, cw_digits(equation->time, 6).text,
                                 cw_digits(equation->latest->values[cell], 6).text);
    return TRUE;
}

static gboolean limit_depends_on_T(const CwProblem *problem)
{
    for (guint i = 0; i < problem->sources->len; i++)
        if (g_array_index(problem->sources, CwSource, i).is_nonlinear)
            return TRUE;
    return (cw_materials_get_uses(problem) & CW_USES_T) != 0;
}

/* An unstable step flips a cell to and fro, further each time. It is let go on until that dwarfs
 * anything that the set-up holds, so that the user can watch it. */
static gboolean check_explicit(const CwEquation *equation, int cell, GError **error)
{
    const CwStepLimits limits = cw_step_limits(equation);
    const double step = equation->problem->time_step;
    if (step <= limits.stable)
        return TRUE;
    /* A limit that is worked out from a T that has blown up would mean nothing. */
    if (limit_depends_on_T(equation->problem))
        return fail_to_solve(error,
                             _("the run diverged in step %d, first in cell %d: a step of %s s is "
                               "too long for explicit Euler, whose limit here changes with T; "
                               "shorten it, or choose an implicit scheme"),
                             equation->before->step + 1, cell, cw_digits(step, 6).text);
    return fail_to_solve(error,
                         _("the run diverged in step %d, first in cell %d: explicit Euler is "
                           "stable here for steps up to %s s, set by cell %d, and this one is %s "
                           "s; shorten it, or choose an implicit scheme"),
                         equation->before->step + 1, cell, cw_digits(limits.stable, 4).text,
                         limits.stable_cell, cw_digits(step, 6).text);
}

gboolean cw_solution_check(const CwEquation *equation, const CwField *T, GError **error)
{
    const double *old = equation->before->T->values;
    int worst = 0;
    double size = 0;
    for (int cell = 0; cell < T->size && isfinite(size); cell++)
        if (!(fabs(T->values[cell]) <= size)) {
            worst = cell;
            size = fabs(T->values[cell]);
        }
    const gboolean flips = T->values[worst] * old[worst] < 0 && size > fabs(old[worst]);
    if (equation->problem->time_scheme->is_explicit && !(size < 100 * equation->problem->scale) &&
        (flips || !(size < 1e30)) && !check_explicit(equation, worst, error))
        return FALSE;
    return size < 1e30 * MAX(equation->problem->scale, 1) ||
           fail_to_solve(error,
                         _("the run diverged in step %d: T in cell %d has grown to %s; shorten the "
                           "step, or look for cells that break Patankar's rules"),
                         equation->before->step + 1, worst, cw_digits(T->values[worst], 3).text);
}

static gboolean leans_downwind(const CwEquation *equation)
{
    for (int face = 0; face < equation->mesh->n_internal; face++) {
        const CwShare flux = cw_term_on_face(equation, CW_ALL_TERMS, face);
        if (flux.other > 0 || flux.own < 0)
            return TRUE;
    }
    return FALSE;
}

void cw_explain_failed_solve(const CwEquation *equation, const CwSolveReport *report,
                             GError **error)
{
    const CwProblem *problem = equation->problem;
    if (!report->is_unsolvable || problem->flow == NULL || problem->polynomial != NULL ||
        !leans_downwind(equation) || cw_find_unheld_cell(equation) >= 0)
        return;
    g_clear_error(error);
    cw_set_error(error, CW_ERROR_SOLVE, CW_NOWHERE,
                 _("the run diverged in step %d: the advection scheme %s weighs the downwind cells "
                   "so heavily that the equations can no longer be solved; relax the equation, "
                   "take short steps in time, or choose upwind or linearUpwind"),
                 equation->before->step + 1, problem->advection->choice.name);
}

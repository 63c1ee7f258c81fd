#include "fvm/checks/failure.h"

#include "base/number.h"
#include "fvm/checks/diagnosis.h"
#include "fvm/checks/soundness.h"
#include "linalg/properties.h"

#define fail_to_solve(error, ...)                                                                  \
    (cw_set_error(error, CW_ERROR_SOLVE, CW_NOWHERE, __VA_ARGS__), cw_false())

static gboolean check_properties(const CwSystem *system, GError **error)
{
    const CwMesh *mesh = system->mesh;
    for (int i = 0; i < mesh->n_cells + mesh->n_slots; i++) {
        const double D = system->diffusivity->values[i];
        const double capacity = cw_capacity_at(system, i);
        if (!(D >= 0 && capacity > 0 && isfinite(D + capacity)))
            return fail_to_solve(
                error,
                _("in cell %d, at %s = %s, a material's formula gives %s; it must stay finite and "
                  "above zero"),
                i < mesh->n_cells ? i : mesh->owner[mesh->slot_face[i - mesh->n_cells]],
                system->equation->name, cw_digits(system->latest->values[i], 6).text,
                cw_digits(D >= 0 && isfinite(D) ? capacity : D, 6).text);
    }
    return TRUE;
}

/* Fails with the name of the first parameter that has left its range at @sample. */
static gboolean check_parameters(const CwSystem *system, const CwCondition *condition,
                                 const char *where, CwSample sample, GError **error)
{
    for (int i = 0; i < cw_choice_count_parameters(&condition->type->choice); i++) {
        const CwParameter *parameter = &condition->type->choice.parameters[i];
        g_autoptr(GError) cause = NULL;
        if (!cw_range_check(parameter->range, parameter->key,
                            cw_value_at(&condition->parameters[i], &sample), CW_NOWHERE, &cause))
            return fail_to_solve(error, _("on '%s', at t = %s s and %s = %s, %s"), where,
                                 cw_digits(sample.time, 6).text, system->equation->name,
                                 cw_digits(sample.unknown, 6).text, cause->message);
    }
    return TRUE;
}

static gboolean fail_at_wall(const CwSystem *system, int slot, GError **error)
{
    const CwMesh *mesh = system->mesh;
    const int face = mesh->slot_face[slot];
    const int p = cw_mesh_patch_of(mesh, face);
    /* A condition that failed at the start has left the wall without a value. */
    const double wall = system->latest->boundary[slot];
    const CwSample sample = {face - mesh->patches[p].start, mesh->face_centre[face], system->time,
                             isfinite(wall) ? wall : system->latest->values[mesh->owner[face]]};
    return check_parameters(system, &system->equation->conditions[p], mesh->patches[p].name, sample,
                            error) &&
           fail_to_solve(error,
                         _("the condition on '%s' is out of range or not finite at face %d "
                           "and t = %s s; check its formula there"),
                         mesh->patches[p].name, face, cw_digits(system->time, 6).text);
}

static gboolean fail_in_cell(const CwSystem *system, int cell, GError **error)
{
    const CwSource *sides = system->equation->sides;
    const CwSample sample = {cell, system->mesh->cell_centre[cell], system->time,
                             system->latest->values[cell]};
    return (sides == NULL || check_parameters(system, &sides->sides, "sides", sample, error)) &&
           fail_to_solve(error,
                         _("the equation of cell %d is not finite at t = %s s and %s = %s; "
                           "check the formulas there"),
                         cell, cw_digits(system->time, 6).text, system->equation->name,
                         cw_digits(sample.unknown, 6).text);
}

static gboolean check_rules(const CwSystem *system, GError **error)
{
    const CwMesh *mesh = system->mesh;
    for (int slot = 0; slot < mesh->n_slots; slot++) {
        const CwBoundaryRule rule = system->rules[slot];
        if (!(isfinite(rule.value + rule.gradient) && rule.fraction >= 0 && rule.fraction <= 1))
            return fail_at_wall(system, slot, error);
    }
    return TRUE;
}

gboolean cw_check_system(const CwSystem *system, GError **error)
{
    const guint uses = system->equation->diffusivity->uses | cw_capacity_uses(system->equation);
    if ((uses != 0 && !check_properties(system, error)) ||
        ((system->is_matrix_new || system->equation->rules_use != 0) &&
         !check_rules(system, error)))
        return FALSE;
    for (int cell = 0; cell < system->mesh->n_cells; cell++)
        if (!isfinite(system->rhs[cell] +
                      (system->is_matrix_new ? cw_matrix_diagonal(system->matrix, cell) : 0)))
            return fail_in_cell(system, cell, error);
    return TRUE;
}

static gboolean limit_depends_on_unknown(const CwEquation *equation)
{
    gboolean depends =
        ((equation->diffusivity->uses | cw_capacity_uses(equation)) & CW_USES_UNKNOWN) != 0;
    for (guint i = 0; i < equation->sources->len; i++)
        depends = depends || cw_source_is_nonlinear(equation->sources->pdata[i], equation);
    return depends;
}

/* An unstable step flips a cell to and fro, further each time. It is let go on until that dwarfs
 * anything that the set-up holds, so that the user can watch it. */
static gboolean check_explicit(const CwSystem *system, int cell, GError **error)
{
    const CwStepLimits limits = cw_step_limits(system);
    const double step = system->equation->ddt->method.step;
    if (step <= limits.stable)
        return TRUE;
    /* A limit that is worked out from a u that has blown up would mean nothing. */
    if (limit_depends_on_unknown(system->equation))
        return fail_to_solve(error,
                             _("the run diverged in step %d, first in cell %d: a step of %s s is "
                               "too long for explicit Euler, whose limit here changes with %s; "
                               "shorten it, or choose an implicit scheme"),
                             system->before->step + 1, cell, cw_digits(step, 6).text,
                             system->equation->name);
    return fail_to_solve(error,
                         _("the run diverged in step %d, first in cell %d: explicit Euler is "
                           "stable here for steps up to %s s, set by cell %d, and this one is %s "
                           "s; shorten it, or choose an implicit scheme"),
                         system->before->step + 1, cell, cw_digits(limits.stable, 4).text,
                         limits.stable_cell, cw_digits(step, 6).text);
}

gboolean cw_check_solution(const CwSystem *system, const CwField *u, GError **error)
{
    const double *old = system->past->now->values;
    int worst = 0;
    double size = 0;
    for (int cell = 0; cell < u->size && isfinite(size); cell++)
        if (!(fabs(u->values[cell]) <= size)) {
            worst = cell;
            size = fabs(u->values[cell]);
        }
    const gboolean flips = u->values[worst] * old[worst] < 0 && size > fabs(old[worst]);
    if (system->equation->time_scheme->is_explicit && !(size < 100 * system->equation->scale) &&
        (flips || !(size < 1e30)) && !check_explicit(system, worst, error))
        return FALSE;
    return size < 1e30 * MAX(system->equation->scale, 1) ||
           fail_to_solve(
               error,
               _("the run diverged in step %d: %s in cell %d has grown to %s; shorten the "
                 "step, or look for cells that break Patankar's rules"),
               system->before->step + 1, system->equation->name, worst,
               cw_digits(u->values[worst], 3).text);
}

static gboolean leans_downwind(const CwSystem *system)
{
    for (int face = 0; face < system->mesh->n_internal; face++) {
        const CwShare flux = cw_term_on_face(system, CW_ALL_TERMS, face, NULL);
        if (flux.other > 0 || flux.own < 0)
            return TRUE;
    }
    return FALSE;
}

int cw_find_floating_cell(const CwSystem *system)
{
    CwMatrixProperties *properties = cw_matrix_properties_new(system->matrix);
    const int floating = properties->is_finite ? properties->floating_row : -1;
    cw_matrix_properties_free(properties);
    return floating;
}

void cw_explain_failed_solve(const CwSystem *system, const CwSolveReport *report, GError **error)
{
    const CwEquation *equation = system->equation;
    if (!report->is_unsolvable)
        return;
    const int floating = cw_find_floating_cell(system);
    if (equation->flow != NULL && equation->polynomial == NULL && leans_downwind(system) &&
        cw_find_unheld_cell(equation, cw_system_instant(system), system) < 0) {
        g_clear_error(error);
        cw_set_error(
            error, CW_ERROR_SOLVE, CW_NOWHERE,
            _("the run diverged in step %d: the advection scheme %s weighs the downwind cells "
              "so heavily that the equations can no longer be solved; relax the equation, "
              "take short steps in time, or choose upwind or linearUpwind"),
            system->before->step + 1, equation->div->method.scheme->choice.name);
    } else if (floating >= 0) {
        g_clear_error(error);
        cw_set_error(
            error, CW_ERROR_SOLVE, CW_NOWHERE,
            _("the matrix is singular: nothing fixes %s in cell %d and those joined to it, "
              "as when all sides are insulated or open; fix it on a boundary of that part, "
              "or solve in time"),
            equation->name, floating);
    }
}

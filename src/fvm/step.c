#include "fvm/step.h"

#include "fvm/checks/diagnosis.h"
#include "fvm/checks/failure.h"
#include "fvm/sweeps.h"

static void refine_walls(const CwEquation *equation, CwField *T)
{
    for (int slot = 0; slot < T->n_slots; slot++) {
        const int face = equation->mesh->slot_face[slot];
        if (equation->problem->polynomial->faces[face].n > 0 &&
            cw_mesh_twin(equation->mesh, face) < 0)
            T->boundary[slot] = cw_polynomial_face_mean(equation, face, T->values);
    }
}

static void set_walls(const CwEquation *equation, CwField *T)
{
    if (equation->problem->time_scheme->is_explicit)
        cw_problem_apply_conditions(equation->problem, T,
                                    equation->time + equation->problem->time_step);
    else
        cw_apply_rules(equation->mesh, equation->rules, T);
    if (equation->problem->polynomial != NULL && !equation->problem->time_scheme->is_explicit)
        refine_walls(equation, T);
}

/* The new T, boundary and all. */
static CwField *solve(const CwStep *step, CwSolveContext *context, GCancellable *cancellable,
                      GError **error)
{
    const CwEquation *equation = step->equation;
    g_autoptr(CwField) T = cw_field_copy(equation->estimate);
    CwSolveReport report;
    if (!cw_equation_check(equation, error))
        return NULL;
    if (!cw_solve(equation->matrix, equation->rhs, T->values, &equation->problem->solver, context,
                  &report, cancellable, error)) {
        cw_explain_failed_solve(equation, &report, error);
        return NULL;
    }
    if (!cw_solution_check(equation, T, error))
        return NULL;
    g_array_append_val(step->reports, report);
    set_walls(equation, T);
    return g_steal_pointer(&T);
}

/* A steep tangent inflates the scale that the solver measures its residual by, so it may stop too
 * soon. Iterative refinement solves for what is left, on that remainder's own scale. */
static gboolean refine(const CwEquation *equation, CwField *T, CwSolveContext *context,
                       GCancellable *cancellable, GError **error)
{
    g_autofree double *residual = cw_new(double, T->size);
    g_autofree double *correction = cw_new(double, T->size);
    CwSolverSettings settings = equation->problem->solver;
    CwSolveReport report;
    settings.tolerance = 1e-6;
    settings.relative_tolerance = 0;
    cw_matrix_residual(equation->matrix, T->values, equation->rhs, residual);
    if (!cw_solve(equation->matrix, residual, correction, &settings, context, &report, cancellable,
                  error))
        return FALSE;
    for (int cell = 0; cell < T->size; cell++)
        T->values[cell] += correction[cell];
    set_walls(equation, T);
    return TRUE;
}

/* After a solve that changed nothing, the next would be the same in every bit. */
static void repeat_report(GArray *reports)
{
    const CwSolveReport last = g_array_index(reports, CwSolveReport, reports->len - 1);
    g_array_append_val(reports, last);
}

static CwField *find_rate(const CwEquation *equation, const CwField *T)
{
    const CwProblem *problem = equation->problem;
    CwField *rate = cw_field_new(equation->mesh, CW_ON_CELLS, 1,
                                 cw_dimensions_multiply(T->dimensions, CW_DIMENSIONS(0, 0, -1, 0)));
    for (int cell = 0; cell < T->size; cell++)
        rate->values[cell] =
            cw_share_value(cw_storage(equation, cell), T->values[cell], 0) /
            (problem->stores_enthalpy
                 ? problem->volume[cell] * cw_mean_capacity(problem, cell, equation->time,
                                                            T->values[cell], T->values[cell])
                 : cw_heat_capacity(equation, cell));
    return rate;
}

/* OpenFOAM v1912 works out Crank-Nicolson's old rate anew for each corrector, from the rate of the
 * corrector before, where it should use that of the step before. */
static CwState *renew_rate(const CwState *before, const CwState *last, double psi)
{
    CwState *renewed = cw_state_with(before, before->T);
    cw_field_unref(renewed->rate);
    renewed->rate = cw_field_copy(before->rate);
    for (int cell = 0; cell < before->T->size; cell++)
        renewed->rate->values[cell] +=
            psi * ((before->older_rate != NULL ? before->older_rate->values[cell] : 0) -
                   last->rate->values[cell]);
    return renewed;
}

static CwState *conclude(const CwStep *step, const CwField *T)
{
    const CwProblem *problem = step->equation->problem;
    const CwState *before = step->equation->before;
    CwState *state = cw_state_new(before->step + 1, before->time + problem->time_step, T);
    state->time_step = problem->time_step;
    state->bounds = cw_follow_bounds(step->equation, T);
    state->has_settled =
        g_array_index(step->reports, CwSolveReport, 0).initial_residual < problem->residual_target;
    if (problem->time_scheme->needs_older || problem->time_scheme->needs_rate)
        state->older = cw_field_ref(before->T);
    if (problem->time_scheme->needs_rate) {
        state->rate = find_rate(step->equation, T);
        state->older_rate = cw_field_ref_or_null(before->rate);
    }
    return state;
}

/* An estimate may overshoot to where a formula fails, although the answer does not lie there. */
static void set_up_sweep(CwStep *step, const CwEquation *earlier, const CwProblem *problem,
                         const CwState *past, const CwField *T)
{
    g_autoptr(CwEquation) last = step->equation;
    step->equation = cw_equation_new_after(last != NULL ? last : earlier, problem, past, T);
    for (int i = 0; problem->is_nonlinear && last != NULL && i < 20 &&
                    !cw_equation_check(step->equation, NULL);
         i++) {
        g_autoptr(CwField) nearer = cw_field_copy(step->equation->estimate);
        for (int k = 0; k < T->size + T->n_slots; k++)
            nearer->values[k] = (nearer->values[k] + last->estimate->values[k]) / 2;
        cw_equation_unref(step->equation);
        step->equation = cw_equation_new(problem, past, nearer);
    }
}

gboolean cw_step_take(CwStep *step, const CwProblem *problem, const CwState *before,
                      const CwEquation *earlier, CwSolveContext *context, GCancellable *cancellable,
                      GError **error)
{
    const int n_correctors = problem->time_scheme->is_explicit ? 0 : problem->n_correctors;
    g_autoptr(CwField) T = cw_field_ref(before->T);
    g_auto(CwSweeps) sweeps = {0};
    gboolean has_converged = TRUE;
    step->reports = g_array_new(FALSE, FALSE, sizeof(CwSolveReport));
    for (int sweep = 0; sweep <= n_correctors || !has_converged; sweep++) {
        if (sweep - n_correctors > cw_most_sweeps(problem->mesh)) {
            cw_set_error(error, CW_ERROR_SOLVE, CW_NOWHERE,
                         _("step %d did not converge in %d sweeps, as a source or a material "
                           "depends strongly on T; shorten the step, relax the equation, or treat "
                           "the source implicitly"),
                         before->step + 1, cw_most_sweeps(problem->mesh));
            return FALSE;
        }
        const CwState *last = sweep > 0 ? step->equation->before : before;
        const gboolean renews =
            problem->renews_rate && before->rate != NULL && sweep > 0 && sweep <= n_correctors;
        if (sweep > 0 && !renews && has_converged && cw_field_equal(T, step->equation->latest)) {
            repeat_report(step->reports);
            continue;
        }
        g_autoptr(CwState) past =
            renews ? renew_rate(before, last, problem->time_parameter) : cw_state_ref(last);
        g_autoptr(CwField) estimate = sweep > 0 && problem->is_nonlinear
                                          ? cw_next_estimate(&sweeps, step->equation, T)
                                          : cw_field_ref(T);
        set_up_sweep(step, earlier, problem, past, estimate);
        cw_field_unref(T);
        T = solve(step, context, cancellable, error);
        if (T == NULL || (problem->is_nonlinear && cw_is_close_to_estimate(step->equation, T) &&
                          !refine(step->equation, T, context, cancellable, error)))
            return FALSE;
        has_converged =
            !problem->is_nonlinear || cw_sweeps_have_converged(&sweeps, step->equation, T);
    }
    step->state = conclude(step, T);
    return TRUE;
}

void cw_step_clear(CwStep *step)
{
    g_clear_pointer(&step->state, cw_state_unref);
    g_clear_pointer(&step->equation, cw_equation_unref);
    g_clear_pointer(&step->reports, g_array_unref);
}

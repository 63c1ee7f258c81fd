#include "fvm/step.h"

#include "fvm/failure.h"

enum { MOST_SWEEPS = 200 };

static void refine_walls(const CwEquation *equation, CwField *T)
{
    for (int slot = 0; slot < T->n_slots; slot++) {
        const int face = equation->mesh->slot_face[slot];
        if (equation->problem->polynomial->faces[face].n > 0 &&
            cw_mesh_twin(equation->mesh, face) < 0)
            T->boundary[slot] = cw_wide_face_mean(equation, face, T->values);
    }
}

/* The new T, boundary and all. */
static CwField *solve(const CwStep *step, CwSolveContext *context, GCancellable *cancellable,
                      GError **error)
{
    const CwEquation *equation = step->equation;
    g_autoptr(CwField) T = cw_field_copy(equation->latest);
    CwSolveReport report;
    if (!cw_equation_check(equation, error) ||
        !cw_solve(equation->matrix, equation->rhs, T->values, &equation->problem->solver, context,
                  &report, cancellable, error) ||
        !cw_solution_check(equation, T, error))
        return NULL;
    g_array_append_val(step->reports, report);
    if (equation->problem->time_scheme->is_explicit)
        cw_problem_apply_conditions(equation->problem, T,
                                    equation->time + equation->problem->time_step);
    else
        cw_apply_rules(equation->mesh, equation->rules, T);
    if (equation->problem->polynomial != NULL && !equation->problem->time_scheme->is_explicit)
        refine_walls(equation, T);
    return g_steal_pointer(&T);
}

/* Coefficients that depend on T were worked out from the T before the solve. They are right once
 * the solve no longer changes it. */
static gboolean needs_another_sweep(const CwEquation *equation, const CwField *T)
{
    double change = 0;
    double size = 0;
    for (int i = 0; equation->problem->is_nonlinear && i < T->size + T->n_slots; i++) {
        change = MAX(change, fabs(T->values[i] - equation->latest->values[i]));
        size = MAX(size, fabs(T->values[i]));
    }
    return change > CLAMP(equation->problem->solver.tolerance, 1e-12, 1e-8) * size;
}

/* After a solve that changed nothing, the next would be the same in every bit. */
static void repeat_report(GArray *reports)
{
    const CwSolveReport last = g_array_index(reports, CwSolveReport, reports->len - 1);
    g_array_append_val(reports, last);
}

static CwField *find_rate(const CwEquation *equation, const CwField *T)
{
    CwField *rate = cw_field_new(equation->mesh, CW_ON_CELLS, 1,
                                 cw_dimensions_multiply(T->dimensions, CW_DIMENSIONS(0, 0, -1, 0)));
    for (int cell = 0; cell < T->size; cell++)
        rate->values[cell] = cw_share_value(cw_storage(equation, cell), T->values[cell], 0) /
                             cw_heat_capacity(equation, cell);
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

gboolean cw_step_take(CwStep *step, const CwProblem *problem, const CwState *before,
                      const CwEquation *earlier, CwSolveContext *context, GCancellable *cancellable,
                      GError **error)
{
    const int n_correctors = problem->time_scheme->is_explicit ? 0 : problem->n_correctors;
    g_autoptr(CwField) T = cw_field_ref(before->T);
    step->reports = g_array_new(FALSE, FALSE, sizeof(CwSolveReport));
    for (int sweep = 0; sweep <= n_correctors || needs_another_sweep(step->equation, T); sweep++) {
        if (sweep - n_correctors > MOST_SWEEPS) {
            cw_set_error(error, CW_ERROR_SOLVE, CW_NOWHERE,
                         _("step %d did not converge in %d sweeps, as a source or a material "
                           "depends strongly on T; shorten the step, relax the equation, or treat "
                           "the source implicitly"),
                         before->step + 1, MOST_SWEEPS);
            return FALSE;
        }
        const CwState *last = sweep > 0 ? step->equation->before : before;
        const gboolean renews =
            problem->renews_rate && before->rate != NULL && sweep > 0 && sweep <= n_correctors;
        if (sweep > 0 && !renews && cw_field_equal(T, step->equation->latest)) {
            repeat_report(step->reports);
            continue;
        }
        g_autoptr(CwState) past =
            renews ? renew_rate(before, last, problem->time_parameter) : cw_state_ref(last);
        g_autoptr(CwEquation) replaced = step->equation;
        step->equation =
            cw_equation_new_after(replaced != NULL ? replaced : earlier, problem, past, T);
        g_clear_pointer(&replaced, cw_equation_unref);
        cw_field_unref(T);
        T = solve(step, context, cancellable, error);
        if (T == NULL)
            return FALSE;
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

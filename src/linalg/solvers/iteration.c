#include "linalg/solvers/iteration.h"

#include <float.h>

/* OpenFOAM's scale for the residual: sum(|A x - A m| + |b - A m|), where every entry of m is the
 * mean of x. It makes the residual the same in any unit and for any zero of the scale of x. */
static double norm_factor(const CwSolve *solve)
{
    const double mean = cw_sum(solve->n, solve->x) / MAX(solve->n, 1);
    double sum = 0;
#pragma omp simd reduction(+ : sum)
    for (int i = 0; i < solve->n; i++) {
        const double from_mean = solve->b[i] - solve->properties->row_sums[i] * mean;
        sum += fabs(from_mean - solve->r[i]) + fabs(from_mean);
    }
    return sum + 1e-20;
}

static double scaled_residual(const CwSolve *solve)
{
    return cw_norm1(solve->n, solve->r) / solve->norm_factor;
}

double cw_solve_target(const CwSolve *solve)
{
    return MAX(solve->settings.tolerance,
               solve->settings.relative_tolerance * solve->report->initial_residual);
}

static void record(CwSolve *solve, double residual)
{
    CwSolveReport *report = solve->report;
    report->final_residual = residual;
    report->converged = residual < cw_solve_target(solve);
    const CwIterate iterate = {report->n_iterations, solve->n, solve->x, solve->r, residual};
    solve->is_stopped = !cw_context_notify_observer(solve->context, &iterate) ||
                        g_cancellable_is_cancelled(solve->cancellable);
}

static gboolean wants_iteration(const CwSolve *solve)
{
    const CwSolveReport *report = solve->report;
    if (solve->is_stopped || !isfinite(report->final_residual))
        return FALSE;
    return report->n_iterations < solve->settings.min_iterations ||
           (!report->converged && report->n_iterations < solve->settings.max_iterations);
}

void cw_solve_begin(CwSolve *solve)
{
    cw_matrix_residual(solve->matrix, solve->x, solve->b, solve->r);
    solve->norm_factor = norm_factor(solve);
    solve->report->initial_residual = scaled_residual(solve);
    record(solve, solve->report->initial_residual);
}

gboolean cw_solve_continues_from(CwSolve *solve, double norm1)
{
    solve->report->n_iterations++;
    record(solve, norm1 / solve->norm_factor);
    return wants_iteration(solve);
}

gboolean cw_solve_continues(CwSolve *solve)
{
    return cw_solve_continues_from(solve, cw_norm1(solve->n, solve->r));
}

gboolean cw_solve_would_converge(const CwSolve *solve)
{
    return solve->report->n_iterations >= solve->settings.min_iterations &&
           scaled_residual(solve) < cw_solve_target(solve);
}

gboolean cw_solve_can_divide(CwSolve *solve, double divisor)
{
    if (isfinite(divisor) && fabs(divisor) / solve->norm_factor > 1e-300)
        return TRUE;
    solve->failure = CW_FAILURE_BREAKDOWN;
    return FALSE;
}

CwPreconditioner *cw_solve_preconditioner(const CwSolve *solve, const CwMatrix *matrix)
{
    const CwSolverSettings *settings = &solve->settings;
    if (!cw_solver_uses_multigrid(settings))
        return cw_context_preconditioner(solve->context, matrix, settings->preconditioner->make);
    const CwMultigridPlan plan = {settings->smoother, settings->n_coarsest,
                                  solve->properties->is_symmetric,
                                  .is_v_cycle = settings->type->iterate == cw_pbicg_iterate};
    return cw_context_multigrid(solve->context, matrix, plan, solve->cancellable);
}

/* The scaled residual that rounding alone leaves. An x that has blown up does not raise it. */
static double rounding_floor(const CwSolve *solve)
{
    const CwAddressing *at = solve->matrix->addressing;
    const double b_size = cw_norm1(solve->n, solve->b);
    double size = b_size;
    for (int k = 0; k < at->row_start[solve->n]; k++)
        size += fabs(solve->matrix->values[k] * solve->x[at->column[k]]);
    return MIN(8 * DBL_EPSILON * size / solve->norm_factor,
               1e-4 * (b_size / solve->norm_factor + solve->report->initial_residual));
}

/* The r that a Krylov method updates can drift from b - A x, and claim too much. And a tolerance
 * can ask for more digits than a double has, while x is as good as it can be. */
static void check_result(CwSolve *solve)
{
    CwSolveReport *report = solve->report;
    const CwSolverType *type = solve->settings.type;
    const gboolean may_drift = type->is_preconditioned || type->is_multigrid;
    if (report->converged && (report->n_iterations == 0 || !may_drift))
        return;
    cw_matrix_residual(solve->matrix, solve->x, solve->b, solve->r);
    const double residual = scaled_residual(solve);
    if (!report->converged) {
        report->converged = isfinite(residual) && residual <= rounding_floor(solve);
    } else if (!(residual <= MAX(10 * cw_solve_target(solve), 1e-8 * report->initial_residual)) &&
               !(residual <= 1e3 * rounding_floor(solve))) {
        report->converged = FALSE;
        report->final_residual = residual;
    }
}

void cw_solve_run(CwSolve *solve)
{
    const CwSolverType *type = solve->settings.type;
    g_snprintf(solve->report->name, sizeof solve->report->name, "%s%s",
               type->is_preconditioned ? solve->settings.preconditioner->choice.name : "",
               type->choice.name);
    if (type->is_direct ? !solve->is_stopped : wants_iteration(solve))
        type->iterate(solve);
    if (!g_cancellable_is_cancelled(solve->cancellable))
        check_result(solve);
}

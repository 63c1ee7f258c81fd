#include "linalg/iteration.h"

#include <float.h>

static const CwSolverType types[] = {
    {.choice = {.name = "PCG",
                .title = N_("Conjugate gradients"),
                .explanation = N_("The usual choice for diffusion, whose matrix is symmetric.")},
     .iterate = cw_pcg_iterate,
     .needs_symmetry = TRUE,
     .is_preconditioned = TRUE},
    {.choice = {.name = "PBiCG",
                .title = N_("Biconjugate gradients"),
                .explanation =
                    N_("Works on any matrix, at twice the cost of an iteration of PCG.")},
     .iterate = cw_pbicg_iterate,
     .is_preconditioned = TRUE},
};

static const CwChoice *row(int index)
{
    return CW_ROW_OF(types, index);
}

const CwFamily cw_solvers = {.what = N_("solver"), .row = row};

CwSolverSettings cw_solver_settings_default(void)
{
    return (CwSolverSettings){.type = &types[0],
                              .preconditioner =
                                  (const CwPreconditionerType *)cw_preconditioners.row(0),
                              .tolerance = 1e-6,
                              .max_iterations = 1000,
                              .n_solves = 1};
}

/* OpenFOAM's scale for the residual: sum(|A x - A m| + |b - A m|), where every entry of m is the
 * mean of x. It makes the residual the same in any unit and for any zero of temperature. */
static double norm_factor(const CwSolve *solve)
{
    double mean = 0;
    for (int i = 0; i < solve->n; i++)
        mean += solve->x[i];
    mean /= solve->n;
    double sum = 0;
    for (int i = 0; i < solve->n; i++) {
        const double from_mean = solve->b[i] - cw_matrix_row_sum(solve->matrix, i) * mean;
        sum += fabs(from_mean - solve->r[i]) + fabs(from_mean);
    }
    return sum + 1e-20;
}

static gboolean wants_iteration(const CwSolve *solve)
{
    const CwSolverSettings *settings = solve->settings;
    CwSolveReport *report = solve->report;
    report->final_residual = cw_sum_of_sizes(solve->n, solve->r) / solve->norm_factor;
    if (report->n_iterations == 0)
        report->initial_residual = report->final_residual;
    report->converged =
        report->final_residual < settings->tolerance ||
        report->final_residual < settings->relative_tolerance * report->initial_residual;
    if (!isfinite(report->final_residual) || g_cancellable_is_cancelled(solve->cancellable))
        return FALSE;
    return report->n_iterations < settings->min_iterations ||
           (!report->converged && report->n_iterations < settings->max_iterations);
}

gboolean cw_solve_continues(CwSolve *solve)
{
    solve->report->n_iterations++;
    return wants_iteration(solve);
}

gboolean cw_solve_can_divide(CwSolve *solve, double divisor)
{
    solve->broke_down = !(fabs(divisor) / solve->norm_factor > 1e-300);
    return !solve->broke_down;
}

/* A tolerance can ask for more digits than a double has. Then x is as good as it can be. */
static gboolean is_exact_to_rounding(const CwSolve *solve)
{
    double size = 0;
    for (int i = 0; i < solve->n; i++)
        size += fabs(cw_matrix_diagonal(solve->matrix, i) * solve->x[i]) + fabs(solve->b[i]);
    cw_matrix_residual(solve->matrix, solve->x, solve->b, solve->r);
    return isfinite(size) && cw_sum_of_sizes(solve->n, solve->r) <= 16 * DBL_EPSILON * size;
}

gboolean cw_solve(const CwMatrix *matrix, const double *b, double *x,
                  const CwSolverSettings *settings, CwSolveContext *context G_GNUC_UNUSED,
                  CwSolveReport *report, GCancellable *cancellable, GError **error)
{
    const CwSolverType *type = settings->type;
    *report = (CwSolveReport){0};
    g_snprintf(report->name, sizeof report->name, "%s%s",
               type->is_preconditioned ? settings->preconditioner->choice.name : "",
               type->choice.name);
    if (type->needs_symmetry && !cw_matrix_is_symmetric(matrix)) {
        cw_set_error(error, CW_ERROR_SOLVE, CW_NOWHERE,
                     _("%s needs a symmetric matrix, and this one is not; choose PBiCG"),
                     type->choice.name);
        return FALSE;
    }

    g_autofree double *r = cw_new(double, cw_matrix_size(matrix));
    CwSolve solve = {.matrix = matrix,
                     .n = cw_matrix_size(matrix),
                     .b = b,
                     .x = x,
                     .r = r,
                     .settings = settings,
                     .report = report,
                     .cancellable = cancellable};
    cw_matrix_residual(matrix, x, b, r);
    solve.norm_factor = norm_factor(&solve);
    if (wants_iteration(&solve))
        type->iterate(&solve);

    if (g_cancellable_set_error_if_cancelled(cancellable, error))
        return FALSE;
    report->converged = report->converged || is_exact_to_rounding(&solve);
    if (!report->converged && (solve.broke_down || !isfinite(report->final_residual))) {
        cw_set_error(error, CW_ERROR_SOLVE, CW_NOWHERE,
                     _("%s broke down after %d iterations, so there is no result; check that the "
                       "set-up fixes the temperature somewhere, or choose another solver"),
                     report->name, report->n_iterations);
        return FALSE;
    }
    return TRUE;
}

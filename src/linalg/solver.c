/* One solve from start to end, and the words for what can go wrong. */
#include "linalg/solvers/iteration.h"

#define fail(error, ...) (cw_set_error(error, CW_ERROR_SOLVE, CW_NOWHERE, __VA_ARGS__), cw_false())

static void settle_method(CwSolve *solve)
{
    const CwSolverType *type = solve->settings.type;
    if (solve->properties->is_diagonal) {
        solve->settings.type = cw_solver_named("diagonal");
    } else if (type->new_name != NULL) {
        solve->settings.type = cw_solver_named(type->new_name);
        solve->settings.preconditioner = cw_preconditioner_named(type->own_preconditioner);
    }
}

static gboolean check_system(const CwSolve *solve, GError **error)
{
    const CwMatrixProperties *properties = solve->properties;
    const CwSolverType *type = solve->settings.type;
    if (!properties->is_finite ||
        !isfinite(cw_sum(solve->n, solve->b) + cw_sum(solve->n, solve->x)))
        return fail(error,
                    _("the equations hold numbers that are not finite, so there is no result; "
                      "check the formulas, or take a smaller time step"));
    if (!cw_check_not_singular(properties, error))
        return FALSE;
    if (type->needs_symmetry && !properties->is_symmetric)
        return fail(error, _("%s needs a symmetric matrix, and this one is not; choose PBiCGStab"),
                    type->choice.name);
    if (type->iterate == cw_diagonal_iterate && !properties->is_diagonal)
        return fail(error, _("the solver 'diagonal' needs a matrix that couples no cells, and this "
                             "one does; choose another, such as auto"));
    return TRUE;
}

static gboolean check_outcome(const CwSolve *solve, GError **error)
{
    const CwSolveReport *report = solve->report;
    if (solve->trouble == CW_TROUBLE_SINGULAR)
        return fail(error,
                    _("the matrix is singular, so the equations have no single solution; check "
                      "the boundary conditions and the sources"));
    if (solve->trouble == CW_TROUBLE_TOO_LARGE)
        return fail(error, _("the factors of this matrix need too much memory; choose an iterative "
                             "solver, or auto"));
    if (report->converged)
        return TRUE;
    if (solve->trouble == CW_TROUBLE_BREAKDOWN)
        return fail(error,
                    _("%s broke down after %d iterations, so there is no result; choose another "
                      "solver, such as direct"),
                    report->name, report->n_iterations);
    if (!isfinite(report->final_residual))
        return fail(error,
                    _("%s diverged after %d iterations, so there is no result; choose another "
                      "solver, such as direct"),
                    report->name, report->n_iterations);
    return TRUE;
}

/* Returns whether the system could be solved at all. */
static gboolean properties_and_solve(CwSolve *solve, GError **error)
{
    solve->properties = cw_context_properties(solve->context);
    solve->report->is_unsolvable = solve->properties->floating_row >= 0;
    settle_method(solve);
    if (!check_system(solve, error))
        return FALSE;
    cw_solve_begin(solve);
    cw_solve_run(solve);
    return TRUE;
}

/* The calling thread leads, and the others stand by to take pieces of its loops. */
static gboolean solve_with_threads(CwSolve *solve, GError **error)
{
    gboolean can_solve = FALSE;
#pragma omp parallel
#pragma omp master
    can_solve = properties_and_solve(solve, error);
    return can_solve;
}

gboolean cw_solve(const CwMatrix *matrix, const double *b, double *x,
                  const CwSolverSettings *settings, CwSolveContext *context, CwSolveReport *report,
                  GCancellable *cancellable, GError **error)
{
    g_autoptr(CwSolveContext) own = context == NULL ? cw_solve_context_new() : NULL;
    *report = (CwSolveReport){0};
    CwSolve solve = {.n = cw_matrix_size(matrix),
                     .b = b,
                     .settings = *settings,
                     .context = context != NULL ? context : own,
                     .report = report,
                     .cancellable = cancellable};
    solve.matrix = cw_context_begin(solve.context, matrix, own == NULL && settings->n_solves != 1);

    solve.x = x;
    solve.r = cw_context_scratch(solve.context);
    const gboolean can_solve = solve.n >= CW_ROWS_FOR_THREADS ? solve_with_threads(&solve, error)
                                                              : properties_and_solve(&solve, error);
    cw_context_end(solve.context, g_cancellable_is_cancelled(cancellable));
    report->is_unsolvable |= solve.trouble == CW_TROUBLE_SINGULAR ||
                             solve.trouble == CW_TROUBLE_BREAKDOWN ||
                             !isfinite(report->final_residual);
    return can_solve && !g_cancellable_set_error_if_cancelled(cancellable, error) &&
           check_outcome(&solve, error);
}

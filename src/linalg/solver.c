/* One solve from start to end, and the words for what can go wrong. */
#include "linalg/solvers/iteration.h"
#include "linalg/solvers/tdma.h"

#define fail(error, ...) (cw_set_error(error, CW_ERROR_SOLVE, CW_NOWHERE, __VA_ARGS__), cw_false())

static void choose_method(CwSolve *solve)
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
    if (properties->floating_row >= 0)
        return fail(error,
                    _("the matrix is singular: row %d and those coupled with it add up to zero"),
                    properties->floating_row);
    if (type->needs_symmetry && !properties->is_symmetric)
        return fail(error, _("%s needs a symmetric matrix, and this one is not; choose PBiCGStab"),
                    type->choice.name);
    if (type->iterate == cw_diagonal_iterate && !properties->is_diagonal)
        return fail(error, _("the solver 'diagonal' needs a matrix that couples no cells, and this "
                             "one does; choose another, such as auto"));
    g_autoptr(CwLines) lines =
        type->lines == CW_WHOLE_LINE ? cw_lines_of_tridiagonal(solve->matrix->addressing) : NULL;
    if (type->lines == CW_WHOLE_LINE && lines == NULL)
        return fail(error,
                    _("TDMA needs cells in a row with two ends, each coupled only to the two "
                      "beside it; choose lineTDMA"));
    return TRUE;
}

static gboolean check_outcome(const CwSolve *solve, GError **error)
{
    const CwSolveReport *report = solve->report;
    if (solve->failure == CW_FAILURE_SINGULAR)
        return fail(error,
                    _("the matrix is singular, so the equations have no single solution; check "
                      "the boundary conditions and the sources"));
    if (solve->failure == CW_FAILURE_TOO_LARGE)
        return fail(error, _("the factors of this matrix need too much memory; choose an iterative "
                             "solver, or auto"));
    if (report->converged)
        return TRUE;
    if (solve->failure == CW_FAILURE_BREAKDOWN)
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

typedef struct {
    CwSolve *solve;
    GError **error;
    gboolean can_solve;
} Job;

static void check_and_solve(gpointer data)
{
    Job *job = data;
    CwSolve *solve = job->solve;
    solve->properties = cw_context_properties(solve->context);
    solve->report->is_unsolvable = solve->properties->floating_row >= 0;
    choose_method(solve);
    job->can_solve = check_system(solve, job->error);
    if (job->can_solve) {
        cw_solve_begin(solve);
        cw_solve_run(solve);
    }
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
    Job job = {&solve, error, FALSE};
    if (solve.n >= CW_GRAIN)
        cw_with_threads(check_and_solve, &job);
    else
        check_and_solve(&job);
    cw_context_end(solve.context, g_cancellable_is_cancelled(cancellable));
    report->is_unsolvable |= solve.failure == CW_FAILURE_SINGULAR ||
                             solve.failure == CW_FAILURE_BREAKDOWN ||
                             !isfinite(report->final_residual);
    return job.can_solve && !g_cancellable_set_error_if_cancelled(cancellable, error) &&
           check_outcome(&solve, error);
}

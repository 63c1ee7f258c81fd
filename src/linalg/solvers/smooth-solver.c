/* Repeats a smoother until the residual is small. As in OpenFOAM, each sweep counts as an
 * iteration, and a smoother with two stages does all the sweeps of the first before the second. */
#include "linalg/solvers/iteration.h"

static gboolean wants_sweep(const CwSolve *solve, int n_done)
{
    return n_done < solve->settings.n_sweeps && !g_cancellable_is_cancelled(solve->cancellable);
}

void cw_smooth_solver_iterate(CwSolve *solve)
{
    const CwSmootherType *smoother = solve->settings.smoother;
    double *z = cw_context_scratch(solve->context);
    do {
        for (int i = 0; smoother->factorise != NULL && wants_sweep(solve, i); i++) {
            CwPreconditioner *factors =
                cw_context_preconditioner(solve->context, solve->matrix, smoother->factorise);
            factors->apply(factors, solve->r, z);
            cw_add_scaled(solve->n, solve->x, 1, z);
            cw_matrix_residual(solve->matrix, solve->x, solve->b, solve->r);
        }
        for (int i = 0; smoother->sweep != NULL && wants_sweep(solve, i); i++) {
            cw_set_scaled(solve->n, z, 1, solve->x);
            smoother->sweep(solve->matrix, solve->b, z, solve->x);
        }
        if (smoother->sweep != NULL)
            cw_matrix_residual(solve->matrix, solve->x, solve->b, solve->r);
        solve->report->n_iterations +=
            MIN(solve->settings.n_sweeps, G_MAXINT - solve->report->n_iterations) - 1;
    } while (cw_solve_continues(solve));
}

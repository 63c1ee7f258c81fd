/* Repeats a smoother until the residual is small. As in OpenFOAM, each sweep counts as an
 * iteration, and a smoother with two stages does all the sweeps of the first before the second. */
#include "linalg/solvers/iteration.h"

void cw_smooth_solver_iterate(CwSolve *solve)
{
    const CwMakePreconditioner *stages = solve->settings.smoother->stages;
    const int n_sweeps = solve->settings.n_sweeps;
    double *z = cw_context_vector(solve->context);
    do {
        for (int i = 0; i < 2 && stages[i] != NULL; i++) {
            CwPreconditioner *stage =
                cw_context_preconditioner(solve->context, solve->matrix, stages[i]);
            for (int sweep = 0; sweep < n_sweeps && !g_cancellable_is_cancelled(solve->cancellable);
                 sweep++) {
                stage->apply(stage, solve->r, z);
                cw_add_scaled(solve->n, solve->x, 1, z);
                cw_matrix_residual(solve->matrix, solve->x, solve->b, solve->r);
            }
        }
        solve->report->n_iterations += MIN(n_sweeps, G_MAXINT - solve->report->n_iterations) - 1;
    } while (cw_solve_continues(solve));
}

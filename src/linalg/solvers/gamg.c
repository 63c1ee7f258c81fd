/* Multigrid as a solver: each iteration corrects x by one cycle. */
#include "linalg/solvers/iteration.h"

void cw_gamg_iterate(CwSolve *solve)
{
    /* Aggregates make a correction too small. A symmetric matrix tells its best length, and how
     * much of the last correction to mix in: that is the method of conjugate gradients. */
    if (solve->properties->is_symmetric) {
        cw_pcg_iterate(solve);
        return;
    }
    CwPreconditioner *multigrid = cw_solve_preconditioner(solve, solve->matrix);
    double *z = cw_context_vector(solve->context);
    do {
        multigrid->apply(multigrid, solve->r, z);
        cw_add_scaled(solve->n, solve->x, 1, z);
        cw_matrix_residual(solve->matrix, solve->x, solve->b, solve->r);
    } while (cw_solve_continues(solve));
}

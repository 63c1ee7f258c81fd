/* Multigrid as a solver: each iteration corrects x by one cycle. */
#include "linalg/iteration.h"

void cw_gamg_iterate(CwSolve *solve)
{
    const int n = solve->n;
    CwPreconditioner *multigrid = cw_solve_preconditioner(solve, solve->matrix);
    double *z = cw_context_vector(solve->context);
    double *az = cw_context_vector(solve->context);
    do {
        multigrid->apply(multigrid, solve->r, z);
        /* Aggregates make a correction too small. A symmetric matrix tells the best length. */
        double length = 1;
        if (solve->survey->is_symmetric) {
            const CwSums dots = cw_multiply_and_dot(solve->matrix, z, az, solve->r);
            if (!cw_solve_can_divide(solve, dots.first))
                return;
            length = dots.second / dots.first;
        }
        cw_add_scaled(n, solve->x, length, z);
        cw_matrix_residual(solve->matrix, solve->x, solve->b, solve->r);
    } while (cw_solve_continues(solve));
}

/* Where no row has a neighbour, each is solved by one division. */
#include "linalg/solvers/iteration.h"

void cw_diagonal_iterate(CwSolve *solve)
{
    for (int row = 0; row < solve->n; row++) {
        solve->x[row] = solve->b[row] / cw_matrix_diagonal(solve->matrix, row);
        solve->r[row] = isfinite(solve->x[row]) ? 0 : HUGE_VAL;
    }
    cw_solve_continues(solve);
    /* OpenFOAM reports zeros. */
    solve->report->initial_residual = 0;
    solve->report->n_iterations = 0;
    solve->report->converged = solve->report->final_residual == 0;
}

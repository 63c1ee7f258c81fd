/* Solves with the matrix's factors. Where rounding leaves too large a residual, solving for that
 * wins some digits back. */
#include "linalg/solvers/iteration.h"

enum { MOST_ROUNDS = 3 };

void cw_direct_iterate(CwSolve *solve)
{
    CwFactors *factors = cw_context_factors(solve->context);
    const CwFactorsState state = cw_factors_compute(factors, solve->cancellable);
    if (state == CW_FACTORS_CANCELLED)
        return;
    if (state != CW_FACTORS_READY) {
        solve->failure = state == CW_FACTORS_SINGULAR ? CW_FAILURE_SINGULAR : CW_FAILURE_TOO_LARGE;
        return;
    }
    double *z = cw_context_scratch(solve->context);
    int round = 0;
    do {
        cw_factors_solve(factors, solve->r, z);
        cw_add_scaled(solve->n, solve->x, 1, z);
        cw_matrix_residual(solve->matrix, solve->x, solve->b, solve->r);
    } while (cw_solve_continues(solve) && !solve->report->converged && ++round < MOST_ROUNDS);
}

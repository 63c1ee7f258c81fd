/* Preconditioned biconjugate gradients (Fletcher). It follows PCG, with a shadow of each vector
 * that belongs to the transposed matrix. */
#include "linalg/solvers/iteration.h"

void cw_pbicg_iterate(CwSolve *solve)
{
    const int n = solve->n;
    const CwMatrix *transposed = cw_context_transposed(solve->context);
    CwPreconditioner *preconditioner = cw_solve_preconditioner(solve, solve->matrix);
    CwPreconditioner *shadow_preconditioner = cw_solve_preconditioner(solve, transposed);
    double *p = cw_context_vector(solve->context);
    double *w = cw_context_vector(solve->context);
    double *shadow_r = cw_context_vector(solve->context);
    double *shadow_p = cw_context_vector(solve->context);
    double *shadow_w = cw_context_vector(solve->context);
    cw_matrix_residual(transposed, solve->x, solve->b, shadow_r);
    double last_rho = 1;
    do {
        preconditioner->apply(preconditioner, solve->r, w);
        shadow_preconditioner->apply(shadow_preconditioner, shadow_r, shadow_w);
        const double rho = cw_dot(n, w, shadow_r);
        cw_scale_and_add(n, p, rho / last_rho, w);
        cw_scale_and_add(n, shadow_p, rho / last_rho, shadow_w);
        last_rho = rho;

        cw_matrix_multiply(solve->matrix, p, w);
        cw_matrix_multiply(transposed, shadow_p, shadow_w);
        const double curvature = cw_dot(n, w, shadow_p);
        if (!cw_solve_can_divide(solve, curvature))
            return;
        cw_add_scaled(n, solve->x, rho / curvature, p);
        cw_add_scaled(n, solve->r, -rho / curvature, w);
        cw_add_scaled(n, shadow_r, -rho / curvature, shadow_w);
    } while (cw_solve_continues(solve));
}

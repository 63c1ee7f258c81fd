/* Preconditioned conjugate gradients (Hestenes and Stiefel), for symmetric matrices. */
#include "linalg/iteration.h"

void cw_pcg_iterate(CwSolve *solve)
{
    const int n = solve->n;
    CwPreconditioner *preconditioner = cw_solve_preconditioner(solve, solve->matrix);
    double *p = cw_context_vector(solve->context); /* the direction of search */
    double *ap = cw_context_vector(solve->context);
    double *z = cw_context_vector(solve->context);
    double last_rho = 1;
    double curvature = 1;
    do {
        preconditioner->apply(preconditioner, solve->r, z);
        const double rho = cw_dot(n, z, solve->r);
        /* Both make p conjugate to the last one; the short form needs a fixed preconditioner. */
        const double beta = preconditioner->varies ? -cw_dot(n, z, ap) / curvature : rho / last_rho;
        cw_scale_and_add(n, p, beta, z);
        last_rho = rho;

        cw_matrix_multiply(solve->matrix, p, ap);
        curvature = cw_dot(n, ap, p);
        if (!cw_solve_can_divide(solve, curvature))
            return;
        cw_add_scaled(n, solve->x, rho / curvature, p);
        cw_add_scaled(n, solve->r, -rho / curvature, ap);
    } while (cw_solve_continues(solve));
}

/* Preconditioned conjugate gradients (Hestenes and Stiefel), for symmetric matrices. */
#include "linalg/solvers/iteration.h"

void cw_pcg_iterate(CwSolve *solve)
{
    const int n = solve->n;
    CwPreconditioner *preconditioner = cw_solve_preconditioner(solve, solve->matrix);
    double *p = cw_context_vector(solve->context); /* the direction of search */
    double *ap = cw_context_vector(solve->context);
    double *z = cw_context_vector(solve->context);
    double last_rho = 1;
    double curvature = 1;
    double norm1 = 0; /* of r */
    do {
        preconditioner->apply(preconditioner, solve->r, z);
        const CwSums dots = cw_two_dots(n, z, solve->r, preconditioner->varies ? ap : z);
        const double rho = dots.first;
        /* Both make p conjugate to the last one; the short form needs a fixed preconditioner. */
        const double beta = preconditioner->varies ? -dots.second / curvature : rho / last_rho;
        cw_scale_and_add(n, p, beta, z);
        last_rho = rho;

        curvature = cw_multiply_and_dot(solve->matrix, p, ap, p).first;
        if (!cw_solve_can_divide(solve, curvature))
            return;
        norm1 = cw_advance(n, solve->x, solve->r, rho / curvature, p, ap);
    } while (cw_solve_continues_from(solve, norm1));
}

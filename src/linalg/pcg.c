/* Preconditioned conjugate gradients (Hestenes and Stiefel), for symmetric matrices. */
#include "linalg/iteration.h"

void cw_pcg_iterate(CwSolve *solve)
{
    const int n = solve->n;
    g_autoptr(CwPreconditioner) preconditioner =
        solve->settings->preconditioner->make(solve->matrix);
    g_autofree double *p = cw_new(double, n); /* the direction of search */
    g_autofree double *w = cw_new(double, n);
    double last_rho = 1;
    do {
        preconditioner->apply(preconditioner, solve->r, w);
        const double rho = cw_dot(n, w, solve->r);
        cw_scale_and_add(n, p, rho / last_rho, w);
        last_rho = rho;

        cw_matrix_multiply(solve->matrix, p, w);
        const double curvature = cw_dot(n, w, p);
        if (!cw_solve_can_divide(solve, curvature))
            return;
        cw_add_scaled(n, solve->x, rho / curvature, p);
        cw_add_scaled(n, solve->r, -rho / curvature, w);
    } while (cw_solve_continues(solve));
}

/* Stabilised biconjugate gradients (van der Vorst). Each iteration takes a step of BiCG, which here
 * needs no transposed matrix, and then one that makes the residual least. */
#include "linalg/solvers/iteration.h"

void cw_pbicgstab_iterate(CwSolve *solve)
{
    const int n = solve->n;
    CwPreconditioner *preconditioner = cw_solve_preconditioner(solve, solve->matrix);
    double *r = solve->r;
    double *first_r = cw_context_vector(solve->context);
    double *p = cw_context_vector(solve->context);
    double *z = cw_context_vector(solve->context);
    double *v = cw_context_vector(solve->context);
    double *t = cw_context_vector(solve->context);
    cw_set_scaled(n, first_r, 1, r);
    double last_rho = 1;
    double alpha = 0;
    double omega = 1;
    do {
        double rho = cw_dot(n, first_r, r);
        /* A first residual that lies in a few rows can leave none there. Start again from here. */
        if (rho == 0) {
            cw_set_scaled(n, first_r, 1, r);
            rho = cw_dot(n, r, r);
            alpha = 0;
        }
        if (!cw_solve_can_divide(solve, rho) || !cw_solve_can_divide(solve, omega))
            return;
        cw_add_scaled(n, p, -omega, v);
        cw_scale_and_add(n, p, (rho / last_rho) * (alpha / omega), r);
        last_rho = rho;

        preconditioner->apply(preconditioner, p, z);
        cw_matrix_multiply(solve->matrix, z, v);
        const double slope = cw_dot(n, first_r, v);
        if (!cw_solve_can_divide(solve, slope))
            return;
        alpha = rho / slope;
        cw_advance(n, solve->x, r, alpha, z, v);
        if (cw_solve_would_converge(solve))
            continue;

        preconditioner->apply(preconditioner, r, z);
        cw_matrix_multiply(solve->matrix, z, t);
        const CwSums dots = cw_two_dots(n, t, t, r);
        omega = dots.first > 0 ? dots.second / dots.first : 0;
        cw_advance(n, solve->x, r, omega, z, t);
    } while (cw_solve_continues(solve));
}

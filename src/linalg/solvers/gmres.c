/* Generalised minimal residual (Saad and Schultz), restarted, in the flexible form that allows a
 * preconditioner to vary. It builds an orthonormal basis v of residuals, and takes the mix of the
 * directions z = M⁻¹ v that leaves the shortest one. */
#include "linalg/solvers/iteration.h"

enum { RESTART = 30 };

typedef struct {
    double *start; /* x at the last restart */
    double *v[RESTART + 1], *z[RESTART];
    /* Column j holds A z[j] in the basis, turned by the rotations until it ends at the diagonal. */
    double h[RESTART][RESTART + 1];
    double cosine[RESTART], sine[RESTART];
    double g[RESTART + 1]; /* the first residual, turned likewise */
} Basis;

/* Arnoldi's step, by modified Gram-Schmidt. */
static void extend(const CwSolve *solve, Basis *basis, int j)
{
    if (basis->z[j] == NULL) {
        basis->z[j] = cw_context_vector(solve->context);
        basis->v[j + 1] = cw_context_vector(solve->context);
    }
    CwPreconditioner *preconditioner = cw_solve_preconditioner(solve, solve->matrix);
    double *w = basis->v[j + 1];
    double *h = basis->h[j];
    preconditioner->apply(preconditioner, basis->v[j], basis->z[j]);
    cw_matrix_multiply(solve->matrix, basis->z[j], w);
    for (int i = 0; i <= j; i++) {
        h[i] = cw_dot(solve->n, w, basis->v[i]);
        cw_add_scaled(solve->n, w, -h[i], basis->v[i]);
    }
    h[j + 1] = sqrt(cw_dot(solve->n, w, w));
    if (h[j + 1] > 0)
        cw_set_scaled(solve->n, w, 1 / h[j + 1], w);
}

/* Givens rotations clear the entry below the diagonal. */
static gboolean rotate(CwSolve *solve, Basis *basis, int j)
{
    double *h = basis->h[j];
    for (int i = 0; i < j; i++) {
        const double upper = basis->cosine[i] * h[i] + basis->sine[i] * h[i + 1];
        h[i + 1] = basis->cosine[i] * h[i + 1] - basis->sine[i] * h[i];
        h[i] = upper;
    }
    const double length = hypot(h[j], h[j + 1]);
    if (!cw_solve_can_divide(solve, length))
        return FALSE;
    basis->cosine[j] = h[j] / length;
    basis->sine[j] = h[j + 1] / length;
    h[j] = length;
    basis->g[j + 1] = -basis->sine[j] * basis->g[j];
    basis->g[j] *= basis->cosine[j];
    return TRUE;
}

static void form_solution(const CwSolve *solve, const Basis *basis, int count)
{
    double y[RESTART];
    cw_set_scaled(solve->n, solve->x, 1, basis->start);
    for (int i = count - 1; i >= 0; i--) {
        y[i] = basis->g[i];
        for (int j = i + 1; j < count; j++)
            y[i] -= basis->h[j][i] * y[j];
        y[i] /= basis->h[i][i];
        cw_add_scaled(solve->n, solve->x, y[i], basis->z[i]);
    }
}

/* Returns whether another round is wanted. */
static gboolean run_round(CwSolve *solve, Basis *basis)
{
    const int n = solve->n;
    basis->g[0] = sqrt(cw_dot(n, solve->r, solve->r));
    if (!cw_solve_can_divide(solve, basis->g[0]))
        return FALSE;
    cw_set_scaled(n, basis->v[0], 1 / basis->g[0], solve->r);
    cw_set_scaled(n, basis->start, 1, solve->x);
    int count = 0;
    gboolean goes_on = TRUE;
    while (goes_on && count < RESTART) {
        const int j = count;
        extend(solve, basis, j);
        goes_on = rotate(solve, basis, j);
        if (!goes_on)
            break;
        count++;
        /* The residual follows from the last one, so only an observer needs x each time. */
        cw_set_scaled(n, solve->r, basis->sine[j] * basis->sine[j], solve->r);
        cw_add_scaled(n, solve->r, basis->cosine[j] * basis->g[j + 1], basis->v[j + 1]);
        if (cw_context_is_observed(solve->context))
            form_solution(solve, basis, count);
        goes_on = cw_solve_continues(solve);
    }
    form_solution(solve, basis, count);
    return goes_on;
}

void cw_gmres_iterate(CwSolve *solve)
{
    Basis basis = {.start = cw_context_vector(solve->context)};
    basis.v[0] = cw_context_vector(solve->context);
    while (run_round(solve, &basis))
        cw_matrix_residual(solve->matrix, solve->x, solve->b, solve->r);
}

/* The Gauss-Seidel iteration solves the rows of A x = b in turn, each for its own unknown. Unlike
 * Jacobi's, it uses every new value as soon as it has it:
 *
 *     x_i = (b_i - Σ a_ij x_j - Σ a_ij old_j) / a_ii
 *                 j<i          j>i
 *
 * A backward sweep starts from the last row, so there the new values are those with j > i. */
#include "linalg/preconditioners/gauss-seidel.h"

#include "linalg/rows.h"

typedef struct {
    CwRows a;
    const double *b, *old;
    double *x;
} Sweep;

/* The formula above. The unknowns from @first_new to just before @end_new have their new values. */
static inline double solve_row(const Sweep *s, int i, int first_new, int end_new)
{
    double rest = s->b[i];
    double new_terms = 0;
    for (int k = s->a.start[i]; k < s->a.start[i + 1]; k++) {
        const int j = s->a.column[k];
        if (j >= first_new && j < end_new)
            new_terms += s->a.values[k] * s->x[j];
        else if (j != i && s->old != NULL)
            rest -= s->a.values[k] * s->old[j];
    }
    return (rest - new_terms) * (1 / s->a.values[s->a.diagonal[i]]);
}

static void sweep_forward(gconstpointer data, int first, int end)
{
    const Sweep s = *(const Sweep *)data;
    for (int i = first; i < end; i++)
        s.x[i] = solve_row(&s, i, first, i);
}

static void sweep_backward(gconstpointer data, int first, int end)
{
    const Sweep s = *(const Sweep *)data;
    for (int i = end - 1; i >= first; i--)
        s.x[i] = solve_row(&s, i, i + 1, end);
}

void cw_gauss_seidel_sweep(const CwMatrix *matrix, const double *b, const double *old, double *x)
{
    sweep_forward(&(Sweep){cw_rows_of(matrix), b, old, x}, 0, cw_matrix_size(matrix));
}

void cw_symmetric_gauss_seidel_sweep(const CwMatrix *matrix, const double *b, const double *old,
                                     double *x)
{
    cw_gauss_seidel_sweep(matrix, b, old, x);
    sweep_backward(&(Sweep){cw_rows_of(matrix), b, x, x}, 0, cw_matrix_size(matrix));
}

void cw_gauss_seidel_postsmooth(const CwMatrix *matrix, const double *b, const double *old,
                                double *x)
{
    const int n = cw_matrix_size(matrix);
    cw_parallel_for(n, cw_row_grain(n), sweep_backward, &(Sweep){cw_rows_of(matrix), b, old, x});
}

/* After a sweep from zero, a row's residual is made of just the terms that the sweep took as zero:
 * those to the right of the diagonal, and those of earlier ranges. */
typedef struct {
    Sweep sweep;
    int bandwidth;
    double *r;
} Presmoothing;

static inline double right_residual(const Sweep *s, int i)
{
    double rest = 0;
    for (int k = s->a.start[i + 1] - 1; s->a.column[k] > i; k--)
        rest -= s->a.values[k] * s->x[s->a.column[k]];
    return rest;
}

/* A row's residual follows as soon as its neighbours are known, while it is still in the cache. */
static void sweep_from_zero(gconstpointer data, int first, int end)
{
    Presmoothing p = *(const Presmoothing *)data;
    p.sweep.old = NULL;
    for (int i = first; i < end; i++) {
        p.sweep.x[i] = solve_row(&p.sweep, i, first, i);
        if (i - p.bandwidth >= first)
            p.r[i - p.bandwidth] = right_residual(&p.sweep, i - p.bandwidth);
    }
}

/* For the rows that may have neighbours in other ranges. */
static void complete_residual(gconstpointer data, int first, int end)
{
    const Presmoothing p = *(const Presmoothing *)data;
    const CwRows a = p.sweep.a;
    for (int i = MAX(first, end - p.bandwidth); i < end; i++)
        p.r[i] = right_residual(&p.sweep, i);
    for (int i = first; i < end && i - first < p.bandwidth; i++)
        for (int k = a.start[i]; a.column[k] < first; k++)
            p.r[i] -= a.values[k] * p.sweep.x[a.column[k]];
}

void cw_gauss_seidel_presmooth(const CwMatrix *matrix, int bandwidth, const double *b, double *x,
                               double *r)
{
    const int n = cw_matrix_size(matrix);
    const Presmoothing presmoothing = {{cw_rows_of(matrix), b, NULL, x}, bandwidth, r};
    cw_parallel_for(n, cw_row_grain(n), sweep_from_zero, &presmoothing);
    cw_parallel_for(n, cw_row_grain(n), complete_residual, &presmoothing);
}

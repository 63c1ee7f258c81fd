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
    const double *b;
    const double *old; /* NULL stands for zeros */
    double *x;
} Sweep;

typedef enum { FORWARD = 1, BACKWARD = -1 } Direction;

static inline gboolean is_before(int j, int i, Direction step)
{
    return step == FORWARD ? j < i : j > i;
}

/* The formula above, in a sweep that began at the row @origin. The row before has only just found
 * its value, so that is handed over as @previous and used last: nothing else has to wait for it. */
static inline double solve_row(const Sweep *s, int i, Direction step, int origin, double previous)
{
    const int *j = s->a.column;
    const double *a = s->a.values;
    const int end = step == FORWARD ? s->a.start[i + 1] : s->a.start[i] - 1;
    int k = step == FORWARD ? s->a.start[i] : s->a.start[i + 1] - 1;
    double rest = s->b[i];

    /* Rows that another thread sweeps count with their old values. */
    for (; is_before(j[k], origin, step); k += step)
        if (s->old != NULL)
            rest -= a[k] * s->old[j[k]];

    /* The rows before this one have their new values. */
    for (; is_before(j[k], i - step, step); k += step)
        rest -= a[k] * s->x[j[k]];
    double a_previous = 0;
    if (j[k] == i - step) {
        a_previous = a[k];
        k += step;
    }
    const double inverse = 1 / a[k]; /* 1 / a_ii */

    /* The rows after it still have their old ones. */
    for (k += step; s->old != NULL && k != end; k += step)
        rest -= a[k] * s->old[j[k]];
    return inverse * rest - inverse * a_previous * previous;
}

static void sweep_forward(gconstpointer data, int first, int end)
{
    const Sweep s = *(const Sweep *)data;
    double latest = 0;
    for (int i = first; i < end; i++)
        latest = s.x[i] = solve_row(&s, i, FORWARD, first, latest);
}

static void sweep_backward(gconstpointer data, int first, int end)
{
    const Sweep s = *(const Sweep *)data;
    double latest = 0;
    for (int i = end - 1; i >= first; i--)
        latest = s.x[i] = solve_row(&s, i, BACKWARD, end - 1, latest);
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
    p.sweep.old = NULL; /* lets the compiler drop those terms */
    double latest = 0;
    for (int i = first; i < end; i++) {
        latest = p.sweep.x[i] = solve_row(&p.sweep, i, FORWARD, first, latest);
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

// NOLINTBEGIN(readability-non-const-parameter): the ranges write to x and r
void cw_gauss_seidel_presmooth(const CwMatrix *matrix, int bandwidth, const double *b, double *x,
                               double *r)
{
    const int n = cw_matrix_size(matrix);
    const Presmoothing *job = &(Presmoothing){{cw_rows_of(matrix), b, NULL, x}, bandwidth, r};
    cw_parallel_for(n, cw_row_grain(n), sweep_from_zero, job);
    cw_parallel_for(n, cw_row_grain(n), complete_residual, job);
}
// NOLINTEND(readability-non-const-parameter)

/* Jacobi's iteration solves each row of A x = b for its own unknown, with the old values of all the
 * others:
 *
 *     x_i = (b_i - Σ a_ij old_j) / a_ii,   summed over j ≠ i
 *
 * One sweep from zero is x_i = b_i / a_ii, which is the diagonal preconditioner. */
#include "linalg/preconditioners/preconditioner.h"
#include "linalg/rows.h"

typedef struct {
    CwRows a;
    const double *b, *old;
    double *x;
} Sweep;

static void sweep_rows(gconstpointer data, int first, int end)
{
    const Sweep s = *(const Sweep *)data;
    for (int i = first; i < end; i++) {
        double sum = 0;
        for (int k = s.a.start[i]; k < s.a.start[i + 1]; k++)
            if (s.a.column[k] != i)
                sum += s.a.values[k] * s.old[s.a.column[k]];
        s.x[i] = (s.b[i] - sum) / s.a.values[s.a.diagonal[i]];
    }
}

void cw_jacobi_sweep(const CwMatrix *matrix, const double *b, const double *old, double *x)
{
    const int n = cw_matrix_size(matrix);
    cw_parallel_for(n, cw_row_grain(n), sweep_rows, &(Sweep){cw_rows_of(matrix), b, old, x});
}

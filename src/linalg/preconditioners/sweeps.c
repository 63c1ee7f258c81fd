/* A sweep is as slow as its chain of rows that wait for each other. So the last row's value stays
 * in a variable, and only one product and one subtraction have to wait for it. */
#include "linalg/preconditioners/sweeps.h"

#include "linalg/pieces.h"
#include "linalg/rows.h"

typedef struct {
    const CwMatrix *matrix;
    int bandwidth;
    const double *b, *old;
    double *result, *residual;
} Sweep;

/* A forward sweep balances b with the entries to the left. Those to the right make the residual. */
static inline double right_residual(const CwRows *a, int row, const double *x)
{
    double rest = 0;
    for (int k = a->start[row + 1] - 1; a->column[k] > row; k--)
        rest -= a->values[k] * x[a->column[k]];
    return rest;
}

/* A row's residual follows as soon as its neighbours are known, while it is still in the cache. */
static CwSums forward_piece(const void *data, int start, int end)
{
    const Sweep s = *(const Sweep *)data;
    const CwRows a = cw_rows_of(s.matrix);

    double last = 0;
    for (int row = start; row < end; row++) {
        int k = a.start[row];
        while (a.column[k] < start)
            k++;
        double rest = s.b[row];
        for (; a.column[k] < row - 1; k++)
            rest -= a.values[k] * s.result[a.column[k]];
        const double next_door = a.column[k] < row ? a.values[k++] : 0;
        const double inverse = 1 / a.values[k];
        last = s.result[row] = inverse * rest - inverse * next_door * last;
        if (row - s.bandwidth >= start)
            s.residual[row - s.bandwidth] = right_residual(&a, row - s.bandwidth, s.result);
    }
    return (CwSums){0, 0};
}

/* Completes the residuals of the rows that have neighbours in other pieces. */
static CwSums seam_piece(const void *data, int start, int end)
{
    const Sweep s = *(const Sweep *)data;
    const CwRows a = cw_rows_of(s.matrix);
    for (int row = MAX(start, end - s.bandwidth); row < end; row++)
        s.residual[row] = right_residual(&a, row, s.result);
    for (int row = start; row < end && row - start < s.bandwidth; row++)
        for (int k = a.start[row]; a.column[k] < start; k++)
            s.residual[row] -= a.values[k] * s.result[a.column[k]];
    return (CwSums){0, 0};
}

// NOLINTBEGIN(readability-non-const-parameter): the pieces write to x and r
void cw_sweep_from_zero(const CwMatrix *matrix, int bandwidth, const double *b, double *x,
                        double *r)
{
    const Sweep sweep = {matrix, bandwidth, b, NULL, x, r};
    cw_in_pieces(cw_matrix_size(matrix), forward_piece, &sweep);
    cw_in_pieces(cw_matrix_size(matrix), seam_piece, &sweep);
}
// NOLINTEND(readability-non-const-parameter)

static CwSums backward_piece(const void *data, int start, int end)
{
    const Sweep s = *(const Sweep *)data;
    const CwRows a = cw_rows_of(s.matrix);
    double last = 0;
    for (int row = end - 1; row >= start; row--) {
        double rest = s.b[row];
        int k = a.start[row + 1] - 1;
        for (; a.column[k] >= end; k--)
            rest -= a.values[k] * s.old[a.column[k]];
        for (; a.column[k] > row + 1; k--)
            rest -= a.values[k] * s.result[a.column[k]];
        const double next_door = a.column[k] > row ? a.values[k--] : 0;
        const double inverse = 1 / a.values[k];
        for (k--; k >= a.start[row]; k--)
            rest -= a.values[k] * s.old[a.column[k]];
        last = s.result[row] = inverse * rest - inverse * next_door * last;
    }
    return (CwSums){0, 0};
}

void cw_sweep_back(const CwMatrix *matrix, const double *b, const double *old, double *x)
{
    cw_in_pieces(cw_matrix_size(matrix), backward_piece,
                 &(Sweep){matrix, .b = b, .old = old, .result = x});
}

/* A matrix times a vector. */
#include "linalg/vector.h"

typedef struct {
    const CwMatrix *matrix;
    const double *x, *b;
    double *y;
} Product;

static CwSums multiply_range(gconstpointer data, int first, int end)
{
    const Product p = *(const Product *)data;
    const CwRows a = cw_rows_of(p.matrix);
    double xy = 0;
    double xb = 0;
    for (int row = first; row < end; row++) {
        const double y = -cw_rows_subtract(&a, a.start[row], a.start[row + 1], p.x, 0);
        xy += p.x[row] * y;
        xb += p.x[row] * p.b[row];
        p.y[row] = y;
    }
    return (CwSums){xy, xb};
}

CwSums cw_multiply_and_dot(const CwMatrix *matrix, const double *x, double *y, const double *b)
{
    const int n = cw_matrix_size(matrix);
    return cw_parallel_sum(n, cw_row_grain(n), multiply_range, &(Product){matrix, x, b, y});
}

void cw_matrix_multiply(const CwMatrix *matrix, const double *x, double *y)
{
    cw_multiply_and_dot(matrix, x, y, x);
}

static void residual_range(gconstpointer data, int first, int end)
{
    const Product p = *(const Product *)data;
    const CwRows a = cw_rows_of(p.matrix);
    for (int row = first; row < end; row++)
        p.y[row] = p.b[row] + cw_rows_subtract(&a, a.start[row], a.start[row + 1], p.x, 0);
}

void cw_matrix_residual(const CwMatrix *matrix, const double *x, const double *b, double *r)
{
    const int n = cw_matrix_size(matrix);
    cw_parallel_for(n, cw_row_grain(n), residual_range, &(Product){matrix, x, b, r});
}

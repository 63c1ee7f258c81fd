/* A matrix times a vector. */
#include "linalg/rows.h"
#include "linalg/vector.h"

typedef struct {
    const CwMatrix *matrix;
    const double *x, *b;
    double *y;
} Product;

static CwSums multiply_piece(const void *data, int start, int end)
{
    const Product p = *(const Product *)data;
    const CwRows a = cw_rows_of(p.matrix);
    double xy = 0;
    double xb = 0;
    for (int row = start; row < end; row++) {
        const double y = -cw_rows_subtract(&a, a.start[row], a.start[row + 1], p.x, 0);
        xy += p.x[row] * y;
        xb += p.x[row] * p.b[row];
        p.y[row] = y;
    }
    return (CwSums){xy, xb};
}

CwSums cw_multiply_and_dot(const CwMatrix *matrix, const double *x, double *y, const double *b)
{
    return cw_in_pieces(cw_matrix_size(matrix), multiply_piece, &(Product){matrix, x, b, y});
}

void cw_matrix_multiply(const CwMatrix *matrix, const double *x, double *y)
{
    cw_multiply_and_dot(matrix, x, y, x);
}

static CwSums residual_piece(const void *data, int start, int end)
{
    const Product p = *(const Product *)data;
    const CwRows a = cw_rows_of(p.matrix);
    for (int row = start; row < end; row++)
        p.y[row] = p.b[row] + cw_rows_subtract(&a, a.start[row], a.start[row + 1], p.x, 0);
    return (CwSums){0, 0};
}

void cw_matrix_residual(const CwMatrix *matrix, const double *x, const double *b, double *r)
{
    cw_in_pieces(cw_matrix_size(matrix), residual_piece, &(Product){matrix, x, b, r});
}

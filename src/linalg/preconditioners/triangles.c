#include "linalg/preconditioners/triangles.h"

/* @step is 1 for the lower triangle and -1 for the upper. */
static CwTriangle copy_triangle(const CwMatrix *matrix, const double *inverse, int step)
{
    const CwAddressing *at = matrix->addressing;
    const int size = (at->row_start[at->n_rows] - at->n_rows) / 2;
    const CwTriangle triangle = {cw_new(double, at->n_rows), cw_new(int, at->n_rows + 1),
                                 cw_new(int, size), cw_new(double, size)};
    int count = 0;
    for (int row = 0; row < at->n_rows; row++) {
        const int outermost = step > 0 ? at->row_start[row] : at->row_start[row + 1] - 1;
        for (int k = outermost; k != at->diagonal[row]; k += step) {
            if (at->column[k] == row - step) {
                triangle.next_door[row] = matrix->values[k] * inverse[row];
                continue;
            }
            triangle.column[count] = at->column[k];
            triangle.values[count++] = matrix->values[k] * inverse[row];
        }
        triangle.row_start[row + 1] = count;
    }
    return triangle;
}

CwTriangles *cw_triangles_new(const CwMatrix *matrix, double *inverse)
{
    const int n = cw_matrix_size(matrix);
    if (inverse == NULL) {
        inverse = cw_new(double, n);
        for (int row = 0; row < n; row++)
            inverse[row] = 1 / cw_matrix_diagonal(matrix, row);
    }
    CwTriangles *self = g_new(CwTriangles, 1);
    *self = (CwTriangles){n, copy_triangle(matrix, inverse, 1), copy_triangle(matrix, inverse, -1),
                          inverse};
    return self;
}

static void clear_triangle(CwTriangle *triangle)
{
    g_free(triangle->next_door);
    g_free(triangle->row_start);
    g_free(triangle->column);
    g_free(triangle->values);
}

void cw_triangles_free(CwTriangles *self)
{
    clear_triangle(&self->lower);
    clear_triangle(&self->upper);
    g_free(self->inverse);
    g_free(self);
}

/* @from minus one row of the triangle times @z, where @last is the unknown next door. */
static inline double subtract_row(const CwTriangle *triangle, int row, const double *z, double last,
                                  double from)
{
    for (int k = triangle->row_start[row]; k < triangle->row_start[row + 1]; k++)
        from -= triangle->values[k] * z[triangle->column[k]];
    return from - triangle->next_door[row] * last;
}

void cw_triangles_sweep_forward(const CwTriangles *self, const double *r, double *z)
{
    double last = 0;
    for (int row = 0; row < self->n; row++)
        last = z[row] = subtract_row(&self->lower, row, z, last, self->inverse[row] * r[row]);
}

void cw_triangles_sweep_back(const CwTriangles *self, double *z)
{
    double last = 0;
    for (int row = self->n - 1; row >= 0; row--)
        last = z[row] = subtract_row(&self->upper, row, z, last, z[row]);
}

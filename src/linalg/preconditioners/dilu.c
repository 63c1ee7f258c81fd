/* Diagonal incomplete LU: A ≈ (D + L) D⁻¹ (D + U), where L and U are A's own triangles and D is
 * chosen so that the product has A's diagonal:
 *
 *     d_i = a_ii - Σ a_ij a_ji / d_j,   summed over j < i
 *
 * For a symmetric matrix this is DIC, diagonal incomplete Cholesky. */
#include "linalg/preconditioners/preconditioner.h"

/* D⁻¹ L or D⁻¹ U. Each is stored apart, so that a substitution reads no more than it needs. */
typedef struct {
    /* The entry right beside the diagonal, or 0. It is kept apart because its unknown is the last
     * to be ready: a substitution holds that in a variable rather than wait for memory. */
    double *adjacent;
    int *row_start;
    int *column;
    double *values;
} Triangle;

typedef struct {
    CwPreconditioner base;
    int n;
    Triangle lower, upper;
    double *inverse; /* D⁻¹ */
} Dilu;

static double *invert_pivots(const CwMatrix *matrix)
{
    const CwAddressing *at = matrix->addressing;
    double *inverse = cw_new(double, at->n_rows);
    for (int i = 0; i < at->n_rows; i++) {
        double pivot = cw_matrix_diagonal(matrix, i);
        for (int k = at->row_start[i]; k < at->diagonal[i]; k++)
            pivot -= matrix->values[k] * cw_matrix_mirrored(matrix, i, k) * inverse[at->column[k]];
        inverse[i] = 1 / pivot;
    }
    return inverse;
}

/* @step is 1 for the lower triangle and -1 for the upper. */
static Triangle copy_triangle(const CwMatrix *matrix, const double *inverse, int step)
{
    const CwAddressing *at = matrix->addressing;
    const int size = (at->row_start[at->n_rows] - at->n_rows) / 2;
    const Triangle triangle = {cw_new(double, at->n_rows), cw_new(int, at->n_rows + 1),
                               cw_new(int, size), cw_new(double, size)};
    int count = 0;
    for (int row = 0; row < at->n_rows; row++) {
        const int outermost = step > 0 ? at->row_start[row] : at->row_start[row + 1] - 1;
        for (int k = outermost; k != at->diagonal[row]; k += step) {
            if (at->column[k] == row - step) {
                triangle.adjacent[row] = matrix->values[k] * inverse[row];
                continue;
            }
            triangle.column[count] = at->column[k];
            triangle.values[count++] = matrix->values[k] * inverse[row];
        }
        triangle.row_start[row + 1] = count;
    }
    return triangle;
}

/* @from minus one row of the triangle times @z, where @last is the adjacent unknown. */
static inline double subtract_row(const Triangle *triangle, int row, const double *z, double last,
                                  double from)
{
    for (int k = triangle->row_start[row]; k < triangle->row_start[row + 1]; k++)
        from -= triangle->values[k] * z[triangle->column[k]];
    return from - triangle->adjacent[row] * last;
}

/* Forward substitution gives (D + L)⁻¹ r, and back substitution multiplies that by (D + U)⁻¹ D. */
static void apply(CwPreconditioner *base, const double *r, double *z)
{
    const Dilu *self = (const Dilu *)base;
    double last = 0;
    for (int row = 0; row < self->n; row++)
        last = z[row] = subtract_row(&self->lower, row, z, last, self->inverse[row] * r[row]);
    last = 0;
    for (int row = self->n - 1; row >= 0; row--)
        last = z[row] = subtract_row(&self->upper, row, z, last, z[row]);
}

static void clear_triangle(Triangle *triangle)
{
    g_free(triangle->adjacent);
    g_free(triangle->row_start);
    g_free(triangle->column);
    g_free(triangle->values);
}

static void free_dilu(CwPreconditioner *base)
{
    Dilu *self = (Dilu *)base;
    clear_triangle(&self->lower);
    clear_triangle(&self->upper);
    g_free(self->inverse);
    g_free(self);
}

CwPreconditioner *cw_dilu_new(const CwMatrix *matrix)
{
    Dilu *self = g_new(Dilu, 1);
    double *inverse = invert_pivots(matrix);
    *self = (Dilu){{apply, free_dilu, FALSE},
                   cw_matrix_size(matrix),
                   copy_triangle(matrix, inverse, 1),
                   copy_triangle(matrix, inverse, -1),
                   inverse};
    return &self->base;
}

/* Diagonal incomplete LU: A ≈ (D + L) D⁻¹ (D + U), where L and U are A's own triangles and D is
 * chosen so that the product has A's diagonal. For a symmetric matrix this is DIC. */
#include "linalg/preconditioner.h"

typedef struct {
    CwPreconditioner base;
    const CwMatrix *matrix;
    double *inverse; /* D⁻¹ */
} Dilu;

static void apply(CwPreconditioner *base, const double *r, double *z)
{
    const Dilu *self = (const Dilu *)base;
    const CwAddressing *at = self->matrix->addressing;
    const double *a = self->matrix->values;
    for (int row = 0; row < at->n_rows; row++) {
        double sum = r[row];
        for (int k = at->row_start[row]; k < at->diagonal[row]; k++)
            sum -= a[k] * z[at->column[k]];
        z[row] = self->inverse[row] * sum;
    }
    for (int row = at->n_rows - 1; row >= 0; row--) {
        double sum = 0;
        for (int k = at->row_start[row + 1] - 1; k > at->diagonal[row]; k--)
            sum += a[k] * z[at->column[k]];
        z[row] -= self->inverse[row] * sum;
    }
}

static void free_dilu(CwPreconditioner *base)
{
    Dilu *self = (Dilu *)base;
    g_free(self->inverse);
    g_free(self);
}

CwPreconditioner *cw_dilu_new(const CwMatrix *matrix)
{
    const CwAddressing *at = matrix->addressing;
    Dilu *self = g_new(Dilu, 1);
    *self = (Dilu){{apply, free_dilu}, matrix, cw_new(double, at->n_rows)};
    for (int i = 0; i < at->n_rows; i++) {
        double pivot = cw_matrix_diagonal(matrix, i);
        for (int k = at->row_start[i]; k < at->diagonal[i]; k++) {
            const int j = at->column[k];
            pivot -= matrix->values[k] * cw_matrix_get(matrix, j, i) * self->inverse[j];
        }
        self->inverse[i] = 1 / pivot;
    }
    return &self->base;
}

/* Diagonal incomplete LU: A ≈ (D + L) D⁻¹ (D + U), where L and U are A's own triangles and D is
 * chosen so that the product has A's diagonal. For a symmetric matrix this is DIC. */
#include "linalg/preconditioners/preconditioner.h"

CwPreconditioner *cw_dilu_new(const CwMatrix *matrix)
{
    const CwAddressing *at = matrix->addressing;
    double *inverse = cw_new(double, at->n_rows);
    for (int i = 0; i < at->n_rows; i++) {
        double pivot = cw_matrix_diagonal(matrix, i);
        for (int k = at->row_start[i]; k < at->diagonal[i]; k++) {
            const int j = at->column[k];
            pivot -= matrix->values[k] * cw_matrix_mirrored(matrix, i, k) * inverse[j];
        }
        inverse[i] = 1 / pivot;
    }
    return cw_two_sweeps_new(matrix, inverse);
}

#include "linalg/properties.h"

#include "linalg/rows.h"

#include <float.h>
#include <math.h>

/* A row whose entries do not add up to zero fixes the level of its unknown, as a fixed value on a
 * boundary does, and so that of all rows coupled with it. On most meshes each row is coupled with
 * an earlier one, and one pass shows that all are fixed. */
static gboolean are_fixed_in_order(const CwMatrix *matrix, const guint8 *is_fixed)
{
    const CwRows a = cw_rows_of(matrix);
    for (int row = 0; row < cw_matrix_size(matrix); row++)
        if (!is_fixed[row] && (a.column[a.start[row]] == row || a.values[a.start[row]] == 0))
            return FALSE;
    return TRUE;
}

/* Spreads @is_fixed from the rows that have it to all that are coupled with them. */
static int find_floating_row(const CwMatrix *matrix, gboolean is_symmetric, guint8 *is_fixed)
{
    const CwAddressing *at = matrix->addressing;
    g_autofree int *queue = cw_new(int, at->n_rows);
    int n_fixed = 0;
    for (int row = 0; row < at->n_rows; row++)
        if (is_fixed[row])
            queue[n_fixed++] = row;
    for (int next = 0; next < n_fixed && n_fixed < at->n_rows; next++) {
        const int row = queue[next];
        for (int k = at->row_start[row]; k < at->row_start[row + 1]; k++) {
            const int other = at->column[k];
            if (is_fixed[other] ||
                (is_symmetric ? matrix->values[k] : cw_matrix_mirrored(matrix, row, k)) == 0)
                continue;
            is_fixed[other] = TRUE;
            queue[n_fixed++] = other;
        }
    }
    for (int row = 0; row < at->n_rows; row++)
        if (!is_fixed[row])
            return row;
    return -1;
}

CwMatrixProperties *cw_matrix_properties_new(const CwMatrix *matrix)
{
    const CwAddressing *at = matrix->addressing;
    CwMatrixProperties *properties = g_new(CwMatrixProperties, 1);
    *properties = (CwMatrixProperties){.row_sums = cw_new(double, at->n_rows),
                                       .is_finite = TRUE,
                                       .is_symmetric = cw_matrix_is_symmetric(matrix),
                                       .is_diagonal = TRUE};
    g_autofree guint8 *is_fixed = cw_new(guint8, at->n_rows);
    const CwRows a = cw_rows_of(matrix);
    for (int row = 0; row < at->n_rows; row++) {
        const double diagonal = a.values[a.diagonal[row]];
        double sum = 0;
        double neighbours = 0;
        for (int k = a.start[row]; k < a.start[row + 1]; k++) {
            sum += a.values[k];
            if (k != a.diagonal[row])
                neighbours += fabs(a.values[k]);
        }
        const double coupling = diagonal > 0 ? neighbours / diagonal : HUGE_VAL;
        properties->row_sums[row] = sum;
        properties->bandwidth = MAX(properties->bandwidth, row - a.column[a.start[row]]);
        properties->is_finite = properties->is_finite && isfinite(sum);
        properties->is_diagonal = properties->is_diagonal && neighbours == 0;
        properties->coupling = MAX(properties->coupling, coupling);
        is_fixed[row] = fabs(sum) > 8 * DBL_EPSILON * neighbours;
    }
    properties->floating_row = are_fixed_in_order(matrix, is_fixed)
                                   ? -1
                                   : find_floating_row(matrix, properties->is_symmetric, is_fixed);
    return properties;
}

void cw_matrix_properties_free(CwMatrixProperties *properties)
{
    g_free(properties->row_sums);
    g_free(properties);
}

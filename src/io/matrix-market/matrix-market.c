#include "io/matrix-market/matrix-market.h"

#include "io/output.h"

gboolean cw_write_matrix_market(const char *path, const CwMatrix *matrix, GError **error)
{
    const CwAddressing *at = matrix->addressing;
    int n_entries = 0;
    for (int k = 0; k < at->row_start[at->n_rows]; k++)
        n_entries += matrix->values[k] != 0;
    CwOutput *out = cw_output_new(path);
    cw_output_printf(out, "%%%%MatrixMarket matrix coordinate real general\n%d %d %d\n", at->n_rows,
                     at->n_rows, n_entries);
    for (int row = 0; row < at->n_rows; row++) {
        for (int k = at->row_start[row]; k < at->row_start[row + 1]; k++) {
            if (matrix->values[k] == 0)
                continue;
            /* The format counts from 1. */
            cw_output_printf(out, "%d %d ", row + 1, at->column[k] + 1);
            cw_output_number(out, matrix->values[k], CW_EXACT);
            cw_output_text(out, "\n");
        }
    }
    return cw_output_finish(out, error);
}

gboolean cw_write_matrix_market_vector(const char *path, const double *values, int size,
                                       GError **error)
{
    CwOutput *out = cw_output_new(path);
    cw_output_printf(out, "%%%%MatrixMarket matrix array real general\n%d 1\n", size);
    for (int i = 0; i < size; i++) {
        cw_output_number(out, values[i], CW_EXACT);
        cw_output_text(out, "\n");
    }
    return cw_output_finish(out, error);
}

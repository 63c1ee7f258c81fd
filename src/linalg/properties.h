/* What can be told about a matrix before solving with it. */
#pragma once

#include "linalg/matrix.h"

typedef struct {
    double *row_sums;
    int bandwidth;
    gboolean is_finite;
    gboolean is_symmetric;
    gboolean is_diagonal;
    /* The largest, over the rows, of the sum of |neighbours| divided by the diagonal. It is at most
     * 1 where the diagonal dominates, and infinite where a diagonal entry is not positive. */
    double coupling;
    /* A row in a group whose unknowns can all be raised by the same amount without changing A x,
     * which makes the matrix singular; or -1. */
    int floating_row;
} CwMatrixProperties;

CwMatrixProperties *cw_matrix_properties_new(const CwMatrix *matrix);
void cw_matrix_properties_free(CwMatrixProperties *properties);

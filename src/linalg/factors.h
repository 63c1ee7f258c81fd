/* Sparse Gaussian elimination: CHOLMOD where the matrix is symmetric and positive definite, and
 * UMFPACK otherwise. */
#pragma once

#include "linalg/matrix.h"

typedef struct CwFactors CwFactors;

typedef enum {
    CW_FACTORS_PLANNED,
    CW_FACTORS_READY,
    CW_FACTORS_SINGULAR,
    CW_FACTORS_TOO_LARGE,
} CwFactorsState;

typedef struct {
    double n_entries;    /* in the factors */
    double n_operations; /* to compute them */
} CwFactorsCost;

/* Only plans the order of elimination. Borrows @matrix. */
CwFactors *cw_factors_new(const CwMatrix *matrix, gboolean is_symmetric);
void cw_factors_free(CwFactors *self);

CwFactorsCost cw_factors_get_cost(const CwFactors *self);

/* Does the work the first time that it is called. */
CwFactorsState cw_factors_compute(CwFactors *self);

/* x = A⁻¹ b, once the factors are ready. */
void cw_factors_solve(CwFactors *self, const double *b, double *x);

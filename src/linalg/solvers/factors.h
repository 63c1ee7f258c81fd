/* Sparse Gaussian elimination: CHOLMOD where the matrix is symmetric and positive definite, and
 * UMFPACK otherwise. */
#pragma once

#include "linalg/matrix.h"

#include <gio/gio.h>

typedef struct CwFactors CwFactors;

typedef enum {
    CW_FACTORS_CANCELLED,
    CW_FACTORS_READY,
    CW_FACTORS_SINGULAR,
    CW_FACTORS_TOO_LARGE,
} CwFactorsState;

typedef struct {
    double n_entries;    /* in the factors */
    double n_operations; /* to compute them */
} CwFactorsCost;

CwFactors *cw_factors_new(const CwMatrix *matrix, gboolean is_symmetric);
void cw_factors_free(CwFactors *self);

/* These two do their work when they are first called. If cancelled they return at once, and the
 * work goes on in the background, for the next call. */

/* Only plans the order of elimination. The cost is infinite if it is cancelled. */
CwFactorsCost cw_factors_get_cost(CwFactors *self, GCancellable *cancellable);
CwFactorsState cw_factors_compute(CwFactors *self, GCancellable *cancellable);

/* x = A⁻¹ b, once the factors are ready. */
void cw_factors_solve(CwFactors *self, const double *b, double *x);

/* Multigrid's Gauss-Seidel sweeps. All the pieces of a long vector (see pieces.h) are swept at
 * once, and each sees the values that the others had before the sweep. */
#pragma once

#include "linalg/matrix.h"

/* Sweeps forward from zero, into @x. Its residual goes into @r. @bandwidth is the matrix's. */
void cw_sweep_from_zero(const CwMatrix *matrix, int bandwidth, const double *b, double *x,
                        double *r);

/* Sweeps backward from @old, into @x. */
void cw_sweep_back(const CwMatrix *matrix, const double *b, const double *old, double *x);

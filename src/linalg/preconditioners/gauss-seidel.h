/* Gauss-Seidel as multigrid uses it. Threads sweep all the ranges of a long vector at once, and
 * each range sees the old values of the others. */
#pragma once

#include "linalg/preconditioners/preconditioner.h"

/* Sweeps forward from zero, into @x. Its residual goes into @r. @bandwidth is the matrix's. */
void cw_gauss_seidel_presmooth(const CwMatrix *matrix, int bandwidth, const double *b, double *x,
                               double *r);

/* Sweeps backward from @old, into @x. */
void cw_gauss_seidel_postsmooth(const CwMatrix *matrix, const double *b, const double *old,
                                double *x);

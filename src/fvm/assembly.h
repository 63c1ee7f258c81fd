/* From the terms' shares to the matrix and the right-hand side. */
#pragma once

#include "fvm/system.h"

static inline void cw_add_share(CwMatrix *matrix, double *rhs, int cell, int other, CwShare share)
{
    cw_matrix_add(matrix, cell, cell, share.own);
    if (other >= 0)
        cw_matrix_add(matrix, cell, other, share.other);
    rhs[cell] -= share.constant;
}

/* Adds one kind of term, or CW_ALL_TERMS, to @matrix and @rhs. */
void cw_assemble(const CwSystem *system, CwTermKind kind, CwMatrix *matrix, double *rhs);

/* fast-assembly.c. Gives @system the same bits, but keeps what it can of @earlier, and uses
 * threads.
 */
void cw_assemble_quickly(CwSystem *system, const CwSystem *earlier);
CW_DECLARE_SHARED(CwMatrixCache, cw_matrix_cache)

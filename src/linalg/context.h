/* What the solvers keep in a CwSolveContext. Each thing is made when it is first asked for, from
 * the matrix alone, and belongs to the context. */
#pragma once

#include "linalg/preconditioners/multigrid.h"
#include "linalg/properties.h"
#include "linalg/solver.h"
#include "linalg/solvers/factors.h"

/* Forgets what was made for another matrix. Unless it @keeps a copy, @matrix is only borrowed until
 * cw_context_end(). Returns the matrix to solve with. */
const CwMatrix *cw_context_begin(CwSolveContext *self, const CwMatrix *matrix, gboolean keeps);
/* A solve that @was_cancelled may have left its preconditioner half made. */
void cw_context_end(CwSolveContext *self, gboolean was_cancelled);

/* Whether the solve may go on. */
gboolean cw_context_notify_observer(const CwSolveContext *self, const CwIterate *iterate);
gboolean cw_context_is_observed(const CwSolveContext *self);

/* Zeros, until cw_context_end(). */
double *cw_context_vector(CwSolveContext *self);

/* The same, but with any numbers in it. */
double *cw_context_scratch(CwSolveContext *self);

const CwMatrixProperties *cw_context_properties(CwSolveContext *self);
const CwMatrix *cw_context_transposed(CwSolveContext *self);
CwFactors *cw_context_factors(CwSolveContext *self);

/* @matrix is the context's or its transpose. */
CwPreconditioner *cw_context_preconditioner(CwSolveContext *self, const CwMatrix *matrix,
                                            CwMakePreconditioner make);
CwPreconditioner *cw_context_multigrid(CwSolveContext *self, const CwMatrix *matrix,
                                       CwMultigridPlan plan, GCancellable *cancellable);

/* What the iterative solvers share: the system, the residual and the decision to stop. */
#pragma once

#include "linalg/solver.h"
#include "linalg/vector.h"

struct CwSolve {
    const CwMatrix *matrix;
    int n;
    const double *b;
    double *x;
    double *r; /* b - A x; the solver keeps it up to date */
    double norm_factor;
    const CwSolverSettings *settings;
    CwSolveReport *report;
    GCancellable *cancellable;
    gboolean broke_down;
};

/* Counts an iteration, measures r and says whether another is wanted. */
gboolean cw_solve_continues(CwSolve *solve);

/* Whether @divisor is safe to divide by. If not, the solver must return. */
gboolean cw_solve_can_divide(CwSolve *solve, double divisor);

void cw_pcg_iterate(CwSolve *solve);
void cw_pbicg_iterate(CwSolve *solve);

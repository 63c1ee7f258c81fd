/* What the solvers share: the system, the residual and the decision to stop. */
#pragma once

#include "linalg/context.h"
#include "linalg/vector.h"

#include <math.h>

typedef enum {
    CW_FAILURE_NONE,
    CW_FAILURE_BREAKDOWN,
    CW_FAILURE_SINGULAR,
    CW_FAILURE_TOO_LARGE,
} CwSolveFailure;

struct CwSolve {
    const CwMatrix *matrix;
    const CwMatrixProperties *properties;
    int n;
    const double *b;
    double *x;
    double *r; /* b - A x; the solver keeps it up to date */
    double norm_factor;
    CwSolverSettings settings;
    CwSolveContext *context;
    CwSolveReport *report;
    GCancellable *cancellable;
    gboolean is_stopped; /* by the observer, or cancelled */
    CwSolveFailure failure;
};

/* Measures the first residual. */
void cw_solve_begin(CwSolve *solve);

/* Runs the solver that the settings name, from the present x and r, and checks its result. */
void cw_solve_run(CwSolve *solve);

/* The scaled residual to get below. */
double cw_solve_target(const CwSolve *solve);

/* Counts an iteration, measures r and says whether another is wanted. */
gboolean cw_solve_continues(CwSolve *solve);

/* The same, where the 1-norm of r is known. */
gboolean cw_solve_continues_from(CwSolve *solve, double norm1);

/* In the middle of an iteration: whether minIter are done already and r is small enough. */
gboolean cw_solve_would_converge(const CwSolve *solve);

/* Whether @divisor is safe to divide by. If not, the solver must return. */
gboolean cw_solve_can_divide(CwSolve *solve, double divisor);

/* The one that the settings name, for the solve's matrix or its transpose. */
CwPreconditioner *cw_solve_preconditioner(const CwSolve *solve, const CwMatrix *matrix);

void cw_auto_iterate(CwSolve *solve);
void cw_diagonal_iterate(CwSolve *solve);
void cw_direct_iterate(CwSolve *solve);
void cw_gamg_iterate(CwSolve *solve);
void cw_gmres_iterate(CwSolve *solve);
void cw_pbicg_iterate(CwSolve *solve);
void cw_pbicgstab_iterate(CwSolve *solve);
void cw_pcg_iterate(CwSolve *solve);
void cw_smooth_solver_iterate(CwSolve *solve);
void cw_tdma_iterate(CwSolve *solve);

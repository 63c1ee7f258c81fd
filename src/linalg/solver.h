/* Solving A x = b. */
#pragma once

#include "linalg/preconditioner.h"

#include <gio/gio.h>

typedef struct CwSolve CwSolve;

typedef struct {
    CwChoice choice;
    void (*iterate)(CwSolve *solve);
    gboolean needs_symmetry;
    gboolean is_preconditioned;
} CwSolverType;

extern const CwFamily cw_solvers;

typedef struct {
    const CwSolverType *type;
    const CwPreconditionerType *preconditioner; /* NULL unless the type is preconditioned */
    double tolerance;
    double relative_tolerance; /* as a share of the first residual */
    int min_iterations, max_iterations;
    int n_solves; /* how many solves with one matrix are expected: a hint for `auto` */
} CwSolverSettings;

/* PCG with DIC, and OpenFOAM's defaults. */
CwSolverSettings cw_solver_settings_default(void);

typedef struct CwSolveContext CwSolveContext;

typedef struct {
    char name[48]; /* as OpenFOAM prints it: "DICPCG" */
    double initial_residual, final_residual;
    int n_iterations;
    gboolean converged;
} CwSolveReport;

/* Improves @x in place. Running out of iterations is no error: see the report's `converged`. */
gboolean cw_solve(const CwMatrix *matrix, const double *b, double *x,
                  const CwSolverSettings *settings, CwSolveContext *context, CwSolveReport *report,
                  GCancellable *cancellable, GError **error);

/* Solving A x = b. */
#pragma once

#include "base/vec.h"
#include "linalg/preconditioners/preconditioner.h"

#include <gio/gio.h>

typedef struct CwSolve CwSolve;

/* Which lines a solver takes for TDMA; see lines.h. */
typedef enum {
    CW_NO_LINES,
    CW_WHOLE_LINE,
    CW_LINES_ALONG_ONE_AXIS,
    CW_LINES_ALONG_ALL_AXES
} CwLineChoice;

typedef struct {
    CwChoice choice;
    CwFoamUse in_openfoam;
    gboolean needs_symmetry;
    gboolean is_preconditioned;
    gboolean is_smoothed;
    gboolean is_multigrid;
    gboolean is_direct; /* it solves even where the first residual is small enough */
    CwLineChoice lines;
    void (*iterate)(CwSolve *solve);
    /* An old name stands for this solver with this preconditioner; else NULL. */
    const char *new_name, *own_preconditioner;
} CwSolverType;

extern const CwFamily cw_solvers;

/* For names that are known to be in the table. */
const CwSolverType *cw_solver_named(const char *name);

/* No row of a table is NULL, even where the solver has no use for it. */
typedef struct {
    const CwSolverType *type;
    const CwPreconditionerType *preconditioner;
    const CwSmootherType *smoother;
    double tolerance;
    double relative_tolerance; /* as a share of the first residual */
    int min_iterations, max_iterations;
    int n_sweeps;   /* of smoothSolver, between two looks at the residual */
    int n_coarsest; /* multigrid's last level has at most this many rows */
    /* How many solves with one matrix are expected, or 0 if that is not known. `auto` chooses by
     * it, and for 1 a context does not keep the matrix. */
    int n_solves;
    const CwVec *positions; /* of the unknowns, to find lines by; may be NULL */
} CwSolverSettings;

/* PCG with DIC, and OpenFOAM's defaults. */
CwSolverSettings cw_solver_settings_default(void);

/* As the solver or as its preconditioner. */
gboolean cw_solver_uses_multigrid(const CwSolverSettings *settings);

typedef struct {
    char name[48]; /* as OpenFOAM prints it: "DICPCG"; for `auto`, what it chose */
    double initial_residual, final_residual;
    int n_iterations;
    gboolean converged;
    gboolean is_unsolvable; /* the solve failed for the numbers' sake, not for its settings' */
} CwSolveReport;

/* Keeps work vectors, factors and multigrid levels for as long as the matrix's values stay the
 * same. It saves time and changes no bit of any result. For one thread at a time. */
typedef struct CwSolveContext CwSolveContext;

CwSolveContext *cw_solve_context_new(void);
void cw_solve_context_free(CwSolveContext *context);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CwSolveContext, cw_solve_context_free)

typedef struct {
    int iteration; /* 0 at the start */
    int n;
    const double *x, *r; /* only valid during the call */
    double residual;     /* scaled, as in the report */
} CwIterate;

/* Called at the start and after each iteration. FALSE ends the solve, without an error. */
typedef gboolean (*CwSolveObserver)(const CwIterate *iterate, gpointer data);

/* @observer may be NULL. */
void cw_solve_context_observe(CwSolveContext *context, CwSolveObserver observer, gpointer data);

/* Improves @x in place. Running out of iterations is no error: see the report's `converged`.
 * @context may be NULL. */
gboolean cw_solve(const CwMatrix *matrix, const double *b, double *x,
                  const CwSolverSettings *settings, CwSolveContext *context, CwSolveReport *report,
                  GCancellable *cancellable, GError **error);

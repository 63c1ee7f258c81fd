/* Where the linear solver's entries stand in a case's files. */
#pragma once

#include "case/case.h"

typedef struct {
    const CwNode *extras;    /* cellwiseDict, whose names come first; may be NULL */
    const CwNode *entry;     /* solvers/T in fvSolution; may be NULL */
    const CwNode *dict;      /* the same, or the dictionary within its old form; may be NULL */
    const CwNode *inner;     /* the preconditioner's own dictionary, or NULL */
    const CwNode *multigrid; /* whichever of those two holds multigrid's entries */
} CwSolverEntries;

CwSolverEntries cw_solver_entries_find(const CwCase *self, const CwNode *fv_solution);

/* The dictionary whose "solver", "preconditioner" or "smoother" counts; NULL if none has it. */
const CwNode *cw_solver_entries_holder(const CwSolverEntries *entries, const char *key);

/* The case with the solver @name, whatever its own is, and a preconditioner and smoother to suit.
 * Takes over @self, so that the two need not be in memory at once. */
CwCase *cw_case_override_solver(CwCase *self, const char *name, GError **error);

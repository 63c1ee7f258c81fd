/* The solves within one step: the correctors, and then the iteration of a nonlinear equation.
 *
 * Each sweep works the shares out from an estimate of u, and solves. A nonlinear step is done when
 * the solution is its own estimate. */
#pragma once

#include "fvm/step.h"

typedef struct {
    const CwEquation *equation;
    const CwState *before;
    CwStepAids aids;
    CwSystem *system;            /* the latest */
    CwField *solution;           /* of that; whoever solves it puts a reference here */
    double *last_move, *damping; /* for each cell, then each boundary slot */
    int n_close;                 /* sweeps that have hardly changed u */
} CwSweeps;

CwSweeps cw_sweeps_begin(const CwEquation *equation, const CwState *before, CwStepAids aids);
void cw_sweeps_clear(CwSweeps *sweeps);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CwSweeps, cw_sweeps_clear)

/* The next system, borrowed; NULL if there have been too many. */
const CwSystem *cw_sweeps_assemble(CwSweeps *sweeps, GError **error);

/* Correctors that would repeat the last solve in every bit are left out, but get their @reports. */
gboolean cw_sweeps_are_done(CwSweeps *sweeps, GArray *reports);

/* Sets the boundary values of a solution from its cells. */
void cw_set_walls(const CwSystem *system, CwField *u);

/* Improves a solution that may end a nonlinear step. */
gboolean cw_polish(const CwSystem *system, CwField *u, CwStepAids aids, GError **error);

/* Where only a weak tangent holds u, its level is lost in the rounding of the matrix's other
 * entries. This is by what share of u; 0 where a linear wall holds it. */
double cw_rounding_of_level(const CwSystem *system);

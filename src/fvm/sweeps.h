/* The iteration within a step, where a coefficient or a source depends on T.
 *
 * Each sweep works the coefficients out from an estimate of T and solves. The step is done when the
 * solution is its own estimate. */
#pragma once

#include "fvm/equation.h"

/* All zero at the start of a step. */
typedef struct {
    double *last_move, *damping; /* for each cell, then each boundary slot */
    int n_close;                 /* sweeps that have hardly changed T */
} CwSweeps;

void cw_sweeps_clear(CwSweeps *sweeps);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CwSweeps, cw_sweeps_clear)

int cw_most_sweeps(const CwMesh *mesh);

/* Whether @solution differs from the equation's estimate by less than the tolerance. */
gboolean cw_is_close_to_estimate(const CwEquation *equation, const CwField *solution);
gboolean cw_sweeps_have_converged(CwSweeps *sweeps, const CwEquation *equation,
                                  const CwField *solution);

/* As much of the way to @solution as is safe. */
CwField *cw_next_estimate(CwSweeps *sweeps, const CwEquation *equation, const CwField *solution);

/* When the iterations of a steady case have reached its answer, and when they never will.
 *
 * A non-orthogonal correction, relaxation or an explicit source lags by an iteration, and a loose
 * linear solver stops short. So an iteration is the answer only if the next one changes nothing. */
#pragma once

#include "case/case.h"

typedef enum { CW_STILL_ITERATING, CW_CONVERGED, CW_NOT_CONVERGING } CwSteadyVerdict;

/* Starts as zero. */
typedef struct {
    CwSteadyVerdict verdict;
    int last_step;       /* the latest iteration; with a verdict, the final one */
    double change;       /* the most that the next one moves a cell's T, K */
    double least_change; /* so far, K */
    int least_step;      /* where that was; 0 before the first change is known */
    double seconds;      /* that the iterations took */
} CwConvergence;

/* Judges the iteration @now by the one that follows it. */
void cw_convergence_judge(CwConvergence *self, const CwCase *document, const CwState *now,
                          const CwStep *next);
/* Adds a note if the iterations were given up. */
void cw_convergence_warn(const CwConvergence *self, CwNotes *warnings);

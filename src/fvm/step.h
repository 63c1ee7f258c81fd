/* One time step. */
#pragma once

#include "fvm/equation.h"

typedef struct {
    CwState *state;       /* at its end */
    CwEquation *equation; /* the last that it solved */
    GArray *reports;      /* a CwSolveReport for each solve */
} CwStep;

/* Fills @step, which starts as zero and needs cw_step_clear() whatever the result. @earlier and
 * @context, which may be NULL, save work from one step to the next. */
gboolean cw_step_take(CwStep *step, const CwProblem *problem, const CwState *before,
                      const CwEquation *earlier, CwSolveContext *context, GCancellable *cancellable,
                      GError **error);
void cw_step_clear(CwStep *step);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CwStep, cw_step_clear)

/* One time step of one equation. */
#pragma once

#include "fvm/system.h"

typedef struct {
    CwState *state;   /* at its end */
    CwSystem *system; /* the last that it solved */
    GArray *reports;  /* a CwSolveReport for each solve */
} CwStep;

/* Each may be NULL. */
typedef struct {
    const CwState *others;   /* with newer values of the other fields than the step starts from */
    const CwSystem *earlier; /* this and the context save work from one step to the next */
    CwSolveContext *context;
    GCancellable *cancellable;
} CwStepAids;

/* Fills @step, which starts as zero and needs cw_step_clear() whatever the result. */
gboolean cw_step_take(CwStep *step, const CwEquation *equation, const CwState *before,
                      CwStepAids aids, GError **error);
void cw_step_clear(CwStep *step);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CwStep, cw_step_clear)

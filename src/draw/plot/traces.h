/* Readings over the steps of a run. Those of the last plot are kept, since a run that is playing
 * adds only a step or two between one painting and the next. */
#pragma once

#include "case/measure/readings.h"
#include "draw/plot/plot.h"

typedef struct CwTraces CwTraces;

CwTraces *cw_traces_new(void);
void cw_traces_free(CwTraces *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CwTraces, cw_traces_free)

/* Which reading of which run; see cw_measure_at_step(). All is borrowed. */
typedef struct {
    const CwCase *document, *source;
    const GPtrArray *past;
    const char *id;
    CwDegrees degrees;
} CwTraced;

/* Gives @curve a point for each step. @self may be NULL, to keep nothing. */
void cw_traces_draw(CwTraces *self, CwTraced wanted, CwCurve *curve);
/* Forgets those that were not drawn since the last call. They hold on to their steps. */
void cw_traces_tidy(CwTraces *self);

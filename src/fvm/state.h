/* All that the next time step needs to know of the past. Filled once and then shared. */
#pragma once

#include "fvm/field.h"

typedef struct {
    int step;         /* 0 at the start */
    double time;      /* s */
    double time_step; /* that led here, s */
    CwField *T;
    /* Each is NULL unless the time scheme needs it. */
    CwField *older;             /* T a step earlier */
    CwField *rate, *older_rate; /* dT/dt now, and a step earlier */
    gboolean has_settled;       /* the residual was below residualControl, so the run is over */
} CwState;

CwState *cw_state_new(int step, double time, const CwField *T);
/* The same moment, but with another T. */
CwState *cw_state_with(const CwState *state, const CwField *T);
CW_DECLARE_SHARED(CwState, cw_state)

gsize cw_state_count_bytes(const CwState *state);

/* All that the next time step needs to know of the past. Filled once and then shared. */
#pragma once

#include "fvm/field.h"

/* The range that the maximum principle allows, and T's worst stray from it so far. */
typedef struct {
    gboolean is_known; /* not at the start */
    double low, high;
    double excess; /* 0 if T has kept to it */
    double worst_T, limit;
    int worst_cell, worst_step;
} CwBounds;

typedef struct {
    int step;         /* 0 at the start */
    double time;      /* s */
    double time_step; /* that led here, s */
    CwField *T;
    /* Each is NULL unless the time scheme needs it. */
    CwField *older;             /* T a step earlier */
    CwField *rate, *older_rate; /* dT/dt now, and a step earlier */
    gboolean has_settled;       /* the residual was below residualControl, so the run is over */
    CwBounds bounds;
} CwState;

CwState *cw_state_new(int step, double time, const CwField *T);
/* The same moment, but with another T. */
CwState *cw_state_with(const CwState *state, const CwField *T);
CW_DECLARE_SHARED(CwState, cw_state)

gsize cw_state_count_bytes(const CwState *state);

/* All that the next time step needs to know of the past. Filled once and then shared. */
#pragma once

#include "fvm/field.h"

typedef struct {
    int step;    /* 0 at the start */
    double time; /* s */
    CwField *T;
} CwState;

CwState *cw_state_new(int step, double time, const CwField *T);
CW_DECLARE_SHARED(CwState, cw_state)

gsize cw_state_count_bytes(const CwState *state);

/* A set of fields at one time, with all that the next step needs to know of their past. Filled once
 * and then shared. */
#pragma once

#include "fvm/field.h"

/* The range that the maximum principle allows a field, and its worst stray from that so far. */
typedef struct {
    gboolean is_known; /* not at the start */
    double low, high;
    double excess; /* 0 if it has kept to the range */
    double worst_value, limit;
    int worst_cell, worst_step;
} CwBounds;

typedef struct {
    const char *name; /* a literal, or interned */
    CwField *now;
    /* Each is NULL unless the time scheme needs it. */
    CwField *older;             /* a step earlier */
    CwField *rate, *older_rate; /* du/dt now, and a step earlier */
    CwBounds bounds;
} CwTimeLevels;

typedef struct {
    int step;             /* 0 at the start */
    double time;          /* s */
    double time_step;     /* that led here, s */
    gboolean has_settled; /* the residual was below its target, so the run is over */
    int n_fields;
    CwTimeLevels fields[];
} CwState;

CwState *cw_state_new(int step, double time, const char *name, const CwField *field);
/* A copy in which that field is replaced, but keeps its past; or is added. */
CwState *cw_state_with(const CwState *state, const char *name, const CwField *field);
CW_DECLARE_SHARED(CwState, cw_state)

/* Its place among the fields, or -1. */
int cw_state_find(const CwState *state, const char *name);

/* Of a field that the state has. */
static inline const CwTimeLevels *cw_state_levels(const CwState *state, const char *name)
{
    return &state->fields[cw_state_find(state, name)];
}

gsize cw_state_count_bytes(const CwState *state);

/* What coefficients and conditions are worked out from. */
typedef struct {
    double time; /* s */
    const CwField *unknown;
    const CwState *others; /* may be NULL if nothing depends on another field */
} CwInstant;

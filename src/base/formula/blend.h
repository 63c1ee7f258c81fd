/* A value that follows one law below a range of the unknown, and another above it. */
#pragma once

#include "base/formula/value.h"

typedef struct {
    double from, to; /* from < to */
} CwRamp;

/* 0 up to its start, 1 from its end on, and a straight line between. */
static inline double cw_ramp_at(CwRamp ramp, double u)
{
    return u <= ramp.from ? 0 : u >= ramp.to ? 1 : (u - ramp.from) / (ramp.to - ramp.from);
}

/* The two ends count as level. */
static inline double cw_ramp_slope(CwRamp ramp, double u)
{
    return u > ramp.from && u < ramp.to ? 1 / (ramp.to - ramp.from) : 0;
}

struct CwBlend {
    CwValue below, above;
    CwRamp ramp; /* the share of @above */
};

/* Copies both. */
CwValue cw_value_blend(const CwValue *below, const CwValue *above, CwRamp ramp);

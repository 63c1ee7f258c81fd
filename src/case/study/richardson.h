/* Richardson's extrapolation, and Roache's grid convergence index.
 *
 * A value f that is computed with cells or steps of size h is taken to follow
 *
 *     f(h) = f(0) + C h^p
 *
 * Three levels fix the order p and the limit f(0). With two, p is the scheme's formal order. The
 * index is a band about the finest value: a safety factor times its distance from the limit. */
#pragma once

typedef enum {
    CW_TREND_UNKNOWN, /* fewer than two levels have a value */
    CW_TREND_ASSUMED, /* just two have */
    CW_TREND_CONVERGES,
    CW_TREND_EXACT,      /* only rounding tells the two finest apart */
    CW_TREND_OSCILLATES, /* it turns, and the last change is smaller than one before it */
    CW_TREND_DIVERGES,   /* the changes do not shrink */
} CwTrend;

typedef struct {
    double size, value;
} CwLevelValue;

/* Each number is NAN where the trend gives none. */
typedef struct {
    CwTrend trend;
    double value;         /* on the finest level that has one */
    double order;         /* as observed; as assumed for two levels */
    double extrapolated;  /* f(0) */
    double safety_factor; /* 1.25 for an observed order, 3 for an assumed one */
    double band;          /* the index in the value's own unit, and not as a share of it */
} CwEstimate;

/* From the finest of @levels, which run from coarse to fine in any ratios. A value of NAN is
 * passed over. A change of no more than @rounding counts as none. */
CwEstimate cw_richardson(const CwLevelValue *levels, int n_levels, double formal_order,
                         double rounding);

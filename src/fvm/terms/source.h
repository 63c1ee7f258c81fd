/* Sources: heat that appears inside a cell, S = S_C + S_P T. */
#pragma once

#include "base/choice.h"
#include "base/formula/value.h"
#include "fvm/share.h"

typedef struct CwEquation CwEquation;

/* Where S_P T goes. In the order of cw_source_treatments. */
typedef enum { CW_SOURCE_SUSP, CW_SOURCE_SP, CW_SOURCE_SU, CW_SOURCE_AS_OPTIONS } CwTreatment;

extern const CwFamily cw_source_treatments;

typedef struct {
    char *name;
    guint8 *covers; /* for each cell; NULL for all */
    CwValue value;  /* S_C, or a formula for all of S */
    CwValue slope;  /* S_P, beside an S_C */
    double scale;   /* 1, or one over the volume that an absolute amount is spread over */
    CwTreatment treatment;
    gboolean is_in_watts;     /* W/m³, and not K/s */
    gboolean is_from_options; /* OpenFOAM's own files hold it */
    gboolean is_nonlinear;    /* in T, so that each step must iterate */
    double from, until;       /* when it is on, s */
} CwSource;

/* On at all times, everywhere, and zero. */
CwSource cw_source_new(const char *name);
void cw_source_clear(CwSource *source);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CwSource, cw_source_clear)

gboolean cw_treatment_is_implicit(CwTreatment treatment, double slope);

/* A source in one cell, as a straight line through its value at the latest T. With k, rho and cp
 * it is in W/m³, and otherwise in K/s. */
typedef struct {
    gboolean is_on;
    double constant, slope; /* S_C, S_P */
    double T;               /* the latest */
    gboolean is_implicit;
    CwShare share;
} CwLinearSource;

CwLinearSource cw_source_linearise(const CwEquation *equation, const CwSource *source, int cell);
/* The same about another T. */
CwLinearSource cw_source_linearise_at(const CwEquation *equation, const CwSource *source, int cell,
                                      double T);

CwShareText cw_source_spelling(const CwLinearSource *line);

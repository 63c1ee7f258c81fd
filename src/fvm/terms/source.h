/* Sources: what appears inside a cell, as Patankar's straight line S = S_C + S_P u. */
#pragma once

#include "base/formula/value.h"
#include "fvm/term.h"

/* Where S_P u goes. In the order of cw_source_treatments. */
typedef enum { CW_SOURCE_SUSP, CW_SOURCE_SP, CW_SOURCE_SU, CW_SOURCE_AS_OPTIONS } CwTreatment;

extern const CwFamily cw_source_treatments;

/* Filled once and then shared, as the term that it starts with. */
typedef struct {
    CwTerm term;
    char *name;
    guint8 *covers;    /* for each cell; NULL for all */
    CwValue value;     /* S_C, or a formula for all of S */
    CwValue slope;     /* S_P, beside an S_C */
    double scale;      /* 1, or one over the volume that an absolute amount is spread over */
    const char *other; /* the name of a field that multiplies it, or NULL */
    gboolean is_rate;  /* it adds to du/dt, and so is multiplied by the equation's c */
    CwTreatment treatment;
    gboolean is_from_options; /* OpenFOAM's own files hold it */
    double from, until;       /* when it is on, s */
} CwSource;

/* On at all times, everywhere, and zero. */
CwSource *cw_source_new(const char *name);

gboolean cw_source_is_nonlinear(const CwSource *source, const CwEquation *equation);

/* A source in one cell, as a straight line through its value at @u. */
typedef struct {
    gboolean is_on;
    double constant, slope; /* S_C, S_P */
    double u;
    gboolean is_implicit;
    CwShare share;
} CwLinearSource;

CwLinearSource cw_source_linearise_at(const CwSystem *system, const CwSource *source, int cell,
                                      double u);
/* At the latest u. */
CwLinearSource cw_source_linearise(const CwSystem *system, const CwSource *source, int cell);

CwShareText cw_source_text(const CwLinearSource *line);

/* Sources: what appears inside a cell, as Patankar's straight line S = S_C + S_P u. */
#pragma once

#include "fvm/condition.h"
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
    /* For what crosses the empty faces: their condition, which takes the place of the value and the
     * slope, and their area in each cell, m². The condition's type is NULL for other sources. */
    CwCondition sides;
    double *side_area;
} CwSource;

/* On at all times, everywhere, and zero. */
CwSource *cw_source_new(const char *name);

/* Takes over @condition, whose type must have a line. */
CwSource *cw_source_new_sides(const char *name, const CwMesh *mesh, CwCondition condition);

static inline gboolean cw_source_is_sides(const CwSource *source)
{
    return source->sides.type != NULL;
}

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

/* What comes into @cell through its empty faces in the step that gives it @u. */
double cw_side_inflow(const CwSystem *system, int cell, double u);

/* What the cells can be coloured by. */
#pragma once

#include "case/run/run.h"
#include "draw/theme.h"

/* A colouring, worked out for one time step. */
typedef struct {
    CwField *field;
    double low, high;
    char *label;            /* for the colour bar, with the unit */
    gboolean is_in_kelvin;  /* and no mere difference */
    double zero;            /* the value that is shown as 0 */
    gboolean is_signed;     /* blue below the middle of the range, red above it */
    gboolean is_categories; /* the values number groups, or are -1; there is no colour bar */
    guint8 *colours;        /* of those groups; NULL takes them in turn */
} CwShading;

typedef struct CwColouring CwColouring;
struct CwColouring {
    CwChoice choice;
    double (*in_cell)(const CwColouring *colouring, const CwSnapshot *snapshot, int cell);
    gboolean (*applies)(const CwSnapshot *snapshot); /* NULL for always */
    const char *unit;
    double least_span;   /* so that rounding does not fill the scale */
    int variant;         /* for rows that share a function */
    gboolean is_of_mesh; /* it does not change with time or with the set-up */
};

/* The first is T, and the last leaves the cells blank. */
extern const CwFamily cw_colourings;

gboolean cw_colouring_applies(const CwColouring *colouring, const CwSnapshot *snapshot);

CwShading cw_shading_of(const CwColouring *colouring, const CwSnapshot *snapshot);
CwShading cw_shading_of_temperature(const CwSnapshot *snapshot);
/* Signed, with 0 in the middle of a range that reaches at least @least. Shares @field. */
CwShading cw_shading_of_signed(CwField *field, const char *label, double least);

void cw_shading_set_degrees(CwShading *shading, CwDegrees degrees);
void cw_shading_clear(CwShading *shading);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CwShading, cw_shading_clear)

/* From 0 to 1. */
static inline double cw_shading_share(const CwShading *shading, int cell)
{
    return (shading->field->values[cell] - shading->low) / (shading->high - shading->low);
}

/* The colour at @share of the range. */
CwColour cw_shading_ramp(const CwShading *shading, double share);

/* A shading without a field leaves the cells blank. */
CwColour cw_shading_colour(const CwShading *shading, const CwTheme *theme, int cell);

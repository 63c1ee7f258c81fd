/* What the cells can be coloured by. */
#pragma once

#include "case/run.h"
#include "draw/theme.h"

/* A colouring, worked out for one moment. */
typedef struct {
    CwField *field;
    double low, high;
    char *label; /* for the colour bar, with the unit */
} CwShading;

CwShading cw_shading_of_temperature(const CwSnapshot *snapshot);
void cw_shading_clear(CwShading *shading);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CwShading, cw_shading_clear)

/* From 0 to 1. */
static inline double cw_shading_share(const CwShading *shading, int cell)
{
    return (shading->field->values[cell] - shading->low) / (shading->high - shading->low);
}

/* A shading without a field leaves the cells blank. */
CwColour cw_shading_colour(const CwShading *shading, const CwTheme *theme, int cell);

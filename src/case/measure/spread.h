/* The mean, the least and the greatest T of a patch or a region. */
#pragma once

#include "case/measure/answer.h"

/* The temperatures are NAN if it has no size. */
typedef struct {
    double size; /* the area in m², or the volume in m³ */
    double mean, low, high;
} CwSpread;

double cw_patch_area(const CwMesh *mesh, int patch);

/* The extremes include the patch's rim. */
CwSpread cw_spread_on_patch(const CwAnswer *answer, int patch);

/* @covers has an item for each cell, or is NULL for all. The extremes include the boundary. */
CwSpread cw_spread_in_cells(const CwAnswer *answer, const guint8 *covers);

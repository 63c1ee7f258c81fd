/* T at a point, to second order anywhere: inside, on a wall, at a corner, and where materials meet.
 */
#pragma once

#include "case/measure/answer.h"
#include "case/measure/spot.h"

double cw_temperature_at(const CwAnswer *answer, const CwSpot *spot);

/* At a point of a boundary face, by that face's condition alone. */
double cw_temperature_on_wall(const CwAnswer *answer, int face, CwVec point);

/* Whether the condition of a boundary face gives T itself. */
gboolean cw_wall_is_fixed(const CwAnswer *answer, int face);

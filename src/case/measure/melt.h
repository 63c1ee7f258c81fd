/* How much has melted. */
#pragma once

#include "case/measure/answer.h"

typedef struct {
    double volume; /* of the liquid, m³ */
    double share;  /* of the volume that can melt */
    double front;  /* on a rod, the place of the first along its axis, m; NAN if there is none */
} CwMelt;

CwMelt cw_melt_of(const CwAnswer *answer);

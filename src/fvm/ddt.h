/* Time schemes: the heat that a cell stores. */
#pragma once

#include "base/choice.h"
#include "fvm/share.h"

typedef struct CwEquation CwEquation;

typedef struct {
    CwChoice choice;
    CwShare (*share)(const CwEquation *equation, int cell);
    CwSpelling spelling;
    gboolean is_steady;
} CwTimeScheme;

extern const CwFamily cw_time_schemes;

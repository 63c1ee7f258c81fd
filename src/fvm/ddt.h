/* Time schemes: the heat that a cell stores. */
#pragma once

#include "base/choice.h"
#include "fvm/share.h"

typedef struct CwEquation CwEquation;

/* Every scheme takes dT/dt as
 *
 *     (now T - old T_old + older T_older) / time_step - carried (dT/dt)_old */
typedef struct {
    double now, old, older, carried;
    double time_step; /* s */
} CwTimeWeights;

typedef struct {
    CwChoice choice; /* at most one parameter */
    CwTimeWeights (*weights)(const CwEquation *equation, int cell);
    CwSpelling spelling;
    const char *operands; /* words that stand before the parameter in fvSchemes, or NULL */
    gboolean is_steady;
    gboolean is_explicit; /* all other terms are taken at the start of the step */
    gboolean is_local;    /* each cell has its own step, so only the final state has a meaning */
    gboolean needs_older, needs_rate;
    gboolean is_own; /* laplacianFoam does not have it */
} CwTimeScheme;

extern const CwFamily cw_time_schemes;

CwShare cw_storage(const CwEquation *equation, int cell);
/* Adds every cell's to a right-hand side. Not for a scheme that is local. */
void cw_add_stored_heat(const CwEquation *equation, double *rhs);

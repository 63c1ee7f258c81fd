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
    CwShareText spelling;
    const char *enthalpy_rhs; /* in place of the spelling's, where rho cp depends on T */
    const char *operands;     /* words that stand before the parameter in fvSchemes, or NULL */
    gboolean is_steady;
    gboolean is_explicit; /* all other terms are taken at the start of the step */
    gboolean is_local;    /* each cell has its own step, so only the final state has a meaning */
    gboolean needs_older, needs_rate;
    gboolean is_own; /* laplacianFoam does not have it */
} CwTimeScheme;

extern const CwFamily cw_time_schemes;

/* Where rho cp depends on T, the schemes are applied to the enthalpy H, the integral of rho cp dT.
 * It is known up to the estimate T*, and follows its tangent from there:
 *
 *     H(T) - H(T_old) = gained + capacity (T - T*) */
typedef struct {
    double capacity;      /* rho cp at T*, J/(m³ K) */
    double gained;        /* from T_old to T*, J/m³ */
    double gained_before; /* from T_older to T_old */
    double old_rate;      /* dH/dt at the old time, W/m³ */
} CwEnthalpy;

CwEnthalpy cw_enthalpy(const CwEquation *equation, int cell);

/* The heat that is stored for each kelvin from the estimate to @T, W/K. */
double cw_storage_slope(const CwEquation *equation, int cell, double T);

CwShareText cw_storage_spelling(const CwEquation *equation);
CwShare cw_storage(const CwEquation *equation, int cell);
/* Adds every cell's to a right-hand side. Not for a scheme that is local. */
void cw_add_stored_heat(const CwEquation *equation, double *rhs);

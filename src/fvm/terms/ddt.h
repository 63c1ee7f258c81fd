/* Storage: c du/dt, integrated over a cell. */
#pragma once

#include "fvm/coefficient.h"
#include "fvm/term.h"

/* Every scheme takes du/dt as
 *
 *     (now u - old u_old + older u_older) / time_step - carried (du/dt)_old */
typedef struct {
    double now, old, older, carried;
    double time_step; /* s */
} CwTimeWeights;

typedef struct {
    CwChoice choice; /* at most one parameter */
    CwTimeWeights (*weights)(const CwSystem *system, int cell);
    CwShareText text;
    const char *integral_rhs; /* in place of the text's, where c depends on u */
    const char *operands;     /* words that stand before the parameter in fvSchemes, or NULL */
    gboolean is_steady;
    gboolean is_explicit; /* all other terms are taken at the start of the step */
    gboolean is_local;    /* each cell has its own step, so only the final state has a meaning */
    gboolean needs_older, needs_rate;
    gboolean is_own; /* laplacianFoam does not have it */
} CwTimeScheme;

/* time-schemes.c */
extern const CwFamily cw_time_schemes;

typedef struct {
    const CwTimeScheme *scheme;
    double parameter;
    double step;            /* s */
    CwField *inverse_steps; /* OpenFOAM's rDeltaT, for localEuler; may be NULL */
    gboolean renews_rate;   /* see openfoam/crank-nicolson-correctors.c */
} CwTimeMethod;

typedef struct {
    CwTerm term;
    CwCoefficient *capacity; /* NULL for 1 */
    CwTimeMethod method;
} CwDdt;

CwTerm *cw_ddt(const CwCoefficient *capacity, CwTimeMethod method);

CwTimeWeights cw_time_weights(const CwSystem *system, int cell);

/* The cell's own, under a local scheme. */
double cw_local_time_step(const CwSystem *system, int cell);

/* Where c depends on u, the scheme is applied to H, the integral of c du. So a cell stores all that
 * it is given, however long the step. H is known up to the estimate u*, and follows its tangent
 * from there:
 *
 *     H(u) - H(u_old) = gained + capacity (u - u*) */
typedef struct {
    double capacity;      /* dH/du at u* */
    double gained;        /* from u_old to u* */
    double latent;        /* the part of that which latent.h adds to H */
    double gained_before; /* from u_older to u_old */
    double old_rate;      /* dH/dt at the old time */
} CwStored;

gboolean cw_stores_integral(const CwEquation *equation);
CwStored cw_stored(const CwSystem *system, int cell);

CwShareText cw_storage_text(const CwSystem *system);

/* Adds every cell's constant to a right-hand side. Not for a local scheme, nor for an integral. */
void cw_add_stored(const CwSystem *system, double *rhs);

/* Gives @levels, whose `now` solves @system, what the scheme will need in the next step. */
void cw_remember_past(const CwSystem *system, CwTimeLevels *levels);

/* The rate that the step which ended at @time has left, from the other three of @levels. */
CwField *cw_recover_rate(const CwEquation *equation, const CwTimeLevels *levels, double time);

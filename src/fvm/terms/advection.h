/* Advection: c div(U u), which Gauss's theorem turns into F u_f on each face, with F = c U . S. The
 * c is that of the equation's storage. */
#pragma once

#include "fvm/gradient.h"
#include "fvm/term.h"

/* Along the flow through a face: the cell it comes from, and the one it goes to. */
typedef struct {
    double rise;          /* u downwind - u upwind */
    double expected_rise; /* what the upwind cell's gradient makes of that */
    double expected_back; /* and the downwind cell's */
    double way;           /* how far the face lies from the one to the other, from 0 to 1 */
    double sign;          /* 1 where the flow leaves the owner, else -1 */
    double parameter;
    double upwind, interpolated; /* u in the upwind cell, and linearly interpolated to the face */
} CwUpwindView;

typedef struct {
    CwChoice choice;
    /* 0 takes the upwind cell's u, and 1 interpolates linearly. */
    double (*limiter)(const CwUpwindView *view);
    /* Or else Patankar's A(|P|); see textbook-schemes.c. @way is as above. */
    double (*attenuation)(double peclet, double way);
    gboolean is_upwind_at_walls; /* where A is then 1 */
    gboolean is_quadratic;       /* or else this; see quick.h */
    gboolean needs_gradient;
    gboolean is_cubic; /* adds what the gradients of both cells make of a cubic */
    /* Adds this share of the upwind cell's gradient times its way to the face. */
    double extrapolates;
    /* Of a scheme that turns upwind where u leaves 0 to 1: its name with other bounds. */
    const char *name_with_bounds;
    double wiggles_above; /* this cell Peclet number; 0 if there is no such limit */
} CwAdvectionScheme;

/* OpenFOAM's are in advection-schemes.c, and the books' in textbook-schemes.c. */
extern const CwFamily cw_advection_schemes, cw_textbook_schemes;

/* The limiter of central differences. */
double cw_no_limit(const CwUpwindView *view);

typedef struct {
    const CwAdvectionScheme *scheme;
    double parameter;
    gboolean is_bounded; /* u times the flow's divergence is taken away again */
    CwGradientMethod gradient;
    gboolean is_textbook; /* the scheme is one of cw_textbook_schemes */
    gboolean has_bounds;  /* other than 0 and 1; see name_with_bounds */
    double lower, upper;
} CwAdvectionMethod;

typedef struct {
    CwTerm term;
    CwField *flow; /* U . S on each face, m³/s: OpenFOAM's phi */
    CwAdvectionMethod method;
} CwDiv;

CwTerm *cw_div(const CwField *flow, CwAdvectionMethod method);

/* How the flux through a face comes about. */
typedef struct {
    double flow; /* F, out of the owner */
    double limiter;
    double peclet, attenuation; /* |P| and A(|P|); NAN unless the scheme uses them here */
    double weight;              /* of the owner's u in the face's */
    double correction;          /* the explicit rest of the face's u */
    CwShare flux;               /* out of the owner */
} CwAdvection;

/* For any face that is not empty. @rest is as in CwTermType. */
CwAdvection cw_advection(const CwSystem *system, int face, CwStencilShare *rest);

/* The c in F, and F alone. */
double cw_carried_capacity(const CwSystem *system, int face);
double cw_capacity_flow(const CwSystem *system, int face);
/* The sum of F out of a cell: zero if the flow has no divergence. */
double cw_net_flow(const CwSystem *system, int cell);

/* As OpenFOAM's: half the flow through all faces in a step, over the volume. */
double cw_courant_number(const CwSystem *system, int cell);
/* The largest |F| / a among the faces to other cells. Above 2, central differences wiggle. */
double cw_peclet_number(const CwSystem *system, int cell);

/* Advection: the heat that the flow carries through a face. */
#pragma once

#include "base/choice.h"
#include "fvm/share.h"

typedef struct CwEquation CwEquation;

/* Along the flow through a face: the cell it comes from, and the one it goes to. */
typedef struct {
    double rise;          /* T downwind - T upwind */
    double expected_rise; /* what the upwind cell's gradient makes of that */
    double reach;         /* how far the face lies along the way, from 0 to 1 */
    double sign;          /* 1 where the flow leaves the owner, else -1 */
    double parameter;
    double upwind, interpolated; /* T in the upwind cell, and linearly interpolated to the face */
} CwUpwindView;

typedef struct {
    CwChoice choice;
    /* 0 takes the upwind cell's T, and 1 interpolates linearly. */
    double (*limiter)(const CwUpwindView *view);
    gboolean needs_gradient;
    gboolean extrapolates; /* adds the upwind cell's gradient times its way to the face */
    double wiggles_above;  /* this cell Peclet number; 0 if there is no such limit */
} CwAdvectionScheme;

extern const CwFamily cw_advection_schemes;

typedef struct {
    double flow; /* F = U . S out of the owner, m³/s; times rho cp where those are known */
    double limiter;
    double weight;     /* of the owner's T in the face's */
    double correction; /* the explicit rest of the face's T, K */
    CwShare flux;      /* out of the owner */
} CwAdvection;

/* For any face that is not empty. */
CwAdvection cw_advection(const CwEquation *equation, int face);

/* The rho cp in F. */
double cw_carried_capacity(const CwEquation *equation, int face);
/* F alone. */
double cw_heat_flow(const CwEquation *equation, int face);
/* The sum of F out of a cell: zero if the flow has no divergence. */
double cw_net_flow(const CwEquation *equation, int cell);

/* `bounded` takes T times that away again. */
CwShare cw_advection_in_cell(const CwEquation *equation, int cell);

/* As OpenFOAM's: half the flow through all faces in a step, over the volume. */
double cw_courant_number(const CwEquation *equation, int cell);
/* The largest |F| / a among the faces to other cells. Above 2, central differences wiggle. */
double cw_peclet_number(const CwEquation *equation, int cell);

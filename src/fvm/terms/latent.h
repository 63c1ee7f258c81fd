/* What a medium holds beside the integral of c du: an amount that it takes up as u crosses a range,
 *
 *     Lambda(u) = Lambda_full f(u),    f rising from 0 to 1.
 *
 * Storage and advection both take it by its tangent at the estimate (Newton's method). The range
 * may be so narrow that the tangent pins u, while the cell's balance decides f. */
#pragma once

#include "fvm/term.h"

/* Per volume. */
typedef struct {
    double held;  /* Lambda(u) */
    double slope; /* dLambda/du */
} CwLatent;

/* Of the medium of @cell, at @u. */
CwLatent cw_latent_at(const CwEquation *equation, int cell, double time, double u);

/* What the flow carries of it out of the face's owner. It always comes from upwind. */
CwShare cw_latent_flux(const CwSystem *system, int face);
/* What goes with those fluxes in a cell. */
CwShare cw_latent_flux_in_cell(const CwSystem *system, int cell);
CwRise cw_latent_flux_rise(const CwSystem *system, int cell, double value);

/* By how much the flux out of a boundary face changes with the zero that u is counted from. */
double cw_datum_flow(const CwSystem *system, int face);

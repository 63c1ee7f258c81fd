/* The conducted heat flux in the cells, rebuilt from what the solver has on their faces. */
#pragma once

#include "physics/heat.h"

/* -k grad T. Unlike grad T it does not jump between materials, so it is right beside them too. */
CwVec cw_heat_flux_in(const CwSystem *system, const CwField *T, int cell);

/* The gradient scheme's grad T. But where k changes from a cell to its faces, T has a kink that the
 * scheme would smear, and the gradient comes from the heat flux. A field DT does not count: with
 * that, OpenFOAM's numbers hold. */
CwField *cw_temperature_gradient(const CwHeat *heat, const CwState *state);
CwVec cw_temperature_gradient_in(const CwSystem *system, const CwField *T, int cell);

/* The conducted heat flux in the cells, rebuilt from what the solver has on their faces. */
#pragma once

#include "fvm/equation.h"

/* The heat that is conducted out of the face's owner at @T. */
double cw_conducted(const CwEquation *equation, const CwField *T, int face);

/* -k grad T. Unlike grad T it does not jump between materials, so it is right beside them too. */
CwVec cw_heat_flux_in(const CwEquation *equation, const CwField *T, int cell);

/* Whether cellwiseDict gives a k that can differ from cell to cell. */
gboolean cw_has_own_conductivities(const CwProblem *problem);

/* Whether k changes from the cell to any of its faces, so that T has a kink or a sharp bend which
 * a gradient scheme would smear. A field DT does not count: with that, OpenFOAM's numbers hold. */
gboolean cw_conductivity_changes_at(const CwEquation *equation, int cell);

/* The gradient scheme's grad T, but from the heat flux in the cells where k changes. */
CwField *cw_temperature_gradient(const CwProblem *problem, const CwState *state);

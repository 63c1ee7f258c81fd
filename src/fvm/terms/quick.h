/* Leonard's QUICK, unlimited and wholly implicit. A face takes its u from the parabola through the
 * downwind cell, the upwind cell and the one behind that. On an even mesh
 *
 *     u_f = 3/8 u_D + 6/8 u_U - 1/8 u_UU
 *
 * Not every mesh has a cell behind, so the parabola is fixed by the upwind cell's Gauss gradient.
 * That gives the same weights, and next to a wall the books' mirror value u_UU = 2 u_b - u_U. */
#pragma once

#include "fvm/field.h"
#include "fvm/term.h"
#include "linalg/matrix.h"

/* Where the matrix has entries, for that @flow. */
CwAddressing *cw_quick_address(const CwMesh *mesh, const CwField *flow);

/* F u_f out of the owner of a face between cells. @rest is as in CwTermType. */
CwShare cw_quick_flux(const CwSystem *system, int face, double flow, CwStencilShare *rest);

/* Where the flow crosses a wall of fixed value, the books take du/dn from a parabola too. This is
 * what that adds to the two-point flux of diffusion; nothing on any other face. */
CwShare cw_quick_wall_diffusion(const CwSystem *system, int face, CwStencilShare *rest);

/* Cross diffusion: the flux that a slope along a face drives through it.
 *
 * The two-point flux a (u_P - u_N) is right only if both centres lie on the line through the face's
 * centre along its conormal D n. They do not where the mesh is skewed, or where D is a tensor. So
 * the gradient shifts each cell's u onto that line, and this term is what the shifts add:
 *
 *     a (shift_P - shift_N),    shift = lean . grad u
 *
 * Both shifts take the mean of the two cells' gradients; each with its own is unstable on
 * tetrahedra. A cell's gradient is fitted by least squares. It allows for the kink where media
 * meet, for the jump at a contact and for each wall's condition, so a u that is linear in each
 * medium comes out exact. The term is implicit, and takes the place of the explicit non-orthogonal
 * correction. */
#pragma once

#include "fvm/terms/laplacian.h"
#include "linalg/matrix.h"
#include "mesh/side.h"

/* It belongs to the equation's laplacian, and shares its D. */
CwTerm *cw_cross_diffusion(void);

/* Whether a tensor or media that meet call for it. One isotropic medium goes without. */
gboolean cw_needs_cross_diffusion(const CwCoefficient *diffusivity, CwDiffusionMethod method);

/* It couples each cell to its neighbours' neighbours. */
CwAddressing *cw_cross_diffusion_address(const CwMesh *mesh);

/* The fitted gradient of @u. The equation need not have the term. */
CwVec cw_cross_gradient(const CwSystem *system, const CwField *u, int cell);
/* 0 if the equation has no such term. */
double cw_cross_shift(const CwSystem *system, const CwField *u, CwFaceSide side);

/* Mends the boundary values of @u, which its rules have given without the shifts. */
void cw_shift_walls(const CwSystem *system, CwField *u);

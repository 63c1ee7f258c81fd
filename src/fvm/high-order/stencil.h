/* The solver's stencils, and their fits.
 *
 * A stencil grows from cell to cell through faces, nearest first. So it never jumps a gap or enters
 * another medium, and it goes on across a periodic boundary. Distance is measured in the widths
 * of the cells there, so that flat cells get as many layers along as across. */
#pragma once

#include "fvm/high-order/fit.h"
#include "mesh/space/space.h"

enum { CW_MAX_STENCIL = 320 };

/* What all fits on a mesh start from. */
typedef struct {
    CwSpace *space;
    CwMonomials monomials;
    double *moments; /* for each cell in turn, the monomials' means about its centre */
    double *volume;  /* m³, as the Gauss points have it */
    int *medium;     /* per cell; NULL if there is only one */
} CwFitMesh;

/* Takes over @medium. */
CwFitMesh cw_fit_mesh_new(const CwMesh *mesh, int degree, int *medium);
void cw_fit_mesh_clear(CwFitMesh *fit_mesh);

/* Whether @face has a wall or another medium behind it, and so a mean of its own. */
gboolean cw_face_has_own_mean(const CwFitMesh *fit_mesh, int face);

typedef struct {
    int cell;
    CwVec offset; /* from the origin to its centre, also across a periodic boundary */
    double weight;
} CwNeighbour;

typedef struct {
    CwEntity reference;
    CwVec origin; /* its centre */
    int n;
    CwNeighbour members[CW_MAX_STENCIL]; /* the nearest first; a cell is no member of its own */
    CwFit fit;                           /* its conditioning is HUGE_VAL if no widening helped */
} CwNeighbourhood;

/* About a cell, the fit is conservative. About a face it is not, unless it has a mean of its own:
 * then it keeps that, and lies in the owner's medium, or else in that @of_neighbour. */
CwNeighbourhood *cw_neighbourhood_new(const CwFitMesh *fit_mesh, CwEntity reference,
                                      gboolean of_neighbour);
void cw_neighbourhood_free(CwNeighbourhood *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CwNeighbourhood, cw_neighbourhood_free)

/* The polynomial for the cell means @u, in the offset from the origin. */
void cw_neighbourhood_coefficients(const CwNeighbourhood *self, const double *u,
                                   double reference_mean, double *coefficients);

/* How far the polynomial scheme reaches from a cell or a face: the solver's own fits, made again
 * to be shown. */
#pragma once

#include "draw/selection.h"
#include "fvm/system.h"

typedef struct {
    CwPick pick;
    int n_fits; /* 2 on a face where materials meet: the owner's, then the neighbour's */
    CwNeighbourhood *fits[2];
    CwPlacedPoints *points; /* the Gauss points of the face, or of the cell's faces */
} CwStencilExtent;

/* NULL unless polynomials are solved for and @pick is a cell, or a face that heat can cross.
 * @equation may be NULL. */
CwStencilExtent *cw_extent_new(const CwSystem *system, CwPick pick);
void cw_extent_free(CwStencilExtent *extent);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CwStencilExtent, cw_extent_free)

/* A cell's largest weight in the fits; 0 if it is no member. A picked cell's own is 1. */
double cw_extent_weight(const CwStencilExtent *extent, int cell);

typedef struct {
    const CwMonomials *monomials;
    CwVec origin;
    double coefficients[CW_MAX_MONOMIALS];
} CwPolynomial;

/* What @fit makes of the cell means @T. */
CwPolynomial cw_polynomial_of(const CwNeighbourhood *fit, const CwSystem *system, const double *T);
double cw_polynomial_at(const CwPolynomial *polynomial, CwVec point);

/* What @face adds to the matrix in the row of @cell, one of its two, and in @column. */
double cw_face_entry(const CwSystem *system, CwTermKind term, int face, int cell, int column);

static inline gboolean cw_system_is_polynomial(const CwSystem *system)
{
    return system != NULL && system->equation->polynomial != NULL;
}

/* The polynomial scheme: each face's flux is integrated from a polynomial that is fitted to the
 * cell means about it. The fits are made once, and leave a share for each of those cells. */
#pragma once

#include "fvm/coefficient.h"
#include "fvm/high-order/stencil.h"
#include "fvm/term.h"
#include "linalg/matrix.h"

/* What one cell's mean counts for in the integrals over a face. */
typedef struct {
    /* In that of grad u . dS, m. The second is by the neighbour's fit, where media meet. Where D is
     * a formula in x, y and z, each Gauss point is weighted by its D over that at the centre. */
    double slope[2];
    double carried; /* in that of u U . dS, m³/s */
} CwFaceShares;

typedef struct {
    int n;
    int *cells; /* the owner, then the other cell if there is one, then the rest of the stencil */
    CwFaceShares *shares;
    CwFaceShares own; /* of the face's own mean, if it has one */
    /* At its centre, in the owner and the other cell; NAN if it has to be interpolated. */
    double diffusivity[2];
} CwPolynomialFace;

typedef struct {
    CwFitMesh fit_mesh;
    CwCoefficient *diffusivity;
    CwPolynomialFace *faces; /* n is 0 for a face that nothing crosses */
} CwPolynomialScheme;

/* @flow may be NULL. If it comes from three @velocity formulas, it is integrated anew from those.
 */
CwPolynomialScheme *cw_polynomial_scheme_new(int degree, const CwCoefficient *diffusivity,
                                             CwField *flow, const CwValue *velocity,
                                             GCancellable *cancellable, GError **error);
void cw_polynomial_scheme_free(CwPolynomialScheme *scheme);

/* A cell is coupled to all that any of its faces uses. */
CwAddressing *cw_polynomial_scheme_address(const CwPolynomialScheme *scheme);

/* A value in a cell or on a face: its mean, or that at the sample if @scheme is NULL. */
double cw_value_in(const CwPolynomialScheme *scheme, CwEntity entity, const CwValue *value,
                   CwSample sample);
/* The same for a gradient that is given on a wall, which is weighted as the slopes are. */
double cw_gradient_on(const CwPolynomialScheme *scheme, int face, const CwValue *value,
                      CwSample sample);

/* The coefficients in a face's flux of the cells beyond its own two. */
struct CwStencilShare {
    int n;
    int cells[3 * CW_MAX_STENCIL];
    double coefficients[3 * CW_MAX_STENCIL];
};

/* polynomial-flux.c. As a term's on_face, for CW_TERM_LAPLACIAN or CW_TERM_DIV. */
CwShare cw_polynomial_flux(const CwSystem *system, CwTermKind kind, int face, CwStencilShare *rest);
/* The D that multiplies the slope on that @side: 0 for the owner's. */
double cw_polynomial_diffusivity(const CwSystem *system, int face, int side);
/* The mean of @u over a face that has one of its own. */
double cw_polynomial_face_mean(const CwSystem *system, int face, const double *u);

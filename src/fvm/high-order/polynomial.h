/* The polynomial scheme: each face's flux is integrated from a polynomial that is fitted to the
 * cell means about it. The fits are made once, and leave a share for each of those cells. */
#pragma once

#include "base/formula/value.h"
#include "fvm/high-order/stencil.h"
#include "fvm/share.h"
#include "linalg/matrix.h"

typedef struct CwProblem CwProblem;
typedef struct CwEquation CwEquation;

/* What one temperature counts for in the integrals over a face. */
typedef struct {
    /* In that of grad T . dS, m. The second is by the neighbour's fit, where media meet. Where k is
     * a formula in x, y and z, each Gauss point is weighted by its k over that at the centre. */
    double slope[2];
    double carried; /* in that of T U . dS, m³/s */
} CwFaceShares;

typedef struct {
    int n;
    int *cells; /* the owner, then the other cell if there is one, then the far ones */
    CwFaceShares *shares;
    CwFaceShares own;       /* of the face's own mean, where the ground ends */
    double conductivity[2]; /* at its centre, in the owner and the other cell; NAN if it has to be
                               interpolated */
} CwPolynomialFace;

typedef struct {
    CwFitMesh fit_mesh;
    CwPolynomialFace *faces; /* n is 0 for a face that nothing crosses */
} CwPolynomialScheme;

/* Gives @problem the scheme, with the addressing and the flow that go with it. Its materials and
 * its flow must be filled in. */
gboolean cw_problem_use_polynomials(CwProblem *problem, int degree, GCancellable *cancellable,
                                    GError **error);
void cw_polynomial_scheme_free(CwPolynomialScheme *scheme);

/* The coefficients in a face's flux of the cells beyond its own two. */
typedef struct {
    int n;
    const int *cells;
    double coefficients[3 * CW_MAX_STENCIL];
} CwStencilShare;

/* polynomial-flux.c. Out of the owner. @far may be NULL. */
CwShare cw_polynomial_flux(const CwEquation *equation, int face, gboolean with_diffusion,
                           gboolean with_advection, CwStencilShare *far);
/* The k or D that multiplies the slope on that @side: 0 for the owner's. */
double cw_polynomial_conductivity(const CwEquation *equation, int face, int side);
/* The mean of @T over a face where the ground ends. */
double cw_polynomial_face_mean(const CwEquation *equation, int face, const double *T);

/* A value in a cell or on a face: its mean with this scheme, and otherwise that at the sample. */
double cw_problem_mean(const CwProblem *problem, CwEntity entity, const CwValue *value,
                       CwSample sample);
/* The mean of a gradient that is given on a wall, weighted as the slopes are. */
double cw_problem_mean_gradient(const CwProblem *problem, int face, const CwValue *value,
                                CwSample sample);

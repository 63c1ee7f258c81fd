/* Diffusion: the heat that is conducted through a face. */
#pragma once

#include "base/choice.h"
#include "base/vec.h"
#include "fvm/share.h"

typedef struct CwEquation CwEquation;
typedef struct CwProblem CwProblem;

/* How the gradient along a face's normal is found; OpenFOAM's snGradScheme. */
typedef struct {
    CwChoice choice;
    gboolean
        is_corrected;    /* adds the part that the two cells' difference misses on a skewed mesh */
    gboolean is_limited; /* but no more than its parameter allows */
    gboolean is_along_d; /* divides by |d|, and not by n . d */
} CwNormalGradientScheme;

extern const CwFamily cw_normal_gradient_schemes;

/* How D gets from the cells to a face. */
typedef struct {
    CwChoice choice;
    double (*mean)(double owner, double other, double weight);
    const char *spelling;
} CwInterpolationScheme;

extern const CwFamily cw_interpolation_schemes;

typedef struct {
    const CwInterpolationScheme *interpolation; /* NULL where both sides have the same D */
    double diffusivity;                         /* D in m²/s, or k */
    /* The two that it is interpolated from, the owner's first. A k(T) is a mean over temperatures:
     * across the face, or where materials meet, from each cell's to that @T_between. */
    double sides[2];
    double T_between;   /* else NAN */
    double area;        /* |S|, m² */
    double delta_coeff; /* 1/m */
    double conductance; /* a = D |S| deltaCoeff, in m³/s or W/K */
    CwShare flux;       /* out of the owner */
} CwDiffusion;

/* For any face that is not empty. */
CwDiffusion cw_diffusion(const CwEquation *equation, int face);

/* What the non-orthogonal correction needs of a face. */
typedef struct {
    CwVec missed;  /* n - d deltaCoeff */
    double factor; /* -D |S| */
} CwSkew;

/* Of the internal faces, for a problem whose D is fixed. Free with g_free(). */
CwSkew *cw_list_skews(const CwEquation *equation);
/* The heat that the corrections of its internal faces bring each cell. */
CwField *cw_sum_skew_fluxes(const CwEquation *equation, const CwSkew *skews);

/* The sum of a over what a cell stores, and over twice the dimensions: D / h² on an even mesh, in
 * 1/s. */
double cw_diffusion_rate(const CwEquation *equation, int cell);

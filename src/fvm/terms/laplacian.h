/* Diffusion: -div(D grad u), which Gauss's theorem turns into -D |S| du/dn on each face. */
#pragma once

#include "fvm/coefficient.h"
#include "fvm/gradient.h"
#include "fvm/term.h"

/* How du/dn is found; OpenFOAM's snGradScheme. */
typedef struct {
    CwChoice choice;
    gboolean is_corrected; /* see non-orthogonal.h */
    gboolean is_limited;   /* but by no more than its parameter allows */
    gboolean is_along_d;   /* divides by |d|, and not by n . d */
} CwNormalGradientScheme;

/* How D gets from the cells to a face. */
typedef struct {
    CwChoice choice;
    double (*mean)(double owner, double other, double weight);
    const char *text;
} CwInterpolationScheme;

/* laplacian-schemes.c */
extern const CwFamily cw_normal_gradient_schemes, cw_interpolation_schemes;
extern const CwInterpolationScheme *const cw_harmonic_mean;

typedef struct {
    const CwInterpolationScheme *interpolation;
    const CwNormalGradientScheme *normal_gradient;
    double correction_limit;
    CwGradientMethod gradient;
} CwDiffusionMethod;

typedef struct {
    CwTerm term;
    CwCoefficient *diffusivity;
    CwDiffusionMethod method;
} CwLaplacian;

CwTerm *cw_laplacian(const CwCoefficient *diffusivity, CwDiffusionMethod method);

/* How the flux through a face comes about. */
typedef struct {
    /* D across the face, on the owner's side and on the other. A D(u) is a mean: over the values
     * across the face, or where media meet, from each cell's to the value on its side of the face.
     */
    double sides[2];
    double between[2];                          /* those two values; else NAN */
    const CwInterpolationScheme *interpolation; /* NULL where the sides are alike */
    double interpolated;
    double resistance;  /* of a contact, in series with that */
    double diffusivity; /* D on the face */
    double area;        /* |S|, m² */
    double delta_coeff; /* 1/m */
    double conductance; /* a = D |S| deltaCoeff */
    CwShare flux;       /* out of the owner */
} CwDiffusion;

/* For any face that is not empty. */
CwDiffusion cw_diffusion(const CwSystem *system, int face);

/* What diffuses out of the face's owner at @u, with cross diffusion. */
double cw_diffused(const CwSystem *system, const CwField *u, int face);
/* u on the side of @cell, on a face between cells. It differs from the other's at a contact. */
double cw_value_on_side(const CwSystem *system, const CwField *u, int face, int cell);

/* The sum of a over c V, and over twice the dimensions: D / (c h²) on an even mesh, in 1/s. */
double cw_diffusion_rate(const CwSystem *system, int cell);

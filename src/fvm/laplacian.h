/* Diffusion: the heat that is conducted through a face. */
#pragma once

#include "base/choice.h"
#include "fvm/share.h"

typedef struct CwEquation CwEquation;

/* How the gradient along a face's normal is found; OpenFOAM's snGradScheme. */
typedef struct {
    CwChoice choice;
    gboolean
        is_corrected; /* adds the part that the two cells' difference misses on a skewed mesh */
} CwNormalGradientScheme;

extern const CwFamily cw_normal_gradient_schemes;

/* How D gets from the cells to a face. */
typedef struct {
    CwChoice choice;
} CwInterpolationScheme;

extern const CwFamily cw_interpolation_schemes;

typedef struct {
    double diffusivity; /* D, m²/s */
    double area;        /* |S|, m² */
    double delta_coeff; /* 1/m */
    double conductance; /* a = D |S| deltaCoeff, m³/s */
    CwShare flux;       /* out of the owner */
} CwDiffusion;

/* For any face that is not empty. */
CwDiffusion cw_diffusion(const CwEquation *equation, int face);

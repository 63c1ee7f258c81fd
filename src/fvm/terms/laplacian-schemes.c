#include "fvm/terms/laplacian.h"

static const CwNormalGradientScheme normal_gradients[] = {
    {.choice = {.name = "corrected",
                .title = N_("Corrected"),
                .explanation = N_("Adds an explicit flux where the line between two cells is not "
                                  "normal to their face.")},
     .is_corrected = TRUE},
    {.choice = {.name = "uncorrected",
                .title = N_("Uncorrected"),
                .explanation =
                    N_("Uses the two cells alone: robust, but wrong on a skewed mesh.")}},
    {.choice = {.name = "orthogonal",
                .title = N_("Orthogonal"),
                .explanation = N_("Takes the line between two cells for the normal.")},
     .is_along_d = TRUE},
    {.choice = {"limited",
                N_("Limited"),
                N_("Corrected, but by at most ψ/(1 − ψ) times the implicit flux."),
                {{"psi", N_("Limit ψ"), "", CW_RANGE_FRACTION, 0.5}}},
     .is_corrected = TRUE,
     .is_limited = TRUE},
};

static const CwChoice *normal_gradient_row(int index)
{
    return CW_ROW_OF(normal_gradients, index);
}

const CwFamily cw_normal_gradient_schemes = {.what = N_("surface-normal gradient scheme"),
                                             .row = normal_gradient_row};

static double linear(double owner, double other, double weight)
{
    return other + weight * (owner - other);
}

/* Two resistances in a row. The owner's reaches 1 - weight of the way. */
static double harmonic(double owner, double other, double weight)
{
    return owner > 0 && other > 0 ? 1 / ((1 - weight) / owner + weight / other) : 0;
}

static const CwInterpolationScheme interpolations[] = {
    {{.name = "linear",
      .title = N_("Linear"),
      .explanation = N_("The mean of the two cells, weighted by distance.")},
     linear,
     "{w}*{DP}+(1-{w})*{DN}"},
    {{.name = "harmonic",
      .title = N_("Harmonic"),
      .explanation = N_("Two resistances in a row, which is right where materials meet.")},
     harmonic,
     "1/((1-{w})/{DP}+{w}/{DN})"},
};

static const CwChoice *interpolation_row(int index)
{
    return CW_ROW_OF(interpolations, index);
}

const CwInterpolationScheme *const cw_harmonic_mean = &interpolations[1];

const CwFamily cw_interpolation_schemes = {.what = N_("interpolation scheme"),
                                           .row = interpolation_row};

#include "fvm/equation.h"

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
};

static const CwChoice *normal_gradient_row(int index)
{
    return CW_ROW_OF(normal_gradients, index);
}

const CwFamily cw_normal_gradient_schemes = {.what = N_("surface-normal gradient scheme"),
                                             .row = normal_gradient_row};

static const CwInterpolationScheme interpolations[] = {
    {.choice = {.name = "linear",
                .title = N_("Linear"),
                .explanation = N_("The mean of the two cells, weighted by distance.")}},
};

static const CwChoice *interpolation_row(int index)
{
    return CW_ROW_OF(interpolations, index);
}

const CwFamily cw_interpolation_schemes = {.what = N_("interpolation scheme"),
                                           .row = interpolation_row};

/* (T_N - T_P) deltaCoeff is the slope along d. This is the rest of the slope along the normal,
 * taken from the gradient of the latest T. */
static double non_orthogonal_slope(const CwEquation *equation, int face, int other)
{
    const CwMesh *mesh = equation->mesh;
    const CwVec missed = cw_vec_add_scaled(cw_vec_unit(mesh->face_area[face]),
                                           -mesh->delta_coeff[face], cw_mesh_delta(mesh, face));
    const CwVec gradient =
        cw_vec_mix(cw_field_vector(equation->gradient, other),
                   cw_field_vector(equation->gradient, mesh->owner[face]), mesh->weight[face]);
    return cw_vec_dot(missed, gradient);
}

/* The gradient along the outward normal, as a function of the temperatures. */
static CwShare normal_slope(const CwEquation *equation, int face, double delta_coeff)
{
    const CwMesh *mesh = equation->mesh;
    const int other = cw_mesh_other_cell(mesh, face, mesh->owner[face]);
    if (other < 0)
        return cw_rule_gradient(equation->rules[cw_mesh_slot(mesh, face)], delta_coeff);
    return (CwShare){-delta_coeff, delta_coeff,
                     equation->gradient != NULL ? non_orthogonal_slope(equation, face, other) : 0};
}

CwDiffusion cw_diffusion(const CwEquation *equation, int face)
{
    CwDiffusion result = {.diffusivity = equation->problem->diffusivity,
                          .area = cw_vec_length(equation->mesh->face_area[face]),
                          .delta_coeff = equation->mesh->delta_coeff[face]};
    /* Fourier's law: heat flows down the slope. */
    const double factor = -result.diffusivity * result.area;
    const CwShare slope = normal_slope(equation, face, result.delta_coeff);
    result.conductance = -factor * result.delta_coeff;
    result.flux = (CwShare){factor * slope.own, factor * slope.other, factor * slope.constant};
    return result;
}

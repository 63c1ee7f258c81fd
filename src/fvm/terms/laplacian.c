#include "fvm/equation.h"

#include "mesh/cyclic.h"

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

enum { HARMONIC = 1 };

static const CwInterpolationScheme interpolations[] = {
    {{.name = "linear",
      .title = N_("Linear"),
      .explanation = N_("The mean of the two cells, weighted by distance.")},
     linear,
     "{w}*{DP}+(1-{w})*{DN}"},
    [HARMONIC] = {{.name = "harmonic",
                   .title = N_("Harmonic"),
                   .explanation =
                       N_("Two resistances in a row, which is right where materials meet.")},
                  harmonic,
                  "1/((1-{w})/{DP}+{w}/{DN})"},
};

static const CwChoice *interpolation_row(int index)
{
    return CW_ROW_OF(interpolations, index);
}

const CwFamily cw_interpolation_schemes = {.what = N_("interpolation scheme"),
                                           .row = interpolation_row};

static CwVec missed_by_d(const CwMesh *mesh, int face)
{
    return cw_vec_add_scaled(cw_vec_unit(mesh->face_area[face]), -mesh->delta_coeff[face],
                             cw_mesh_delta(mesh, face));
}

static double limit_slope(const CwEquation *equation, int face, int other, double slope)
{
    const double *T = equation->latest->values;
    const double psi = equation->problem->correction_limit;
    const double along_d =
        equation->mesh->delta_coeff[face] * (T[other] - T[equation->mesh->owner[face]]);
    return slope * MIN(psi * fabs(along_d) / ((1 - psi) * fabs(slope) + 1e-15), 1);
}

/* (T_N - T_P) deltaCoeff is the slope along d. This is the rest of the slope along the normal,
 * taken from the gradients of the latest T in the two cells. */
static inline double slope_missed(CwVec missed, CwVec in_owner, CwVec beyond, double weight)
{
    return cw_vec_dot(missed, cw_vec_mix(beyond, in_owner, weight));
}

static double non_orthogonal_slope(const CwEquation *equation, int face, int other)
{
    const CwMesh *mesh = equation->mesh;
    CwVec beyond = cw_field_vector(equation->gradient, other);
    if (face >= mesh->n_internal)
        beyond = cw_mesh_carry_over(mesh, face, beyond);
    const double slope = slope_missed(missed_by_d(mesh, face),
                                      cw_field_vector(equation->gradient, mesh->owner[face]),
                                      beyond, mesh->weight[face]);
    return equation->problem->normal_gradient->is_limited
               ? limit_slope(equation, face, other, slope)
               : slope;
}

static gboolean is_interface(const CwProblem *problem, int owner, int other)
{
    return problem->is_in_watts &&
           cw_problem_material(problem, owner) != cw_problem_material(problem, other);
}

static double mean_up_to(const CwEquation *equation, int cell, double from, double to)
{
    return cw_conductivity_uses_T(cw_problem_material(equation->problem, cell))
               ? cw_mean_conductivity(equation->problem, cell, equation->time, from, to)
               : equation->properties.conductivity->values[cell];
}

/* The face's temperature is the one at which both half cells conduct the same heat. */
static void meet_between(const CwEquation *equation, int face, int other, CwDiffusion *result)
{
    const int owner = equation->mesh->owner[face];
    const double *T = equation->latest->values;
    const double weight = equation->mesh->weight[face];
    double low = 0;
    double high = 1;
    for (int i = 0; i < 48; i++) {
        const double share = (low + high) / 2; /* of the drop, that lies in the owner */
        result->T_between = T[owner] + share * (T[other] - T[owner]);
        result->sides[0] = mean_up_to(equation, owner, T[owner], result->T_between);
        result->sides[1] = mean_up_to(equation, other, T[other], result->T_between);
        const gboolean owner_conducts_more =
            result->sides[0] * share * weight > result->sides[1] * (1 - share) * (1 - weight);
        *(owner_conducts_more ? &high : &low) = share;
    }
}

/* Kirchhoff: the steady flux between two temperatures goes with the mean of k(T) between them. */
static void take_means(const CwEquation *equation, int face, int other, CwDiffusion *result)
{
    const CwProblem *problem = equation->problem;
    const int owner = equation->mesh->owner[face];
    const double *T = equation->latest->values;
    const CwMaterial *materials[2] = {cw_problem_material(problem, owner),
                                      cw_problem_material(problem, other)};
    if (!cw_conductivity_uses_T(materials[0]) && !cw_conductivity_uses_T(materials[1]))
        return;
    if (is_interface(problem, owner, other)) {
        meet_between(equation, face, other, result);
        return;
    }
    const gboolean are_alike = materials[0] == materials[1] &&
                               !(cw_value_get_uses(&materials[0]->conductivity) & CW_USES_PLACE);
    result->sides[0] = mean_up_to(equation, owner, T[owner], T[other]);
    result->sides[1] =
        are_alike ? result->sides[0] : mean_up_to(equation, other, T[owner], T[other]);
}

static inline void interpolate(const CwEquation *equation, int face, int other, CwDiffusion *result)
{
    const CwProblem *problem = equation->problem;
    const int owner = problem->mesh->owner[face];
    result->sides[0] = equation->properties.conductivity->values[owner];
    result->sides[1] = equation->properties.conductivity->values[other];
    if (problem->fixed_properties.conductivity == NULL)
        take_means(equation, face, other, result);
    result->diffusivity = result->sides[0];
    if (result->sides[0] == result->sides[1])
        return;
    /* Only the harmonic mean gives both materials the same heat flux. */
    result->interpolation =
        is_interface(problem, owner, other) ? &interpolations[HARMONIC] : problem->interpolation;
    result->diffusivity = result->interpolation->mean(result->sides[0], result->sides[1],
                                                      problem->mesh->weight[face]);
}

CwDiffusion cw_diffusion(const CwEquation *equation, int face)
{
    const CwMesh *mesh = equation->mesh;
    const int other = cw_mesh_other_cell(mesh, face, mesh->owner[face]);
    CwDiffusion result = {.T_between = NAN,
                          .area = cw_vec_length(mesh->face_area[face]),
                          .delta_coeff = mesh->delta_coeff[face]};
    CwShare slope; /* along the outward normal, as a function of the temperatures */
    if (other < 0) {
        const int slot = cw_mesh_slot(mesh, face);
        result.diffusivity = equation->properties.conductivity->boundary[slot];
        slope = cw_rule_gradient(equation->rules[slot], result.delta_coeff);
    } else {
        interpolate(equation, face, other, &result);
        if (equation->problem->normal_gradient->is_along_d)
            result.delta_coeff = 1 / cw_vec_length(cw_mesh_delta(mesh, face));
        slope =
            (CwShare){-result.delta_coeff, result.delta_coeff,
                      equation->gradient != NULL ? non_orthogonal_slope(equation, face, other) : 0};
    }
    /* Fourier's law: heat flows down the slope. */
    result.flux = cw_share_scaled(slope, -result.diffusivity * result.area);
    result.conductance = result.diffusivity * result.area * result.delta_coeff;
    return result;
}

CwSkew *cw_list_skews(const CwEquation *equation)
{
    const CwMesh *mesh = equation->mesh;
    CwSkew *skews = cw_new(CwSkew, mesh->n_internal);
#pragma omp parallel for if (cw_count_parts(mesh) > 1)
    for (int face = 0; face < mesh->n_internal; face++) {
        CwDiffusion part = {0};
        interpolate(equation, face, mesh->neighbour[face], &part);
        skews[face] = (CwSkew){missed_by_d(mesh, face),
                               -part.diffusivity * cw_vec_length(mesh->face_area[face])};
    }
    return skews;
}

static void sum_skew_fluxes_in(const CwEquation *equation, const CwSkew *skews, CwPart part,
                               double *restrict sums)
{
    /* With copies, the compiler knows that the loop does not change them. */
    const CwMesh mesh = *equation->mesh;
    const CwField gradient = *equation->gradient;
    const gboolean is_limited = equation->problem->normal_gradient->is_limited;
    for (int face = 0; face < mesh.n_internal; face++) {
        const int owner = mesh.owner[face];
        const int neighbour = mesh.neighbour[face];
        if (!cw_part_has(part, owner) && !cw_part_has(part, neighbour))
            continue;
        const double slope = slope_missed(skews[face].missed, cw_field_vector(&gradient, owner),
                                          cw_field_vector(&gradient, neighbour), mesh.weight[face]);
        const double flux = skews[face].factor *
                            (is_limited ? limit_slope(equation, face, neighbour, slope) : slope);
        if (cw_part_has(part, owner))
            sums[owner] -= flux;
        if (cw_part_has(part, neighbour))
            sums[neighbour] += flux;
    }
}

CwField *cw_sum_skew_fluxes(const CwEquation *equation, const CwSkew *skews)
{
    const CwMesh *mesh = equation->mesh;
    CwField *sums =
        cw_field_new(mesh, CW_ON_CELLS, 1,
                     cw_dimensions_multiply(equation->latest->dimensions,
                                            cw_coefficient_dimensions(equation->problem)));
    const int n_parts = cw_count_parts(mesh);
#pragma omp parallel for if (n_parts > 1)
    for (int part = 0; part < n_parts; part++)
        sum_skew_fluxes_in(equation, skews, cw_part_of(mesh, part, n_parts), sums->values);
    return sums;
}

double cw_diffusion_rate(const CwEquation *equation, int cell)
{
    const CwMesh *mesh = equation->mesh;
    const CwLabels faces = cw_mesh_cell_faces(mesh, cell);
    double sum = 0;
    for (int i = 0; i < faces.n; i++) {
        const int face = faces.at[i];
        const int patch = cw_mesh_patch_of(mesh, face);
        if (patch >= 0 && (mesh->patches[patch].kind == CW_PATCH_EMPTY ||
                           mesh->patches[patch].kind == CW_PATCH_WEDGE))
            continue;
        /* A wall is half a cell away, but should count like any other face. */
        sum += cw_diffusion(equation, face).conductance /
               (cw_mesh_other_cell(mesh, face, cell) < 0 ? 2 : 1);
    }
    return sum / (2 * mesh->n_dimensions * cw_heat_capacity(equation, cell));
}

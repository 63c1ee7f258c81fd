#include "fvm/terms/non-orthogonal.h"

static gboolean is_interface(const CwCoefficient *D, int owner, int other)
{
    return D->has_interfaces && cw_coefficient_medium(D, owner) != cw_coefficient_medium(D, other);
}

/* What a tensor makes of D across the face, on the owner's @side, 0, or on the other, 1. */
static double across(const CwSystem *system, int face, int side)
{
    const CwCoefficient *D = system->equation->diffusivity;
    if (!D->has_tensors)
        return 1;
    const CwFaceSide seen =
        (side == 0 ? cw_side_of : cw_side_beyond)(system->mesh, face, system->mesh->owner[face]);
    return cw_coefficient_across(D, seen.cell, seen.normal);
}

static double mean_between(const CwSystem *system, int cell, double from, double to)
{
    const CwCoefficient *D = system->equation->diffusivity;
    return cw_coefficient_uses_in(D, cell) & CW_USES_UNKNOWN
               ? cw_coefficient_mean(D, cell, system->time, from, to)
               : system->diffusivity->values[cell];
}

/* The face's values are those at which both half cells and the contact pass the same flux, found by
 * bisection. A share is of the whole drop in u, and the flux is per unit of that drop. */
static void meet_between(const CwSystem *system, int face, int other, CwDiffusion *result)
{
    const int owner = system->mesh->owner[face];
    const double *u = system->latest->values;
    const double weight = system->mesh->weight[face];
    const double own_delta = across(system, face, 0) * result->delta_coeff / (1 - weight);
    const double other_delta = across(system, face, 1) * result->delta_coeff / weight;
    double low = 0;
    double high = 1;
    for (int i = 0; i < 48; i++) {
        const double own_share = (low + high) / 2;
        result->between[0] = u[owner] + own_share * (u[other] - u[owner]);
        result->sides[0] = mean_between(system, owner, u[owner], result->between[0]);
        const double flux = result->sides[0] * own_delta * own_share;
        const double other_share = fmax(1 - own_share - flux * result->resistance, 0);
        result->between[1] = u[other] + other_share * (u[owner] - u[other]);
        result->sides[1] = mean_between(system, other, u[other], result->between[1]);
        *(flux > result->sides[1] * other_delta * other_share ? &high : &low) = own_share;
    }
}

/* Kirchhoff: the steady flux between two values goes with the mean of D(u) between them. */
static void take_means(const CwSystem *system, int face, int other, CwDiffusion *result)
{
    const CwCoefficient *D = system->equation->diffusivity;
    const int owner = system->mesh->owner[face];
    const double *u = system->latest->values;
    const guint uses = cw_coefficient_uses_in(D, owner) | cw_coefficient_uses_in(D, other);
    if (!(uses & CW_USES_UNKNOWN))
        return;
    if (is_interface(D, owner, other) || result->resistance > 0) {
        meet_between(system, face, other, result);
        return;
    }
    const gboolean are_alike = cw_coefficient_medium(D, owner) == cw_coefficient_medium(D, other) &&
                               !(uses & CW_USES_PLACE);
    result->sides[0] = mean_between(system, owner, u[owner], u[other]);
    result->sides[1] =
        are_alike ? result->sides[0] : mean_between(system, other, u[owner], u[other]);
}

static inline void interpolate(const CwSystem *system, int face, int other, CwDiffusion *result)
{
    const CwLaplacian *laplacian = system->equation->laplacian;
    const int owner = system->mesh->owner[face];
    result->sides[0] = system->diffusivity->values[owner];
    result->sides[1] = system->diffusivity->values[other];
    if (laplacian->diffusivity->uses & CW_USES_UNKNOWN)
        take_means(system, face, other, result);
    result->sides[0] *= across(system, face, 0);
    result->sides[1] *= across(system, face, 1);
    result->interpolated = result->sides[0];
    if (result->sides[0] == result->sides[1])
        return;
    /* Only the harmonic mean gives two media the same flux. */
    result->interpolation =
        is_interface(laplacian->diffusivity, owner, other) || result->resistance > 0
            ? cw_harmonic_mean
            : laplacian->method.interpolation;
    result->interpolated =
        result->interpolation->mean(result->sides[0], result->sides[1], system->mesh->weight[face]);
}

static double correction(const CwSystem *system, int face, int other)
{
    if (system->gradient == NULL)
        return 0;
    const CwNonOrthogonal parts = cw_non_orthogonal(system);
    return cw_missed_slope(&parts, face, other, cw_missed_by_d(system->mesh, face));
}

CwDiffusion cw_diffusion(const CwSystem *system, int face)
{
    const CwMesh *mesh = system->mesh;
    const int other = cw_mesh_other_cell(mesh, face, mesh->owner[face]);
    CwDiffusion result = {.between = {NAN, NAN},
                          .area = cw_vec_length(mesh->face_area[face]),
                          .delta_coeff = mesh->delta_coeff[face]};
    CwShare slope; /* du/dn, as a function of the unknowns */
    if (other < 0) {
        const int slot = cw_mesh_slot(mesh, face);
        result.diffusivity = system->diffusivity->boundary[slot];
        slope = cw_rule_gradient(system->rules[slot], result.delta_coeff);
    } else {
        if (system->equation->laplacian->method.normal_gradient->is_along_d)
            result.delta_coeff = 1 / cw_vec_length(cw_mesh_delta(mesh, face));
        result.resistance = cw_contact_resistance(system->equation->diffusivity, face);
        interpolate(system, face, other, &result);
        result.diffusivity =
            result.resistance > 0
                ? 1 / (1 / result.interpolated + result.resistance * result.delta_coeff)
                : result.interpolated;
        slope = (CwShare){-result.delta_coeff, result.delta_coeff, correction(system, face, other)};
    }
    /* Fourier's and Fick's law: the flux runs down the slope. */
    result.flux = cw_share_scaled(slope, -result.diffusivity * result.area);
    result.conductance = result.diffusivity * result.area * result.delta_coeff;
    return result;
}

static CwShare on_face(const CwTerm *term G_GNUC_UNUSED, const CwSystem *system, int face,
                       CwStencilShare *rest)
{
    return system->equation->polynomial != NULL
               ? cw_polynomial_flux(system, CW_TERM_LAPLACIAN, face, rest)
               : cw_diffusion(system, face).flux;
}

static gboolean is_corrected(const CwEquation *equation)
{
    return equation->laplacian->method.normal_gradient->is_corrected &&
           !equation->mesh->is_orthogonal && equation->polynomial == NULL &&
           equation->cross == NULL;
}

static void prepare(const CwTerm *term, CwSystem *system, const CwSystem *earlier)
{
    if (!is_corrected(system->equation))
        return;
    /* A solve that starts within its tolerance leaves u as it was. */
    system->gradient = earlier != NULL && cw_field_equal(earlier->latest, system->latest)
                           ? cw_field_ref(earlier->gradient)
                           : cw_gradient_in_cells(((const CwLaplacian *)term)->method.gradient,
                                                  system->mesh, system->latest);
}

static CwDependence depends(const CwTerm *term, const CwEquation *equation)
{
    const guint uses = ((const CwLaplacian *)term)->diffusivity->uses;
    return (CwDependence){uses, uses | (is_corrected(equation) ? CW_USES_UNKNOWN : 0),
                          (uses & CW_USES_UNKNOWN) != 0};
}

static void clear(CwTerm *term)
{
    cw_coefficient_unref(((CwLaplacian *)term)->diffusivity);
}

CwTerm *cw_laplacian(const CwCoefficient *diffusivity, CwDiffusionMethod method)
{
    static const CwTermType type = {.kind = CW_TERM_LAPLACIAN,
                                    .depends = depends,
                                    .prepare = prepare,
                                    .on_face = on_face,
                                    .clear = clear};
    const CwLaplacian laplacian = {{&type}, cw_coefficient_ref(diffusivity), method};
    return (g_atomic_rc_box_dup)(sizeof laplacian, &laplacian);
}

double cw_diffused(const CwSystem *system, const CwField *u, int face)
{
    const CwTerm *cross = system->equation->cross;
    CwStencilShare rest;
    rest.n = 0;
    CwShare flux = on_face(NULL, system, face, &rest);
    if (cross != NULL)
        flux = cw_share_add(flux, cross->type->on_face(cross, system, face, &rest));
    return cw_flux_value(system->mesh, face, flux, &rest, u);
}

double cw_value_on_side(const CwSystem *system, const CwField *u, int face, int cell)
{
    const CwDiffusion diffusion = cw_diffusion(system, face);
    const CwFaceSide side = cw_side_of(system->mesh, face, cell);
    const double sign = cw_mesh_face_sign(system->mesh, face, cell);
    const double outflow = sign * cw_diffused(system, u, face) / diffusion.area;
    return u->values[cell] + cw_cross_shift(system, u, side) -
           outflow * side.depth / diffusion.sides[sign < 0];
}

double cw_diffusion_rate(const CwSystem *system, int cell)
{
    const CwMesh *mesh = system->mesh;
    const CwLabels faces = cw_mesh_cell_faces(mesh, cell);
    double sum = 0;
    for (int i = 0; i < faces.n; i++) {
        const int face = faces.at[i];
        const int patch = cw_mesh_patch_of(mesh, face);
        if (patch >= 0 && (mesh->patches[patch].kind == CW_PATCH_EMPTY ||
                           mesh->patches[patch].kind == CW_PATCH_WEDGE))
            continue;
        /* A wall is half a cell away, but should count like any other face. */
        sum += cw_diffusion(system, face).conductance /
               (cw_mesh_other_cell(mesh, face, cell) < 0 ? 2 : 1);
    }
    return sum / (2 * mesh->n_dimensions * cw_cell_capacity(system, cell));
}

#include "case/study/accuracy.h"

#include "case/settings/form.h"
#include "mesh/around.h"

const char *cw_norm_title(CwNorm norm)
{
    static const char *const titles[CW_N_NORMS] = {N_("L1"), N_("L2"), N_("Maximum")};
    return _(titles[norm]);
}

CwNorms cw_norms_of(const CwMesh *mesh, const double *values)
{
    CwNorms norms = {0};
    const double volume = cw_mesh_total_volume(mesh);
    for (int cell = 0; cell < mesh->n_cells; cell++) {
        const double size = fabs(values[cell]);
        if (!isfinite(size)) {
            norms = CW_NO_NORMS;
            norms.worst_cell = cell;
            return norms;
        }
        norms.of[CW_NORM_L1] += mesh->volume[cell] * size;
        norms.of[CW_NORM_L2] += mesh->volume[cell] * size * size;
        if (size > norms.of[CW_NORM_MAX]) {
            norms.of[CW_NORM_MAX] = size;
            norms.worst_cell = cell;
        }
    }
    norms.of[CW_NORM_L1] /= volume;
    norms.of[CW_NORM_L2] = sqrt(norms.of[CW_NORM_L2] / volume);
    return norms;
}

/* What the scheme's value in @cell ought to be: the mean of @exact for the polynomial scheme, and
 * otherwise its value at the centre. */
static double exact_in_cell(const CwHeat *heat, const CwFormula *exact, int cell, double time)
{
    g_auto(CwValue) value = {.kind = CW_VALUE_FORMULA, .formula = cw_formula_ref(exact)};
    return cw_value_in(heat->energy->polynomial, (CwEntity){CW_CELL, cell}, &value,
                       (CwSample){cell, heat->mesh->cell_centre[cell], time, 0});
}

CwField *cw_error_field(const CwHeat *heat, const CwFormula *exact, const CwState *state)
{
    CwField *error = cw_field_new(heat->mesh, CW_ON_CELLS, 1, cw_temperature(state)->dimensions);
    for (int cell = 0; cell < error->size; cell++)
        error->values[cell] =
            cw_temperature(state)->values[cell] - exact_in_cell(heat, exact, cell, state->time);
    return error;
}

/* The mean over each coarse cell of the polynomial about the nearest fine one. */
static void restrict_means(const CwFitMesh *fit_mesh, const CwField *T, const CwMesh *coarse,
                           const int *nearest, double *values)
{
    g_autoptr(CwSpace) space = cw_space_new(coarse, fit_mesh->monomials.degree);
    g_autoptr(CwPlacedPoints) points = cw_placed_points_new();
    for (int cell = 0; cell < coarse->n_cells; cell++) {
        g_autoptr(CwNeighbourhood) about =
            cw_neighbourhood_new(fit_mesh, (CwEntity){CW_CELL, nearest[cell]}, FALSE);
        double coefficients[CW_MAX_MONOMIALS];
        double means[CW_MAX_MONOMIALS];
        if (isinf(about->fit.conditioning)) {
            values[cell] = (double)NAN;
            continue;
        }
        cw_neighbourhood_coefficients(about, T->values, T->values[nearest[cell]], coefficients);
        cw_space_place_points(space, (CwEntity){CW_CELL, cell}, points);
        cw_placed_points_moments(points, &fit_mesh->monomials, about->origin, means);
        for (int i = 0; i < fit_mesh->monomials.n; i++)
            values[cell] += coefficients[i] * means[i];
    }
}

/* The mean of the fine cells that are nearest to each coarse one. Unless they fill it exactly,
 * their centre is not its centre, and the gradient bridges that gap. */
static void restrict_centres(const CwMesh *fine, const CwField *T, const CwMesh *coarse,
                             const int *nearest, double *values)
{
    const CwGradientScheme *least_squares = (const CwGradientScheme *)cw_family_find(
        &cw_gradient_schemes, "leastSquares", CW_NOWHERE, NULL);
    g_autofree int *parent = cw_match_meshes(coarse, fine, FALSE);
    g_autofree double *volume = cw_new(double, coarse->n_cells);
    g_autofree CwVec *gap = cw_new(CwVec, coarse->n_cells);
    /* The nearest counts too, with next to no weight, so that no coarse cell is left empty. */
    for (int i = 0; i < fine->n_cells + coarse->n_cells; i++) {
        const gboolean is_spare = i >= fine->n_cells;
        const int to = is_spare ? i - fine->n_cells : parent[i];
        const int from = is_spare ? nearest[to] : i;
        const double weight = fine->volume[from] * (is_spare ? 1e-20 : 1);
        volume[to] += weight;
        values[to] += weight * T->values[from];
        gap[to] = cw_vec_add_scaled(gap[to], weight,
                                    cw_vec_sub(coarse->cell_centre[to], fine->cell_centre[from]));
    }
    for (int cell = 0; cell < coarse->n_cells; cell++) {
        const CwVec gradient = least_squares->in_cell(fine, T, nearest[cell]);
        values[cell] = (values[cell] + cw_vec_dot(gradient, gap[cell])) / volume[cell];
    }
}

CwField *cw_restrict_solution(const CwHeat *fine, const CwField *T, const CwMesh *coarse)
{
    CwField *restricted = cw_field_new(coarse, CW_ON_CELLS, 1, T->dimensions);
    g_autofree int *nearest = cw_match_meshes(fine->mesh, coarse, FALSE);
    if (fine->energy->polynomial != NULL)
        restrict_means(&fine->energy->polynomial->fit_mesh, T, coarse, nearest, restricted->values);
    else
        restrict_centres(fine->mesh, T, coarse, nearest, restricted->values);
    return restricted;
}

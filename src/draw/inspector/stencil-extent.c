#include "draw/inspector/stencil-extent.h"

static void add_points(CwStencilExtent *extent, const CwPolynomialScheme *scheme, int face)
{
    g_autoptr(CwPlacedPoints) points = cw_placed_points_new();
    if (scheme->faces[face].n > 0)
        cw_space_place_points(scheme->fit_mesh.space, (CwEntity){CW_FACE, face}, points);
    g_array_append_vals(extent->points, points->data, points->len);
}

CwStencilExtent *cw_extent_new(const CwSystem *system, CwPick pick)
{
    if (!cw_system_is_polynomial(system))
        return NULL;
    const CwMesh *mesh = system->mesh;
    const CwPolynomialScheme *scheme = system->equation->polynomial;
    const gboolean is_face = pick.kind == CW_PICK_FACE;
    if (is_face ? scheme->faces[pick.index].n == 0 : pick.kind != CW_PICK_CELL)
        return NULL;

    const gboolean is_interface =
        is_face && cw_face_has_own_mean(&scheme->fit_mesh, pick.index) &&
        cw_mesh_other_cell(mesh, pick.index, mesh->owner[pick.index]) >= 0;
    CwStencilExtent *extent = g_new(CwStencilExtent, 1);
    *extent = (CwStencilExtent){
        .pick = pick, .n_fits = is_interface ? 2 : 1, .points = cw_placed_points_new()};
    for (int side = 0; side < extent->n_fits; side++)
        extent->fits[side] = cw_neighbourhood_new(
            &scheme->fit_mesh, (CwEntity){is_face ? CW_FACE : CW_CELL, pick.index}, side == 1);

    const CwLabels faces =
        is_face ? (CwLabels){&pick.index, 1} : cw_mesh_cell_faces(mesh, pick.index);
    for (int i = 0; i < faces.n; i++)
        add_points(extent, scheme, faces.at[i]);
    return extent;
}

void cw_extent_free(CwStencilExtent *extent)
{
    for (int side = 0; side < extent->n_fits; side++)
        cw_neighbourhood_free(extent->fits[side]);
    g_array_unref(extent->points);
    g_free(extent);
}

double cw_extent_weight(const CwStencilExtent *extent, int cell)
{
    double weight = cw_pick_is(extent->pick, CW_PICK_CELL, cell) ? 1 : 0;
    for (int side = 0; side < extent->n_fits; side++)
        for (int i = 0; i < extent->fits[side]->n; i++)
            if (extent->fits[side]->members[i].cell == cell)
                weight = MAX(weight, extent->fits[side]->members[i].weight);
    return weight;
}

CwPolynomial cw_polynomial_of(const CwNeighbourhood *fit, const CwSystem *system, const double *T)
{
    CwPolynomial polynomial = {.monomials = fit->fit.monomials, .origin = fit->origin};
    const int index = fit->reference.index;
    const double kept =
        fit->reference.kind == CW_CELL ? T[index] : cw_polynomial_face_mean(system, index, T);
    if (isfinite(fit->fit.conditioning))
        cw_neighbourhood_coefficients(fit, T, kept, polynomial.coefficients);
    else
        polynomial.coefficients[0] = kept;
    return polynomial;
}

double cw_polynomial_at(const CwPolynomial *polynomial, CwVec point)
{
    double values[CW_MAX_MONOMIALS];
    double sum = 0;
    cw_monomials_at(polynomial->monomials, cw_vec_sub(point, polynomial->origin), values);
    for (int m = 0; m < polynomial->monomials->n; m++)
        sum += polynomial->coefficients[m] * values[m];
    return sum;
}

double cw_face_entry(const CwSystem *system, CwTermKind term, int face, int cell, int column)
{
    const CwMesh *mesh = system->mesh;
    if (cw_mesh_face_is_empty(mesh, face))
        return 0;
    const int owner = mesh->owner[face];
    CwStencilShare rest;
    const CwShare flux = cw_term_on_face(system, term, face, &rest);
    double entry = (column == owner ? flux.own : 0) +
                   (column == cw_mesh_other_cell(mesh, face, owner) ? flux.other : 0);
    for (int i = 0; i < rest.n; i++)
        entry += rest.cells[i] == column ? rest.coefficients[i] : 0;
    return cw_mesh_face_sign(mesh, face, cell) * entry;
}

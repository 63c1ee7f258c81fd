#include "physics/heat-flux.h"

#include "mesh/geometry.h"

/* The integral of a flux over a cell is the sum of its faces' heat flows times their places. */
CwVec cw_heat_flux_in(const CwSystem *system, const CwField *T, int cell)
{
    const CwMesh *mesh = system->mesh;
    const CwLabels faces = cw_mesh_cell_faces(mesh, cell);
    CwVec sum = {0};
    for (int i = 0; i < faces.n; i++) {
        const int face = faces.at[i];
        if (!cw_mesh_face_is_empty(mesh, face))
            sum = cw_vec_add_scaled(
                sum, cw_mesh_face_sign(mesh, face, cell) * cw_diffused(system, T, face),
                cw_vec_sub(mesh->face_centre[face], mesh->cell_centre[cell]));
    }
    return cw_vec_divide(sum, mesh->volume[cell]);
}

static gboolean can_have_kinks(const CwCoefficient *k)
{
    return k->n_media > 1 || k->uses != 0 || k->has_tensors || k->resistance != NULL;
}

static gboolean has_kink(const CwSystem *system, int cell)
{
    const double k = system->diffusivity->values[cell];
    if (!can_have_kinks(system->equation->diffusivity) || k == 0)
        return FALSE;
    if (system->equation->cross != NULL || system->equation->diffusivity->has_tensors)
        return TRUE;
    const CwLabels faces = cw_mesh_cell_faces(system->mesh, cell);
    for (int i = 0; i < faces.n; i++)
        if (!cw_mesh_face_is_empty(system->mesh, faces.at[i]) &&
            cw_diffusion(system, faces.at[i]).diffusivity != k)
            return TRUE;
    return FALSE;
}

static CwVec across_kink(const CwSystem *system, const CwField *T, int cell)
{
    if (system->equation->cross != NULL || system->equation->diffusivity->has_tensors)
        return cw_cross_gradient(system, T, cell);
    return cw_vec_divide(cw_heat_flux_in(system, T, cell), -system->diffusivity->values[cell]);
}

CwVec cw_temperature_gradient_in(const CwSystem *system, const CwField *T, int cell)
{
    return has_kink(system, cell) ? across_kink(system, T, cell)
                                  : system->equation->laplacian->method.gradient.scheme->in_cell(
                                        system->mesh, T, cell);
}

CwField *cw_temperature_gradient(const CwHeat *heat, const CwState *state)
{
    const CwField *T = cw_temperature(state);
    CwField *gradient = cw_gradient_in_cells(heat->schemes.diffusion.gradient, heat->mesh, T);
    g_autoptr(CwSystem) terms = can_have_kinks(heat->conductivity)
                                    ? cw_system_new_terms(heat->energy, state, state->time)
                                    : NULL;
    for (int cell = 0; terms != NULL && cell < T->size; cell++)
        if (has_kink(terms, cell))
            cw_field_set_vector(gradient, cell, across_kink(terms, T, cell));
    cw_gradient_fill_boundary(heat->mesh, T, gradient);
    return gradient;
}

#include "physics/heat-flux.h"

#include "mesh/geometry.h"

double cw_conducted(const CwEquation *equation, const CwField *T, int face)
{
    const int owner = equation->mesh->owner[face];
    const int other = cw_mesh_other_cell(equation->mesh, face, owner);
    CwStencilShare far;
    far.n = 0;
    const CwShare near = equation->problem->polynomial != NULL
                             ? cw_polynomial_flux(equation, face, TRUE, FALSE, &far)
                             : cw_diffusion(equation, face).flux;
    double heat = cw_share_value(near, T->values[owner], other >= 0 ? T->values[other] : 0);
    for (int i = 0; i < far.n; i++)
        heat += far.coefficients[i] * T->values[far.cells[i]];
    return heat;
}

/* The integral of a flux over a cell is the sum of its faces' heat flows times their places. */
CwVec cw_heat_flux_in(const CwEquation *equation, const CwField *T, int cell)
{
    const CwMesh *mesh = equation->mesh;
    const CwLabels faces = cw_mesh_cell_faces(mesh, cell);
    CwVec sum = {0};
    for (int i = 0; i < faces.n; i++) {
        const int face = faces.at[i];
        if (!cw_mesh_face_is_empty(mesh, face))
            sum = cw_vec_add_scaled(
                sum, cw_mesh_face_sign(mesh, face, cell) * cw_conducted(equation, T, face),
                cw_vec_sub(mesh->face_centre[face], mesh->cell_centre[cell]));
    }
    return cw_vec_divide(sum, mesh->volume[cell]);
}

gboolean cw_has_own_conductivities(const CwProblem *problem)
{
    return problem->materials->len > 1 || cw_materials_get_uses(problem) != 0;
}

gboolean cw_conductivity_changes_at(const CwEquation *equation, int cell)
{
    const CwMesh *mesh = equation->mesh;
    const double k = equation->properties.conductivity->values[cell];
    if (!cw_has_own_conductivities(equation->problem) || k == 0)
        return FALSE;
    const CwLabels faces = cw_mesh_cell_faces(mesh, cell);
    for (int i = 0; i < faces.n; i++)
        if (!cw_mesh_face_is_empty(mesh, faces.at[i]) &&
            cw_diffusion(equation, faces.at[i]).diffusivity != k)
            return TRUE;
    return FALSE;
}

CwField *cw_temperature_gradient(const CwProblem *problem, const CwState *state)
{
    const CwMesh *mesh = problem->mesh;
    CwField *gradient = cw_gradient_in_cells(problem->gradient, mesh, state->T);
    g_autoptr(CwEquation) terms =
        cw_has_own_conductivities(problem) ? cw_equation_new_at(problem, state, state->time) : NULL;
    for (int cell = 0; terms != NULL && cell < mesh->n_cells; cell++)
        if (cw_conductivity_changes_at(terms, cell))
            cw_field_set_vector(gradient, cell,
                                cw_vec_divide(cw_heat_flux_in(terms, state->T, cell),
                                              -terms->properties.conductivity->values[cell]));
    cw_gradient_fill_boundary(mesh, state->T, gradient);
    return gradient;
}

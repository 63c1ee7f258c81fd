#include "fvm/problem.h"

#include "base/formula/mean.h"

void cw_material_clear(CwMaterial *material)
{
    g_free(material->name);
    cw_value_clear(&material->conductivity);
    cw_value_clear(&material->density);
    cw_value_clear(&material->specific_heat);
}

guint cw_materials_get_uses(const CwProblem *problem)
{
    guint uses = 0;
    for (guint i = 0; i < problem->materials->len; i++) {
        const CwMaterial *material = &g_array_index(problem->materials, CwMaterial, i);
        uses |= cw_value_get_uses(&material->conductivity) | cw_value_get_uses(&material->density) |
                cw_value_get_uses(&material->specific_heat);
    }
    return uses;
}

/* The sample's index is that of the cell or the slot. */
static void evaluate(const CwProblem *problem, int cell, const CwSample *sample,
                     CwProperties *properties)
{
    const CwMaterial *material = cw_problem_material(problem, cell);
    const gboolean is_from_file = problem->diffusivity_field != NULL && material->name == NULL;
    properties->conductivity->values[sample->index] =
        is_from_file ? problem->diffusivity_field->values[sample->index]
                     : cw_value_at(&material->conductivity, sample);
    if (properties->capacity != NULL)
        properties->capacity->values[sample->index] =
            cw_value_at(&material->density, sample) * cw_value_at(&material->specific_heat, sample);
}

double cw_mean_conductivity(const CwProblem *problem, int cell, double time, double from, double to)
{
    return cw_mean_over_T(&cw_problem_material(problem, cell)->conductivity, NULL,
                          (CwSample){cell, problem->mesh->cell_centre[cell], time, from}, to);
}

double cw_mean_capacity(const CwProblem *problem, int cell, double time, double from, double to)
{
    const CwMaterial *material = cw_problem_material(problem, cell);
    return cw_mean_over_T(&material->density, &material->specific_heat,
                          (CwSample){cell, problem->mesh->cell_centre[cell], time, from}, to);
}

gboolean cw_wall_takes_mean(const CwProblem *problem, int face)
{
    return cw_conductivity_uses_T(cw_problem_material(problem, problem->mesh->owner[face])) &&
           !problem->conditions[cw_mesh_patch_of(problem->mesh, face)].type->gives_gradient;
}

CwProperties cw_wall_properties_at(const CwProblem *problem, const CwField *T, double time)
{
    const CwMesh *mesh = problem->mesh;
    const CwProperties *fixed = &problem->fixed_properties;
    if (fixed->conductivity != NULL)
        return (CwProperties){cw_field_ref(fixed->conductivity),
                              cw_field_ref_or_null(fixed->capacity)};

    CwProperties properties = {
        cw_field_new(mesh, CW_ON_CELLS, 1, problem->is_in_watts ? CW_CONDUCTIVITY : CW_DIFFUSIVITY),
        problem->is_in_watts ? cw_field_new(mesh, CW_ON_CELLS, 1, CW_DIMENSIONS(1, -1, -2, -1))
                             : NULL};
    for (int slot = 0; slot < mesh->n_slots; slot++) {
        const int face = mesh->slot_face[slot];
        const int cell = mesh->owner[face];
        const CwSample wall = {mesh->n_cells + slot, mesh->face_centre[face], time,
                               T->boundary[slot]};
        evaluate(problem, cell, &wall, &properties);
        if (cw_wall_takes_mean(problem, face))
            properties.conductivity->boundary[slot] = cw_mean_over_T(
                &cw_problem_material(problem, cell)->conductivity, NULL, wall, T->values[cell]);
    }
    return properties;
}

CwProperties cw_properties_at(const CwProblem *problem, const CwField *T, double time)
{
    const CwMesh *mesh = problem->mesh;
    CwProperties properties = cw_wall_properties_at(problem, T, time);
    for (int cell = 0; problem->fixed_properties.conductivity == NULL && cell < mesh->n_cells;
         cell++)
        evaluate(problem, cell, &(CwSample){cell, mesh->cell_centre[cell], time, T->values[cell]},
                 &properties);
    return properties;
}

void cw_properties_clear(CwProperties *properties)
{
    g_clear_pointer(&properties->conductivity, cw_field_unref);
    g_clear_pointer(&properties->capacity, cw_field_unref);
}

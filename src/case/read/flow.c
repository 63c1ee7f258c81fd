/* The velocity U, and the flow through each face. */
#include "case/read/readers.h"

#include "case/application.h"
#include "io/foam/field-file.h"
#include "mesh/cyclic.h"

#define VELOCITY CW_DIMENSIONS(0, 1, -1, 0)
#define FLOW CW_DIMENSIONS(0, 3, -1, 0)

static gboolean lets_flow_through(const CwMesh *mesh, int face)
{
    const int patch = cw_mesh_patch_of(mesh, face);
    return patch < 0 || mesh->patches[patch].kind == CW_PATCH_PLAIN ||
           mesh->patches[patch].kind == CW_PATCH_CYCLIC;
}

static CwVec evaluate(const CwValue components[3], CwVec position)
{
    const CwSample sample = {.position = position};
    return (CwVec){cw_value_at(&components[0], &sample), cw_value_at(&components[1], &sample),
                   cw_value_at(&components[2], &sample)};
}

static gboolean apply_formulas(CwHeat *heat, const CwValue components[3], CwPlace place,
                               GError **error)
{
    const CwMesh *mesh = heat->mesh;
    heat->velocity = cw_field_new(mesh, CW_ON_CELLS, 3, VELOCITY);
    heat->flow = cw_field_new(mesh, CW_ON_FACES, 1, FLOW);
    for (int i = 0; i < mesh->n_cells + mesh->n_slots; i++)
        cw_field_set_vector(
            heat->velocity, i,
            evaluate(components, i < mesh->n_cells
                                     ? mesh->cell_centre[i]
                                     : mesh->face_centre[mesh->slot_face[i - mesh->n_cells]]));
    for (int face = 0; face < mesh->n_faces; face++) {
        const int twin = cw_mesh_twin(mesh, face);
        if (twin >= 0 && twin < face)
            heat->flow->values[face] = -heat->flow->values[twin];
        else if (lets_flow_through(mesh, face))
            heat->flow->values[face] =
                cw_vec_dot(evaluate(components, mesh->face_centre[face]), mesh->face_area[face]);
        if (!isfinite(heat->flow->values[face]))
            return cw_fail(error, place,
                           _("the velocity is not finite at face %d; check the formula there"),
                           face);
    }
    return TRUE;
}

static gboolean read_formulas(CwCase *self, GError **error)
{
    CwValue *components = self->heat->velocity_formulas;
    self->heat->has_velocity_formulas = TRUE;
    CwCursor cursor;
    CwCursor list;
    gboolean done = cw_node_open(self->extras, "velocity", &cursor, error) &&
                    cw_cursor_list(&cursor, &list, error) && cw_cursor_end(&cursor, error);
    for (int axis = 0; done && axis < 3; axis++)
        done = cw_cursor_value(self, &list, CW_USES_PLACE, CW_RANGE_ANY, &components[axis], error);
    return done && cw_cursor_end(&list, error) &&
           apply_formulas(self->heat, components, cursor.node->place, error);
}

/* A swirl enters a wedge on one side and leaves on the other. That carries no heat on balance, but
 * it counts for local time steps and for relaxation. */
static double find_swirl(const CwHeat *heat, int face)
{
    const CwMesh *mesh = heat->mesh;
    const CwVec area = mesh->face_area[face];
    const CwVec velocity = cw_field_vector(heat->velocity, mesh->owner[face]);
    return copysign(cw_vec_length(area), cw_vec_component(area, mesh->wedge_axis)) *
           cw_vec_component(velocity, mesh->wedge_axis);
}

static void interpolate_flow(CwHeat *heat)
{
    const CwMesh *mesh = heat->mesh;
    for (int face = 0; face < mesh->n_faces; face++) {
        if (mesh->wedge_axis >= 0 && face >= mesh->n_internal &&
            mesh->patches[cw_mesh_patch_of(mesh, face)].kind == CW_PATCH_WEDGE)
            heat->flow->values[face] = find_swirl(heat, face);
        if (!lets_flow_through(mesh, face))
            continue;
        const int other = cw_mesh_other_cell(mesh, face, mesh->owner[face]);
        const CwVec beyond =
            other >= 0 ? cw_mesh_carry_over(mesh, face, cw_field_vector(heat->velocity, other))
                       : cw_field_vector(heat->velocity, mesh->n_cells + cw_mesh_slot(mesh, face));
        heat->flow->values[face] =
            cw_vec_dot(mesh->face_area[face],
                       cw_vec_mix(beyond, cw_field_vector(heat->velocity, mesh->owner[face]),
                                  other >= 0 ? mesh->weight[face] : 0));
    }
}

static gboolean copy_numbers(const CwNode *dict, const char *key, double *to, int size,
                             GError **error)
{
    g_autoptr(GArray) numbers = cw_read_field_numbers(dict, key, size, 1, error);
    for (int i = 0; numbers != NULL && i < size; i++)
        to[i] = g_array_index(numbers, double, i);
    return numbers != NULL;
}

/* A flow solver's own fluxes have no divergence, as those interpolated from U have. */
static gboolean read_phi(CwCase *self, GError **error)
{
    const CwMesh *mesh = self->mesh;
    double *flow = self->heat->flow->values;
    g_autofree char *name = cw_case_field_path(self, "phi");
    g_autoptr(CwDict) file = cw_dict_read(self->files, name, self->notes, error);
    CwCursor cursor;
    CwDimensions dimensions;
    if (file == NULL || !cw_node_open(file->root, "dimensions", &cursor, error) ||
        !cw_cursor_dimensions(&cursor, &dimensions, error) ||
        !cw_check_dimensions("phi", dimensions, FLOW, cursor.node->place, error) ||
        !copy_numbers(file->root, "internalField", flow, mesh->n_internal, error))
        return FALSE;
    for (const CwPatch *patch = mesh->patches; patch < mesh->patches + mesh->n_patches; patch++) {
        const CwNode *entry = cw_find_patch_entry(cw_node_find(file->root, "boundaryField"), patch);
        if (cw_patch_count_slots(patch) > 0 && cw_node_find(entry, "value") != NULL &&
            !copy_numbers(entry, "value", flow + patch->start, patch->size, error))
            return FALSE;
    }
    return TRUE;
}

gboolean cw_read_flow(CwCase *self, GError **error)
{
    if (cw_node_find(self->extras, "velocity") != NULL)
        return read_formulas(self, error);
    if (!cw_case_has_field(self, "U") || cw_application_ignores_flow(self))
        return TRUE;
    if (!cw_read_given_field(self, "U", 3, VELOCITY, &self->heat->velocity, error))
        return FALSE;
    self->heat->flow = cw_field_new(self->mesh, CW_ON_FACES, 1, FLOW);
    interpolate_flow(self->heat);
    return !cw_case_has_field(self, "phi") || read_phi(self, error);
}

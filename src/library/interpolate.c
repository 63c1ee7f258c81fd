/* Moves a field between cells, faces and vertices. Each value is a weighted mean of those around,
 * as the table at cw_field_interpolate() says. */
#include "library/library.h"
#include "mesh/adjacency.h"

typedef struct {
    double sum, weight;
} Mean;

static void weigh(Mean *mean, double weight, double value)
{
    mean->sum += weight * value;
    mean->weight += weight;
}

/* A vertex that belongs to no face has nothing around it. */
static double value_of(Mean mean)
{
    return mean.weight > 0 ? mean.sum / mean.weight : 0;
}

static double nearness(const CwMesh *mesh, int vertex, CwVec place)
{
    return 1 / cw_vec_distance(mesh->points[vertex], place);
}

static double cells_to_vertex(const CwField *field, const CwMesh *mesh, int vertex)
{
    const CwLabels faces = cw_mesh_adjacent(mesh, CW_VERTEX, vertex, CW_FACE);
    Mean mean = {0};
    for (int i = 0; i < faces.n; i++) {
        const int patch = cw_mesh_patch_of(mesh, faces.at[i]);
        if (patch >= 0 && mesh->patches[patch].kind == CW_PATCH_PLAIN)
            weigh(&mean, nearness(mesh, vertex, mesh->face_centre[faces.at[i]]),
                  field->boundary[cw_mesh_slot(mesh, faces.at[i])]);
    }
    if (mean.weight > 0)
        return value_of(mean);
    const CwLabels cells = cw_mesh_adjacent(mesh, CW_VERTEX, vertex, CW_CELL);
    for (int i = 0; i < cells.n; i++)
        weigh(&mean, nearness(mesh, vertex, mesh->cell_centre[cells.at[i]]),
              field->values[cells.at[i]]);
    return value_of(mean);
}

static double from_cells(const CwField *field, const CwMesh *mesh, CwEntityKind kind, int index)
{
    if (kind == CW_VERTEX)
        return cells_to_vertex(field, mesh, index);
    return cw_mesh_face_is_empty(mesh, index) ? field->values[mesh->owner[index]]
                                              : cw_field_on_face(field, mesh, index);
}

static double from_faces(const CwField *field, const CwMesh *mesh, CwEntityKind kind, int index)
{
    if (kind == CW_FACE)
        return field->values[index];
    const CwLabels faces = cw_mesh_adjacent(mesh, kind, index, CW_FACE);
    Mean mean = {0};
    for (int i = 0; i < faces.n; i++) {
        const int face = faces.at[i];
        const double weight = kind == CW_CELL ? cw_vec_length(mesh->face_area[face])
                                              : nearness(mesh, index, mesh->face_centre[face]);
        if (!cw_mesh_face_is_empty(mesh, face))
            weigh(&mean, weight, field->values[face]);
    }
    return value_of(mean);
}

static double from_vertices(const CwField *field, const CwMesh *mesh, CwEntityKind kind, int index)
{
    const CwLabels vertices = cw_mesh_adjacent(mesh, kind, index, CW_VERTEX);
    Mean mean = {0};
    for (int i = 0; i < vertices.n; i++)
        weigh(&mean, 1, field->values[vertices.at[i]]);
    return value_of(mean);
}

static CwField *interpolate_scalar(const CwField *field, const CwMesh *mesh, CwEntityKind kind)
{
    static double (*const rules[])(const CwField *, const CwMesh *, CwEntityKind, int) = {
        [CW_ON_CELLS] = from_cells, [CW_ON_FACES] = from_faces, [CW_ON_POINTS] = from_vertices};
    CwField *result = cw_field_new_on(mesh, kind, 1, field->dimensions);
    for (int index = 0; index < result->size; index++)
        result->values[index] = rules[field->location](field, mesh, kind, index);
    for (int slot = 0; slot < result->n_slots; slot++)
        result->boundary[slot] =
            rules[field->location](field, mesh, CW_FACE, mesh->slot_face[slot]);
    return result;
}

CwField *cw_field_interpolate(const CwField *field, const CwMesh *mesh, CwEntityKind kind)
{
    g_return_val_if_fail(cw_field_fits(field, mesh), NULL);
    g_return_val_if_fail(kind == CW_CELL || kind == CW_FACE || kind == CW_VERTEX, NULL);
    if (kind == cw_field_get_kind(field))
        return cw_field_copy(field);
    if (field->n_components == 1)
        return interpolate_scalar(field, mesh, kind);
    CwField *result = cw_field_new_on(mesh, kind, 3, field->dimensions);
    for (int axis = 0; axis < 3; axis++) {
        g_autoptr(CwField) component = cw_field_extract_component(field, mesh, axis);
        g_autoptr(CwField) moved = interpolate_scalar(component, mesh, kind);
        cw_field_set_component(result, axis, moved);
    }
    return result;
}

#include "fvm/field.h"

#include "mesh/around.h"

gsize cw_field_count_bytes(const CwField *field)
{
    return (gsize)(field->size + field->n_slots) * (gsize)field->n_components * sizeof(double);
}

static void adopt_values(CwField *field, double *values)
{
    field->values = values;
    field->boundary = values + (gsize)field->size * (gsize)field->n_components;
}

CwField *cw_field_new(const CwMesh *mesh, CwLocation location, int n_components,
                      CwDimensions dimensions)
{
    CwField *field = g_atomic_rc_box_new0(CwField);
    field->location = location;
    field->dimensions = dimensions;
    field->n_components = n_components;
    field->size = location == CW_ON_CELLS   ? mesh->n_cells
                  : location == CW_ON_FACES ? mesh->n_faces
                                            : mesh->n_points;
    field->n_slots = location == CW_ON_CELLS ? mesh->n_slots : 0;
    adopt_values(field, cw_new(double, cw_field_count_bytes(field) / sizeof(double)));
    return field;
}

CwField *cw_field_copy(const CwField *field)
{
    CwField *copy = g_atomic_rc_box_new0(CwField);
    *copy = *field;
    adopt_values(copy, g_memdup2(field->values, cw_field_count_bytes(field)));
    return copy;
}

static void clear_field(CwField *field)
{
    g_free(field->values);
}

CW_DEFINE_SHARED(CwField, cw_field, clear_field)

gboolean cw_field_equal(const CwField *a, const CwField *b)
{
    return memcmp(a->values, b->values, cw_field_count_bytes(a)) == 0;
}

void cw_field_range(const CwField *field, double *low, double *high)
{
    double least = field->values[0];
    double most = least;
#pragma omp simd reduction(min : least) reduction(max : most)
    for (int i = 0; i < field->size + field->n_slots; i++) {
        least = MIN(least, field->values[i]);
        most = MAX(most, field->values[i]);
    }
    *low = least;
    *high = most;
}

double cw_field_largest(const CwField *field)
{
    double low = 0;
    double high = 0;
    cw_field_range(field, &low, &high);
    return fmax(fabs(low), fabs(high));
}

double cw_field_on_face(const CwField *field, const CwMesh *mesh, int face)
{
    const int owner = mesh->owner[face];
    const int other = cw_mesh_other_cell(mesh, face, owner);
    if (other < 0)
        return field->boundary[cw_mesh_slot(mesh, face)];
    /* Two spellings of one mean, each with the rounding that it has in OpenFOAM. */
    if (face >= mesh->n_internal)
        return mesh->weight[face] * field->values[owner] +
               (1 - mesh->weight[face]) * field->values[other];
    return field->values[other] +
           mesh->weight[face] * (field->values[owner] - field->values[other]);
}

/* Adds one item's share of the mean at a point. */
static void weigh(const CwMesh *mesh, int point, CwVec place, double value, double sums[2])
{
    const double weight = 1 / cw_vec_distance(mesh->points[point], place);
    sums[0] += weight * value;
    sums[1] += weight;
}

double cw_field_at_point(const CwField *field, const CwMesh *mesh, int point)
{
    g_autoptr(GArray) faces = cw_mesh_point_faces(mesh, point);
    g_autoptr(GArray) cells = cw_mesh_point_cells(mesh, point);
    double sums[2] = {0, 0};
    for (guint i = 0; i < faces->len; i++) {
        const int face = g_array_index(faces, int, i);
        if (face >= mesh->n_internal &&
            mesh->patches[cw_mesh_patch_of(mesh, face)].kind == CW_PATCH_PLAIN)
            weigh(mesh, point, mesh->face_centre[face], field->boundary[cw_mesh_slot(mesh, face)],
                  sums);
    }
    const guint n_cells = sums[1] > 0 ? 0 : cells->len;
    for (guint i = 0; i < n_cells; i++) {
        const int cell = g_array_index(cells, int, i);
        weigh(mesh, point, mesh->cell_centre[cell], field->values[cell], sums);
    }
    return sums[0] / sums[1];
}

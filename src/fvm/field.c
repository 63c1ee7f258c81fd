#include "fvm/field.h"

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
    adopt_values(field, g_malloc0(cw_field_count_bytes(field)));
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

void cw_field_range(const CwField *field, double *low, double *high)
{
    *low = *high = field->values[0];
    for (int i = 1; i < field->size + field->n_slots; i++) {
        *low = MIN(*low, field->values[i]);
        *high = MAX(*high, field->values[i]);
    }
}

double cw_field_on_face(const CwField *field, const CwMesh *mesh, int face)
{
    const int owner = mesh->owner[face];
    const int other = cw_mesh_other_cell(mesh, face, owner);
    if (other < 0)
        return field->boundary[cw_mesh_slot(mesh, face)];
    return field->values[other] +
           mesh->weight[face] * (field->values[owner] - field->values[other]);
}

#include "fvm/gradient.h"
#include "library/library.h"
#include "mesh/adjacency.h"

gboolean cw_field_fits(const CwField *field, const CwMesh *mesh)
{
    return field != NULL && mesh != NULL &&
           field->size == cw_mesh_count_entities(mesh, cw_field_get_kind(field)) &&
           (field->location != CW_ON_CELLS || field->n_slots == mesh->n_slots);
}

CwField *cw_field_new_on(const CwMesh *mesh, CwEntityKind kind, int n_components,
                         CwDimensions dimensions)
{
    const CwLocation location = kind == CW_CELL   ? CW_ON_CELLS
                                : kind == CW_FACE ? CW_ON_FACES
                                                  : CW_ON_POINTS;
    return cw_field_new(mesh, location, n_components, dimensions);
}

static CwField *new_field(const CwMesh *mesh, CwEntityKind kind, int n_components, const char *unit)
{
    CwDimensions dimensions = CW_DIMENSIONLESS;
    const gboolean is_si_unit =
        unit == NULL || *unit == '\0' || cw_dimensions_parse(unit, &dimensions);
    g_return_val_if_fail(mesh != NULL, NULL);
    g_return_val_if_fail(kind == CW_CELL || kind == CW_FACE || kind == CW_VERTEX, NULL);
    g_return_val_if_fail(is_si_unit, NULL);
    return cw_field_new_on(mesh, kind, n_components, dimensions);
}

CwField *cw_field_new_scalar(const CwMesh *mesh, CwEntityKind kind, const char *unit)
{
    return new_field(mesh, kind, 1, unit);
}

CwField *cw_field_new_vector(const CwMesh *mesh, CwEntityKind kind, const char *unit)
{
    return new_field(mesh, kind, 3, unit);
}

CwEntityKind cw_field_get_kind(const CwField *field)
{
    g_return_val_if_fail(field != NULL, CW_CELL);
    return field->location == CW_ON_CELLS   ? CW_CELL
           : field->location == CW_ON_FACES ? CW_FACE
                                            : CW_VERTEX;
}

int cw_field_count(const CwField *field)
{
    g_return_val_if_fail(field != NULL, 0);
    return field->size;
}

int cw_field_count_components(const CwField *field)
{
    g_return_val_if_fail(field != NULL, 0);
    return field->n_components;
}

char *cw_field_format_unit(const CwField *field)
{
    g_return_val_if_fail(field != NULL, NULL);
    return cw_dimensions_to_unit(field->dimensions);
}

static gboolean is_scalar(const CwField *field)
{
    return field != NULL && field->n_components == 1;
}

static gboolean is_vector(const CwField *field)
{
    return field != NULL && field->n_components == 3;
}

double cw_field_get_value(const CwField *field, int index)
{
    g_return_val_if_fail(is_scalar(field) && cw_is_index(index, field->size), NAN);
    return field->values[index];
}

void cw_field_set_value(CwField *field, int index, double value)
{
    g_return_if_fail(is_scalar(field) && cw_is_index(index, field->size));
    field->values[index] = value;
}

void cw_field_get_xyz(const CwField *field, int index, double vector[3])
{
    g_return_if_fail(is_vector(field) && cw_is_index(index, field->size));
    cw_vec_to_array(cw_field_vector(field, index), vector);
}

void cw_field_set_xyz(CwField *field, int index, const double vector[3])
{
    g_return_if_fail(is_vector(field) && cw_is_index(index, field->size));
    cw_field_set_vector(field, index, cw_vec_from_array(vector));
}

static gboolean has_boundary_face(const CwField *field, const CwMesh *mesh, int face)
{
    return cw_field_fits(field, mesh) && field->location == CW_ON_CELLS &&
           face >= mesh->n_internal && face < mesh->n_faces;
}

/* The item that holds a boundary face's value. */
static int boundary_item(const CwMesh *mesh, int face)
{
    return cw_mesh_face_is_empty(mesh, face) ? mesh->owner[face]
                                             : mesh->n_cells + cw_mesh_slot(mesh, face);
}

double cw_field_get_boundary_value(const CwField *field, const CwMesh *mesh, int face)
{
    g_return_val_if_fail(is_scalar(field) && has_boundary_face(field, mesh, face), NAN);
    return field->values[boundary_item(mesh, face)];
}

void cw_field_set_boundary_value(CwField *field, const CwMesh *mesh, int face, double value)
{
    g_return_if_fail(is_scalar(field) && has_boundary_face(field, mesh, face));
    if (!cw_mesh_face_is_empty(mesh, face))
        field->values[boundary_item(mesh, face)] = value;
}

void cw_field_get_boundary_xyz(const CwField *field, const CwMesh *mesh, int face, double vector[3])
{
    g_return_if_fail(is_vector(field) && has_boundary_face(field, mesh, face));
    cw_vec_to_array(cw_field_vector(field, boundary_item(mesh, face)), vector);
}

void cw_field_set_boundary_xyz(CwField *field, const CwMesh *mesh, int face, const double vector[3])
{
    g_return_if_fail(is_vector(field) && has_boundary_face(field, mesh, face));
    if (!cw_mesh_face_is_empty(mesh, face))
        cw_field_set_vector(field, boundary_item(mesh, face), cw_vec_from_array(vector));
}

double *cw_field_get_data(CwField *field)
{
    g_return_val_if_fail(field != NULL, NULL);
    return field->values;
}

void cw_field_fill(CwField *field, const CwMesh *mesh, CwFunction function, gpointer data)
{
    g_return_if_fail(is_scalar(field) && cw_field_fits(field, mesh) && function != NULL);
    double centre[3];
    for (int index = 0; index < field->size; index++) {
        cw_mesh_get_centre(mesh, cw_field_get_kind(field), index, centre);
        field->values[index] = function(centre, data);
    }
    for (int slot = 0; slot < field->n_slots; slot++) {
        cw_mesh_get_centre(mesh, CW_FACE, mesh->slot_face[slot], centre);
        field->boundary[slot] = function(centre, data);
    }
}

CwField *cw_field_extract_component(const CwField *field, const CwMesh *mesh, int axis)
{
    g_return_val_if_fail(is_vector(field) && cw_field_fits(field, mesh), NULL);
    g_return_val_if_fail(cw_is_index(axis, 3), NULL);
    CwField *component = cw_field_new(mesh, field->location, 1, field->dimensions);
    for (int i = 0; i < field->size + field->n_slots; i++)
        component->values[i] = cw_field_item(field, i)[axis];
    return component;
}

void cw_field_set_component(CwField *field, int axis, const CwField *component)
{
    g_return_if_fail(is_vector(field) && cw_is_index(axis, 3) && is_scalar(component));
    g_return_if_fail(component->location == field->location && component->size == field->size &&
                     component->n_slots == field->n_slots);
    for (int i = 0; i < field->size + field->n_slots; i++)
        cw_field_item(field, i)[axis] = component->values[i];
}

CwField *cw_field_compute_gradient(const CwField *field, const CwMesh *mesh, const char *scheme,
                                   double limit, GError **error)
{
    g_return_val_if_fail(is_scalar(field) && cw_field_fits(field, mesh), NULL);
    g_return_val_if_fail(field->location == CW_ON_CELLS, NULL);
    g_return_val_if_fail(scheme != NULL && limit >= 0 && limit <= 1, NULL);
    const CwGradientMethod method = {
        (const CwGradientScheme *)cw_family_find(&cw_gradient_schemes, scheme, CW_NOWHERE, error),
        limit};
    return method.scheme != NULL ? cw_gradient(method, mesh, field) : NULL;
}

/* Puts an FVLib field on a mesh. */
#include "io/fvlib/fvlib.h"

static void add_item(CwField *result, int index, const CwFvlibField *field, int item)
{
    for (int k = 0; k < field->n_components; k++)
        result->values[(gsize)index * (gsize)result->n_components + (gsize)k] +=
            field->values[(gsize)item * (gsize)field->n_components + (gsize)k];
}

/* Point p is a copy of the file's vertex p % size. FALSE if the mesh is not numbered like that,
 * which shows in a cell that lacks some copies of a vertex. */
static gboolean average_vertices(CwField *result, const CwFvlibField *field, const CwMesh *mesh)
{
    g_autofree int *point_seen = cw_new(int, mesh->n_points); /* by which cell, plus 1 */
    g_autofree int *vertex_seen = cw_new(int, field->size);
    for (int cell = 0; cell < mesh->n_cells; cell++) {
        const CwLabels faces = cw_mesh_cell_faces(mesh, cell);
        int n_points = 0;
        int n_vertices = 0;
        for (int f = 0; f < faces.n; f++) {
            const CwLabels points = cw_mesh_face_points(mesh, faces.at[f]);
            for (int i = 0; i < points.n; i++) {
                const int vertex = points.at[i] % field->size;
                n_points += point_seen[points.at[i]] != cell + 1;
                if (vertex_seen[vertex] != cell + 1) {
                    add_item(result, cell, field, vertex);
                    n_vertices++;
                }
                point_seen[points.at[i]] = vertex_seen[vertex] = cell + 1;
            }
        }
        if (n_points != n_vertices * (mesh->n_points / field->size))
            return FALSE;
        for (int k = 0; k < result->n_components; k++)
            result->values[cell * result->n_components + k] /= n_vertices;
    }
    return TRUE;
}

static gboolean fill_cells(CwField *result, const CwFvlibField *field, const CwMesh *mesh,
                           GError **error)
{
    const int most_copies = 1 << (3 - mesh->n_dimensions);
    if (field->size == mesh->n_cells) {
        for (int cell = 0; cell < mesh->n_cells; cell++)
            add_item(result, cell, field, cell);
        return TRUE;
    }
    if (mesh->n_points % field->size != 0 || most_copies % (mesh->n_points / field->size) != 0)
        return cw_fail(error, field->place,
                       _("the field '%s' has %d values, but the mesh has %d cells and %d vertices; "
                         "use it with the mesh that it was made for"),
                       field->name, field->size, mesh->n_cells, mesh->n_points / most_copies);
    return average_vertices(result, field, mesh) ||
           cw_fail(
               error, field->place,
               _("the field '%s' has a value for each of %d vertices, but this mesh numbers them "
                 "in another way; use it with the mesh that it was made for"),
               field->name, field->size);
}

CwField *cw_fvlib_field_on_cells(const CwFvlibField *field, const CwMesh *mesh,
                                 CwDimensions dimensions, GError **error)
{
    if (field->n_components > 3) {
        cw_set_error(error, CW_ERROR_UNSUPPORTED, field->place,
                     _("the field '%s' has %d components; give a scalar or a vector"), field->name,
                     field->n_components);
        return NULL;
    }
    const int n = field->n_components == 1 ? 1 : 3;
    g_autoptr(CwField) result = cw_field_new(mesh, CW_ON_CELLS, n, dimensions);
    if (!fill_cells(result, field, mesh, error))
        return NULL;
    for (int face = mesh->n_internal; face < mesh->n_faces; face++)
        for (int k = 0; k < n && !cw_mesh_face_is_empty(mesh, face); k++)
            result->boundary[cw_mesh_slot(mesh, face) * n + k] =
                result->values[mesh->owner[face] * n + k];
    return g_steal_pointer(&result);
}

CwField *cw_fvlib_field_in_place(const CwFvlibField *field, const CwMesh *mesh, GError **error)
{
    /* Putting it on the cells also checks that it was made for this mesh. */
    g_autoptr(CwField) on_cells = cw_fvlib_field_on_cells(field, mesh, CW_DIMENSIONLESS, error);
    if (on_cells == NULL || field->size == mesh->n_cells)
        return g_steal_pointer(&on_cells);
    CwField *result = cw_field_new(mesh, CW_ON_POINTS, on_cells->n_components, CW_DIMENSIONLESS);
    for (int point = 0; point < mesh->n_points; point++)
        add_item(result, point, field, point % field->size);
    return result;
}

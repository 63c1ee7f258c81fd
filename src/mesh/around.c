#include "mesh/around.h"

void cw_insert_once(GArray *sorted, int label)
{
    guint at = sorted->len;
    while (at > 0 && g_array_index(sorted, int, at - 1) > label)
        at--;
    if (at == 0 || g_array_index(sorted, int, at - 1) != label)
        g_array_insert_val(sorted, at, label);
}

GArray *cw_mesh_point_faces(const CwMesh *mesh, int point)
{
    GArray *faces = g_array_new(FALSE, FALSE, sizeof(int));
    for (int face = 0; face < mesh->n_faces; face++)
        if (cw_labels_contain(cw_mesh_face_points(mesh, face), point))
            cw_insert_once(faces, face);
    return faces;
}

GArray *cw_mesh_point_cells(const CwMesh *mesh, int point)
{
    g_autoptr(GArray) faces = cw_mesh_point_faces(mesh, point);
    GArray *cells = g_array_new(FALSE, FALSE, sizeof(int));
    for (guint i = 0; i < faces->len; i++) {
        const int face = g_array_index(faces, int, i);
        cw_insert_once(cells, mesh->owner[face]);
        if (face < mesh->n_internal)
            cw_insert_once(cells, mesh->neighbour[face]);
    }
    return cells;
}

GArray *cw_mesh_cell_points(const CwMesh *mesh, int cell)
{
    const CwLabels faces = cw_mesh_cell_faces(mesh, cell);
    GArray *points = g_array_new(FALSE, FALSE, sizeof(int));
    for (int i = 0; i < faces.n; i++) {
        const CwLabels corners = cw_mesh_face_points(mesh, faces.at[i]);
        for (int k = 0; k < corners.n; k++)
            cw_insert_once(points, corners.at[k]);
    }
    return points;
}

gboolean cw_face_is_front_or_back(const CwMesh *mesh, int face)
{
    if (face < mesh->n_internal)
        return FALSE;
    const CwPatchKind kind = mesh->patches[cw_mesh_patch_of(mesh, face)].kind;
    return kind == CW_PATCH_EMPTY || kind == CW_PATCH_WEDGE;
}

double cw_mesh_total_volume(const CwMesh *mesh)
{
    double volume = 0;
    for (int cell = 0; cell < mesh->n_cells; cell++)
        volume += mesh->volume[cell];
    return volume;
}

int cw_mesh_nearest_cell(const CwMesh *mesh, CwVec point)
{
    int nearest = 0;
    double least = HUGE_VAL;
    for (int cell = 0; cell < mesh->n_cells; cell++) {
        const CwVec offset = cw_vec_sub(mesh->cell_centre[cell], point);
        if (cw_vec_dot(offset, offset) < least) {
            least = cw_vec_dot(offset, offset);
            nearest = cell;
        }
    }
    return nearest;
}

static gboolean holds(const CwMesh *mesh, int cell, CwVec point)
{
    const CwLabels faces = cw_mesh_cell_faces(mesh, cell);
    for (int i = 0; i < faces.n; i++) {
        const int face = faces.at[i];
        if (cw_mesh_face_sign(mesh, face, cell) *
                cw_vec_dot(mesh->face_area[face], cw_vec_sub(point, mesh->face_centre[face])) >
            1e-9 * mesh->volume[cell])
            return FALSE;
    }
    return TRUE;
}

int cw_mesh_find_cell(const CwMesh *mesh, CwVec point)
{
    const int nearest = cw_mesh_nearest_cell(mesh, point);
    for (int cell = -1; cell < mesh->n_cells; cell++)
        if (holds(mesh, cell < 0 ? nearest : cell, point))
            return cell < 0 ? nearest : cell;
    return -1;
}

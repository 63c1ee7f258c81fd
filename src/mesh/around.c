#include "mesh/around.h"

static void insert_once(GArray *sorted, int label)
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
        for (int i = mesh->face_start[face]; i < mesh->face_start[face + 1]; i++)
            if (mesh->face_points[i] == point)
                insert_once(faces, face);
    return faces;
}

GArray *cw_mesh_point_cells(const CwMesh *mesh, int point)
{
    g_autoptr(GArray) faces = cw_mesh_point_faces(mesh, point);
    GArray *cells = g_array_new(FALSE, FALSE, sizeof(int));
    for (guint i = 0; i < faces->len; i++) {
        const int face = g_array_index(faces, int, i);
        insert_once(cells, mesh->owner[face]);
        if (face < mesh->n_internal)
            insert_once(cells, mesh->neighbour[face]);
    }
    return cells;
}

GArray *cw_mesh_cell_points(const CwMesh *mesh, int cell)
{
    const CwLabels faces = cw_mesh_cell_faces(mesh, cell);
    GArray *points = g_array_new(FALSE, FALSE, sizeof(int));
    for (int i = 0; i < faces.n; i++)
        for (int k = mesh->face_start[faces.at[i]]; k < mesh->face_start[faces.at[i] + 1]; k++)
            insert_once(points, mesh->face_points[k]);
    return points;
}

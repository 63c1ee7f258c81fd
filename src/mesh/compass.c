#include "mesh/compass.h"

char cw_direction_letter(CwDirection direction)
{
    return "WESNBT?"[direction];
}

CwDirection cw_face_direction(const CwMesh *mesh, int face, int cell)
{
    const CwVec out = cw_vec_scale(mesh->face_area[face], cw_mesh_face_sign(mesh, face, cell));
    const double nearly_all = (1 - 1e-6) * cw_vec_length(out);
    for (int axis = 0; axis < 3; axis++)
        if (fabs(cw_vec_component(out, axis)) > nearly_all)
            return (CwDirection)(2 * axis + (cw_vec_component(out, axis) > 0));
    return CW_NO_DIRECTION;
}

int cw_compass_neighbour(const CwMesh *mesh, int cell, CwDirection direction)
{
    const CwLabels faces = cw_mesh_cell_faces(mesh, cell);
    for (int i = 0; i < faces.n; i++) {
        const int other = cw_mesh_other_cell(mesh, faces.at[i], cell);
        if (other >= 0 && cw_face_direction(mesh, faces.at[i], cell) == direction)
            return other;
    }
    return -1;
}

gboolean cw_cell_has_compass(const CwMesh *mesh, int cell)
{
    const CwLabels faces = cw_mesh_cell_faces(mesh, cell);
    gboolean is_taken[CW_N_DIRECTIONS + 1] = {[CW_NO_DIRECTION] = TRUE};
    for (int i = 0; i < faces.n; i++) {
        if (cw_mesh_other_cell(mesh, faces.at[i], cell) < 0)
            continue;
        const CwDirection direction = cw_face_direction(mesh, faces.at[i], cell);
        if (is_taken[direction])
            return FALSE;
        is_taken[direction] = TRUE;
    }
    return TRUE;
}

gboolean cw_mesh_has_compass(const CwMesh *mesh)
{
    for (int cell = 0; cell < mesh->n_cells; cell++)
        if (!cw_cell_has_compass(mesh, cell))
            return FALSE;
    return TRUE;
}

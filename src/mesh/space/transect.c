#include "mesh/space/transect.h"

/* Cuts off what lies outside each face's plane. Returns whether anything is left. */
static gboolean clip(const CwMesh *mesh, CwVec from, CwVec direction, CwCrossing *crossing)
{
    const CwLabels faces = cw_mesh_cell_faces(mesh, crossing->cell);
    for (int i = 0; i < faces.n && crossing->enters < crossing->leaves; i++) {
        const int face = faces.at[i];
        const CwVec outward =
            cw_vec_scale(mesh->face_area[face], cw_mesh_face_sign(mesh, face, crossing->cell));
        const double room = cw_vec_dot(cw_vec_sub(mesh->face_centre[face], from), outward);
        const double speed = cw_vec_dot(direction, outward);
        if (speed == 0 && room < 0)
            return FALSE;
        if (speed > 0 && room / speed <= crossing->leaves) {
            crossing->leaves = room / speed;
            crossing->exit_face = face;
        } else if (speed < 0 && room / speed >= crossing->enters) {
            crossing->enters = room / speed;
            crossing->entry_face = face;
        }
    }
    return crossing->enters < crossing->leaves;
}

static int compare(gconstpointer a, gconstpointer b)
{
    const double difference = ((const CwCrossing *)a)->enters - ((const CwCrossing *)b)->enters;
    return (difference > 0) - (difference < 0);
}

CwTransect cw_transect_new(const CwMesh *mesh, CwVec from, CwVec to)
{
    const double length = cw_vec_distance(from, to);
    const CwTransect transect = {cw_mesh_ref(mesh), from,
                                 length > 0 ? cw_vec_unit(cw_vec_sub(to, from)) : cw_vec_axis(0),
                                 g_array_new(FALSE, FALSE, sizeof(CwCrossing))};
    /* Well above rounding, so that the line lies in no face, and too little to be seen. */
    const double hair = 1e-9 * cw_vec_distance(mesh->low, mesh->high);
    const CwVec start = cw_vec_add_scaled(from, hair, (CwVec){0.31, 0.57, 0.76});
    for (int cell = 0; length > 0 && cell < mesh->n_cells; cell++) {
        CwCrossing crossing = {cell, -2 * hair, length + 2 * hair, -1, -1};
        if (clip(mesh, start, transect.direction, &crossing) &&
            crossing.leaves - crossing.enters > 100 * hair)
            g_array_append_val(transect.crossings, crossing);
    }
    g_array_sort(transect.crossings, compare);
    return transect;
}

void cw_transect_clear(CwTransect *transect)
{
    g_clear_pointer(&transect->mesh, cw_mesh_unref);
    g_clear_pointer(&transect->crossings, g_array_unref);
}

#include "case/measure/snap.h"

#include "case/measure/spot.h"
#include "mesh/around.h"

/* Faces make a corner if the cosine of their angle is below this. */
static const double CORNER = 0.85;

static gboolean is_within(const CwMesh *mesh, int face, CwVec point, double reach)
{
    const CwVec normal = cw_vec_unit(mesh->face_area[face]);
    return fabs(cw_vec_dot(normal, cw_vec_sub(point, mesh->face_centre[face]))) <= reach &&
           !cw_face_is_front_or_back(mesh, face) &&
           cw_vec_distance(cw_face_nearest_point(mesh, face, point), point) <= reach;
}

static GArray *list_faces_within(const CwCase *document, CwVec point, double reach)
{
    const CwMesh *mesh = document->mesh;
    const int *material_of = document->heat->material_of;
    GArray *faces = g_array_new(FALSE, FALSE, sizeof(int));
    for (int face = 0; material_of != NULL && face < mesh->n_internal; face++)
        if (material_of[mesh->owner[face]] != material_of[mesh->neighbour[face]] &&
            is_within(mesh, face, point, reach))
            g_array_append_val(faces, face);
    for (int slot = 0; slot < mesh->n_slots; slot++)
        if (is_within(mesh, mesh->slot_face[slot], point, reach))
            g_array_append_val(faces, mesh->slot_face[slot]);
    return faces;
}

static gboolean makes_corner(const CwMesh *mesh, int face, CwLabels others)
{
    for (int i = 0; i < others.n; i++)
        if (fabs(cw_vec_dot(cw_vec_unit(mesh->face_area[face]),
                            cw_vec_unit(mesh->face_area[others.at[i]]))) > CORNER)
            return FALSE;
    return TRUE;
}

/* The nearest of @faces that makes a corner with each that is @taken, or -1. */
static int find_next(const CwMesh *mesh, CwLabels faces, CwLabels taken, CwVec point)
{
    int nearest = -1;
    double least = HUGE_VAL;
    for (int i = 0; i < faces.n; i++) {
        const double distance =
            cw_vec_distance(cw_face_nearest_point(mesh, faces.at[i], point), point);
        if (distance < least && makes_corner(mesh, faces.at[i], taken)) {
            least = distance;
            nearest = faces.at[i];
        }
    }
    return nearest;
}

CwVec cw_snap_to_walls(const CwCase *document, CwVec point, double reach)
{
    enum { ROUNDS = 100 };
    const CwMesh *mesh = document->mesh;
    point = cw_point_flatten(mesh, point);
    g_autoptr(GArray) faces = list_faces_within(document, point, reach);
    int taken[3];
    int n = 0;
    for (; n < mesh->n_dimensions; n++) {
        taken[n] = find_next(mesh, cw_labels_of(faces), (CwLabels){taken, n}, point);
        if (taken[n] < 0)
            break;
        point = cw_face_nearest_point(mesh, taken[n], point);
    }
    /* Going from one face to the other and back leads into an acute corner too. */
    for (int i = 0; i < ROUNDS * n; i++)
        point = cw_face_nearest_point(mesh, taken[i % n], point);
    return point;
}

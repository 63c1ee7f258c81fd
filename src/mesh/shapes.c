#include "mesh/shapes.h"

#include <string.h>

int cw_mesh_outward_corner(const CwMesh *mesh, int face, int cell, int i)
{
    const CwLabels points = cw_mesh_face_points(mesh, face);
    const int step = (mesh->owner[face] == cell ? i : -i) % points.n;
    return points.at[step < 0 ? step + points.n : step];
}

/* The only shape that a cell with these faces can have. */
typedef struct {
    CwShape shape;
    int n_triangles, n_quadrilaterals;
    int n_base, n_points;
} Pattern;

static const Pattern *find_pattern(const CwMesh *mesh, CwLabels faces)
{
    static const Pattern patterns[] = {{CW_SHAPE_TETRAHEDRON, 4, 0, 3, 4},
                                       {CW_SHAPE_PYRAMID, 4, 1, 4, 5},
                                       {CW_SHAPE_PRISM, 2, 3, 3, 6},
                                       {CW_SHAPE_HEXAHEDRON, 0, 6, 4, 8}};
    int n_triangles = 0;
    for (int i = 0; i < faces.n; i++) {
        const int n = cw_mesh_face_points(mesh, faces.at[i]).n;
        if (n > 4)
            return NULL;
        n_triangles += n == 3;
    }
    for (gsize i = 0; i < G_N_ELEMENTS(patterns); i++)
        if (patterns[i].n_triangles == n_triangles &&
            patterns[i].n_quadrilaterals == faces.n - n_triangles)
            return &patterns[i];
    return NULL;
}

/* The face that stands on the base's edge from @a to @b tells what is above each of them. */
static gboolean find_above(const CwMesh *mesh, int cell, int a, int b, int above[2])
{
    const CwLabels faces = cw_mesh_cell_faces(mesh, cell);
    for (int f = 0; f < faces.n; f++) {
        const int face = faces.at[f];
        for (int i = 0; i < cw_mesh_face_points(mesh, face).n; i++) {
            if (cw_mesh_outward_corner(mesh, face, cell, i) == a &&
                cw_mesh_outward_corner(mesh, face, cell, i + 1) == b) {
                above[0] = cw_mesh_outward_corner(mesh, face, cell, i - 1);
                above[1] = cw_mesh_outward_corner(mesh, face, cell, i + 2);
                return TRUE;
            }
        }
    }
    return FALSE;
}

static gboolean has_distinct_points(const CwSolid *solid)
{
    for (int i = 0; i < solid->n_points; i++)
        for (int k = 0; k < i; k++)
            if (solid->points[i] == solid->points[k])
                return FALSE;
    return TRUE;
}

gboolean cw_mesh_cell_solid(const CwMesh *mesh, int cell, CwSolid *solid)
{
    const CwLabels faces = cw_mesh_cell_faces(mesh, cell);
    const Pattern *pattern = find_pattern(mesh, faces);
    if (pattern == NULL)
        return FALSE;
    const int n = pattern->n_base;
    const int *base = faces.at;
    while (cw_mesh_face_points(mesh, *base).n != n)
        base++;
    *solid = (CwSolid){.shape = pattern->shape, .n_points = pattern->n_points};
    for (int i = 0; i < n; i++)
        solid->points[i] = cw_mesh_outward_corner(mesh, *base, cell, -i);

    int above[4][2] = {0};
    for (int i = 0; i < n; i++) {
        if (!find_above(mesh, cell, solid->points[i], solid->points[(i + 1) % n], above[i]))
            return FALSE;
        solid->points[n + i] = above[i][0];
    }
    /* Other polyhedra have the same counts of faces, but their sides do not meet like this. */
    const gboolean has_apex = pattern->n_points == n + 1;
    for (int i = 0; i < n; i++)
        if (above[i][1] != above[(i + 1) % n][0] || (has_apex && above[i][0] != above[i][1]))
            return FALSE;
    return has_distinct_points(solid);
}

/* Positive where a, b, c turn anticlockwise, as a share of the area @S. */
static double turn(CwVec a, CwVec b, CwVec c, CwVec S)
{
    return cw_vec_dot(cw_vec_cross(cw_vec_sub(b, a), cw_vec_sub(c, a)), S) / cw_vec_dot(S, S);
}

/* An ear is a convex corner whose triangle holds no other corner, not even on its edge. */
static gboolean is_ear(const CwVec *points, CwLabels ring, int corner, CwVec S)
{
    const double straight = 1e-9;
    const CwVec a = points[ring.at[(corner + ring.n - 1) % ring.n]];
    const CwVec b = points[ring.at[corner]];
    const CwVec c = points[ring.at[(corner + 1) % ring.n]];
    for (int i = 2; i < ring.n - 1; i++) {
        const CwVec p = points[ring.at[(corner + i) % ring.n]];
        if (turn(a, b, p, S) > -straight && turn(b, c, p, S) > -straight &&
            turn(c, a, p, S) > -straight)
            return FALSE;
    }
    return turn(a, b, c, S) > straight;
}

int *cw_mesh_face_triangles(const CwMesh *mesh, int face)
{
    const CwLabels points = cw_mesh_face_points(mesh, face);
    g_autofree int *ring = cw_copy(int, points.at, points.n);
    int *triangles = cw_new(int, 3 * (points.n - 2));
    int *next = triangles;
    for (int n = points.n; n >= 3; n--) {
        int ear = n - 1;
        while (ear > 0 && !is_ear(mesh->points, (CwLabels){ring, n}, ear, mesh->face_area[face]))
            ear--;
        *next++ = ring[(ear + n - 1) % n];
        *next++ = ring[ear];
        *next++ = ring[(ear + 1) % n];
        memmove(ring + ear, ring + ear + 1, (gsize)(n - ear - 1) * sizeof(int));
    }
    return triangles;
}

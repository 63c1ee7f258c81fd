#include "draw/scene/parts.h"

CwScene *cw_scene_new_empty(const CwMesh *mesh)
{
    CwScene *scene = g_atomic_rc_box_new0(CwScene);
    scene->mesh = cw_mesh_ref(mesh);
    scene->pieces = g_array_new(FALSE, FALSE, sizeof(CwPiece));
    scene->corners = g_array_new(FALSE, FALSE, sizeof(CwCorner));
    scene->creases = g_array_new(FALSE, FALSE, sizeof(CwCrease));
    scene->isolated = -1;
    return scene;
}

int cw_scene_add_piece(CwScene *scene, guint first, CwVec normal, gboolean is_section)
{
    CwPiece piece = {.first = (int)first,
                     .n_corners = (int)(scene->corners->len - first),
                     .normal = normal,
                     .is_section = is_section};
    for (guint i = first; i < scene->corners->len; i++)
        piece.centre = cw_vec_add_scaled(piece.centre, 1.0 / piece.n_corners,
                                         g_array_index(scene->corners, CwCorner, i).at);
    g_array_append_val(scene->pieces, piece);
    return (int)scene->pieces->len;
}

void cw_scene_take_tiles(CwScene *scene, GArray *tiles)
{
    scene->n_tiles = (int)tiles->len;
    scene->tiles = (CwTile *)(gpointer)g_array_free(tiles, FALSE);
}

/* An edge of a boundary face, in a list of those that start at one point. */
typedef struct {
    int end, face;
    int next; /* counted from 1; 0 ends the list */
} Edge;

static void add_crease(CwScene *scene, int start, Edge edge, int other_face)
{
    const CwMesh *mesh = scene->mesh;
    const CwCrease crease = {
        {mesh->points[start], mesh->points[edge.end]},
        {cw_vec_unit(mesh->face_area[edge.face]), cw_vec_unit(mesh->face_area[other_face])}};
    if (cw_vec_dot(crease.normals[0], crease.normals[1]) < 1 - 1e-8)
        g_array_append_val(scene->creases, crease);
}

void cw_scene_find_creases(CwScene *scene)
{
    const CwMesh *mesh = scene->mesh;
    g_autofree int *first = cw_new(int, mesh->n_points);
    g_autofree Edge *edges =
        cw_new(Edge, cw_mesh_points_of_faces(mesh, mesh->n_internal, mesh->n_faces).n);
    int n_edges = 0;
    for (int face = mesh->n_internal; face < mesh->n_faces; face++) {
        const CwLabels points = cw_mesh_face_points(mesh, face);
        for (int i = 0; i < points.n; i++) {
            const int next = points.at[(i + 1) % points.n];
            const int start = MIN(points.at[i], next);
            const Edge edge = {MAX(points.at[i], next), face, first[start]};
            for (int k = edge.next; k > 0; k = edges[k - 1].next)
                if (edges[k - 1].end == edge.end)
                    add_crease(scene, start, edge, edges[k - 1].face);
            edges[n_edges++] = edge;
            first[start] = n_edges;
        }
    }
}

double cw_cell_radius(const CwMesh *mesh, int cell)
{
    const CwLabels faces = cw_mesh_cell_faces(mesh, cell);
    double square = 0;
    for (int i = 0; i < faces.n; i++) {
        const CwLabels points = cw_mesh_face_points(mesh, faces.at[i]);
        for (int k = 0; k < points.n; k++) {
            const CwVec way = cw_vec_sub(mesh->points[points.at[k]], mesh->cell_centre[cell]);
            square = MAX(square, cw_vec_dot(way, way));
        }
    }
    return sqrt(square);
}

/* Halves the edges that run in solved directions, and cuts the faces between those middles. */
#include "mesh/refine/refine-private.h"

#include "mesh/union-find.h"

enum { NONE = -1 };

typedef struct {
    int low, high;        /* its ends */
    int next;             /* another edge with the same low end, plus 1 */
    int n_faces;          /* that meet at it */
    int n_lids, n_wedges; /* of those: front or back faces, and wedge faces */
    int middle;           /* the new point, or NONE */
} Edge;

typedef struct {
    CwRefiner *refiner;
    GArray *edges;                     /* of Edge */
    int *first_edge;                   /* per point, plus 1 */
    GArray *corners, *middles, *piece; /* of int: room for the face at hand */
} Cutter;

/* Adds the edge if it is new. */
static Edge *find_edge(Cutter *cutter, int a, int b)
{
    const int low = MIN(a, b);
    const int high = MAX(a, b);
    for (int at = cutter->first_edge[low]; at != 0;) {
        Edge *edge = &g_array_index(cutter->edges, Edge, at - 1);
        if (edge->high == high)
            return edge;
        at = edge->next;
    }
    const Edge edge = {.low = low, .high = high, .next = cutter->first_edge[low], .middle = NONE};
    g_array_append_val(cutter->edges, edge);
    cutter->first_edge[low] = (int)cutter->edges->len;
    return &g_array_index(cutter->edges, Edge, cutter->edges->len - 1);
}

static void list_edges(Cutter *cutter)
{
    const CwMesh *old = cutter->refiner->old;
    for (int face = 0; face < old->n_faces; face++) {
        const CwLabels corners = cw_mesh_face_points(old, face);
        const gboolean is_front_or_back = cw_face_is_front_or_back(old, face);
        const gboolean is_wedge = is_front_or_back && !cw_mesh_face_is_empty(old, face);
        for (int i = 0; i < corners.n; i++) {
            Edge *edge = find_edge(cutter, corners.at[i], corners.at[(i + 1) % corners.n]);
            edge->n_faces++;
            edge->n_lids += is_front_or_back;
            edge->n_wedges += is_wedge;
        }
    }
}

static gboolean is_solved_along(const Edge *edge, int n_dimensions)
{
    /* In 1D, an edge between two wedge faces is the axis. */
    if (n_dimensions == 1)
        return edge->n_lids == edge->n_faces && edge->n_wedges < edge->n_faces;
    return n_dimensions == 3 || edge->n_lids > 0;
}

static void cut_edges(Cutter *cutter)
{
    CwRefiner *refiner = cutter->refiner;
    const CwMesh *old = refiner->old;
    int *leader = refiner->leader = cw_links_new(old->n_points);
    for (guint i = 0; i < cutter->edges->len; i++) {
        Edge *edge = &g_array_index(cutter->edges, Edge, i);
        if (is_solved_along(edge, refiner->n_dimensions)) {
            const CwLabels ends = {(int[]){edge->low, edge->high}, 2};
            edge->middle = cw_refiner_add_point(refiner, cw_average_point(old, ends));
        } else {
            cw_links_unite(leader, edge->low, edge->high);
        }
    }
    for (int point = 0; point < old->n_points; point++)
        leader[point] = cw_links_find_lowest(leader, point);
}

/* The average of a quadrilateral's corners keeps the lines of a grid straight. If one corner points
 * inwards, only the diagonal from there is sure to lie inside. */
static CwVec face_middle(const CwMesh *mesh, int face)
{
    const CwLabels corners = cw_mesh_face_points(mesh, face);
    if (corners.n != 4)
        return mesh->face_centre[face];
    for (int i = 0; i < 4; i++) {
        const CwVec at = mesh->points[corners.at[i]];
        const CwVec after = cw_vec_sub(mesh->points[corners.at[(i + 1) % 4]], at);
        const CwVec before = cw_vec_sub(mesh->points[corners.at[(i + 3) % 4]], at);
        if (cw_vec_dot(cw_vec_cross(after, before), cw_vec_unit(mesh->face_area[face])) <
            -1e-6 * cw_vec_length(mesh->face_area[face]))
            return cw_vec_mix(at, mesh->points[corners.at[(i + 2) % 4]], 0.5);
    }
    return cw_average_point(mesh, corners);
}

/* Whether a triangle becomes four triangles, and not three quadrilaterals. */
static gboolean stays_triangular(const CwRefiner *refiner, int face)
{
    const CwMesh *old = refiner->old;
    const int other = cw_mesh_other_cell(old, face, old->owner[face]);
    return refiner->n_dimensions == 2 || cw_cell_is_tetrahedron(old, old->owner[face]) ||
           (other >= 0 && cw_cell_is_tetrahedron(old, other));
}

/* Keeps the first point in its place if it turns the polygon over. */
static void copy_polygon(GArray *copy, CwLabels polygon, gboolean turns)
{
    g_array_set_size(copy, (guint)polygon.n);
    for (int i = 0; i < polygon.n; i++)
        cw_ints(copy)[i] = polygon.at[turns ? (polygon.n - i) % polygon.n : i];
}

/* The piece that follows the middle of the edge @start. @centre may be NONE. */
static void add_piece(Cutter *cutter, int start, int centre)
{
    const CwLabels corners = cw_labels_of(cutter->corners);
    const int *middles = cw_ints(cutter->middles);
    g_array_set_size(cutter->piece, 0);
    int i = start;
    do {
        i = (i + 1) % corners.n;
        g_array_append_vals(cutter->piece, &corners.at[i], 1);
    } while (middles[i] == NONE);
    g_array_append_vals(cutter->piece, &middles[i], 1);
    if (centre != NONE)
        g_array_append_val(cutter->piece, centre);
    g_array_append_vals(cutter->piece, &middles[start], 1);
    cw_sides_add(&cutter->refiner->pieces, 0, cw_labels_of(cutter->piece), 3);
}

static void cut_face(Cutter *cutter, int face)
{
    CwRefiner *refiner = cutter->refiner;
    const CwLabels corners = cw_labels_of(cutter->corners);
    int n_cuts = 0;
    g_array_set_size(cutter->middles, (guint)corners.n);
    int *middles = cw_ints(cutter->middles);
    for (int i = 0; i < corners.n; i++) {
        middles[i] = find_edge(cutter, corners.at[i], corners.at[(i + 1) % corners.n])->middle;
        n_cuts += middles[i] != NONE;
    }
    if (n_cuts < 2) {
        cw_sides_add(&refiner->pieces, 0, corners, 3);
        return;
    }
    const gboolean has_middle = n_cuts == 3 && corners.n == 3 && stays_triangular(refiner, face);
    const int centre = n_cuts == 2 || has_middle
                           ? NONE
                           : cw_refiner_add_point(refiner, face_middle(refiner->old, face));
    for (int i = 0; i < corners.n; i++)
        if (middles[i] != NONE)
            add_piece(cutter, i, centre);
    if (has_middle)
        cw_sides_add(&refiner->pieces, 0, (CwLabels){middles, 3}, 3);
}

/* Cyclic twins start at points that meet, and run opposite ways. So the second is turned over while
 * it is cut, which makes the pieces twins in the same sense. */
static void cut_like_twin(Cutter *cutter, int face)
{
    CwRefiner *refiner = cutter->refiner;
    const int twin = cw_mesh_twin(refiner->old, face);
    const gboolean turns = twin >= 0 && twin < face;
    copy_polygon(cutter->corners, cw_mesh_face_points(refiner->old, face), turns);
    cut_face(cutter, face);
    refiner->first_piece[face + 1] = cw_sides_count(&refiner->pieces);
    for (int i = refiner->first_piece[face]; turns && i < refiner->first_piece[face + 1]; i++) {
        copy_polygon(cutter->piece, cw_sides_get(&refiner->pieces, i), TRUE);
        int *points = cw_ints(refiner->pieces.points) + cw_ints(refiner->pieces.start)[i];
        for (guint k = 0; k < cutter->piece->len; k++)
            points[k] = cw_ints(cutter->piece)[k];
    }
}

void cw_refiner_cut_faces(CwRefiner *refiner)
{
    g_autoptr(GArray) edges = g_array_new(FALSE, FALSE, sizeof(Edge));
    g_autofree int *first_edge = cw_new(int, refiner->old->n_points);
    g_autoptr(GArray) corners = g_array_new(FALSE, FALSE, sizeof(int));
    g_autoptr(GArray) middles = g_array_new(FALSE, FALSE, sizeof(int));
    g_autoptr(GArray) piece = g_array_new(FALSE, FALSE, sizeof(int));
    Cutter cutter = {refiner, edges, first_edge, corners, middles, piece};
    list_edges(&cutter);
    cut_edges(&cutter);
    for (int face = 0; face < refiner->old->n_faces; face++)
        cut_like_twin(&cutter, face);
}

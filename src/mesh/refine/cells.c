/* Divides cells into children. Each corner gets a child, and so does the middle of a triangle.
 * Where the pieces of two children meet on the cell's surface there is a seam, and the seams
 * outline the walls inside. */
#include "mesh/refine/refine-private.h"

enum { NONE = -1 };

/* It runs the way that a wall does whose normal points out of @child. */
typedef struct {
    int from, to;
    int child, other;
    gboolean is_used;
} Seam;

typedef struct {
    CwRefiner *refiner;
    int *child_at; /* per leading point: its latest child, plus 1 */
    int n_children;
    int first_middle; /* the first child of the cell at hand that has no corner */
    GArray *seams;    /* of Seam, for that cell */
    GArray *wall;     /* of int */
} Divider;

static Seam *seam_at(const Divider *divider, guint index)
{
    return &g_array_index(divider->seams, Seam, index);
}

static void add_seams(Divider *divider, CwLabels piece, int child, gboolean points_out)
{
    const int n_old = divider->refiner->old->n_points;
    for (int i = 0; i < piece.n; i++) {
        const int a = piece.at[i];
        const int b = piece.at[(i + 1) % piece.n];
        const Seam seam = {points_out ? b : a, points_out ? a : b, child, NONE, FALSE};
        if (a >= n_old && b >= n_old)
            g_array_append_val(divider->seams, seam);
    }
}

static int child_for(Divider *divider, CwLabels piece)
{
    const CwRefiner *refiner = divider->refiner;
    if (piece.at[0] < refiner->old->n_points)
        return divider->child_at[refiner->leader[piece.at[0]]] - 1;
    /* In 2D, the middles of the front and the back belong to one child. */
    if (refiner->n_dimensions == 3 || divider->n_children == divider->first_middle)
        divider->n_children++;
    return divider->n_children - 1;
}

static void share_out_pieces(Divider *divider, int cell, CwLabels corners)
{
    CwRefiner *refiner = divider->refiner;
    for (int i = 0; i < corners.n; i++) {
        int *child = &divider->child_at[refiner->leader[corners.at[i]]];
        if (*child <= refiner->first_child[cell])
            *child = ++divider->n_children;
    }
    divider->first_middle = divider->n_children;
    g_array_set_size(divider->seams, 0);
    const CwLabels faces = cw_mesh_cell_faces(refiner->old, cell);
    for (const int *face = faces.at; face < faces.at + faces.n; face++) {
        const gboolean is_owner = refiner->old->owner[*face] == cell;
        int *children = is_owner ? cw_ints(refiner->pieces.holder) : refiner->piece_neighbour;
        for (int i = refiner->first_piece[*face]; i < refiner->first_piece[*face + 1]; i++) {
            children[i] = child_for(divider, cw_sides_get(&refiner->pieces, i));
            add_seams(divider, cw_sides_get(&refiner->pieces, i), children[i], is_owner);
        }
    }
}

static void pair_seams(Divider *divider)
{
    for (guint i = 0; i < divider->seams->len; i++) {
        Seam *seam = seam_at(divider, i);
        for (guint k = i + 1; seam->other == NONE && k < divider->seams->len; k++) {
            Seam *back = seam_at(divider, k);
            if (back->from == seam->to && back->to == seam->from) {
                seam->other = back->child;
                back->other = seam->child;
            }
        }
    }
}

/* Puts into `wall` the chain of a child's seams with @other, or with any child if that is NONE. */
static void follow_seams(Divider *divider, Seam *first, int other)
{
    GArray *wall = divider->wall;
    g_array_set_size(wall, 0);
    g_array_append_vals(wall, (int[]){first->from, first->to}, 2);
    first->is_used = TRUE;
    for (guint length = 0; length < wall->len;) {
        length = wall->len;
        for (Seam *seam = first; seam < seam_at(divider, divider->seams->len); seam++) {
            if (seam->is_used || seam->child != first->child ||
                (other != NONE && seam->other != other))
                continue;
            const gboolean follows = seam->from == cw_ints(wall)[wall->len - 1];
            const gboolean leads = seam->to == cw_ints(wall)[0];
            if (follows && !leads)
                g_array_append_val(wall, seam->to);
            if (leads && !follows)
                g_array_prepend_val(wall, seam->from);
            seam->is_used = follows || leads;
        }
    }
}

static void add_wall(CwRefiner *refiner, CwLabels points, int owner, int neighbour)
{
    if (cw_sides_add(&refiner->walls, owner, points, 3))
        g_array_append_val(refiner->wall_neighbours, neighbour);
}

/* One wall for each two children that meet. In 3D, they all reach the point @centre. */
static void separate_children(Divider *divider, int centre)
{
    for (guint i = 0; i < divider->seams->len; i++) {
        Seam *seam = seam_at(divider, i);
        if (seam->is_used || seam->other <= seam->child)
            continue;
        follow_seams(divider, seam, seam->other);
        if (centre != NONE)
            g_array_append_val(divider->wall, centre);
        add_wall(divider->refiner, cw_labels_of(divider->wall), seam->child, seam->other);
    }
}

static gboolean touches(const Seam *seam, int point)
{
    return seam->from == point || seam->to == point;
}

/* One wall for each corner of a triangle or a tetrahedron. Behind it lies the middle child that
 * the corner meets away from the two @poles. */
static void cut_off_corners(Divider *divider, const int poles[2])
{
    for (guint i = 0; i < divider->seams->len; i++) {
        Seam *seam = seam_at(divider, i);
        if (seam->is_used || seam->child >= divider->first_middle)
            continue;
        for (guint k = i; k < divider->seams->len; k++) {
            const Seam *way = seam_at(divider, k);
            if (way->child == seam->child && way->other >= divider->first_middle &&
                !touches(way, poles[0]) && !touches(way, poles[1])) {
                follow_seams(divider, seam, NONE);
                add_wall(divider->refiner, cw_labels_of(divider->wall), seam->child, way->other);
                break;
            }
        }
    }
}

/* The middle child that has a seam between two points, or NONE. */
static int middle_child_along(const Divider *divider, int a, int b)
{
    for (guint i = 0; i < divider->seams->len; i++) {
        const Seam *seam = seam_at(divider, i);
        if (seam->child >= divider->first_middle && touches(seam, a) && touches(seam, b))
            return seam->child;
    }
    return NONE;
}

/* The seams of a tetrahedron outline an octahedron, and points without a seam between them are
 * opposite. Cutting along the shortest diagonal keeps the children from getting ever thinner. */
static void find_shortest_diagonal(const Divider *divider, int poles[2])
{
    const CwVec *points = &g_array_index(divider->refiner->points, CwVec, 0);
    double shortest = INFINITY;
    for (guint i = 0; i < divider->seams->len; i++) {
        for (guint k = 0; k < i; k++) {
            const int a = seam_at(divider, i)->from;
            const int b = seam_at(divider, k)->from;
            const double length = cw_vec_distance(points[a], points[b]);
            if (length < shortest && middle_child_along(divider, a, b) == NONE) {
                shortest = length;
                poles[0] = a;
                poles[1] = b;
            }
        }
    }
}

static void divide_tetrahedron(Divider *divider)
{
    int poles[2] = {NONE, NONE};
    find_shortest_diagonal(divider, poles);
    cut_off_corners(divider, poles);
    for (guint i = 0; i < divider->seams->len; i++) {
        const Seam *seam = seam_at(divider, i);
        if (seam->child < divider->first_middle || !touches(seam, poles[0]))
            continue;
        const int other = middle_child_along(divider, seam->from + seam->to - poles[0], poles[1]);
        if (other != NONE)
            add_wall(divider->refiner, (CwLabels){(int[]){seam->from, seam->to, poles[1]}, 3},
                     seam->child, other);
    }
}

/* Numbers the children from the bottom left, so that a rod's matrix stays tridiagonal. */
static int compare_corners(gconstpointer a, gconstpointer b, gpointer points)
{
    const CwVec *at = points;
    const double lead =
        cw_vec_dot(cw_vec_sub(at[*(const int *)a], at[*(const int *)b]), (CwVec){1, 1e2, 1e4});
    return (lead > 0) - (lead < 0);
}

static void divide(Divider *divider, int cell)
{
    CwRefiner *refiner = divider->refiner;
    const CwMesh *old = refiner->old;
    g_autoptr(GArray) corners = cw_mesh_cell_points(old, cell);
    g_array_sort_with_data(corners, compare_corners, old->points);
    share_out_pieces(divider, cell, cw_labels_of(corners));
    pair_seams(divider);
    if (refiner->n_dimensions < 3 && divider->n_children > divider->first_middle) {
        cut_off_corners(divider, (int[]){NONE, NONE});
    } else if (refiner->n_dimensions < 3) {
        separate_children(divider, NONE);
    } else if (cw_cell_is_tetrahedron(old, cell)) {
        divide_tetrahedron(divider);
    } else {
        const gboolean is_hexahedron = corners->len == 8 && cw_mesh_cell_faces(old, cell).n == 6;
        const CwVec centre =
            is_hexahedron ? cw_average_point(old, cw_labels_of(corners)) : old->cell_centre[cell];
        separate_children(divider, cw_refiner_add_point(refiner, centre));
    }
}

gboolean cw_refiner_cut_cells(CwRefiner *refiner, GCancellable *cancellable, GError **error)
{
    g_autofree int *child_at = cw_new(int, refiner->old->n_points);
    g_autoptr(GArray) seams = g_array_new(FALSE, FALSE, sizeof(Seam));
    g_autoptr(GArray) wall = g_array_new(FALSE, FALSE, sizeof(int));
    Divider divider = {.refiner = refiner, .child_at = child_at, .seams = seams, .wall = wall};
    refiner->piece_neighbour = cw_new(int, refiner->first_piece[refiner->old->n_internal]);
    for (int cell = 0; cell < refiner->old->n_cells; cell++) {
        if (g_cancellable_set_error_if_cancelled(cancellable, error))
            return FALSE;
        divide(&divider, cell);
        refiner->first_child[cell + 1] = divider.n_children;
    }
    return TRUE;
}

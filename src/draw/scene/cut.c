/* Cuts a scene with a plane. What is left is covered by the boundary faces below the plane, the
 * trimmed ones that cross it, and the section of each cell that crosses it. */
#include "draw/scene/parts.h"

/* Where the plane crosses a face: a side of the section of its cell. */
typedef struct {
    CwCorner start, end;
} Side;

typedef struct {
    CwScene *scene;
    const CwMesh *mesh;
    CwVec normal;
    double level;
    GArray *tiles;
    GArray *sides; /* of the cell in hand */
} Knife;

static double height_of(const Knife *knife, CwVec point)
{
    return cw_vec_dot(point, knife->normal) - knife->level;
}

static gboolean is_kept(const Knife *knife, int point)
{
    return height_of(knife, knife->mesh->points[point]) <= 0;
}

static double find_level(const CwMesh *mesh, CwCut cut)
{
    double low = HUGE_VAL;
    double high = -HUGE_VAL;
    const CwLabels outer = cw_mesh_points_of_faces(mesh, mesh->n_internal, mesh->n_faces);
    for (int i = 0; i < outer.n; i++) {
        const double height = cw_vec_dot(mesh->points[outer.at[i]], cut.normal);
        low = MIN(low, height);
        high = MAX(high, height);
    }
    /* A plane along a layer of faces would get the cells of either side, as rounding has it. */
    const double nudge = 1e-5;
    return low + (high - low) * CLAMP(cut.position - nudge, nudge, 1 - nudge);
}

/* The same from both ends, so that the faces on an edge agree. */
static CwCorner cross_edge(const Knife *knife, int a, int b)
{
    const CwVec from = knife->mesh->points[MIN(a, b)];
    const CwVec to = knife->mesh->points[MAX(a, b)];
    const double share = height_of(knife, from) / (height_of(knife, from) - height_of(knife, to));
    return (CwCorner){cw_vec_mix(from, to, share), MIN(a, b), MAX(a, b), share};
}

/* Adds a side for each stretch of the face's outline that is taken away. */
static void find_sides(const Knife *knife, int face, gboolean is_reversed)
{
    const CwLabels points = cw_mesh_face_points(knife->mesh, face);
    int first = 0;
    while (first < points.n && !is_kept(knife, points.at[first]))
        first++;
    CwCorner exit = {0};
    gboolean was_kept = TRUE;
    for (int i = first; first < points.n && i < first + points.n; i++) {
        const int next = points.at[i + 1 < points.n ? i + 1 : i + 1 - points.n];
        if (is_kept(knife, next) == was_kept)
            continue;
        const CwCorner crossing = cross_edge(knife, points.at[i % points.n], next);
        const Side side = is_reversed ? (Side){exit, crossing} : (Side){crossing, exit};
        if (!was_kept)
            g_array_append_val(knife->sides, side);
        exit = crossing;
        was_kept = !was_kept;
    }
}

static void trim_face(const Knife *knife, CwTile tile)
{
    CwScene *scene = knife->scene;
    const CwLabels points = cw_mesh_face_points(knife->mesh, tile.face);
    const guint first = scene->corners->len;
    for (int i = 0; i < points.n; i++) {
        const int next = points.at[(i + 1) % points.n];
        const CwCorner corner = cw_tile_corner(scene, tile, i);
        if (is_kept(knife, points.at[i]))
            g_array_append_val(scene->corners, corner);
        if (is_kept(knife, points.at[i]) != is_kept(knife, next)) {
            const CwCorner crossing = cross_edge(knife, points.at[i], next);
            g_array_append_val(scene->corners, crossing);
        }
    }
    const CwVec normal = cw_vec_unit(knife->mesh->face_area[tile.face]);
    tile.piece = cw_scene_add_piece(scene, first, normal, FALSE);
    g_array_append_val(knife->tiles, tile);

    /* The rim of the cut is always outlined, as if the surface folded back there. */
    g_array_set_size(knife->sides, 0);
    find_sides(knife, tile.face, FALSE);
    for (guint i = 0; i < knife->sides->len; i++) {
        const Side side = g_array_index(knife->sides, Side, i);
        const CwCrease rim = {{side.start.at, side.end.at}, {normal, cw_vec_scale(normal, -1)}};
        g_array_append_val(scene->creases, rim);
    }
}

static void cut_tile(const Knife *knife, CwTile tile)
{
    const CwLabels points = cw_mesh_face_points(knife->mesh, tile.face);
    int n_kept = 0;
    for (int i = 0; i < points.n; i++)
        n_kept += is_kept(knife, points.at[i]);
    if (n_kept == points.n)
        g_array_append_val(knife->tiles, tile);
    else if (n_kept > 0)
        trim_face(knife, tile);
}

/* The index of the side that starts where @side ends, or -1. */
static int find_next_side(const GArray *sides, Side side)
{
    for (guint i = 0; i < sides->len; i++) {
        const CwCorner *start = &g_array_index(sides, Side, i).start;
        if (start->from == side.end.from && start->to == side.end.to)
            return (int)i;
    }
    return -1;
}

/* An internal one if there is any, so that no tool takes a section for part of a patch. */
static int find_most_parallel_face(const Knife *knife, CwLabels faces)
{
    int best = faces.at[0];
    double best_match = 0;
    for (int i = 0; i < faces.n && faces.at[i] < knife->mesh->n_internal; i++) {
        const double match = fabs(cw_vec_dot(knife->mesh->face_area[faces.at[i]], knife->normal));
        if (match > best_match) {
            best_match = match;
            best = faces.at[i];
        }
    }
    return best;
}

/* Joins the sides end to start. A cell that is not convex can give several loops. */
static void cut_cell(const Knife *knife, int cell)
{
    CwScene *scene = knife->scene;
    const CwLabels faces = cw_mesh_cell_faces(knife->mesh, cell);
    g_array_set_size(knife->sides, 0);
    for (int i = 0; i < faces.n; i++)
        find_sides(knife, faces.at[i], knife->mesh->owner[faces.at[i]] != cell);
    while (knife->sides->len > 0) {
        const guint first = scene->corners->len;
        for (int index = 0; index >= 0;) {
            const Side side = g_array_index(knife->sides, Side, index);
            g_array_append_val(scene->corners, side.start);
            g_array_remove_index_fast(knife->sides, (guint)index);
            index = find_next_side(knife->sides, side);
        }
        const CwTile tile = {find_most_parallel_face(knife, faces), cell,
                             cw_scene_add_piece(scene, first, knife->normal, TRUE)};
        g_array_append_val(knife->tiles, tile);
    }
}

static void cut_crease(const Knife *knife, CwCrease crease)
{
    const double a = height_of(knife, crease.ends[0]);
    const double b = height_of(knife, crease.ends[1]);
    if (a > 0 && b > 0)
        return;
    if (a > 0 || b > 0)
        crease.ends[b > 0] = cw_vec_mix(crease.ends[0], crease.ends[1], a / (a - b));
    g_array_append_val(knife->scene->creases, crease);
}

CwScene *cw_scene_new_cut(const CwScene *whole, CwCut cut)
{
    g_return_val_if_fail(whole->radius != NULL, NULL);
    const CwMesh *mesh = whole->mesh;
    CwScene *scene = cw_scene_new_empty(mesh);
    scene->home = whole->home;
    scene->middle = whole->middle;
    scene->width = whole->width;
    scene->height = whole->height;

    g_autoptr(GArray) sides = g_array_new(FALSE, FALSE, sizeof(Side));
    const Knife knife = {
        scene, mesh, cut.normal, find_level(mesh, cut), g_array_new(FALSE, FALSE, sizeof(CwTile)),
        sides};
    for (int i = 0; i < whole->n_tiles; i++)
        cut_tile(&knife, whole->tiles[i]);
    for (int cell = 0; cell < mesh->n_cells; cell++)
        if (fabs(height_of(&knife, mesh->cell_centre[cell])) <= 1.001 * (double)whole->radius[cell])
            cut_cell(&knife, cell);
    for (guint i = 0; i < whole->creases->len; i++)
        cut_crease(&knife, g_array_index(whole->creases, CwCrease, i));
    cw_scene_take_tiles(scene, knife.tiles);
    return scene;
}

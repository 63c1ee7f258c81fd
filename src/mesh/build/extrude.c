/* Sweeps segments into quadrilaterals, or polygons into prisms. */
#include "mesh/build/builder-private.h"

#include "base/parallel.h"

/* As a share of the mesh's size. Many files keep only six digits. */
static const double FLATNESS = 1e-5;

static CwVec point_at(const CwBuilder *builder, int point)
{
    return g_array_index(builder->points, CwVec, point);
}

/* From the first point to the one that is farthest off the unit vector @along, which may be zero.
 */
static CwVec farthest_off(const CwBuilder *builder, CwVec along)
{
    CwVec farthest = {0};
    for (guint point = 1; point < builder->points->len; point++) {
        const CwVec offset = cw_vec_sub(point_at(builder, (int)point), point_at(builder, 0));
        const CwVec off = cw_vec_add_scaled(offset, -cw_vec_dot(offset, along), along);
        if (cw_vec_dot(off, off) > cw_vec_dot(farthest, farthest))
            farthest = off;
    }
    return farthest;
}

static gboolean find_direction(CwBuilder *builder, CwVec *direction, GError **error)
{
    const CwVec longest = farthest_off(builder, cw_vec_scale(cw_vec_axis(0), 0));
    const CwVec along = cw_vec_unit(longest);
    const CwVec across = farthest_off(builder, along);
    const double size = cw_vec_length(longest);
    if (builder->thickness == 0)
        builder->thickness = pow(10, floor(log10(size / 10) + 0.1));

    if (builder->n_dimensions == 1) {
        *direction = cw_vec_unit(cw_vec_cross(cw_vec_axis(fabs(along.z) > 0.9 ? 0 : 2), along));
        if (!(cw_vec_length(across) < FLATNESS * size))
            return cw_unsupported(error, CW_NOWHERE,
                                  _("the cells are segments that do not lie on one straight line; "
                                    "mesh the area or the volume too"));
    } else {
        *direction = cw_vec_unit(cw_vec_cross(along, across));
        for (guint point = 1; point < builder->points->len; point++)
            if (fabs(cw_vec_dot(*direction, cw_vec_sub(point_at(builder, (int)point),
                                                       point_at(builder, 0)))) > FLATNESS * size)
                return cw_unsupported(error, CW_NOWHERE,
                                      _("the cells are polygons that do not lie in one plane; mesh "
                                        "the volume too, not just its surface"));
    }
    if (direction->x + direction->y + direction->z < 0)
        *direction = cw_vec_scale(*direction, -1);
    return TRUE;
}

static void sweep_points(CwBuilder *builder, CwVec direction)
{
    const guint n = builder->points->len;
    for (guint point = 0; point < n; point++) {
        const CwVec middle = point_at(builder, (int)point);
        cw_builder_add_point(builder, cw_vec_add_scaled(middle, builder->thickness / 2, direction));
        g_array_index(builder->points, CwVec, point) =
            cw_vec_add_scaled(middle, -builder->thickness / 2, direction);
    }
}

/* A point becomes an edge, and an edge a quadrilateral. @shift leads from a point to its copy. */
static CwLabels sweep_side(CwLabels side, int shift, int swept[4])
{
    for (int i = 0; i < side.n; i++) {
        swept[i] = side.at[i];
        swept[2 * side.n - 1 - i] = side.at[i] + shift;
    }
    return (CwLabels){swept, 2 * side.n};
}

/* Puts a cell's corners in order, by following its edges. Reorders @own, its sides. */
static gboolean find_ring(const CwSides *sides, int *own, int n, int *ring)
{
    int at = cw_sides_get(sides, own[0]).at[0];
    for (int i = 0; i < n; i++) {
        int k = i;
        while (k < n && cw_sides_get(sides, own[k]).at[0] != at &&
               cw_sides_get(sides, own[k]).at[1] != at)
            k++;
        if (k == n)
            return FALSE;
        const CwLabels edge = cw_sides_get(sides, own[k]);
        own[k] = own[i];
        ring[i] = at;
        at = edge.at[0] + edge.at[1] - at;
    }
    return at == ring[0];
}

/* The edge that gives the side @i of OpenFOAM's prism or hexahedron, not counting the lids. */
static int edge_of_side(int i, int n)
{
    static const int of_quadrilateral[] = {3, 1, 0, 2};
    return n == 3 ? 2 - i : n == 4 ? of_quadrilateral[i] : i;
}

/* @ring has room for twice @n labels. In 3D, the new sides all point in or all point out. */
static gboolean sweep_cell(CwBuilder *builder, const CwSides *old, int cell, int *own, int n,
                           int *ring, int lids)
{
    const int shift = (int)builder->points->len / 2;
    const gboolean is_segment = builder->n_dimensions == 2;
    if (is_segment ? n != 2 : n < 3 || !find_ring(old, own, n, ring))
        return FALSE;
    for (int i = 0; is_segment && i < n; i++)
        ring[i] = cw_sides_get(old, own[i]).at[0];

    for (int i = 0; i < n; i++) {
        const int edge = edge_of_side(i, n);
        const int ends[2] = {ring[edge], ring[edge + 1 < n ? edge + 1 : 0]};
        int swept[4];
        cw_builder_add_side(builder, cell,
                            sweep_side((CwLabels){ends, is_segment ? 1 : 2}, shift, swept));
    }
    int *lid = ring + n;
    for (int is_copy = 0; is_copy < 2; is_copy++) {
        for (int i = 0; i < n; i++)
            lid[i] = is_copy ? ring[i] + shift : ring[i > 0 ? n - i : 0];
        cw_builder_add_side(builder, cell, (CwLabels){lid, n});
        cw_builder_mark_side(builder, lids, (CwLabels){lid, n});
    }
    return TRUE;
}

static void reserve(CwSides *sides, gsize n_sides, gsize n_points)
{
    cw_array_reserve(sides->start, n_sides);
    cw_array_reserve(sides->holder, n_sides);
    cw_array_reserve(sides->points, n_points);
}

static gboolean sweep_cells(CwBuilder *builder, const CwSides *old, GError **error)
{
    const gsize n_old = old->holder->len;
    const gsize n_lids = 2 * (gsize)builder->n_cells;
    reserve(&builder->sides, n_old + n_lids, 2 * (old->points->len + n_old));
    reserve(&builder->marks, n_lids, 2 * n_old);

    const int lids = cw_builder_patch(builder, builder->lid_name, "empty");
    g_autofree int *start = NULL;
    g_autofree int *grouped = cw_sides_group(old, builder->n_cells, &start);
    g_autofree int *ring = cw_new(int, 2 * n_old);
    for (int cell = 0; cell < builder->n_cells; cell++) {
        if (cw_is_cancelled_at(cell, builder->cancellable, error))
            return FALSE;
        if (!sweep_cell(builder, old, cell, grouped + start[cell], start[cell + 1] - start[cell],
                        ring, lids))
            return cw_fail(error, CW_NOWHERE,
                           _("cell %d, counted from 0, is not closed by its sides; check them"),
                           cell);
    }
    builder->is_oriented = builder->n_dimensions == 3;
    return TRUE;
}

/* The name must be free for the lids. */
static gboolean check_lid_name(CwBuilder *builder, GError **error)
{
    const int lids = cw_builder_patch(builder, builder->lid_name, "empty");
    return g_str_equal(g_array_index(builder->patches, CwPatch, lids).type, "empty") ||
           cw_fail(
               error, CW_NOWHERE,
               _("a 1D or 2D mesh needs the name %s for its unsolved sides; rename that boundary"),
               builder->lid_name);
}

gboolean cw_builder_extrude(CwBuilder *builder, GError **error)
{
    CwVec direction;
    if (!find_direction(builder, &direction, error) || !check_lid_name(builder, error))
        return FALSE;
    const int shift = (int)builder->points->len;
    cw_array_reserve(builder->points, (gsize)shift);
    sweep_points(builder, direction);
    if (g_cancellable_set_error_if_cancelled(builder->cancellable, error))
        return FALSE;

    g_auto(CwSides) sides = builder->sides;
    g_auto(CwSides) marks = builder->marks;
    builder->sides = cw_sides_new();
    builder->marks = cw_sides_new();
    builder->n_dimensions++;
    for (int mark = 0; mark < cw_sides_count(&marks); mark++) {
        int swept[4];
        cw_builder_mark_side(builder, cw_ints(marks.holder)[mark],
                             sweep_side(cw_sides_get(&marks, mark), shift, swept));
    }

    return sweep_cells(builder, &sides, error);
}

#include "mesh/generate/tiling.h"

#include "base/parallel.h"
#include "mesh/around.h"
#include "mesh/build/builder-private.h"
#include "mesh/geometry.h"

/* The share that a joint loses at each end. It makes the hexagons regular in a regular grid. */
static const double JOINT_LOSS = 1.0 / 6;

typedef struct {
    gboolean is_used, is_on_boundary;
    CwVec shift; /* of the end of a joint, m */
} Role;

struct CwTiling {
    CwCellShape shape;
    const char *const *patch_names;
    GArray *points; /* of CwVec */
    GArray *roles;  /* of Role, for each point */
    CwSides cells;  /* anticlockwise; they may list points that are not used */
    CwSides marks;
};

CwTiling *cw_tiling_new(CwCellShape shape, const char *const *patch_names)
{
    CwTiling *tiling = g_new(CwTiling, 1);
    *tiling = (CwTiling){shape,
                         patch_names,
                         g_array_new(FALSE, FALSE, sizeof(CwVec)),
                         g_array_new(FALSE, TRUE, sizeof(Role)),
                         cw_sides_new(),
                         cw_sides_new()};
    return tiling;
}

void cw_tiling_free(CwTiling *tiling)
{
    g_array_unref(tiling->points);
    g_array_unref(tiling->roles);
    cw_sides_clear(&tiling->cells);
    cw_sides_clear(&tiling->marks);
    g_free(tiling);
}

static CwVec *points_of(const CwTiling *tiling)
{
    return &g_array_index(tiling->points, CwVec, 0);
}

static Role *role_of(const CwTiling *tiling, int point)
{
    return &g_array_index(tiling->roles, Role, point);
}

CwLine cw_tiling_start_line(const CwTiling *tiling, int n_cells, gboolean is_ring, gboolean is_odd)
{
    return (CwLine){(int)tiling->points->len, is_ring ? 2 * n_cells : 0, 0, n_cells, is_odd};
}

void cw_tiling_add_point(CwTiling *tiling, CwVec point)
{
    g_array_append_val(tiling->points, point);
    g_array_set_size(tiling->roles, tiling->points->len);
}

CwLine cw_line_part(CwLine line, int first_cell, int n_cells)
{
    line.offset += 2 * first_cell;
    line.n_cells = n_cells;
    return line;
}

static gboolean is_closed(CwLine line)
{
    return line.period == 2 * line.n_cells;
}

/* The point @k half cells along. Beyond the end of an open line, it is that end. */
static int point_on(CwLine line, int k)
{
    const int along = line.offset + (is_closed(line) ? k : CLAMP(k, 0, 2 * line.n_cells));
    return line.first + (line.period > 0 ? (along + line.period) % line.period : along);
}

static void add_cell(CwTiling *tiling, const int *corners, int n)
{
    cw_sides_add(&tiling->cells, 0, (CwLabels){corners, n}, 3);
}

static void add_plain_cell(CwTiling *tiling, const int *corners, int n)
{
    for (int i = 0; i < n; i++)
        role_of(tiling, corners[i])->is_used = TRUE;
    add_cell(tiling, corners, n);
}

static void add_joint(CwTiling *tiling, int foot, int head)
{
    const CwVec joint = cw_vec_sub(points_of(tiling)[head], points_of(tiling)[foot]);
    role_of(tiling, foot)->is_used = role_of(tiling, head)->is_used = TRUE;
    role_of(tiling, foot)->shift = cw_vec_scale(joint, JOINT_LOSS);
    role_of(tiling, head)->shift = cw_vec_scale(joint, -JOINT_LOSS);
}

void cw_tiling_fill(CwTiling *tiling, CwLine below, CwLine above)
{
    const int n_middles = 2 * below.n_cells + !is_closed(below);
    for (int k = 0; k < n_middles; k++) {
        const int a[] = {point_on(below, k - 1), point_on(below, k), point_on(below, k + 1)};
        const int b[] = {point_on(above, k - 1), point_on(above, k), point_on(above, k + 1)};
        const gboolean belongs_above = k % 2 == above.is_odd;
        if (tiling->shape == CW_CELLS_QUADRILATERAL && k % 2 == 1) {
            add_plain_cell(tiling, (int[]){a[0], a[2], b[2], b[0]}, 4);
        } else if (tiling->shape == CW_CELLS_TRIANGLE) {
            add_plain_cell(
                tiling, belongs_above ? (int[]){a[0], a[2], b[1]} : (int[]){a[1], b[2], b[0]}, 3);
        } else if (tiling->shape == CW_CELLS_POLYGON && !belongs_above) {
            add_joint(tiling, a[0], b[0]);
            add_joint(tiling, a[2], b[2]);
            add_cell(tiling, (int[]){a[0], a[1], a[2], b[2], b[1], b[0]}, 6);
        }
    }
}

static void mark(CwTiling *tiling, int patch, int from, int to)
{
    role_of(tiling, from)->is_on_boundary = role_of(tiling, to)->is_on_boundary = TRUE;
    cw_sides_add(&tiling->marks, patch, (CwLabels){(int[]){from, to}, 2}, 2);
}

void cw_tiling_mark_ends(CwTiling *tiling, CwLine below, CwLine above, int left, int right)
{
    const int end = 2 * below.n_cells;
    mark(tiling, left, point_on(below, 0), point_on(above, 0));
    mark(tiling, right, point_on(below, end), point_on(above, end));
}

void cw_tiling_mark_line(CwTiling *tiling, CwLine line, int patch)
{
    const int start = role_of(tiling, point_on(line, 0))->is_used ? 0 : 1;
    int from = point_on(line, start);
    for (int k = start + 1; k <= start + 2 * line.n_cells; k++) {
        const int to = point_on(line, k);
        if (role_of(tiling, to)->is_used) {
            mark(tiling, patch, from, to);
            from = to;
        }
    }
}

static CwLabels corners_of(const CwTiling *tiling, int cell, int room[6])
{
    const CwLabels listed = cw_sides_get(&tiling->cells, cell);
    int n = 0;
    for (int i = 0; i < listed.n; i++)
        if (role_of(tiling, listed.at[i])->is_used)
            room[n++] = listed.at[i];
    return (CwLabels){room, n};
}

/* Whether some side does not run anticlockwise about the centre. */
static gboolean is_folded(const CwVec *points, CwLabels corners)
{
    CwVec area;
    CwVec centre;
    cw_polygon_measure(points, corners, &area, &centre);
    for (int i = 0; i < corners.n; i++) {
        const CwVec from = cw_vec_sub(points[corners.at[i]], centre);
        const CwVec to = cw_vec_sub(points[corners.at[(i + 1) % corners.n]], centre);
        if (!(cw_vec_cross(from, to).z > 0))
            return TRUE;
    }
    return FALSE;
}

/* Moves the points to their final places, and makes a builder that knows the patches. */
static CwBuilder *start_building(CwTiling *tiling, int n_dimensions, GError **error)
{
    CwVec *points = points_of(tiling);
    for (int point = 0; point < (int)tiling->points->len; point++)
        if (!role_of(tiling, point)->is_on_boundary)
            points[point] = cw_vec_add(points[point], role_of(tiling, point)->shift);
    int room[6];
    for (int cell = 0; cell < cw_sides_count(&tiling->cells); cell++) {
        if (is_folded(points, corners_of(tiling, cell, room)))
            return cw_fail_null(
                error, CW_NOWHERE,
                _("the cells are too thin to follow the curve; use more cells along it or "
                  "fewer across"));
    }
    CwBuilder *builder = cw_builder_new(n_dimensions);
    for (const char *const *name = tiling->patch_names; *name != NULL; name++)
        cw_builder_patch(builder, *name, "patch");
    return builder;
}

CwMesh *cw_tiling_extrude(CwTiling *tiling, double thickness, GCancellable *cancellable,
                          GError **error)
{
    g_autoptr(CwBuilder) builder = start_building(tiling, 2, error);
    if (builder == NULL)
        return NULL;
    for (guint point = 0; point < tiling->points->len; point++)
        cw_builder_add_point(builder, points_of(tiling)[point]);
    int room[6];
    for (int cell = 0; cell < cw_sides_count(&tiling->cells); cell++) {
        if (cw_is_cancelled_at(cell, cancellable, error))
            return NULL;
        cw_builder_add_cell(builder, CW_SHAPE_POLYGON, corners_of(tiling, cell, room));
    }
    for (int i = 0; i < cw_sides_count(&tiling->marks); i++)
        cw_builder_mark_side(builder, cw_ints(tiling->marks.holder)[i],
                             cw_sides_get(&tiling->marks, i));
    cw_builder_set_thickness(builder, thickness);
    return cw_builder_finish(builder, CW_NOWHERE, NULL, cancellable, error);
}

/* A point's copy at the back of a wedge. On the axis, the two are one. */
static int behind(const CwTiling *tiling, int point)
{
    return points_of(tiling)[point].y == 0 ? point : point + (int)tiling->points->len;
}

static CwLabels revolve_edge(const CwTiling *tiling, int from, int to, int room[4])
{
    room[0] = from;
    room[1] = to;
    room[2] = behind(tiling, to);
    room[3] = behind(tiling, from);
    return (CwLabels){room, 4};
}

static void revolve_cell(const CwTiling *tiling, int cell, const int wedges[2], CwBuilder *builder)
{
    int ring[6];
    int side[4];
    const CwLabels corners = corners_of(tiling, cell, ring);
    for (int i = 0; i < corners.n; i++)
        cw_builder_add_side(builder, cell,
                            revolve_edge(tiling, ring[i], ring[(i + 1) % corners.n], side));
    for (int lid = 0; lid < 2; lid++) {
        for (int i = 0; lid == 1 && i < corners.n; i++)
            ring[i] = behind(tiling, ring[i]);
        cw_builder_add_side(builder, cell, corners);
        cw_builder_mark_side(builder, wedges[lid], corners);
    }
}

CwMesh *cw_tiling_revolve(CwTiling *tiling, double degrees, GCancellable *cancellable,
                          GError **error)
{
    g_autoptr(CwBuilder) builder = start_building(tiling, 3, error);
    if (builder == NULL)
        return NULL;
    const double half = degrees * G_PI / 360;
    for (int sign = 1; sign >= -1; sign -= 2) {
        for (guint point = 0; point < tiling->points->len; point++) {
            const CwVec at = points_of(tiling)[point];
            cw_builder_add_point(builder, (CwVec){at.x, at.y * cos(half), sign * at.y * sin(half)});
        }
    }
    int wedges[2];
    wedges[0] = cw_builder_patch(builder, "front", "wedge");
    wedges[1] = cw_builder_patch(builder, "back", "wedge");
    for (int cell = 0; cell < cw_sides_count(&tiling->cells); cell++) {
        if (cw_is_cancelled_at(cell, cancellable, error))
            return NULL;
        revolve_cell(tiling, cell, wedges, builder);
    }
    int side[4];
    for (int i = 0; i < cw_sides_count(&tiling->marks); i++) {
        const int *ends = cw_sides_get(&tiling->marks, i).at;
        cw_builder_mark_side(builder, cw_ints(tiling->marks.holder)[i],
                             revolve_edge(tiling, ends[0], ends[1], side));
    }
    return cw_builder_finish(builder, CW_NOWHERE, NULL, cancellable, error);
}

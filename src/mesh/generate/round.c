/* The shapes with a hole at the origin. Their cells lie in rings, which run clockwise. */
#include "mesh/generate/generator-private.h"
#include "mesh/generate/tiling.h"

enum { HOLE, OUTER, LEFT = OUTER, RIGHT, TOP, BOTTOM };

/* The cells between the hole and a circle or a rectangle. */
typedef struct Rings {
    int n_around, n_across;
    double grading;
    double radius;      /* of the hole, m */
    double first_angle; /* radians */
    CwVec half_size;    /* how far the rim goes along x and y, m */
    CwVec (*rim)(const struct Rings *rings, double cells_along);
} Rings;

static CwVec direction(const Rings *rings, double cells_along)
{
    const double angle = rings->first_angle - 2 * G_PI * cells_along / rings->n_around;
    return (CwVec){cos(angle), sin(angle), 0};
}

static CwVec round_rim(const Rings *rings, double cells_along)
{
    return cw_vec_scale(direction(rings, cells_along), rings->half_size.x);
}

/* The top, right, bottom and left sides in turn. */
static CwVec straight_rim(const Rings *rings, double cells_along)
{
    const CwVec r = rings->half_size;
    const CwVec corners[] = {{-r.x, r.y, 0}, {r.x, r.y, 0}, {r.x, -r.y, 0}, {-r.x, -r.y, 0}};
    const double sides = 4 * cells_along / rings->n_around;
    const int side = (int)sides;
    return cw_vec_mix(corners[side % 4], corners[(side + 1) % 4], sides - side);
}

/* Returns the rim. */
static CwLine tile_rings(CwTiling *tiling, const Rings *rings)
{
    CwLine inside = {0};
    for (int j = 0; j <= rings->n_across; j++) {
        const CwLine ring =
            cw_tiling_start_line(tiling, rings->n_around, TRUE, (rings->n_across - j) % 2);
        const double share = cw_graded_share(j, rings->n_across, rings->grading);
        for (int k = 0; k < 2 * rings->n_around; k++) {
            const CwVec on_hole = cw_vec_scale(direction(rings, k / 2.0), rings->radius);
            cw_tiling_add_point(tiling, cw_vec_mix(rings->rim(rings, k / 2.0), on_hole, 1 - share));
        }
        if (j > 0)
            cw_tiling_fill(tiling, inside, ring);
        if (j == 1)
            cw_tiling_mark_line(tiling, inside, HOLE);
        inside = ring;
    }
    return inside;
}

static gboolean check_annulus(const Rings *rings, CwCellShape shape, GError **error)
{
    if (rings->radius >= rings->half_size.x)
        return cw_fail(error, CW_NOWHERE,
                       _("the inner radius must be less than the outer; make it smaller"));
    if (rings->n_around < 6)
        return cw_fail(error, CW_NOWHERE, _("so few cells make no circle; use 6 or more around"));
    return cw_check_cell_count((double)rings->n_around * rings->n_across, shape, error);
}

static CwMesh *make_annulus(const double *sizes, CwCellShape shape, GCancellable *cancellable,
                            GError **error)
{
    enum { INNER_RADIUS, OUTER_RADIUS, CELLS_AROUND, CELLS_ACROSS, GRADING, DEPTH };
    static const char *const patches[] = {"inner", "outer", NULL};
    const Rings rings = {.n_around = (int)sizes[CELLS_AROUND],
                         .n_across = (int)sizes[CELLS_ACROSS],
                         .grading = sizes[GRADING],
                         .radius = sizes[INNER_RADIUS],
                         .half_size = {sizes[OUTER_RADIUS], sizes[OUTER_RADIUS], 0},
                         .rim = round_rim};
    if (!check_annulus(&rings, shape, error))
        return NULL;
    g_autoptr(CwTiling) tiling = cw_tiling_new(shape, patches);
    cw_tiling_mark_line(tiling, tile_rings(tiling, &rings), OUTER);
    return cw_tiling_extrude(tiling, cw_choose_thickness(sizes[DEPTH], 2 * sizes[OUTER_RADIUS]),
                             cancellable, error);
}

const CwGenerator cw_annulus = {
    .choice = {.name = "annulus",
               .title = N_("Annulus"),
               .explanation = N_("The wall of a pipe, cut across, in 2D")},
    .sizes = {{"innerRadius", N_("Inner radius"), "m", CW_RANGE_POSITIVE, 0.02},
              {"outerRadius", N_("Outer radius"), "m", CW_RANGE_POSITIVE, 0.05},
              {"cellsAround", N_("Cells around"), "", CW_RANGE_COUNT, 24},
              {"cellsAcross", N_("Cells across"), "", CW_RANGE_COUNT, 4},
              {"grading", N_("Grading outwards"), "", CW_RANGE_POSITIVE, 1},
              {"depth", N_("Depth"), "m", CW_RANGE_POSITIVE, 1}},
    .thickness_key = "depth",
    .has_cell_shapes = TRUE,
    .make = make_annulus};

/* Carries on from one side of the rings to the plate's edge, @length away, in @n_rows rows. */
static void tile_wing(CwTiling *tiling, const Rings *rings, CwLine rim, int side, double length,
                      int n_rows)
{
    static const int patches[] = {TOP, RIGHT, BOTTOM, LEFT};
    static const CwVec outwards[] = {{0, 1, 0}, {1, 0, 0}, {0, -1, 0}, {-1, 0, 0}};
    const int n = rings->n_around / 4;
    CwLine inside = cw_line_part(rim, side * n, n);
    for (int j = 1; j <= n_rows; j++) {
        const CwLine line = cw_tiling_start_line(tiling, n, FALSE, j % 2);
        for (int k = 0; k <= 2 * n; k++)
            cw_tiling_add_point(tiling, cw_vec_add_scaled(straight_rim(rings, side * n + k / 2.0),
                                                          length * j / n_rows, outwards[side]));
        cw_tiling_fill(tiling, inside, line);
        cw_tiling_mark_ends(tiling, inside, line, patches[(side + 3) % 4], patches[(side + 1) % 4]);
        inside = line;
    }
    cw_tiling_mark_line(tiling, inside, patches[side]);
}

static gboolean check_hole(double diameter, double room, int n_along, GError **error)
{
    if (diameter >= room)
        return cw_fail(error, CW_NOWHERE,
                       _("the hole does not fit in the plate; make its diameter less than the "
                         "width and the height"));
    return n_along >= 2 ||
           cw_fail(error, CW_NOWHERE, _("so few cells make no circle; use 2 or more along a side"));
}

/* Rings that reached the ends of a long plate would be badly skewed, so they fill only a square. */
static CwMesh *make_plate(const double *sizes, CwCellShape shape, GCancellable *cancellable,
                          GError **error)
{
    enum { WIDTH, HEIGHT, DIAMETER, CELLS_ALONG, CELLS_ACROSS, GRADING, DEPTH };
    static const char *const patches[] = {"hole", "left", "right", "top", "bottom", NULL};
    const double shorter = MIN(sizes[WIDTH], sizes[HEIGHT]);
    const double longer = MAX(sizes[WIDTH], sizes[HEIGHT]);
    const double wing = (longer - shorter) / 2;
    const double n_rows = round(sizes[CELLS_ALONG] * wing / shorter);
    if (!check_hole(sizes[DIAMETER], shorter, (int)sizes[CELLS_ALONG], error) ||
        !cw_check_cell_count(sizes[CELLS_ALONG] * (4 * sizes[CELLS_ACROSS] + 2 * n_rows), shape,
                             error))
        return NULL;
    const CwVec core =
        n_rows > 0 ? (CwVec){shorter, shorter, 0} : (CwVec){sizes[WIDTH], sizes[HEIGHT], 0};
    const Rings rings = {.n_around = 4 * (int)sizes[CELLS_ALONG],
                         .n_across = (int)sizes[CELLS_ACROSS],
                         .grading = sizes[GRADING],
                         .radius = sizes[DIAMETER] / 2,
                         .first_angle = 0.75 * G_PI,
                         .half_size = cw_vec_scale(core, 0.5),
                         .rim = straight_rim};
    g_autoptr(CwTiling) tiling = cw_tiling_new(shape, patches);
    const CwLine rim = tile_rings(tiling, &rings);
    for (int side = 0; side < 4; side++) {
        const gboolean has_wing = side % 2 == (sizes[WIDTH] > sizes[HEIGHT]);
        tile_wing(tiling, &rings, rim, side, wing, has_wing ? (int)n_rows : 0);
    }
    return cw_tiling_extrude(tiling, cw_choose_thickness(sizes[DEPTH], longer), cancellable, error);
}

const CwGenerator cw_plate_with_hole = {
    .choice = {.name = "plateWithHole",
               .title = N_("Plate with a hole"),
               .explanation = N_("A plate with a round hole in its middle, in 2D")},
    .sizes = {{"width", N_("Width"), "m", CW_RANGE_POSITIVE, 0.1},
              {"height", N_("Height"), "m", CW_RANGE_POSITIVE, 0.1},
              {"diameter", N_("Hole diameter"), "m", CW_RANGE_POSITIVE, 0.04},
              {"cellsAlong", N_("Cells along a side"), "", CW_RANGE_COUNT, 6},
              {"cellsAcross", N_("Rings of cells"), "", CW_RANGE_COUNT, 4},
              {"grading", N_("Grading outwards"), "", CW_RANGE_POSITIVE, 2},
              {"depth", N_("Depth"), "m", CW_RANGE_POSITIVE, 1}},
    .thickness_key = "depth",
    .has_cell_shapes = TRUE,
    .make = make_plate};

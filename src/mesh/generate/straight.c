/* The shapes whose cells lie in straight rows. They are numbered from the bottom left. */
#include "mesh/change.h"
#include "mesh/generate/generator-private.h"
#include "mesh/generate/tiling.h"

enum { LEFT, RIGHT, TOP, BOTTOM, INNER, FRONT = INNER, BACK };

typedef struct {
    double length; /* m */
    int n_cells;
    double grading;
} Division;

static double position(Division division, double i)
{
    return division.length * cw_graded_share(i, division.n_cells, division.grading);
}

static double slope(double degrees)
{
    return tan(degrees * G_PI / 180);
}

static CwMesh *make_rod(const double *sizes, CwCellShape shape G_GNUC_UNUSED,
                        GCancellable *cancellable, GError **error)
{
    enum { LENGTH, CELLS, GRADING, AREA };
    const Division x = {sizes[LENGTH], (int)sizes[CELLS], sizes[GRADING]};
    g_autoptr(CwBuilder) builder = cw_builder_new(1);
    for (int i = 0; i <= x.n_cells; i++)
        cw_builder_add_point(builder, (CwVec){position(x, i), 0, 0});
    for (int i = 0; i < x.n_cells; i++)
        cw_builder_add_cell(builder, CW_SHAPE_SEGMENT, (CwLabels){(int[]){i, i + 1}, 2});
    cw_builder_mark_side(builder, cw_builder_patch(builder, "left", "patch"),
                         (CwLabels){(int[]){0}, 1});
    cw_builder_mark_side(builder, cw_builder_patch(builder, "right", "patch"),
                         (CwLabels){&x.n_cells, 1});
    cw_builder_set_thickness(builder, cw_choose_thickness(sqrt(sizes[AREA]), x.length));
    return cw_builder_finish(builder, CW_NOWHERE, NULL, cancellable, error);
}

const CwGenerator cw_rod = {
    .choice = {.name = "rod", .title = N_("Rod"), .explanation = N_("One row of cells, in 1D")},
    .sizes = {{"length", N_("Length"), "m", CW_RANGE_POSITIVE, 0.1},
              {"cells", N_("Cells"), "", CW_RANGE_COUNT, 30},
              {"grading", N_("Grading"), "", CW_RANGE_POSITIVE, 1},
              {"area", N_("Cross-section"), "m²", CW_RANGE_POSITIVE, 1}},
    .thickness_key = "area",
    .make = make_rod};

static void tile_parallelogram(CwTiling *tiling, Division x, Division y, double lean)
{
    CwLine below = {0};
    for (int j = 0; j <= y.n_cells; j++) {
        const CwLine line = cw_tiling_start_line(tiling, x.n_cells, FALSE, j % 2 == 0);
        const double height = position(y, j);
        for (int k = 0; k <= 2 * x.n_cells; k++)
            cw_tiling_add_point(tiling, (CwVec){position(x, k / 2.0) + lean * height, height, 0});
        if (j > 0) {
            cw_tiling_fill(tiling, below, line);
            cw_tiling_mark_ends(tiling, below, line, LEFT, RIGHT);
        }
        if (j == 1)
            cw_tiling_mark_line(tiling, below, BOTTOM);
        below = line;
    }
    cw_tiling_mark_line(tiling, below, TOP);
}

static CwMesh *make_rectangle(const double *sizes, CwCellShape shape, GCancellable *cancellable,
                              GError **error)
{
    enum { WIDTH, HEIGHT, CELLS_X, CELLS_Y, GRADING, SKEW, DEPTH };
    static const char *const patches[] = {"left", "right", "top", "bottom", NULL};
    if (!cw_check_cell_count(sizes[CELLS_X] * sizes[CELLS_Y], shape, error))
        return NULL;
    g_autoptr(CwTiling) tiling = cw_tiling_new(shape, patches);
    tile_parallelogram(tiling, (Division){sizes[WIDTH], (int)sizes[CELLS_X], sizes[GRADING]},
                       (Division){sizes[HEIGHT], (int)sizes[CELLS_Y], 1}, slope(sizes[SKEW]));
    return cw_tiling_extrude(tiling,
                             cw_choose_thickness(sizes[DEPTH], MAX(sizes[WIDTH], sizes[HEIGHT])),
                             cancellable, error);
}

const CwGenerator cw_rectangle = {
    .choice = {.name = "rectangle",
               .title = N_("Rectangle"),
               .explanation = N_("A flat plate, in 2D")},
    .sizes = {{"width", N_("Width"), "m", CW_RANGE_POSITIVE, 0.1},
              {"height", N_("Height"), "m", CW_RANGE_POSITIVE, 0.06},
              {"cellsX", N_("Cells in x"), "", CW_RANGE_COUNT, 10},
              {"cellsY", N_("Cells in y"), "", CW_RANGE_COUNT, 6},
              {"grading", N_("Grading in x"), "", CW_RANGE_POSITIVE, 1},
              {"skew", N_("Skew"), "°", CW_RANGE_ANY, 0},
              {"depth", N_("Depth"), "m", CW_RANGE_POSITIVE, 1}},
    .thickness_key = "depth",
    .has_cell_shapes = TRUE,
    .make = make_rectangle};

/* A side of an L, which has a cell boundary where the notch begins. */
typedef struct {
    Division solid, notch;
} Side;

static Side divide_side(double length, double notch, double n_cells)
{
    const int n_notch = (int)CLAMP(round(n_cells * notch / length), 1, n_cells - 1);
    return (Side){{length - notch, (int)n_cells - n_notch, 1}, {notch, n_notch, 1}};
}

static double position_on_side(Side side, double i)
{
    return i <= side.solid.n_cells
               ? position(side.solid, i)
               : side.solid.length + position(side.notch, i - side.solid.n_cells);
}

static void tile_l_shape(CwTiling *tiling, Side x, Side y)
{
    const int corner = y.solid.n_cells;
    CwLine below = {0};
    for (int j = 0; j <= corner + y.notch.n_cells; j++) {
        const int n = x.solid.n_cells + (j <= corner ? x.notch.n_cells : 0);
        const CwLine line = cw_tiling_start_line(tiling, n, FALSE, (j + corner) % 2);
        for (int k = 0; k <= 2 * n; k++)
            cw_tiling_add_point(tiling,
                                (CwVec){position_on_side(x, k / 2.0), position_on_side(y, j), 0});
        if (j > 0) {
            below = cw_line_part(below, 0, n);
            cw_tiling_fill(tiling, below, line);
            cw_tiling_mark_ends(tiling, below, line, LEFT, j <= corner ? RIGHT : INNER);
        }
        if (j == 1)
            cw_tiling_mark_line(tiling, below, BOTTOM);
        if (j == corner)
            cw_tiling_mark_line(tiling, cw_line_part(line, x.solid.n_cells, x.notch.n_cells),
                                INNER);
        below = line;
    }
    cw_tiling_mark_line(tiling, below, TOP);
}

static gboolean check_notch(double width_left, double height_left, double fewest_cells,
                            GError **error)
{
    if (width_left <= 0)
        return cw_fail(error, CW_NOWHERE,
                       _("the notch must be narrower than the plate; make it smaller"));
    if (height_left <= 0)
        return cw_fail(error, CW_NOWHERE,
                       _("the notch must be lower than the plate; make it smaller"));
    return fewest_cells >= 2 ||
           cw_fail(error, CW_NOWHERE,
                   _("one cell cannot go round a corner; use 2 or more each way"));
}

static CwMesh *make_l_shape(const double *sizes, CwCellShape shape, GCancellable *cancellable,
                            GError **error)
{
    enum { WIDTH, HEIGHT, NOTCH_WIDTH, NOTCH_HEIGHT, CELLS_X, CELLS_Y, DEPTH };
    static const char *const patches[] = {"left", "right", "top", "bottom", "inner", NULL};
    if (!check_notch(sizes[WIDTH] - sizes[NOTCH_WIDTH], sizes[HEIGHT] - sizes[NOTCH_HEIGHT],
                     MIN(sizes[CELLS_X], sizes[CELLS_Y]), error))
        return NULL;
    const Side x = divide_side(sizes[WIDTH], sizes[NOTCH_WIDTH], sizes[CELLS_X]);
    const Side y = divide_side(sizes[HEIGHT], sizes[NOTCH_HEIGHT], sizes[CELLS_Y]);
    const double n_cut_out = (double)x.notch.n_cells * y.notch.n_cells;
    if (!cw_check_cell_count(sizes[CELLS_X] * sizes[CELLS_Y] - n_cut_out, shape, error))
        return NULL;
    g_autoptr(CwTiling) tiling = cw_tiling_new(shape, patches);
    tile_l_shape(tiling, x, y);
    return cw_tiling_extrude(tiling,
                             cw_choose_thickness(sizes[DEPTH], MAX(sizes[WIDTH], sizes[HEIGHT])),
                             cancellable, error);
}

const CwGenerator cw_l_shape = {
    .choice = {.name = "lShape",
               .title = N_("L-shape"),
               .explanation = N_("A plate with a notch at its top right, in 2D")},
    .sizes = {{"width", N_("Width"), "m", CW_RANGE_POSITIVE, 0.1},
              {"height", N_("Height"), "m", CW_RANGE_POSITIVE, 0.1},
              {"notchWidth", N_("Notch width"), "m", CW_RANGE_POSITIVE, 0.05},
              {"notchHeight", N_("Notch height"), "m", CW_RANGE_POSITIVE, 0.05},
              {"cellsX", N_("Cells in x"), "", CW_RANGE_COUNT, 10},
              {"cellsY", N_("Cells in y"), "", CW_RANGE_COUNT, 10},
              {"depth", N_("Depth"), "m", CW_RANGE_POSITIVE, 1}},
    .thickness_key = "depth",
    .has_cell_shapes = TRUE,
    .make = make_l_shape};

static CwMesh *make_cylinder(const double *sizes, CwCellShape shape, GCancellable *cancellable,
                             GError **error)
{
    enum { LENGTH, RADIUS, CELLS_ALONG, CELLS_ACROSS, GRADING, WEDGE_DEGREES = 5 };
    static const char *const patches[] = {"base", "tip", "side", "axis", NULL};
    if (!cw_check_cell_count(sizes[CELLS_ALONG] * sizes[CELLS_ACROSS], shape, error))
        return NULL;
    g_autoptr(CwTiling) tiling = cw_tiling_new(shape, patches);
    tile_parallelogram(tiling, (Division){sizes[LENGTH], (int)sizes[CELLS_ALONG], 1},
                       (Division){sizes[RADIUS], (int)sizes[CELLS_ACROSS], sizes[GRADING]}, 0);
    return cw_tiling_revolve(tiling, WEDGE_DEGREES, cancellable, error);
}

const CwGenerator cw_cylinder = {
    .choice = {.name = "cylinder",
               .title = N_("Cylinder"),
               .explanation = N_("A thin wedge that stands for a body turned about the x axis")},
    .sizes = {{"length", N_("Length"), "m", CW_RANGE_POSITIVE, 0.1},
              {"radius", N_("Radius"), "m", CW_RANGE_POSITIVE, 0.05},
              {"cellsAlong", N_("Cells along"), "", CW_RANGE_COUNT, 10},
              {"cellsAcross", N_("Cells across"), "", CW_RANGE_COUNT, 5},
              {"grading", N_("Grading outwards"), "", CW_RANGE_POSITIVE, 1}},
    .has_cell_shapes = TRUE,
    .make = make_cylinder};

/* Adds the hexahedron whose lowest corner has the indices @at, and marks its outer sides. */
static void add_hexahedron(CwBuilder *builder, const Division axes[3], const int at[3])
{
    static const int patches[3][2] = {{LEFT, RIGHT}, {BOTTOM, TOP}, {BACK, FRONT}};
    const int step[] = {1, axes[0].n_cells + 1, (axes[0].n_cells + 1) * (axes[1].n_cells + 1)};
    const int first = at[0] + at[1] * step[1] + at[2] * step[2];
    int corners[8] = {first, first + 1, first + 1 + step[1], first + step[1]};
    for (int i = 0; i < 4; i++)
        corners[i + 4] = corners[i] + step[2];
    cw_builder_add_cell(builder, CW_SHAPE_HEXAHEDRON, (CwLabels){corners, 8});

    for (int axis = 0; axis < 3; axis++) {
        const int u = step[(axis + 1) % 3];
        const int v = step[(axis + 2) % 3];
        for (int end = 0; end < 2; end++) {
            const int p = first + end * step[axis];
            if (at[axis] + end == end * axes[axis].n_cells)
                cw_builder_mark_side(builder, patches[axis][end],
                                     (CwLabels){(int[]){p, p + u, p + u + v, p + v}, 4});
        }
    }
}

/* The builder takes one layer of cells for a 2D mesh, but all sides of a box take conditions. */
static CwMesh *keep_solid(CwMesh *built, GError **error)
{
    static char plain[] = "patch";
    g_autoptr(CwMesh) mesh = built;
    if (mesh == NULL || mesh->n_dimensions == 3)
        return g_steal_pointer(&mesh);
    g_autofree CwPatch *patches = cw_copy(CwPatch, mesh->patches, mesh->n_patches);
    for (int p = 0; p < mesh->n_patches; p++)
        patches[p].type = plain;
    return cw_mesh_change(mesh, &(CwMeshChange){.patches = patches, .n_patches = mesh->n_patches},
                          error);
}

static CwMesh *make_box(const double *sizes, CwCellShape shape, GCancellable *cancellable,
                        GError **error)
{
    enum { WIDTH, HEIGHT, DEPTH, CELLS_X, CELLS_Y, CELLS_Z, GRADING, SKEW };
    static const char *const patches[] = {"left", "right", "top", "bottom", "front", "back"};
    if (!cw_check_cell_count(sizes[CELLS_X] * sizes[CELLS_Y] * sizes[CELLS_Z], shape, error))
        return NULL;
    const Division x = {sizes[WIDTH], (int)sizes[CELLS_X], sizes[GRADING]};
    const Division y = {sizes[HEIGHT], (int)sizes[CELLS_Y], 1};
    const Division z = {sizes[DEPTH], (int)sizes[CELLS_Z], 1};
    const double lean = slope(sizes[SKEW]);
    g_autoptr(CwBuilder) builder = cw_builder_new(3);
    for (gsize p = 0; p < G_N_ELEMENTS(patches); p++)
        cw_builder_patch(builder, patches[p], "patch");
    for (int k = 0; k <= z.n_cells; k++) {
        for (int j = 0; j <= y.n_cells; j++) {
            if (g_cancellable_set_error_if_cancelled(cancellable, error))
                return NULL;
            for (int i = 0; i <= x.n_cells; i++) {
                cw_builder_add_point(builder, (CwVec){position(x, i) + lean * position(y, j),
                                                      position(y, j), position(z, k)});
                if (i < x.n_cells && j < y.n_cells && k < z.n_cells)
                    add_hexahedron(builder, (Division[]){x, y, z}, (int[]){i, j, k});
            }
        }
    }
    return keep_solid(cw_builder_finish(builder, CW_NOWHERE, NULL, cancellable, error), error);
}

const CwGenerator cw_box = {
    .choice = {.name = "box", .title = N_("Box"), .explanation = N_("A block of hexahedra, in 3D")},
    .sizes = {{"width", N_("Width"), "m", CW_RANGE_POSITIVE, 0.1},
              {"height", N_("Height"), "m", CW_RANGE_POSITIVE, 0.08},
              {"depth", N_("Depth"), "m", CW_RANGE_POSITIVE, 0.06},
              {"cellsX", N_("Cells in x"), "", CW_RANGE_COUNT, 5},
              {"cellsY", N_("Cells in y"), "", CW_RANGE_COUNT, 4},
              {"cellsZ", N_("Cells in z"), "", CW_RANGE_COUNT, 3},
              {"grading", N_("Grading in x"), "", CW_RANGE_POSITIVE, 1},
              {"skew", N_("Skew"), "°", CW_RANGE_ANY, 0}},
    .make = make_box};

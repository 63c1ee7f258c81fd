#include "io/plot3d/grid.h"

#include "io/mesh-reading/side-tally.h"
#include "mesh/build/builder.h"

typedef struct {
    int n;
    int at[3];
} Axes;

typedef struct {
    const CwGrid *grid;
    int n_dimensions;
    const int *merged;
    CwBuilder *builder;
    CwSideTally *tally;
} Maker;

/* Those along which a block has cells, other than @without. */
static Axes axes_of(const CwGridBlock *block, int without)
{
    Axes axes = {0};
    for (int axis = 0; axis < 3; axis++)
        if (block->size[axis] > 1 && axis != without)
            axes.at[axes.n++] = axis;
    return axes;
}

/* The cell or side that spreads along @axes from the block's point @n; empty at the far edges. */
static CwLabels find_corners(const Maker *maker, const CwGridBlock *block, int n, Axes axes,
                             int corners[8])
{
    static const int steps[8][3] = {{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0},
                                    {0, 0, 1}, {1, 0, 1}, {1, 1, 1}, {0, 1, 1}};
    int count = 1;
    for (int a = 0; a < axes.n; a++)
        count *= cw_grid_block_index(block, n, axes.at[a]) + 1 < block->size[axes.at[a]] ? 2 : 0;
    for (int c = 0; c < count; c++) {
        int point = block->first + n;
        for (int a = 0; a < axes.n; a++)
            point += steps[c][a] * cw_grid_block_stride(block, axes.at[a]);
        corners[c] = maker->merged[point];
    }
    return (CwLabels){corners, count};
}

static void add_cells(const Maker *maker, const CwGridBlock *block)
{
    const Axes axes = axes_of(block, -1);
    const CwShape shape = axes.n == 3   ? CW_SHAPE_HEXAHEDRON
                          : axes.n == 2 ? CW_SHAPE_POLYGON
                                        : CW_SHAPE_SEGMENT;
    for (int n = 0; n < cw_grid_block_count(block); n++) {
        int corners[8];
        const CwLabels cell = find_corners(maker, block, n, axes, corners);
        if (cell.n > 0)
            cw_builder_add_cell(maker->builder, shape, cell);
    }
}

/* The faces on a block's six sides, which count iMin, iMax, jMin ... */
typedef struct {
    int side;
    int n_points;
    int points[4];
} Face;

static GArray *list_faces(const Maker *maker, const CwGridBlock *block)
{
    GArray *faces = g_array_new(FALSE, FALSE, sizeof(Face));
    for (int side = 0; side < 6; side++) {
        const int axis = side / 2;
        const int level = side % 2 * (block->size[axis] - 1);
        for (int n = 0; block->size[axis] > 1 && n < cw_grid_block_count(block); n++) {
            if (cw_grid_block_index(block, n, axis) != level)
                continue;
            int corners[8];
            Face face = {side, find_corners(maker, block, n, axes_of(block, axis), corners).n, {0}};
            for (int i = 0; i < face.n_points; i++)
                face.points[i] = corners[i];
            if (face.n_points > 0)
                g_array_append_val(faces, face);
        }
    }
    return faces;
}

static void tally_faces(const Maker *maker, const CwGridBlock *block)
{
    g_autoptr(GArray) faces = list_faces(maker, block);
    for (guint i = 0; i < faces->len; i++) {
        const Face *face = &g_array_index(faces, Face, i);
        cw_side_tally_add(maker->tally, (CwLabels){face->points, face->n_points});
    }
}

/* Tells whether any of the block's faces is joined to another. */
static gboolean mark_outer_faces(const Maker *maker, int b)
{
    static const char *const names[] = {"iMin", "iMax", "jMin", "jMax", "kMin", "kMax"};
    int patches[6];
    for (int side = 0; side < 6; side++) {
        g_autofree char *name = g_strdup_printf("block%d_%s", b + 1, names[side]);
        patches[side] = cw_builder_patch(maker->builder,
                                         maker->grid->n_blocks > 1 ? name : names[side], "patch");
    }
    gboolean is_joined = FALSE;
    g_autoptr(GArray) faces = list_faces(maker, &maker->grid->blocks[b]);
    for (guint i = 0; i < faces->len; i++) {
        const Face *face = &g_array_index(faces, Face, i);
        const CwLabels points = {face->points, face->n_points};
        if (cw_side_tally_get(maker->tally, points) == 1)
            cw_builder_mark_side(maker->builder, patches[face->side], points);
        else
            is_joined = TRUE;
    }
    return is_joined;
}

static gboolean has_cells(const Maker *maker, int b)
{
    return axes_of(&maker->grid->blocks[b], -1).n == maker->n_dimensions;
}

CwMesh *cw_grid_build(const CwGrid *grid, const CwMeshInput *input, GError **error)
{
    const CwPlace place = {input->label, 0};
    int n_dimensions = 1;
    for (int b = 0; b < grid->n_blocks; b++)
        n_dimensions = MAX(n_dimensions, axes_of(&grid->blocks[b], -1).n);
    g_autofree int *merged = cw_grid_merge_points(grid);
    g_autoptr(CwBuilder) builder = cw_builder_new(n_dimensions);
    g_autoptr(CwSideTally) tally = cw_side_tally_new();
    const Maker maker = {grid, n_dimensions, merged, builder, tally};
    for (int i = 0; i < grid->n_points; i++)
        cw_builder_add_point(builder, grid->points[i]);

    int n_used = 0;
    for (int b = 0; b < grid->n_blocks; b++) {
        if (has_cells(&maker, b)) {
            add_cells(&maker, &grid->blocks[b]);
            tally_faces(&maker, &grid->blocks[b]);
            n_used++;
        }
    }
    int n_alone = 0;
    for (int b = 0; b < grid->n_blocks; b++)
        n_alone += has_cells(&maker, b) && !mark_outer_faces(&maker, b);
    if (n_used < grid->n_blocks)
        cw_note(input->notes, place, _("blocks that are too flat to hold cells are left out"));
    if (n_used > 1 && n_alone > 0)
        cw_note(input->notes, place,
                _("some blocks share no face with another, so no heat passes between them"));
    return cw_builder_finish(builder, place, input->notes, input->cancellable, error);
}

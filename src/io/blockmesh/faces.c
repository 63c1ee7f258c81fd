/* Makes the faces in OpenFOAM's order, cell by cell, so that they need no sorting. */
#include "io/blockmesh/steps.h"

typedef struct {
    CwMesh *mesh;
    const int *numbers; /* of the blocks' points in the mesh */
} Builder;

/* Repeated points are left out, and so is a face that has no area without them. */
static gboolean add_face(const Builder *builder, const CwBlock *block, const int at[3], int side)
{
    CwMesh *mesh = builder->mesh;
    int *points = mesh->face_points + mesh->face_start[mesh->n_faces];
    int n = 0;
    for (int i = 0; i < 4; i++) {
        const int *offset = CW_CORNER_OFFSETS[CW_SIDE_CORNERS[side][i]];
        const int corner[3] = {at[0] + offset[0], at[1] + offset[1], at[2] + offset[2]};
        points[n] = builder->numbers[cw_block_point(block, corner)];
        n += n == 0 || points[n] != points[n - 1];
    }
    n -= points[n - 1] == points[0];
    if (n < 3)
        return FALSE;
    mesh->owner[mesh->n_faces] = cw_block_cell(block, at);
    mesh->face_start[mesh->n_faces + 1] = mesh->face_start[mesh->n_faces] + n;
    mesh->n_faces++;
    return TRUE;
}

/* The cell beyond one side of the cell @at, if it has a higher number; else -1. */
static int find_later_cell(const CwBlock *block, const int at[3], int index)
{
    const int axis = index / 2;
    const gboolean is_high = index % 2 == 1;
    const CwSide *side = &block->sides[index];
    if (at[axis] != (is_high ? block->n[axis] - 1 : 0)) {
        const int next[3] = {at[0] + (axis == 0), at[1] + (axis == 1), at[2] + (axis == 2)};
        return is_high ? cw_block_cell(block, next) : -1;
    }
    if (side->twin == NULL || side->twin->block->first_cell < block->first_cell)
        return -1;
    return cw_side_across(side, CW_GRID_CELLS, at);
}

static void add_owned_faces(const Builder *builder, const CwBlock *block, const int at[3])
{
    struct {
        int cell, side;
    } later[CW_HEX_SIDES] = {0};
    int n = 0;
    for (int side = 0; side < CW_HEX_SIDES; side++) {
        const int cell = find_later_cell(block, at, side);
        if (cell < 0)
            continue;
        int slot = n++;
        for (; slot > 0 && later[slot - 1].cell > cell; slot--)
            later[slot] = later[slot - 1];
        later[slot].cell = cell;
        later[slot].side = side;
    }
    for (int i = 0; i < n; i++)
        if (add_face(builder, block, at, later[i].side))
            builder->mesh->neighbour[builder->mesh->n_internal++] = later[i].cell;
}

static void add_patch(const Builder *builder, const CwBlockPatch *given)
{
    CwMesh *mesh = builder->mesh;
    CwPatch *patch = &mesh->patches[mesh->n_patches++];
    *patch = (CwPatch){.name = g_strdup(given->patch.name),
                       .type = g_strdup(given->patch.type),
                       .groups = g_strdupv(given->patch.groups),
                       .partner = g_strdup(given->patch.partner),
                       .start = mesh->n_faces};
    for (guint s = 0; s < given->sides->len; s++) {
        const CwSide *side = given->sides->pdata[s];
        const int n_faces = cw_side_is_collapsed(side) ? 0 : cw_side_count(side, CW_GRID_CELLS);
        for (int i = 0; i < n_faces; i++) {
            int at[3] = {0};
            cw_side_locate(side, CW_GRID_CELLS, i, at);
            patch->size += add_face(builder, side->block, at, side->index);
        }
    }
}

static void make_room(const CwLayout *layout, CwMesh *mesh)
{
    /* Each cell's three high sides, and the low sides of the blocks. */
    gsize most = 3 * (gsize)layout->n_cells;
    for (guint b = 0; b < layout->blocks->len; b++) {
        const CwBlock *block = layout->blocks->pdata[b];
        for (int side = 0; side < CW_HEX_SIDES; side += 2)
            most += (gsize)cw_side_count(&block->sides[side], CW_GRID_CELLS);
    }
    mesh->owner = cw_new(int, most);
    mesh->neighbour = cw_new(int, 3 * layout->n_cells);
    mesh->face_start = cw_new(int, most + 1);
    mesh->face_points = cw_new(int, 4 * most);
    mesh->patches = cw_new(CwPatch, layout->patches->len);
}

void cw_layout_make_faces(const CwLayout *layout, const int *numbers, CwMesh *mesh,
                          GCancellable *cancellable)
{
    const Builder builder = {mesh, numbers};
    make_room(layout, mesh);
    for (guint b = 0; b < layout->blocks->len; b++) {
        const CwBlock *block = layout->blocks->pdata[b];
        const int *n = block->n;
        for (int row = 0; row < n[1] * n[2]; row++) {
            if (g_cancellable_is_cancelled(cancellable))
                return;
            for (int at[3] = {0, row % n[1], row / n[1]}; at[0] < n[0]; at[0]++)
                add_owned_faces(&builder, block, at);
        }
    }
    for (guint p = 0; p < layout->patches->len; p++)
        add_patch(&builder, layout->patches->pdata[p]);
}

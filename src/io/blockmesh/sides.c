/* Which blocks meet, and how their indices line up where they do. */
#include "io/blockmesh/layout.h"

#include <string.h>

int cw_side_axis(const CwSide *side, int which)
{
    static const int axes[3][2] = {{1, 2}, {2, 0}, {1, 0}};
    return axes[side->index / 2][which];
}

static int count_along(const CwSide *side, CwGrid grid, int axis)
{
    return side->block->n[axis] + (grid == CW_GRID_POINTS);
}

int cw_side_count(const CwSide *side, CwGrid grid)
{
    return count_along(side, grid, cw_side_axis(side, 0)) *
           count_along(side, grid, cw_side_axis(side, 1));
}

void cw_side_locate(const CwSide *side, CwGrid grid, int i, int at[3])
{
    const int normal = side->index / 2;
    const int row = count_along(side, grid, cw_side_axis(side, 0));
    at[normal] = side->index % 2 == 0 ? 0 : count_along(side, grid, normal) - 1;
    at[cw_side_axis(side, 0)] = i % row;
    at[cw_side_axis(side, 1)] = i / row;
}

int cw_side_across(const CwSide *side, CwGrid grid, const int at[3])
{
    int there[3] = {0};
    cw_side_locate(side->twin, grid, 0, there);
    for (int which = 0; which < 2; which++) {
        const int axis = cw_side_axis(side, which);
        there[side->twin_axis[which]] =
            side->is_reversed[which] ? count_along(side, grid, axis) - 1 - at[axis] : at[axis];
    }
    return grid == CW_GRID_CELLS ? cw_block_cell(side->twin->block, there)
                                 : cw_block_point(side->twin->block, there);
}

gboolean cw_side_is_collapsed(const CwSide *side)
{
    const int *v = side->vertices;
    return (v[0] != v[1]) + (v[1] != v[2]) + (v[2] != v[3]) < 2;
}

static void set_vertices(CwSide *side, const int vertices[4])
{
    for (int i = 0; i < 4; i++) {
        int slot = i;
        for (; slot > 0 && side->vertices[slot - 1] > vertices[i]; slot--)
            side->vertices[slot] = side->vertices[slot - 1];
        side->vertices[slot] = vertices[i];
    }
}

static guint hash_side(gconstpointer key)
{
    guint hash = 0;
    for (int i = 0; i < 4; i++)
        hash = 1000003 * hash + (guint)((const CwSide *)key)->vertices[i];
    return hash;
}

static gboolean is_same_side(gconstpointer a, gconstpointer b)
{
    return memcmp(((const CwSide *)a)->vertices, ((const CwSide *)b)->vertices, 4 * sizeof(int)) ==
           0;
}

CwSide *cw_layout_find_side(const CwLayout *layout, const int vertices[4])
{
    CwSide key = {0};
    set_vertices(&key, vertices);
    return g_hash_table_lookup(layout->sides, &key);
}

/* Whether each of our corners falls on the twin's corner with the same vertex. */
static gboolean is_lined_up(const CwSide *side)
{
    int n_matches = 0;
    for (int i = 0; i < 16; i++) {
        const int ours = CW_SIDE_CORNERS[side->index][i / 4];
        const int theirs = CW_SIDE_CORNERS[side->twin->index][i % 4];
        gboolean matches = side->block->vertices[ours] == side->twin->block->vertices[theirs];
        for (int which = 0; which < 2; which++)
            matches &=
                side->is_reversed[which] == (CW_CORNER_OFFSETS[ours][cw_side_axis(side, which)] !=
                                             CW_CORNER_OFFSETS[theirs][side->twin_axis[which]]);
        n_matches += matches;
    }
    return n_matches == 4;
}

/* Tries the eight ways in which one square can lie on another. */
static gboolean line_up(CwSide *side)
{
    for (int way = 0; way < 8; way++) {
        for (int which = 0; which < 2; which++) {
            side->twin_axis[which] = cw_side_axis(side->twin, way < 4 ? which : 1 - which);
            side->is_reversed[which] = (way >> which) & 1;
        }
        if (is_lined_up(side))
            return TRUE;
    }
    return FALSE;
}

static gboolean join(CwSide *side, CwSide *earlier, GError **error)
{
    const CwBlock *block = side->block;
    const CwBlock *other = earlier->block;
    const int *v = side->vertices;
    if (earlier->twin != NULL || block == other)
        return cw_fail(error, block->place,
                       _("the side of block %s with the vertices %d, %d, %d and %d is used too "
                         "often; look for a repeated block or a wrong vertex"),
                       block->title, v[0], v[1], v[2], v[3]);
    side->twin = earlier;
    earlier->twin = side;
    if (!line_up(side) || !line_up(earlier))
        return cw_fail(error, block->place,
                       _("blocks %s and %s join the vertices %d, %d, %d and %d by different edges; "
                         "correct their order in one of them"),
                       other->title, block->title, v[0], v[1], v[2], v[3]);
    for (int which = 0; which < 2; which++) {
        const int axis = cw_side_axis(side, which);
        const int theirs = other->n[side->twin_axis[which]];
        if (block->n[axis] != theirs)
            return cw_fail(error, block->place,
                           _("block %s has %d cells in its direction %d, but meets block %s (line "
                             "%d), which has %d there; make the two counts equal"),
                           block->title, block->n[axis], axis + 1, other->title, other->place.line,
                           theirs);
    }
    return TRUE;
}

static gboolean add_side(CwLayout *layout, CwBlock *block, int index, GError **error)
{
    CwSide *side = &block->sides[index];
    int vertices[4];
    for (int i = 0; i < 4; i++)
        vertices[i] = block->vertices[CW_SIDE_CORNERS[index][i]];
    *side = (CwSide){.block = block, .index = index};
    set_vertices(side, vertices);
    CwSide *earlier = g_hash_table_lookup(layout->sides, side);
    if (earlier == NULL)
        g_hash_table_add(layout->sides, side);
    else if (cw_side_is_collapsed(side)) /* an axis within the mesh needs no patch */
        side->is_listed = earlier->is_listed = TRUE;
    else
        return join(side, earlier, error);
    return TRUE;
}

gboolean cw_layout_join_sides(CwLayout *layout, GError **error)
{
    layout->sides = g_hash_table_new(hash_side, is_same_side);
    for (guint b = 0; b < layout->blocks->len; b++)
        for (int index = 0; index < CW_HEX_SIDES; index++)
            if (!add_side(layout, layout->blocks->pdata[b], index, error))
                return FALSE;
    return TRUE;
}

/* Reads one block and checks its shape. */
#include "io/blockmesh/layout.h"

#include "base/limits.h"
#include "mesh/geometry.h"

const int CW_CORNER_OFFSETS[CW_HEX_CORNERS][3] = {{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0},
                                                  {0, 0, 1}, {1, 0, 1}, {1, 1, 1}, {0, 1, 1}};
const int CW_SIDE_CORNERS[CW_HEX_SIDES][4] = {{0, 4, 7, 3}, {1, 2, 6, 5}, {0, 1, 5, 4},
                                              {3, 7, 6, 2}, {0, 3, 2, 1}, {4, 5, 6, 7}};
const int CW_EDGE_CORNERS[CW_HEX_EDGES][2] = {{0, 1}, {3, 2}, {7, 6}, {4, 5}, {0, 3}, {1, 2},
                                              {5, 6}, {4, 7}, {0, 4}, {1, 5}, {2, 6}, {3, 7}};

void cw_block_free(gpointer data)
{
    CwBlock *block = data;
    for (int edge = 0; edge < CW_HEX_EDGES; edge++)
        g_clear_pointer(&block->gradings[edge], g_array_unref);
    g_free(block->title);
    g_free(block);
}

static gboolean read_corners(const CwLayout *layout, CwBlock *block, CwCursor *list, CwNotes *notes,
                             GError **error)
{
    CwCursor labels;
    if (!cw_cursor_list(list, &labels, error))
        return FALSE;
    for (int i = 0; i < CW_HEX_CORNERS; i++) {
        if (!cw_layout_read_vertex(layout, &labels, &block->vertices[i], error))
            return FALSE;
        block->corners[i] = g_array_index(layout->vertices, CwVec, (guint)block->vertices[i]);
    }
    if (cw_cursor_peek(&labels) != NULL)
        cw_note(notes, block->place,
                _("block %s lists more than eight vertices; the first eight are used"),
                block->title);
    return TRUE;
}

static gboolean read_counts(CwLayout *layout, CwBlock *block, CwCursor *list, GError **error)
{
    CwCursor counts;
    int *n = block->n;
    if (!cw_cursor_list(list, &counts, error) || !cw_cursor_count(&counts, &n[0], error) ||
        !cw_cursor_count(&counts, &n[1], error) || !cw_cursor_count(&counts, &n[2], error) ||
        !cw_cursor_end(&counts, error))
        return FALSE;
    const double n_cells = (double)n[0] * n[1] * n[2];
    if (n_cells < 1 || layout->n_cells + n_cells > CW_MAX_CELLS)
        return cw_fail(error, block->place,
                       _("a mesh needs from 1 to %d cells; change the counts of block %s"),
                       CW_MAX_CELLS, block->title);
    block->first_cell = layout->n_cells;
    block->first_point = layout->n_points;
    layout->n_cells += cw_block_count_cells(block);
    layout->n_points += (n[0] + 1) * (n[1] + 1) * (n[2] + 1);
    return TRUE;
}

/* One grading for all edges, one for each axis or one for each edge, whatever the word says. */
static gboolean read_gradings(CwBlock *block, CwCursor *list, GError **error)
{
    g_autoptr(GPtrArray) given = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    CwCursor inside;
    if (!cw_cursor_accept(list, "simpleGrading") && !cw_cursor_accept(list, "edgeGrading") &&
        !cw_cursor_accept(list, "grading") && !cw_cursor_is_at(list, CW_NODE_LIST))
        return cw_cursor_fail(list, _("'simpleGrading' or 'edgeGrading'"), error);
    if (!cw_cursor_list(list, &inside, error))
        return FALSE;
    while (cw_cursor_peek(&inside) != NULL) {
        CwGrading *grading = cw_grading_read(&inside, error);
        if (grading == NULL)
            return FALSE;
        g_ptr_array_add(given, grading);
    }
    if (given->len != 1 && given->len != 3 && given->len != CW_HEX_EDGES)
        return cw_fail(
            error, inside.node->place,
            _("block %s has %u gradings; give 3 for simpleGrading or 12 for edgeGrading"),
            block->title, given->len);
    for (guint edge = 0; edge < CW_HEX_EDGES; edge++)
        block->gradings[edge] = g_array_ref(given->pdata[edge * given->len / CW_HEX_EDGES]);
    return TRUE;
}

/* Whether two edges of the side cross: then each corner faces away from the opposite one. */
static gboolean is_crossed(const CwBlock *block, int side)
{
    const int *corners = CW_SIDE_CORNERS[side];
    CwVec normals[4];
    for (int i = 0; i < 4; i++) {
        const CwVec here = block->corners[corners[i]];
        normals[i] =
            cw_vec_unit(cw_vec_cross(cw_vec_sub(block->corners[corners[(i + 1) % 4]], here),
                                     cw_vec_sub(block->corners[corners[(i + 3) % 4]], here)));
    }
    return cw_vec_dot(normals[0], normals[2]) < -0.9 && cw_vec_dot(normals[1], normals[3]) < -0.9;
}

/* Every side must face away from the block's middle. */
static gboolean check_shape(const CwBlock *block, GError **error)
{
    CwVec middle = {0};
    double size = 0;
    for (int i = 0; i < CW_HEX_CORNERS; i++) {
        middle = cw_vec_add_scaled(middle, 1.0 / CW_HEX_CORNERS, block->corners[i]);
        size = MAX(size, cw_vec_distance(block->corners[0], block->corners[i]));
    }
    const double noise = 1e-14 * size * size * size;
    gboolean faces_in = FALSE;
    gboolean faces_out = FALSE;
    gboolean is_twisted = FALSE;
    for (int side = 0; side < CW_HEX_SIDES; side++) {
        CwVec area;
        CwVec centre;
        cw_polygon_measure(block->corners, (CwLabels){CW_SIDE_CORNERS[side], 4}, &area, &centre);
        const double outwards = cw_vec_dot(area, cw_vec_sub(centre, middle));
        faces_in |= outwards < -noise;
        faces_out |= outwards > noise;
        is_twisted |= is_crossed(block, side);
    }
    const int *v = block->vertices;
    if (is_twisted || (faces_in && faces_out))
        return cw_fail(error, block->place,
                       _("block %s is twisted; list four vertices around one side, then the four "
                         "opposite them in the same order"),
                       block->title);
    return !faces_in ||
           cw_fail(error, block->place,
                   _("block %s is inside out; swap its first four vertices with its last "
                     "four: hex (%d %d %d %d %d %d %d %d)"),
                   block->title, v[4], v[5], v[6], v[7], v[0], v[1], v[2], v[3]);
}

gboolean cw_layout_add_block(CwLayout *layout, CwCursor *list, const char *name, CwNotes *notes,
                             GError **error)
{
    CwBlock *block = g_new0(CwBlock, 1);
    block->title =
        name != NULL ? g_strdup_printf("'%s'", name) : g_strdup_printf("%u", layout->blocks->len);
    block->place = cw_cursor_place(list);
    g_ptr_array_add(layout->blocks, block);
    if (!cw_cursor_accept(list, "hex"))
        return cw_cursor_fail(list, "'hex'", error);
    if (!read_corners(layout, block, list, notes, error))
        return FALSE;
    if (cw_cursor_is_at(list, CW_NODE_WORD))
        block->zone = cw_cursor_word(list, error);
    return read_counts(layout, block, list, error) && read_gradings(block, list, error) &&
           check_shape(block, error);
}

#include "io/blockmesh/blockmesh.h"

#include "base/limits.h"
#include "io/blockmesh/grading.h"
#include "io/foam/polymesh.h"

enum { N_SIDES = 6 };

/* The corners of each side of a hexahedron: low x, high x, low y, high y, low z, high z. */
static const int sides[N_SIDES][4] = {{0, 4, 7, 3}, {1, 2, 6, 5}, {0, 1, 5, 4},
                                      {3, 7, 6, 2}, {0, 3, 2, 1}, {4, 5, 6, 7}};
static const int corner_offsets[8][3] = {{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0},
                                         {0, 0, 1}, {1, 0, 1}, {1, 1, 1}, {0, 1, 1}};

typedef struct {
    int labels[8];
    CwVec corners[8];
    int n[3];
    double *positions[3];
    gboolean is_listed[N_SIDES];
    CwPlace place;
} Block;

static void clear_block(Block *block)
{
    for (int axis = 0; axis < 3; axis++)
        g_free(block->positions[axis]);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Block, clear_block)

static gboolean read_counts(CwCursor *cursor, int n, int *counts, GError **error)
{
    CwCursor list;
    if (!cw_cursor_list(cursor, &list, error))
        return FALSE;
    for (int i = 0; i < n; i++)
        if (!cw_cursor_count(&list, &counts[i], error))
            return FALSE;
    return cw_cursor_end(&list, error);
}

static gboolean open_list(const CwNode *dict, const char *key, CwCursor *list, GError **error)
{
    CwCursor entry;
    return cw_node_open(dict, key, &entry, error) && cw_cursor_list(&entry, list, error) &&
           cw_cursor_end(&entry, error);
}

static gboolean read_corners(const CwNode *dict, Block *block, GError **error)
{
    double scale = 1;
    CwCursor vertices;
    if (!cw_node_optional_number(dict, "convertToMeters", CW_RANGE_POSITIVE, &scale, error) ||
        !cw_node_optional_number(dict, "scale", CW_RANGE_POSITIVE, &scale, error) ||
        !open_list(dict, "vertices", &vertices, error))
        return FALSE;
    for (int i = 0; i < 8; i++) {
        vertices.index = block->labels[i];
        if (cw_cursor_peek(&vertices) == NULL)
            return cw_fail(error, block->place, _("there is no vertex %d; they count from 0"),
                           block->labels[i]);
        if (!cw_cursor_vector(&vertices, &block->corners[i], error))
            return FALSE;
        block->corners[i] = cw_vec_scale(block->corners[i], scale);
    }
    return TRUE;
}

static gboolean read_block(const CwNode *dict, Block *block, GError **error)
{
    CwCursor list;
    CwCursor grading;
    if (!open_list(dict, "blocks", &list, error))
        return FALSE;
    block->place = cw_cursor_place(&list);
    if (!cw_cursor_accept(&list, "hex"))
        return cw_cursor_fail(&list, "'hex'", error);
    if (!read_counts(&list, 8, block->labels, error) || !read_counts(&list, 3, block->n, error))
        return FALSE;
    const double n_cells = (double)block->n[0] * block->n[1] * block->n[2];
    if (n_cells < 1 || n_cells > CW_MAX_CELLS)
        return cw_fail(error, block->place,
                       _("a mesh needs from 1 to %d cells; change the block's counts"),
                       CW_MAX_CELLS);
    if (!cw_cursor_accept(&list, "simpleGrading"))
        return cw_cursor_fail(&list, "'simpleGrading'", error);
    if (!cw_cursor_list(&list, &grading, error))
        return FALSE;
    for (int axis = 0; axis < 3; axis++) {
        block->positions[axis] = cw_grading_read(&grading, block->n[axis], error);
        if (block->positions[axis] == NULL)
            return FALSE;
    }
    if (cw_cursor_peek(&list) != NULL)
        return cw_unsupported(error, cw_cursor_place(&list),
                              _("only one block is supported; run blockMesh first"));
    return cw_cursor_end(&grading, error) && read_corners(dict, block, error);
}

static void place_points(const Block *block, CwMesh *mesh)
{
    const CwVec *c = block->corners;
    mesh->points = cw_new(CwVec, (block->n[0] + 1) * (block->n[1] + 1) * (block->n[2] + 1));
    for (int k = 0; k <= block->n[2]; k++) {
        for (int j = 0; j <= block->n[1]; j++) {
            const double v = block->positions[1][j];
            const double w = block->positions[2][k];
            const CwVec from = cw_vec_mix(cw_vec_mix(c[0], c[3], v), cw_vec_mix(c[4], c[7], v), w);
            const CwVec to = cw_vec_mix(cw_vec_mix(c[1], c[2], v), cw_vec_mix(c[5], c[6], v), w);
            for (int i = 0; i <= block->n[0]; i++)
                mesh->points[mesh->n_points++] = cw_vec_mix(from, to, block->positions[0][i]);
        }
    }
}

static void add_face(const Block *block, CwMesh *mesh, const int at[3], int side)
{
    const int face = mesh->n_faces++;
    mesh->owner[face] = at[0] + block->n[0] * (at[1] + block->n[1] * at[2]);
    mesh->face_start[face + 1] = 4 * (face + 1);
    for (int i = 0; i < 4; i++) {
        const int *offset = corner_offsets[sides[side][i]];
        mesh->face_points[4 * face + i] =
            at[0] + offset[0] +
            (block->n[0] + 1) * (at[1] + offset[1] + (block->n[1] + 1) * (at[2] + offset[2]));
    }
}

static void add_internal_faces(const Block *block, CwMesh *mesh)
{
    const int *n = block->n;
    const int stride[3] = {1, n[0], n[0] * n[1]};
    const int n_cells = stride[2] * n[2];
    const int n_faces = 3 * n_cells + n[0] * n[1] + n[1] * n[2] + n[2] * n[0];
    mesh->owner = cw_new(int, n_faces);
    mesh->neighbour = cw_new(int, n_faces);
    mesh->face_start = cw_new(int, n_faces + 1);
    mesh->face_points = cw_new(int, 4 * (gsize)n_faces);
    for (int cell = 0; cell < n_cells; cell++) {
        const int at[3] = {cell % n[0], cell / n[0] % n[1], cell / stride[2]};
        for (int axis = 0; axis < 3; axis++) {
            if (at[axis] + 1 < n[axis]) {
                mesh->neighbour[mesh->n_internal++] = cell + stride[axis];
                add_face(block, mesh, at, 2 * axis + 1);
            }
        }
    }
}

static void add_side(Block *block, CwMesh *mesh, int side)
{
    static const int slow_and_fast[3][2] = {{2, 1}, {0, 2}, {0, 1}};
    const int axis = side / 2;
    const int slow = slow_and_fast[axis][0];
    const int fast = slow_and_fast[axis][1];
    int at[3];
    at[axis] = side % 2 == 0 ? 0 : block->n[axis] - 1;
    for (at[slow] = 0; at[slow] < block->n[slow]; at[slow]++)
        for (at[fast] = 0; at[fast] < block->n[fast]; at[fast]++)
            add_face(block, mesh, at, side);
    block->is_listed[side] = TRUE;
    mesh->patches[mesh->n_patches - 1].size += block->n[slow] * block->n[fast];
}

static int find_side(const Block *block, const int labels[4])
{
    for (int side = 0; side < N_SIDES; side++) {
        int found = 0;
        for (int i = 0; i < 16; i++)
            if (block->labels[sides[side][i / 4]] == labels[i % 4])
                found |= 1 << (i / 4);
        if (found == 15)
            return side;
    }
    return -1;
}

static CwPatch *add_patch(CwMesh *mesh, const char *name)
{
    mesh->patches = g_renew(CwPatch, mesh->patches, (gsize)mesh->n_patches + 1);
    mesh->patches[mesh->n_patches] = (CwPatch){.name = g_strdup(name), .start = mesh->n_faces};
    return &mesh->patches[mesh->n_patches++];
}

static gboolean read_patch(CwCursor *list, Block *block, CwMesh *mesh, GError **error)
{
    const char *name = cw_cursor_word(list, error);
    const CwNode *dict = name != NULL ? cw_cursor_dict(list, error) : NULL;
    CwCursor faces;
    if (dict == NULL || !cw_patch_read_type(add_patch(mesh, name), dict, error) ||
        !open_list(dict, "faces", &faces, error))
        return FALSE;
    while (cw_cursor_peek(&faces) != NULL) {
        const CwPlace place = cw_cursor_place(&faces);
        int labels[4];
        if (!read_counts(&faces, 4, labels, error))
            return FALSE;
        const int side = find_side(block, labels);
        if (side < 0 || block->is_listed[side])
            return cw_fail(
                error, place,
                _("this is no side of the block, or it is listed twice; check its vertices"));
        add_side(block, mesh, side);
    }
    return TRUE;
}

static gboolean add_boundary(const CwNode *dict, Block *block, CwMesh *mesh, GError **error)
{
    CwCursor list;
    if (!open_list(dict, "boundary", &list, error))
        return FALSE;
    while (cw_cursor_peek(&list) != NULL)
        if (!read_patch(&list, block, mesh, error))
            return FALSE;
    for (int side = 0; side < N_SIDES; side++) {
        if (block->is_listed[side])
            continue;
        if (cw_mesh_find_patch(mesh, "defaultFaces") < 0)
            add_patch(mesh, "defaultFaces")->type = g_strdup("empty");
        add_side(block, mesh, side);
    }
    return TRUE;
}

static gboolean refuse_others(const CwNode *dict, GError **error)
{
    static const char *const keys[] = {"edges", "faces", "mergePatchPairs", "patches",
                                       "defaultPatch"};
    for (gsize i = 0; i < G_N_ELEMENTS(keys); i++) {
        const CwNode *entry = cw_node_find(dict, keys[i]);
        if (entry != NULL &&
            (entry->kind == CW_NODE_DICT ||
             (cw_node_count(entry) > 0 && cw_node_count(cw_node_item(entry, 0)) > 0)))
            return cw_unsupported(error, entry->place,
                                  _("'%s' is not supported; run blockMesh first"), keys[i]);
    }
    return TRUE;
}

CwMesh *cw_blockmesh_build(const CwNode *dict, CwNotes *notes, GCancellable *cancellable,
                           GError **error)
{
    static const char *const known[] = {"scale", "convertToMeters", "edges", NULL};
    g_auto(Block) block = {0};
    g_autoptr(CwMesh) mesh = cw_mesh_new();
    if (!refuse_others(dict, error) || !read_block(dict, &block, error))
        return NULL;
    cw_node_note_misspellings(dict, known, notes);
    place_points(&block, mesh);
    add_internal_faces(&block, mesh);
    if (!add_boundary(dict, &block, mesh, error) ||
        g_cancellable_set_error_if_cancelled(cancellable, error))
        return NULL;
    if (cw_mesh_finish(mesh, error))
        return g_steal_pointer(&mesh);
    cw_locate_error(error, block.place);
    return NULL;
}

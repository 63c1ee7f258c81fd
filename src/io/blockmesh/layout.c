#include "io/blockmesh/layout.h"

void cw_layout_free(CwLayout *layout)
{
    g_array_unref(layout->vertices);
    g_hash_table_unref(layout->vertex_names);
    g_hash_table_unref(layout->block_names);
    g_hash_table_unref(layout->curves);
    g_clear_pointer(&layout->sides, g_hash_table_unref);
    g_ptr_array_unref(layout->blocks);
    g_ptr_array_unref(layout->patches);
    g_array_unref(layout->stitches);
    g_free(layout);
}

gboolean cw_layout_open_list(const CwNode *dict, const char *key, CwCursor *list, GError **error)
{
    CwCursor entry;
    if (!cw_node_open(dict, key, &entry, error) || !cw_cursor_list(&entry, list, error))
        return FALSE;
    /* Nothing is lost if a missing semicolon joins on an empty list, as in "edges ()". */
    const CwNode *last = cw_node_item(entry.node, entry.index + 1);
    if (cw_cursor_is_at(&entry, CW_NODE_WORD) && last != NULL && last->kind == CW_NODE_LIST &&
        cw_node_count(last) == 0)
        entry.index += 2;
    return cw_cursor_end(&entry, error);
}

/* Fails, with no error set, if the item is a name or a number that stands for nothing. */
static gboolean find_label(const CwNode *item, GHashTable *names, guint count, int *label)
{
    if (item->kind == CW_NODE_NUMBER) {
        const gboolean exists =
            item->number >= 0 && item->number < count && item->number == floor(item->number);
        *label = exists ? (int)item->number : 0;
        return exists;
    }
    const int *found = g_hash_table_lookup(names, item->text);
    *label = found != NULL ? *found : 0;
    return found != NULL;
}

static const CwNode *take_label(CwCursor *cursor, const char *what, GError **error)
{
    if (cw_cursor_is_at(cursor, CW_NODE_NUMBER) || cw_cursor_is_at(cursor, CW_NODE_WORD))
        return cw_node_item(cursor->node, cursor->index++);
    cw_cursor_expected(cursor, what, error);
    return NULL;
}

gboolean cw_layout_read_vertex(const CwLayout *layout, CwCursor *cursor, int *vertex,
                               GError **error)
{
    const CwNode *item = take_label(cursor, _("a vertex's number or name"), error);
    return item != NULL &&
           (find_label(item, layout->vertex_names, layout->vertices->len, vertex) ||
            cw_fail(error, item->place,
                    _("there is no vertex %.40s; use one of the %u, which count from 0"),
                    item->text, layout->vertices->len));
}

CwBlock *cw_layout_read_block(const CwLayout *layout, CwCursor *cursor, GError **error)
{
    const CwNode *item = take_label(cursor, _("a block's number or name"), error);
    int index = 0;
    if (item == NULL)
        return NULL;
    if (find_label(item, layout->block_names, layout->blocks->len, &index))
        return g_ptr_array_index(layout->blocks, (guint)index);
    return cw_fail_null(error, item->place,
                        _("there is no block %.40s; use one of the %u, which count from 0"),
                        item->text, layout->blocks->len);
}

/* "name corner" may stand before a vertex or a block. */
static gboolean read_name(CwCursor *list, GHashTable *names, guint number, const char **name,
                          GError **error)
{
    if (!cw_cursor_accept(list, "name"))
        return TRUE;
    *name = cw_cursor_word(list, error);
    const int label = (int)number;
    if (*name != NULL)
        g_hash_table_insert(names, (gpointer)*name, cw_copy(int, &label, 1));
    return *name != NULL;
}

static gboolean check_not_projected(const CwCursor *list, GError **error)
{
    return !cw_cursor_is_at(list, CW_NODE_WORD) ||
           !g_str_has_prefix(cw_cursor_peek(list)->text, "project") ||
           cw_unsupported(error, cw_cursor_place(list),
                          _("projection onto a surface is not supported; use arcs or splines, or "
                            "run blockMesh first"));
}

static gboolean read_vertices(CwLayout *layout, const CwNode *dict, GError **error)
{
    CwCursor list;
    if (!cw_layout_open_list(dict, "vertices", &list, error))
        return FALSE;
    while (cw_cursor_peek(&list) != NULL) {
        const char *name = NULL;
        CwVec vertex;
        if (!read_name(&list, layout->vertex_names, layout->vertices->len, &name, error) ||
            !check_not_projected(&list, error))
            return FALSE;
        cw_cursor_accept(&list, "point");
        if (!cw_cursor_vector(&list, &vertex, error))
            return FALSE;
        g_array_append_val(layout->vertices, vertex);
    }
    return TRUE;
}

static gboolean read_blocks(CwLayout *layout, const CwNode *dict, CwNotes *notes, GError **error)
{
    CwCursor list;
    if (!cw_layout_open_list(dict, "blocks", &list, error))
        return FALSE;
    do {
        const char *name = NULL;
        if (!read_name(&list, layout->block_names, layout->blocks->len, &name, error) ||
            !cw_layout_add_block(layout, &list, name, notes, error))
            return FALSE;
    } while (cw_cursor_peek(&list) != NULL);
    return TRUE;
}

static gboolean read_edge(CwLayout *layout, CwCursor *list, CwNotes *notes, GError **error)
{
    g_autoptr(CwCurve) curve = g_new0(CwCurve, 1);
    curve->place = cw_cursor_place(list);
    if (!check_not_projected(list, error) || !cw_curve_read_kind(curve, list, error))
        return FALSE;
    for (int end = 0; end < 2; end++) {
        if (!cw_layout_read_vertex(layout, list, &curve->vertices[end], error))
            return FALSE;
        curve->ends[end] = g_array_index(layout->vertices, CwVec, (guint)curve->vertices[end]);
    }
    if (!cw_curve_read_shape(curve, list, notes, error))
        return FALSE;
    if (g_hash_table_contains(layout->curves, curve))
        cw_note(notes, curve->place, _("this edge is given twice; the first is used"));
    else
        g_hash_table_add(layout->curves, g_steal_pointer(&curve));
    return TRUE;
}

const CwCurve *cw_layout_find_curve(const CwLayout *layout, const CwBlock *block, int edge)
{
    const int *corners = CW_EDGE_CORNERS[edge];
    const CwCurve key = {.vertices = {block->vertices[corners[0]], block->vertices[corners[1]]}};
    return g_hash_table_lookup(layout->curves, &key);
}

static void note_stray_curves(const CwLayout *layout, CwNotes *notes)
{
    g_autoptr(GHashTable) used = g_hash_table_new(NULL, NULL);
    for (guint b = 0; b < layout->blocks->len; b++)
        for (int edge = 0; edge < CW_HEX_EDGES; edge++)
            g_hash_table_add(
                used, (gpointer)cw_layout_find_curve(layout, layout->blocks->pdata[b], edge));
    GHashTableIter iter;
    gpointer key = NULL;
    g_hash_table_iter_init(&iter, layout->curves);
    while (g_hash_table_iter_next(&iter, &key, NULL)) {
        const CwCurve *curve = key;
        if (!g_hash_table_contains(used, curve))
            cw_note(notes, curve->place,
                    _("no block has an edge from vertex %d to %d, so this curve has no effect"),
                    curve->vertices[0], curve->vertices[1]);
    }
}

static gboolean read_edges(CwLayout *layout, const CwNode *dict, CwNotes *notes, GError **error)
{
    CwCursor list;
    if (cw_node_find(dict, "edges") == NULL)
        return TRUE;
    if (!cw_layout_open_list(dict, "edges", &list, error))
        return FALSE;
    while (cw_cursor_peek(&list) != NULL)
        if (!read_edge(layout, &list, notes, error))
            return FALSE;
    note_stray_curves(layout, notes);
    return TRUE;
}

/* Multiplies the layout's scale by the entry @key, a number or a vector, if it is there. */
static gboolean read_factor(CwLayout *layout, const CwNode *dict, const char *key, GError **error)
{
    const CwNode *entry = cw_node_find(dict, key);
    const CwNode *value = entry != NULL ? cw_node_item(entry, 0) : NULL;
    CwVec factor = {1, 1, 1};
    if (value != NULL && value->kind == CW_NODE_LIST) {
        if (!cw_node_vector(dict, key, &factor, error) ||
            !cw_range_check(CW_RANGE_POSITIVE, key, MIN(factor.x, MIN(factor.y, factor.z)),
                            entry->place, error))
            return FALSE;
    } else {
        if (!cw_node_optional_number(dict, key, CW_RANGE_POSITIVE, &factor.x, error))
            return FALSE;
        factor.y = factor.z = factor.x;
    }
    layout->scale = cw_layout_scale(layout, factor);
    return TRUE;
}

static gboolean read_scale(CwLayout *layout, const CwNode *dict, CwNotes *notes, GError **error)
{
    const CwNode *older = cw_node_find(dict, "convertToMeters");
    const gboolean has_scale = cw_node_find(dict, "scale") != NULL;
    if (older != NULL && has_scale)
        cw_note(notes, older->place, _("'convertToMeters' has no effect, as 'scale' is given too"));
    layout->scale = (CwVec){1, 1, 1};
    return read_factor(layout, dict, "prescale", error) &&
           read_factor(layout, dict, older != NULL && !has_scale ? older->key : "scale", error);
}

static gboolean refuse_others(const CwNode *dict, GError **error)
{
    const CwNode *transform = cw_node_find(dict, "transform");
    const CwNode *units = cw_node_find(dict, "units");
    CwCursor faces;
    if (transform != NULL && transform->kind == CW_NODE_DICT)
        return cw_unsupported(error, transform->place,
                              _("'transform' is not supported; move the vertices themselves, or "
                                "run blockMesh first"));
    if (units != NULL)
        return cw_unsupported(error, units->place,
                              _("'units' is not supported; give the unit in metres as 'scale'"));
    return cw_node_find(dict, "faces") == NULL ||
           (cw_layout_open_list(dict, "faces", &faces, error) &&
            check_not_projected(&faces, error) && cw_cursor_end(&faces, error));
}

CwLayout *cw_layout_read(const CwNode *dict, CwNotes *notes, GError **error)
{
    static const char *const known[] = {
        "scale",    "prescale", "convertToMeters", "edges",           "faces",
        "boundary", "patches",  "defaultPatch",    "mergePatchPairs", NULL};
    g_autoptr(CwLayout) layout = g_new0(CwLayout, 1);
    layout->vertices = g_array_new(FALSE, FALSE, sizeof(CwVec));
    layout->vertex_names = g_hash_table_new_full(g_str_hash, g_str_equal, NULL, g_free);
    layout->block_names = g_hash_table_new_full(g_str_hash, g_str_equal, NULL, g_free);
    layout->blocks = g_ptr_array_new_with_free_func(cw_block_free);
    layout->curves = cw_curve_set_new();
    layout->patches = g_ptr_array_new_with_free_func(cw_block_patch_free);
    layout->stitches = g_array_new(FALSE, FALSE, sizeof(CwStitch));
    cw_node_note_misspellings(dict, known, notes);
    if (!read_scale(layout, dict, notes, error) || !read_vertices(layout, dict, error) ||
        !refuse_others(dict, error) || !read_blocks(layout, dict, notes, error) ||
        !read_edges(layout, dict, notes, error) || !cw_layout_join_sides(layout, error) ||
        !cw_layout_read_patches(layout, dict, notes, error))
        return NULL;
    return g_steal_pointer(&layout);
}

/* Which sides of the blocks make up which patch. */
#include "io/blockmesh/layout.h"

#include "io/foam/polymesh.h"

void cw_block_patch_free(gpointer data)
{
    CwBlockPatch *patch = data;
    cw_patch_clear(&patch->patch);
    g_ptr_array_unref(patch->sides);
    g_free(patch);
}

CwBlockPatch *cw_layout_find_patch(const CwLayout *layout, const char *name)
{
    for (guint p = 0; p < layout->patches->len; p++) {
        CwBlockPatch *patch = layout->patches->pdata[p];
        if (g_str_equal(patch->patch.name, name))
            return patch;
    }
    return NULL;
}

static CwBlockPatch *add_patch(CwLayout *layout, const char *name, const char *type, CwPlace place,
                               GError **error)
{
    if (cw_layout_find_patch(layout, name) != NULL)
        return cw_fail_null(error, place, _("two patches are called '%s'; rename one"), name);
    CwBlockPatch *patch = g_new0(CwBlockPatch, 1);
    patch->patch = (CwPatch){.name = g_strdup(name), .type = g_strdup(type)};
    patch->place = place;
    patch->sides = g_ptr_array_new();
    g_ptr_array_add(layout->patches, patch);
    return patch;
}

/* "(block side)" */
static CwSide *read_numbered_side(const CwLayout *layout, CwCursor *labels, GError **error)
{
    CwBlock *block = cw_layout_read_block(layout, labels, error);
    int index = 0;
    if (block == NULL || !cw_cursor_count(labels, &index, error))
        return NULL;
    if (index < CW_HEX_SIDES)
        return &block->sides[index];
    return cw_fail_null(error, labels->node->place, _("block %s has no side %d; use 0 to 5"),
                        block->title, index);
}

static CwSide *read_side(const CwLayout *layout, CwCursor *faces, GError **error)
{
    CwCursor labels;
    int v[4];
    if (!cw_cursor_list(faces, &labels, error))
        return NULL;
    if (cw_node_count(labels.node) == 2)
        return read_numbered_side(layout, &labels, error);
    for (int i = 0; i < 4; i++)
        if (!cw_layout_read_vertex(layout, &labels, &v[i], error))
            return NULL;
    if (!cw_cursor_end(&labels, error))
        return NULL;
    CwSide *side = cw_layout_find_side(layout, v);
    if (side == NULL)
        cw_set_error(error, CW_ERROR_INPUT, labels.node->place,
                     _("(%d %d %d %d) is no side of a block; check its vertices"), v[0], v[1], v[2],
                     v[3]);
    return side;
}

static gboolean read_sides(const CwLayout *layout, CwBlockPatch *patch, CwCursor *faces,
                           GError **error)
{
    while (cw_cursor_peek(faces) != NULL) {
        const CwPlace place = cw_cursor_place(faces);
        CwSide *side = read_side(layout, faces, error);
        if (side == NULL)
            return FALSE;
        if (side->twin != NULL)
            return cw_fail(error, place,
                           _("this face lies between blocks %s and %s; remove it from '%s'"),
                           side->block->title, side->twin->block->title, patch->patch.name);
        if (side->is_listed && !cw_side_is_collapsed(side))
            return cw_fail(error, place, _("this side of block %s is listed twice; remove one"),
                           side->block->title);
        side->is_listed = TRUE;
        g_ptr_array_add(patch->sides, side);
    }
    return TRUE;
}

/* "name { type ...; faces (...); }" */
static gboolean read_patch(CwLayout *layout, CwCursor *list, GError **error)
{
    const CwPlace place = cw_cursor_place(list);
    const char *name = cw_cursor_word(list, error);
    const CwNode *dict = name != NULL ? cw_cursor_dict(list, error) : NULL;
    CwBlockPatch *patch = dict != NULL ? add_patch(layout, name, NULL, place, error) : NULL;
    CwCursor faces;
    if (patch == NULL)
        return FALSE;
    patch->dict = dict;
    return cw_patch_read_type(&patch->patch, dict, error) &&
           cw_layout_open_list(dict, "faces", &faces, error) &&
           read_sides(layout, patch, &faces, error);
}

/* The old list gives both halves of a cyclic pair as one patch. */
static gboolean split_cyclic(CwLayout *layout, CwBlockPatch *first, GError **error)
{
    const guint half = first->sides->len / 2;
    g_autofree char *name = first->patch.name;
    first->patch.name = g_strconcat(name, "_half0", NULL);
    first->patch.partner = g_strconcat(name, "_half1", NULL);
    CwBlockPatch *second = add_patch(layout, first->patch.partner, "cyclic", first->place, error);
    if (second == NULL)
        return FALSE;
    second->patch.partner = g_strdup(first->patch.name);
    for (guint i = half; i < first->sides->len; i++)
        g_ptr_array_add(second->sides, first->sides->pdata[i]);
    g_ptr_array_set_size(first->sides, (int)half);
    return TRUE;
}

/* "type name (...)" */
static gboolean read_old_patch(CwLayout *layout, CwCursor *list, GError **error)
{
    const CwPlace place = cw_cursor_place(list);
    const char *type = cw_cursor_word(list, error);
    const char *name = type != NULL ? cw_cursor_word(list, error) : NULL;
    CwBlockPatch *patch = name != NULL ? add_patch(layout, name, type, place, error) : NULL;
    CwCursor faces;
    return patch != NULL && cw_cursor_list(list, &faces, error) &&
           read_sides(layout, patch, &faces, error) &&
           (!g_str_equal(type, "cyclic") || split_cyclic(layout, patch, error));
}

static gboolean read_optional_word(const CwNode *dict, const char *key, const char **word,
                                   GError **error)
{
    if (cw_node_find(dict, key) != NULL)
        *word = cw_node_word(dict, key, error);
    return *word != NULL;
}

/* It takes the sides that are left, and may be one of the listed patches. */
static gboolean fill_default_patch(CwLayout *layout, const CwNode *dict, GError **error)
{
    const CwNode *given = cw_node_find(dict, "defaultPatch");
    const char *name = "defaultFaces";
    const char *type = "empty";
    if ((given != NULL && cw_node_require_dict(dict, "defaultPatch", error) == NULL) ||
        !read_optional_word(given, "name", &name, error) ||
        !read_optional_word(given, "type", &type, error))
        return FALSE;
    CwBlockPatch *patch = cw_layout_find_patch(layout, name);
    for (guint i = 0; i < CW_HEX_SIDES * layout->blocks->len; i++) {
        CwBlock *block = layout->blocks->pdata[i / CW_HEX_SIDES];
        CwSide *side = &block->sides[i % CW_HEX_SIDES];
        if (side->is_listed || side->twin != NULL)
            continue;
        if (patch == NULL)
            patch = add_patch(layout, name, type, (given != NULL ? given : dict)->place, error);
        if (patch == NULL)
            return FALSE;
        g_ptr_array_add(patch->sides, side);
    }
    return TRUE;
}

static gboolean read_stitch(CwLayout *layout, CwCursor *list, GError **error)
{
    CwStitch stitch = {.place = cw_cursor_place(list)};
    CwCursor pair;
    if (!cw_cursor_list(list, &pair, error))
        return FALSE;
    for (int i = 0; i < 2; i++) {
        const char *name = stitch.names[i] = cw_cursor_word(&pair, error);
        if (name == NULL)
            return FALSE;
        CwBlockPatch *patch = cw_layout_find_patch(layout, name);
        if (patch == NULL)
            return cw_fail(error, stitch.place,
                           _("there is no patch '%s' to merge; check its name"), name);
        if (patch->is_stitched)
            return cw_unsupported(error, stitch.place,
                                  _("mergePatchPairs is not supported where it names a patch "
                                    "twice, as it does '%s'; run blockMesh first"),
                                  name);
        patch->is_stitched = TRUE;
    }
    g_array_append_val(layout->stitches, stitch);
    return cw_cursor_end(&pair, error);
}

/* Calls @read_item up to the end of the list @key, if there is one. */
static gboolean read_each(CwLayout *layout, const CwNode *dict, const char *key,
                          gboolean (*read_item)(CwLayout *, CwCursor *, GError **), GError **error)
{
    CwCursor list;
    if (cw_node_find(dict, key) == NULL)
        return TRUE;
    gboolean done = cw_layout_open_list(dict, key, &list, error);
    while (done && cw_cursor_peek(&list) != NULL)
        done = read_item(layout, &list, error);
    return done;
}

gboolean cw_layout_read_patches(CwLayout *layout, const CwNode *dict, CwNotes *notes,
                                GError **error)
{
    const CwNode *old = cw_node_find(dict, "patches");
    const CwNode *usual = cw_node_find(dict, "boundary");
    if (old != NULL && usual != NULL)
        cw_note(notes, usual->place, _("'boundary' has no effect, as 'patches' is given too"));
    return (old != NULL ? read_each(layout, dict, "patches", read_old_patch, error)
                        : read_each(layout, dict, "boundary", read_patch, error)) &&
           fill_default_patch(layout, dict, error) &&
           read_each(layout, dict, "mergePatchPairs", read_stitch, error);
}

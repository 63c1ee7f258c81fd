/* Refines a mesh by making it again from its blockMeshDict with more cells, so that its arcs get
 * rounder and its grading stays smooth. The case's file is left as it is. */
#include "case/settings/form.h"
#include "io/blockmesh/blockmesh.h"
#include "io/blockmesh/layout.h"
#include "io/foam/dictionary/edit.h"

/* Whether the block is one cell thick along @axis because nothing is solved that way. */
static gboolean is_idle(const CwLayout *layout, const CwBlock *block, int axis)
{
    for (guint p = 0; p < layout->patches->len && block->n[axis] == 1; p++) {
        const CwBlockPatch *patch = layout->patches->pdata[p];
        const char *type = patch->patch.type;
        if (!g_str_equal(type, "empty") && !g_str_equal(type, "wedge"))
            continue;
        for (guint s = 0; s < patch->sides->len; s++) {
            const CwSide *side = patch->sides->pdata[s];
            if (side->block == block && side->index / 2 == axis && !cw_side_is_collapsed(side))
                return TRUE;
        }
    }
    return FALSE;
}

/* The entry `blocks` with its counts multiplied. They are the second list after each `hex`. */
static char *blocks_text(const CwNode *dict, const CwLayout *layout, int factor)
{
    const CwNode *entry = cw_node_find(dict, "blocks");
    const CwNode *list = cw_node_last(entry);
    GString *text = g_string_new("(");
    guint n_blocks = 0;
    int n_lists = 2;
    for (int i = 0; i < cw_node_count(list); i++) {
        const CwNode *item = cw_node_item(list, i);
        if (cw_node_is_word(item, "hex") && n_lists >= 2)
            n_lists = 0;
        if (item->kind == CW_NODE_LIST && ++n_lists == 2 && n_blocks < layout->blocks->len) {
            const CwBlock *block = layout->blocks->pdata[n_blocks++];
            for (int axis = 0; axis < 3; axis++)
                g_string_append_printf(text, "%s%d", axis == 0 ? " (" : " ",
                                       block->n[axis] *
                                           (is_idle(layout, block, axis) ? 1 : factor));
            g_string_append_c(text, ')');
        } else {
            g_autofree char *same = cw_node_to_text(item);
            g_string_append_printf(text, " %s", same);
        }
    }
    return g_string_free(g_string_append_c(text, ')'), FALSE);
}

static CwMesh *build(const CwDraft *draft, const CwDict *file, const CwLayout *layout, int factor)
{
    g_autofree char *blocks = blocks_text(file->root, layout, factor);
    g_autoptr(CwFiles) files =
        cw_dict_edit(draft->files, file->name, CW_PATH("blocks"), blocks, NULL);
    g_autoptr(CwDict) edited = files != NULL ? cw_dict_read(files, file->name, NULL, NULL) : NULL;
    return edited != NULL ? cw_blockmesh_build(edited->root, NULL, draft->cancellable, NULL) : NULL;
}

/* Apart from the names and types of the patches, and the digits lost in a file. */
static gboolean is_same_mesh(const CwMesh *a, const CwMesh *b)
{
    const double margin = 2e-5 * (cw_vec_length(a->low) + cw_vec_length(a->high));
    gboolean same = a->n_faces == b->n_faces && a->n_cells == b->n_cells &&
                    a->n_patches == b->n_patches && a->n_zones == b->n_zones;
    for (int p = 0; same && p < a->n_patches; p++)
        same = a->patches[p].size == b->patches[p].size && a->patches[p].kind == b->patches[p].kind;
    for (int z = 0; same && z < a->n_zones; z++)
        same =
            g_str_equal(a->zones[z].name, b->zones[z].name) && a->zones[z].size == b->zones[z].size;
    for (int face = 0; same && face < a->n_faces; face++)
        same = cw_vec_distance(a->face_centre[face], b->face_centre[face]) <= margin;
    return same;
}

CwMesh *cw_draft_refine_blocks(const CwDraft *draft)
{
    const CwMesh *mesh = draft->document->mesh;
    const char *name = cw_find_block_dict(draft->files);
    g_autoptr(CwDict) file = name != NULL ? cw_dict_read(draft->files, name, NULL, NULL) : NULL;
    g_autoptr(CwLayout) layout = file != NULL ? cw_layout_read(file->root, NULL, NULL) : NULL;
    if (layout == NULL || mesh->n_dimensions == 0)
        return NULL;
    /* The mesh may have been refined before. */
    const int factor =
        (int)lround(pow((double)mesh->n_cells / layout->n_cells, 1.0 / mesh->n_dimensions));
    g_autoptr(CwMesh) present = factor > 0 ? build(draft, file, layout, factor) : NULL;
    g_autoptr(CwMesh) finer = present != NULL && is_same_mesh(mesh, present)
                                  ? build(draft, file, layout, 2 * factor)
                                  : NULL;
    if (finer == NULL || finer->n_patches != mesh->n_patches)
        return NULL;
    return cw_mesh_change(
        finer, &(CwMeshChange){.patches = mesh->patches, .n_patches = mesh->n_patches}, NULL);
}

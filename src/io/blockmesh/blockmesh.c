#include "io/blockmesh/blockmesh.h"

#include "io/blockmesh/steps.h"

/* Zones are in the order in which the blocks first name them. */
static void make_zones(const CwLayout *layout, CwMesh *mesh)
{
    g_autoptr(GHashTable) zones = g_hash_table_new(g_str_hash, g_str_equal);
    mesh->zones = cw_new(CwZone, layout->blocks->len);
    for (guint b = 0; b < layout->blocks->len; b++) {
        const CwBlock *block = layout->blocks->pdata[b];
        if (block->zone == NULL)
            continue;
        CwZone *zone = g_hash_table_lookup(zones, block->zone);
        if (zone == NULL) {
            zone = &mesh->zones[mesh->n_zones++];
            zone->name = g_strdup(block->zone);
            g_hash_table_insert(zones, zone->name, zone);
        }
        const int n_cells = cw_block_count_cells(block);
        zone->cells = g_renew(int, zone->cells, (gsize)(zone->size + n_cells));
        for (int i = 0; i < n_cells; i++)
            zone->cells[zone->size++] = block->first_cell + i;
    }
}

static const CwBlock *find_folded_block(const CwLayout *layout, const CwMesh *mesh)
{
    for (guint b = 0; mesh->volume != NULL && b < layout->blocks->len; b++) {
        const CwBlock *block = layout->blocks->pdata[b];
        for (int i = 0; i < cw_block_count_cells(block); i++)
            if (!(mesh->volume[block->first_cell + i] > 0))
                return block;
    }
    return NULL;
}

static gboolean finish(const CwLayout *layout, const CwNode *dict, CwMesh *mesh,
                       GCancellable *cancellable, GError **error)
{
    if (cw_mesh_finish(mesh, cancellable, error))
        return TRUE;
    if (g_cancellable_is_cancelled(cancellable))
        return FALSE;
    const CwBlock *block = find_folded_block(layout, mesh);
    if (block == NULL) {
        cw_locate_error(error, cw_node_find(dict, "blocks")->place);
        return FALSE;
    }
    g_clear_error(error);
    return cw_fail(error, block->place,
                   _("block %s is flat or folds over itself; check the order and the positions "
                     "of its vertices, and its curved edges"),
                   block->title);
}

CwMesh *cw_blockmesh_build_as_written(const CwNode *dict, int write_precision, CwNotes *notes,
                                      GCancellable *cancellable, GError **error)
{
    enum { FEWEST_DIGITS = 10 };
    g_autoptr(CwLayout) layout = cw_layout_read(dict, notes, error);
    if (layout == NULL)
        return NULL;
    g_autoptr(CwMesh) mesh = cw_mesh_new();
    mesh->n_points = layout->n_points;
    mesh->points = cw_new(CwVec, layout->n_points);
    for (guint b = 0; b < layout->blocks->len; b++)
        cw_block_place_points(layout, layout->blocks->pdata[b], mesh->points, cancellable);
    if (g_cancellable_set_error_if_cancelled(cancellable, error))
        return NULL;

    int *numbers = cw_layout_merge_points(layout, mesh, notes);
    cw_layout_make_faces(layout, numbers, mesh, cancellable);
    g_free(numbers);
    make_zones(layout, mesh);
    if (g_cancellable_set_error_if_cancelled(cancellable, error) ||
        !cw_layout_order_cyclics(layout, mesh, notes, error) ||
        !cw_layout_stitch(layout, mesh, error))
        return NULL;
    cw_round_points(mesh, MAX(write_precision, FEWEST_DIGITS));
    return finish(layout, dict, mesh, cancellable, error) ? g_steal_pointer(&mesh) : NULL;
}

CwMesh *cw_blockmesh_build(const CwNode *dict, CwNotes *notes, GCancellable *cancellable,
                           GError **error)
{
    /* Just few enough to drop the noise of blending, so that a flat side is exactly flat. */
    enum { CLEAN_DIGITS = 15 };
    return cw_blockmesh_build_as_written(dict, CLEAN_DIGITS, notes, cancellable, error);
}

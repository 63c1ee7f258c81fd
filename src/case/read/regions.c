/* The parts of the mesh that have names: topoSetDict's sets, and cellwiseDict's regions. */
#include "case/read/readers.h"

#include <string.h>

void cw_region_clear(CwRegion *region)
{
    g_free(region->name);
    g_free(region->covers);
}

static gboolean read_topo_set(CwCase *self, GError **error)
{
    if (!cw_files_has(self->files, CW_TOPO_SET_DICT))
        return TRUE;
    g_autoptr(CwDict) file = cw_case_read_dict(self, CW_TOPO_SET_DICT, error);
    cw_note(self->steps_taken, CW_NOWHERE, _("Applying %s"), CW_TOPO_SET_DICT);
    return file != NULL && cw_apply_topo_set(self->sets, file->root, self->notes, error);
}

void cw_note_if_empty(CwCase *self, const guint8 *covers, const char *name, CwPlace place)
{
    if (memchr(covers, TRUE, (gsize)self->mesh->n_cells) == NULL)
        cw_note(self->cautions, place,
                _("the region '%s' holds no cell's centre, so it has no effect"), name);
}

/* Without a `select`, it is the zone or set of that name. */
static gboolean add_region(CwCase *self, const char *name, const CwNode *entry, GError **error)
{
    const gboolean selects = cw_node_find(entry, "select") != NULL;
    const char *selector = selects ? cw_node_word(entry, "select", error) : "";
    if (selector == NULL)
        return FALSE;
    /* An edit renumbers a region's own list of cells along with the mesh. */
    const gboolean used_labels = self->sets->used_labels;
    CwRegion region = {.entry = entry};
    region.covers = selects
                        ? cw_select_cells(self->sets, selector, entry, error)
                        : cw_cell_sets_find(self->sets, entry != NULL ? CW_CELL_SET : CW_CELL_ZONE,
                                            name, entry != NULL ? entry->place : CW_NOWHERE, error);
    if (g_str_equal(selector, "labelToCell"))
        self->sets->used_labels = used_labels;
    if (region.covers == NULL)
        return FALSE;
    region.name = g_strdup(name);
    for (int cell = 0; cell < self->mesh->n_cells; cell++)
        region.size += region.covers[cell];
    g_array_append_val(self->regions, region);
    if (entry != NULL)
        cw_note_if_empty(self, region.covers, name, entry->place);
    return TRUE;
}

gboolean cw_read_regions(CwCase *self, GError **error)
{
    enum { MOST_ZONES_ON_OFFER = 30 };
    const CwNode *regions = NULL;
    self->sets = cw_cell_sets_new(
        self->mesh, self->meshed.origin == CW_MESH_FROM_POLYMESH ? self->files : NULL);
    self->regions = g_array_new(FALSE, FALSE, sizeof(CwRegion));
    g_array_set_clear_func(self->regions, (GDestroyNotify)cw_region_clear);
    if (!read_topo_set(self, error) ||
        !cw_node_optional_dict(self->extras, "regions", &regions, error))
        return FALSE;
    for (int i = 0; i < cw_node_count(regions); i++) {
        const char *name = cw_node_item(regions, i)->key;
        const CwNode *entry = cw_node_require_dict(regions, name, error);
        if (entry == NULL || !add_region(self, name, entry, error))
            return FALSE;
    }
    for (int z = 0; z < MIN(self->mesh->n_zones, MOST_ZONES_ON_OFFER); z++) {
        const CwZone *zone = &self->mesh->zones[z];
        if (cw_node_find_exact(regions, zone->name) == NULL && zone->size < self->mesh->n_cells &&
            !add_region(self, zone->name, NULL, error))
            return FALSE;
    }
    return TRUE;
}

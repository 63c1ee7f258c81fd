/* The regions that have a fixedTemperature. */
#include "case/read/readers.h"

#include "fvm/held-cells.h"

static gboolean check_held_values(const CwCase *self, const CwRegion *region, const CwValue *value,
                                  CwPlace place, GError **error)
{
    for (int cell = 0; cell < self->mesh->n_cells; cell++) {
        const CwSample sample = {cell, self->mesh->cell_centre[cell], self->control.start_time, 0};
        if (region->covers[cell] && !isfinite(cw_value_at(value, &sample)))
            return cw_fail(error, place,
                           _("the fixed temperature is not a finite number in cell %d; check the "
                             "formula there"),
                           cell);
    }
    return TRUE;
}

gboolean cw_read_held_regions(CwCase *self, GError **error)
{
    for (guint i = 0; i < self->regions->len; i++) {
        const CwRegion *region = &g_array_index(self->regions, CwRegion, i);
        const CwNode *entry = cw_node_find(region->entry, "fixedTemperature");
        g_auto(CwValue) value = {0};
        if (entry == NULL)
            continue;
        if (!cw_read_value(self, region->entry, "fixedTemperature", CW_USES_PLACE | CW_USES_TIME,
                           CW_RANGE_ANY, &value, error) ||
            !check_held_values(self, region, &value, entry->place, error))
            return FALSE;
        cw_equation_hold(self->heat->energy,
                         (CwHold){.name = g_strdup(region->name), .value = cw_value_copy(&value)},
                         region->covers);
    }
    return TRUE;
}

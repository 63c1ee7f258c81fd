/* Fluent skips a zone of cells whose type is 0, such as the inside of a body that was meshed with
 * its surroundings. The faces between its cells and the others are then boundary faces. */
#include "io/fluent/fluent-file.h"

static gboolean is_dead(const CwFluentFile *file, const CwFluentZone *zone)
{
    return zone->condition == 0 ||
           g_strcmp0(g_hash_table_lookup(file->types, GINT_TO_POINTER(zone->id)), "dead") == 0;
}

/* Fills @new_cell, with -1 for a dead cell, and returns how many are alive. */
static int number_live_cells(const CwFluentFile *file, int n_cells, int *new_cell)
{
    for (guint z = 0; z < file->cell_zones->len; z++) {
        const CwFluentZone *zone = &g_array_index(file->cell_zones, CwFluentZone, z);
        const int end = is_dead(file, zone) ? MIN(zone->first + zone->count, n_cells) : 0;
        for (int cell = zone->first; cell < end; cell++)
            new_cell[cell] = -1;
    }
    int n_live = 0;
    for (int cell = 0; cell < n_cells; cell++)
        if (new_cell[cell] == 0)
            new_cell[cell] = n_live++;
    return n_live;
}

static void keep_live_faces(GArray *faces, const int *new_cell)
{
    guint n_kept = 0;
    for (guint i = 0; i < faces->len; i++) {
        CwFluentFace face = g_array_index(faces, CwFluentFace, i);
        const gboolean had_cell = MAX(face.cells[0], face.cells[1]) >= 0;
        for (int k = 0; k < 2; k++)
            face.cells[k] = face.cells[k] >= 0 ? new_cell[face.cells[k]] : -1;
        if (!had_cell || MAX(face.cells[0], face.cells[1]) >= 0)
            g_array_index(faces, CwFluentFace, n_kept++) = face;
    }
    g_array_set_size(faces, n_kept);
}

static void keep_live_zones(CwFluentFile *file, int n_cells, const int *new_cell, CwNotes *notes)
{
    guint n_kept = 0;
    for (guint z = 0; z < file->cell_zones->len; z++) {
        CwFluentZone zone = g_array_index(file->cell_zones, CwFluentZone, z);
        if (is_dead(file, &zone)) {
            g_autofree char *name = cw_fluent_zone_name(file, &zone);
            cw_note(notes, zone.place,
                    _("the zone '%s' is marked as dead, so its cells are left out, as in Fluent"),
                    name);
            continue;
        }
        if (zone.first < n_cells && new_cell[zone.first] >= 0)
            zone.first = new_cell[zone.first];
        g_array_index(file->cell_zones, CwFluentZone, n_kept++) = zone;
    }
    g_array_set_size(file->cell_zones, n_kept);
}

int cw_fluent_drop_dead_zones(CwFluentFile *file, int n_cells, CwNotes *notes)
{
    g_autofree int *new_cell = cw_new(int, n_cells);
    const int n_live = number_live_cells(file, n_cells, new_cell);
    if (n_live > 0) {
        keep_live_faces(file->faces, new_cell);
        keep_live_zones(file, n_cells, new_cell, notes);
        return n_live;
    }
    if (n_cells > 0)
        cw_note(notes, g_array_index(file->cell_zones, CwFluentZone, 0).place,
                _("all cells are marked as dead, which would leave no mesh, so they are kept"));
    return n_cells;
}

#include "io/export-parts.h"

#include "io/input.h"

#include <string.h>

static char *plain_word(const char *name)
{
    enum { LONGEST = 100 }; /* Gmsh cuts names off at 128 */
    g_autofree char *text = cw_text_to_utf8(name, strlen(name));
    g_autofree char *ascii = g_str_to_ascii(text, "C");
    g_strcanon(ascii, G_CSET_A_2_Z G_CSET_a_2_z G_CSET_DIGITS "-_.", '_');
    return g_strdup_printf("%s%.*s", g_ascii_isalpha(*ascii) ? "" : "part", LONGEST, ascii);
}

/* @taken counts how often each word has been asked for. */
static char *free_word(GHashTable *taken, const char *name)
{
    char *word = plain_word(name);
    int uses = 0;
    while ((uses = GPOINTER_TO_INT(g_hash_table_lookup(taken, word))) > 0) {
        char *longer = g_strdup_printf("%s_%d", word, uses + 1);
        g_hash_table_insert(taken, word, GINT_TO_POINTER(uses + 1));
        word = longer;
    }
    g_hash_table_insert(taken, g_strdup(word), GINT_TO_POINTER(1));
    return word;
}

GStrv cw_export_names(const CwExport *source)
{
    const CwMesh *mesh = source->mesh;
    const int n = mesh->n_patches + mesh->n_zones;
    g_autoptr(GHashTable) taken = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    GStrv names = cw_new(char *, n + 2);
    for (int i = 0; i < n; i++) {
        const char *name =
            i < mesh->n_patches ? mesh->patches[i].name : mesh->zones[i - mesh->n_patches].name;
        names[i] = free_word(taken, name);
        if (!g_str_equal(names[i], name))
            cw_note(source->notes, CW_NOWHERE, _("'%s' is called '%s' in this format"), name,
                    names[i]);
    }
    names[n] = free_word(taken, "domain");
    names[n + 1] = free_word(taken, "interior");
    return names;
}

int *cw_export_zones(const CwExport *source)
{
    const CwMesh *mesh = source->mesh;
    int *zone_of = cw_new(int, mesh->n_cells);
    for (int cell = 0; cell < mesh->n_cells; cell++)
        zone_of[cell] = mesh->n_zones;
    for (int z = 0; z < mesh->n_zones; z++) {
        const CwZone *zone = &mesh->zones[z];
        gboolean overlaps = FALSE;
        for (int i = 0; i < zone->size; i++) {
            overlaps = overlaps || zone_of[zone->cells[i]] < z;
            zone_of[zone->cells[i]] = MIN(zone_of[zone->cells[i]], z);
        }
        if (overlaps)
            cw_note(source->notes, CW_NOWHERE,
                    _("this format gives a cell one zone, so '%s' loses the cells that it shares "
                      "with an earlier one"),
                    zone->name);
    }
    return zone_of;
}

gboolean cw_export_frames(CwExport *source, CwOutput *output, CwFrameWriter write,
                          gconstpointer data, const char *ending, GError **error)
{
    for (int index = 0; index < source->n_frames; index++) {
        const CwFrame *frame = source->get_frame(source, index, error);
        if (frame == NULL)
            return cw_output_abandon(output);
        write(output, frame, index, data);
    }
    cw_output_text(output, ending);
    return cw_output_finish(output, error);
}

/* Most files count 1, 2, 3 ..., which an array serves best. Labels far beyond go in a table. */
#include "io/mesh-reading/scanner.h"

enum { HEADROOM = 1 << 16 };

struct CwLabelMap {
    GArray *dense;      /* of int: the index plus 1, by label */
    GHashTable *sparse; /* the same */
    gint64 n_labels;
};

CwLabelMap *cw_label_map_new(void)
{
    CwLabelMap *map = g_new0(CwLabelMap, 1);
    map->dense = g_array_new(FALSE, TRUE, sizeof(int));
    map->sparse = g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, NULL);
    return map;
}

void cw_label_map_free(CwLabelMap *map)
{
    g_array_unref(map->dense);
    g_hash_table_unref(map->sparse);
    g_free(map);
}

gboolean cw_label_map_set(CwLabelMap *map, gint64 label, int index)
{
    const gboolean is_new = cw_label_map_get(map, label) < 0;
    map->n_labels += is_new;
    if (label >= 0 && label < HEADROOM + 4 * map->n_labels) {
        if (label >= map->dense->len)
            g_array_set_size(map->dense, (guint)label + 1);
        g_array_index(map->dense, int, label) = index + 1;
    } else {
        g_hash_table_insert(map->sparse, g_memdup2(&label, sizeof label),
                            GINT_TO_POINTER(index + 1));
    }
    return is_new;
}

int cw_label_map_get(const CwLabelMap *map, gint64 label)
{
    if (label >= 0 && label < map->dense->len && g_array_index(map->dense, int, label) > 0)
        return g_array_index(map->dense, int, label) - 1;
    return GPOINTER_TO_INT(g_hash_table_lookup(map->sparse, &label)) - 1;
}

void cw_scanner_define_point(CwScanner *scanner, CwLabelMap *map, gint64 label, int index)
{
    if (!cw_label_map_set(map, label, index))
        cw_scanner_fail(scanner, CW_ERROR_INPUT,
                        _("point %lld is defined twice; renumber the mesh and export it again"),
                        (long long)label);
}

int cw_scanner_find_point(CwScanner *scanner, const CwLabelMap *map, gint64 label)
{
    const int index = cw_label_map_get(map, label);
    if (index < 0)
        cw_scanner_fail(scanner, CW_ERROR_INPUT,
                        _("point %lld is used but not defined; export the mesh again"),
                        (long long)label);
    return MAX(index, 0);
}

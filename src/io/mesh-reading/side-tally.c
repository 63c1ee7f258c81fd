#include "io/mesh-reading/side-tally.h"

#include <string.h>

typedef struct {
    int points[4]; /* ascending, each once, then -1 */
    int count;
} Entry;

static Entry entry_for(CwLabels points)
{
    Entry entry = {{-1, -1, -1, -1}, 0};
    int last = -1;
    for (int k = 0; k < 4; k++) {
        int next = G_MAXINT;
        for (int i = 0; i < points.n; i++)
            if (points.at[i] > last)
                next = MIN(next, points.at[i]);
        if (next == G_MAXINT)
            break;
        entry.points[k] = last = next;
    }
    return entry;
}

static guint hash_entry(gconstpointer key)
{
    const Entry *entry = key;
    guint hash = 0;
    for (int i = 0; i < 4; i++)
        hash = hash * 1000003U + (guint)entry->points[i];
    return hash;
}

static gboolean are_equal(gconstpointer a, gconstpointer b)
{
    return memcmp(((const Entry *)a)->points, ((const Entry *)b)->points, sizeof(int[4])) == 0;
}

CwSideTally *cw_side_tally_new(void)
{
    return g_hash_table_new_full(hash_entry, are_equal, g_free, NULL);
}

void cw_side_tally_add(CwSideTally *tally, CwLabels points)
{
    Entry entry = entry_for(points);
    entry.count = cw_side_tally_get(tally, points) + 1;
    g_hash_table_add(tally, g_memdup2(&entry, sizeof entry));
}

int cw_side_tally_get(CwSideTally *tally, CwLabels points)
{
    const Entry key = entry_for(points);
    const Entry *entry = g_hash_table_lookup(tally, &key);
    return entry != NULL ? entry->count : 0;
}

/* Recursive coordinate bisection: cut across the longest side, then do the same to both halves. */
#include "mesh/partition.h"

#include <stdlib.h>

typedef struct {
    double position; /* along the side that is being cut */
    int cell;
} Item;

static int compare_items(const void *first, const void *second)
{
    const Item *a = first;
    const Item *b = second;
    return a->position < b->position ? -1 : a->position > b->position ? 1 : a->cell - b->cell;
}

static int find_longest_axis(const CwMesh *mesh, const Item *items, int size)
{
    int longest = 0;
    double length = 0;
    for (int axis = 0; axis < 3; axis++) {
        double low = G_MAXDOUBLE;
        double high = -G_MAXDOUBLE;
        for (int i = 0; i < size; i++) {
            const double position = cw_vec_component(mesh->cell_centre[items[i].cell], axis);
            low = MIN(low, position);
            high = MAX(high, position);
        }
        if (high - low > length) {
            longest = axis;
            length = high - low;
        }
    }
    return longest;
}

static void bisect(const CwMesh *mesh, Item *items, int size, int first_part, int n_parts,
                   int *part_of)
{
    if (n_parts == 1) {
        for (int i = 0; i < size; i++)
            part_of[items[i].cell] = first_part;
        return;
    }
    const int axis = find_longest_axis(mesh, items, size);
    for (int i = 0; i < size; i++)
        items[i].position = cw_vec_component(mesh->cell_centre[items[i].cell], axis);
    qsort(items, (gsize)size, sizeof *items, compare_items);
    const int n_lower = n_parts / 2;
    const int cut = (int)((gint64)size * n_lower / n_parts);
    bisect(mesh, items, cut, first_part, n_lower, part_of);
    bisect(mesh, items + cut, size - cut, first_part + n_lower, n_parts - n_lower, part_of);
}

int *cw_mesh_partition(const CwMesh *mesh, int n_parts)
{
    g_return_val_if_fail(n_parts > 0, NULL);
    g_autofree Item *items = cw_new(Item, mesh->n_cells);
    int *part_of = cw_new(int, mesh->n_cells);
    for (int cell = 0; cell < mesh->n_cells; cell++)
        items[cell].cell = cell;
    bisect(mesh, items, mesh->n_cells, 0, n_parts, part_of);
    return part_of;
}

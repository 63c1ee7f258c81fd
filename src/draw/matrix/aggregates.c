#include "draw/matrix/aggregates.h"

enum { N_HUES = 8, N_COLOURS = 64 };

int cw_count_aggregates(const int *aggregate, int n_cells)
{
    int count = 0;
    for (int cell = 0; cell < n_cells; cell++)
        count = MAX(count, aggregate[cell] + 1);
    return count;
}

/* Tries the plain hues first, from one that varies, so that all of them come into use. */
static guint8 find_free_colour(guint64 taken, int aggregate)
{
    for (int i = 0; i < N_COLOURS; i++) {
        const guint8 colour = (guint8)(i < N_HUES ? (aggregate + i) % N_HUES : i);
        if ((taken >> colour & 1U) == 0)
            return colour;
    }
    return 0;
}

static guint8 *choose_colours(const CwAddressing *at, const int *aggregate)
{
    const int count = cw_count_aggregates(aggregate, at->n_rows);
    /* Each aggregate's cells, as a chain that ends in -1. */
    g_autofree int *first = cw_new(int, count);
    g_autofree int *next = cw_new(int, at->n_rows);
    for (int a = 0; a < count; a++)
        first[a] = -1;
    for (int cell = 0; cell < at->n_rows; cell++) {
        if (aggregate[cell] >= 0) {
            next[cell] = first[aggregate[cell]];
            first[aggregate[cell]] = cell;
        }
    }
    guint8 *colours = cw_new(guint8, count);
    for (int a = 0; a < count; a++) {
        guint64 taken = 0;
        for (int cell = first[a]; cell >= 0; cell = next[cell]) {
            for (int k = at->row_start[cell]; k < at->row_start[cell + 1]; k++) {
                const int other = aggregate[at->column[k]];
                if (other >= 0 && other < a)
                    taken |= (guint64)1 << colours[other];
            }
        }
        colours[a] = find_free_colour(taken, a);
    }
    return colours;
}

CwShading cw_shading_of_aggregates(const CwSystem *system, const int *aggregate)
{
    CwField *field = cw_field_new(system->mesh, CW_ON_CELLS, 1, CW_DIMENSIONLESS);
    for (int cell = 0; cell < field->size; cell++)
        field->values[cell] = aggregate[cell];
    return (CwShading){.field = field,
                       .high = MAX(cw_count_aggregates(aggregate, field->size), 1),
                       .label = g_strdup(_("aggregate")),
                       .is_categories = TRUE,
                       .colours = choose_colours(system->matrix->addressing, aggregate)};
}

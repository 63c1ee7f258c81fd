/* Double pairwise aggregation (Notay, 2010): pair the rows, then pair the pairs. */
#include "linalg/aggregation.h"

enum { ALONE = -1, FREE = -2 };

typedef struct {
    int row; /* -1 for none */
    double strength;
} Partner;

/* Near ties go to the first, so that rounding does not scramble the pairs of a regular mesh. */
static inline void consider(Partner *best, int row, double strength)
{
    if (strength > 1.001 * best->strength)
        *best = (Partner){row, strength};
}

/* Returns the number of aggregates. */
static int pair_rows(const CwMatrix *matrix, gboolean is_symmetric, int *aggregate)
{
    const CwAddressing *at = matrix->addressing;
    for (int row = 0; row < at->n_rows; row++)
        aggregate[row] = FREE;
    int count = 0;
    for (int row = 0; row < at->n_rows; row++) {
        if (aggregate[row] != FREE)
            continue;
        Partner unpaired = {-1, 0};
        Partner paired = {-1, 0};
        for (int k = at->row_start[row]; k < at->row_start[row + 1]; k++) {
            const int other = at->column[k];
            const double mirrored = is_symmetric ? 0 : cw_matrix_mirrored(matrix, row, k);
            if (other != row && aggregate[other] != ALONE)
                consider(aggregate[other] == FREE ? &unpaired : &paired, other,
                         -(matrix->values[k] + mirrored));
        }
        if (unpaired.strength > 0.25 * paired.strength)
            aggregate[row] = aggregate[unpaired.row] = count++;
        else
            aggregate[row] = paired.row >= 0 ? aggregate[paired.row] : ALONE;
    }
    return count;
}

/* Chains the rows of each aggregate: @first leads to one, and @next on to the others, until -1. */
static void chain_members(int n_rows, const int *aggregate, int count, int *first, int *next)
{
    for (int i = 0; i < count; i++)
        first[i] = -1;
    for (int row = n_rows - 1; row >= 0; row--) {
        if (aggregate[row] == ALONE)
            continue;
        next[row] = first[aggregate[row]];
        first[aggregate[row]] = row;
    }
}

/* Adds to the row that is being made, from @start to @end, and keeps it in order. Returns its end.
 */
static inline int add_entry(int *columns, double *values, int start, int end, int column,
                            double value)
{
    int k = end;
    while (k > start && columns[k - 1] > column)
        k--;
    if (k > start && columns[k - 1] == column) {
        values[k - 1] += value;
        return end;
    }
    for (int i = end; i > k; i--) {
        columns[i] = columns[i - 1];
        values[i] = values[i - 1];
    }
    columns[k] = column;
    values[k] = value;
    return end + 1;
}

/* An aggregate's equation is the sum of its rows, with one unknown for all of them. */
static CwMatrix *sum_rows(const CwMatrix *matrix, const int *aggregate, int count)
{
    const CwAddressing *at = matrix->addressing;
    g_autofree int *first = cw_new(int, count);
    g_autofree int *next = cw_new(int, at->n_rows);
    chain_members(at->n_rows, aggregate, count, first, next);

    int *row_start = cw_new(int, count + 1);
    int *columns = cw_new(int, at->row_start[at->n_rows]);
    double *values = cw_new(double, at->row_start[at->n_rows]);
    int end = 0;
    for (int i = 0; i < count; i++) {
        for (int row = first[i]; row >= 0; row = next[row])
            for (int k = at->row_start[row]; k < at->row_start[row + 1]; k++)
                if (aggregate[at->column[k]] != ALONE)
                    end = add_entry(columns, values, row_start[i], end, aggregate[at->column[k]],
                                    matrix->values[k]);
        row_start[i + 1] = end;
    }
    return cw_matrix_new_take(count, row_start, g_renew(int, columns, (gsize)end + 1),
                              g_renew(double, values, (gsize)end + 1));
}

/* Extends @aggregate by one level, whose rows have the aggregates @coarser. */
static void follow(int n, int *aggregate, const int *coarser)
{
    for (int row = 0; row < n; row++)
        if (aggregate[row] != ALONE)
            aggregate[row] = coarser[aggregate[row]];
}

CwMatrix *cw_coarsen(const CwMatrix *matrix, gboolean is_symmetric, int n_coarsest, int *aggregate)
{
    const int n = cw_matrix_size(matrix);
    const int n_pairs = n > n_coarsest ? pair_rows(matrix, is_symmetric, aggregate) : 0;
    if (n_pairs == 0)
        return NULL;
    g_autoptr(CwMatrix) pairs = sum_rows(matrix, aggregate, n_pairs);
    g_autofree int *coarser = cw_new(int, n_pairs);
    const int count = pair_rows(pairs, is_symmetric, coarser);
    if (count == 0)
        return g_steal_pointer(&pairs);
    follow(n, aggregate, coarser);
    return sum_rows(pairs, coarser, count);
}

GPtrArray *cw_list_aggregates(const CwMatrix *matrix, int n_coarsest)
{
    const int n = cw_matrix_size(matrix);
    const gboolean is_symmetric = cw_matrix_is_symmetric(matrix);
    GPtrArray *levels = g_ptr_array_new_with_free_func(g_free);
    g_autofree int *so_far = cw_new(int, n);
    g_autofree int *step = cw_new(int, n);
    for (int row = 0; row < n; row++)
        so_far[row] = row;
    CwMatrix *coarse = cw_coarsen(matrix, is_symmetric, n_coarsest, step);
    while (coarse != NULL) {
        follow(n, so_far, step);
        g_ptr_array_add(levels, cw_copy(int, so_far, n));
        CwMatrix *coarser = cw_coarsen(coarse, is_symmetric, n_coarsest, step);
        cw_matrix_free(coarse);
        coarse = coarser;
    }
    return levels;
}

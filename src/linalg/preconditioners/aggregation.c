/* Double pairwise aggregation (Notay, 2010): pair the rows, then pair the pairs. */
#include "linalg/preconditioners/aggregation.h"

#include "linalg/rows.h"

/* In place of a pair's number: the row has no neighbour to join, or has not had its turn. */
enum { ALONE = -1, UNPAIRED = -2 };

typedef struct {
    int index; /* -1 for none */
    double strength;
} Neighbour;

/* The most strongly coupled neighbours found so far. */
typedef struct {
    Neighbour unpaired, paired;
} Candidates;

/* Near ties go to the first, so that rounding does not scramble the pairs of a regular mesh. */
static inline void consider(Candidates *best, const int *pair, int other, double strength)
{
    if (pair[other] == UNPAIRED && strength > 1.001 * best->unpaired.strength)
        best->unpaired = (Neighbour){other, strength};
    else if (pair[other] >= 0 && strength > 1.001 * best->paired.strength)
        best->paired = (Neighbour){other, strength};
}

/* Starts a pair, or joins one if all unpaired neighbours are weak. Returns the count of pairs. */
static inline int pair_with_best(Candidates best, int *pair, int index, int count)
{
    if (best.unpaired.strength > 0.25 * best.paired.strength)
        pair[index] = pair[best.unpaired.index] = count++;
    else
        pair[index] = best.paired.index >= 0 ? pair[best.paired.index] : ALONE;
    return count;
}

static void fill(int n, int *items, int value)
{
    for (int i = 0; i < n; i++)
        items[i] = value;
}

/* Returns the number of pairs. */
static int pair_rows(const CwMatrix *matrix, gboolean is_symmetric, int *pair)
{
    const int n = cw_matrix_size(matrix);
    const CwRows a = cw_rows_of(matrix);
    fill(n, pair, UNPAIRED);
    int count = 0;
    for (int row = 0; row < n; row++) {
        if (pair[row] != UNPAIRED)
            continue;
        Candidates best = {{-1, 0}, {-1, 0}};
        for (int k = a.start[row]; k < a.start[row + 1]; k++) {
            const double mirrored = is_symmetric ? 0 : cw_matrix_mirrored(matrix, row, k);
            if (a.column[k] != row)
                consider(&best, pair, a.column[k], -(a.values[k] + mirrored));
        }
        count = pair_with_best(best, pair, row, count);
    }
    return count;
}

/* Adds up the rows of one aggregate at a time, with one unknown for each aggregate. */
typedef struct {
    const CwMatrix *matrix;
    const int *aggregate;
    int *first, *next; /* lead to one row of each aggregate, and on to the others, until -1 */
    int *seen_by;      /* the last aggregate whose sum had this column */
    double *sums;      /* by column */
    int *columns;      /* of the last sum, ascending */
} RowAdder;

static RowAdder new_adder(const CwMatrix *matrix, const int *aggregate, int count)
{
    const int n = cw_matrix_size(matrix);
    const RowAdder adder = {matrix,
                            aggregate,
                            cw_new(int, count),
                            cw_new(int, n),
                            cw_new(int, count),
                            cw_new(double, count),
                            cw_new(int, count)};
    fill(count, adder.first, -1);
    fill(count, adder.seen_by, -1);
    for (int row = n - 1; row >= 0; row--) {
        if (aggregate[row] == ALONE)
            continue;
        adder.next[row] = adder.first[aggregate[row]];
        adder.first[aggregate[row]] = row;
    }
    return adder;
}

static void clear_adder(RowAdder *adder)
{
    g_free(adder->first);
    g_free(adder->next);
    g_free(adder->seen_by);
    g_free(adder->sums);
    g_free(adder->columns);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RowAdder, clear_adder)

static inline void insert_in_order(int *items, int n, int item)
{
    for (; n > 0 && items[n - 1] > item; n--)
        items[n] = items[n - 1];
    items[n] = item;
}

/* Returns the number of columns. With @adds_mirror the sum is that of A + Aᵀ. */
static inline int add_rows(const RowAdder *adder, int index, gboolean adds_mirror)
{
    const CwRows a = cw_rows_of(adder->matrix);
    int n_columns = 0;
    for (int row = adder->first[index]; row >= 0; row = adder->next[row]) {
        const int end = a.start[row + 1];
        for (int k = a.start[row]; k < end; k++) {
            const int column = adder->aggregate[a.column[k]];
            if (column == ALONE)
                continue;
            if (adder->seen_by[column] != index) {
                adder->seen_by[column] = index;
                adder->sums[column] = 0;
                insert_in_order(adder->columns, n_columns++, column);
            }
            adder->sums[column] +=
                adds_mirror ? a.values[k] + cw_matrix_mirrored(adder->matrix, row, k) : a.values[k];
        }
    }
    return n_columns;
}

/* Returns the number of pairs of pairs, and puts that of each pair into @pair_of_pairs. */
static int pair_pairs(const CwMatrix *matrix, gboolean is_symmetric, const int *pair, int n_pairs,
                      int *pair_of_pairs)
{
    g_auto(RowAdder) adder = new_adder(matrix, pair, n_pairs);
    fill(n_pairs, pair_of_pairs, UNPAIRED);
    int count = 0;
    for (int i = 0; i < n_pairs; i++) {
        if (pair_of_pairs[i] != UNPAIRED)
            continue;
        Candidates best = {{-1, 0}, {-1, 0}};
        const int n_columns = add_rows(&adder, i, !is_symmetric);
        for (int k = 0; k < n_columns; k++)
            if (adder.columns[k] != i)
                consider(&best, pair_of_pairs, adder.columns[k], -adder.sums[adder.columns[k]]);
        count = pair_with_best(best, pair_of_pairs, i, count);
    }
    return count;
}

/* An aggregate's equation is the sum of its rows. */
static CwMatrix *coarse_matrix(const CwMatrix *matrix, const int *aggregate, int count)
{
    g_auto(RowAdder) adder = new_adder(matrix, aggregate, count);
    const int most = matrix->addressing->row_start[cw_matrix_size(matrix)];
    int *row_start = cw_new(int, count + 1);
    int *columns = cw_new(int, most);
    double *values = cw_new(double, most);
    int end = 0;
    for (int i = 0; i < count; i++) {
        const int n_columns = add_rows(&adder, i, FALSE);
        for (int k = 0; k < n_columns; k++) {
            columns[end] = adder.columns[k];
            values[end++] = adder.sums[adder.columns[k]];
        }
        row_start[i + 1] = end;
    }
    return cw_matrix_new_take(count, row_start, g_renew(int, columns, (gsize)end + 1),
                              g_renew(double, values, (gsize)end + 1));
}

/* Extends @aggregate by one level, whose rows have the aggregates @coarser. */
static void compose_aggregates(int n, int *aggregate, const int *coarser)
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
    g_autofree int *pair_of_pairs = cw_new(int, n_pairs);
    const int count = pair_pairs(matrix, is_symmetric, aggregate, n_pairs, pair_of_pairs);
    if (count > 0)
        compose_aggregates(n, aggregate, pair_of_pairs);
    return coarse_matrix(matrix, aggregate, count > 0 ? count : n_pairs);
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
        compose_aggregates(n, so_far, step);
        g_ptr_array_add(levels, cw_copy(int, so_far, n));
        CwMatrix *coarser = cw_coarsen(coarse, is_symmetric, n_coarsest, step);
        cw_matrix_free(coarse);
        coarse = coarser;
    }
    return levels;
}

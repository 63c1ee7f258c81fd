#include "linalg/matrix.h"

#include "linalg/rows.h"

#include <math.h>

/* Rows are short and nearly in order, which suits an insertion sort. */
static void sort_columns(int *columns, int n)
{
    for (int i = 1; i < n; i++) {
        const int column = columns[i];
        int j = i;
        for (; j > 0 && columns[j - 1] > column; j--)
            columns[j] = columns[j - 1];
        columns[j] = column;
    }
}

/* Sorts each row and closes it up over repeated columns. */
static void tidy_rows(CwAddressing *self)
{
    int kept = 0;
    for (int row = 0; row < self->n_rows; row++) {
        const int start = self->row_start[row];
        const int end = self->row_start[row + 1];
        sort_columns(self->column + start, end - start);
        self->row_start[row] = kept;
        for (int k = start; k < end; k++) {
            if (k > start && self->column[k] == self->column[kept - 1])
                continue;
            if (self->column[k] == row)
                self->diagonal[row] = kept;
            self->column[kept++] = self->column[k];
        }
    }
    self->row_start[self->n_rows] = kept;
}

CwAddressing *cw_addressing_new(int n_rows, int n_pairs, const int *lower_addr,
                                const int *upper_addr)
{
    CwAddressing *self = g_atomic_rc_box_new0(CwAddressing);
    self->n_rows = n_rows;
    self->row_start = cw_new(int, n_rows + 1);
    self->column = cw_new(int, n_rows + 2 * n_pairs);
    self->diagonal = cw_new(int, n_rows);
    for (int pair = 0; pair < n_pairs; pair++) {
        self->row_start[lower_addr[pair] + 1]++;
        self->row_start[upper_addr[pair] + 1]++;
    }
    g_autofree int *next = cw_new(int, n_rows);
    for (int row = 0; row < n_rows; row++) {
        self->row_start[row + 1] += self->row_start[row] + 1;
        next[row] = self->row_start[row];
        self->column[next[row]++] = row;
    }
    for (int pair = 0; pair < n_pairs; pair++) {
        self->column[next[lower_addr[pair]]++] = upper_addr[pair];
        self->column[next[upper_addr[pair]]++] = lower_addr[pair];
    }
    tidy_rows(self);
    return self;
}

static void clear_addressing(CwAddressing *self)
{
    g_free(self->row_start);
    g_free(self->column);
    g_free(self->diagonal);
}

CW_DEFINE_SHARED(CwAddressing, cw_addressing, clear_addressing)

int cw_addressing_bandwidth(const CwAddressing *addressing)
{
    int bandwidth = 0;
    for (int row = 0; row < addressing->n_rows; row++)
        bandwidth = MAX(bandwidth, row - addressing->column[addressing->row_start[row]]);
    return bandwidth;
}

CwMatrix *cw_matrix_new(const CwAddressing *addressing)
{
    CwMatrix *matrix = g_new0(CwMatrix, 1);
    matrix->addressing = cw_addressing_ref(addressing);
    matrix->values = cw_new(double, addressing->row_start[addressing->n_rows]);
    return matrix;
}

CwMatrix *cw_matrix_new_take(int n_rows, int *row_start, int *column, double *values)
{
    CwMatrix *matrix = g_new0(CwMatrix, 1);
    CwAddressing *at = matrix->addressing = g_atomic_rc_box_new0(CwAddressing);
    matrix->values = values;
    at->n_rows = n_rows;
    at->row_start = row_start;
    at->column = column;
    at->diagonal = cw_new(int, n_rows);
    for (int row = 0; row < n_rows; row++)
        at->diagonal[row] = cw_addressing_find(at, row, row);
    return matrix;
}

CwMatrix *cw_matrix_copy(const CwMatrix *matrix)
{
    const CwAddressing *at = matrix->addressing;
    CwMatrix *copy = cw_matrix_new(at);
    memcpy(copy->values, matrix->values, (gsize)at->row_start[at->n_rows] * sizeof(double));
    return copy;
}

void cw_matrix_free(CwMatrix *matrix)
{
    cw_addressing_unref(matrix->addressing);
    g_free(matrix->values);
    g_free(matrix);
}

double cw_matrix_get(const CwMatrix *matrix, int row, int column)
{
    const int k = cw_addressing_find(matrix->addressing, row, column);
    return k < 0 ? 0 : matrix->values[k];
}

/* Its first sum is 1 if an entry differs from the one across the diagonal. */
static CwSums compare_range(gconstpointer data, int first, int end)
{
    const CwRows a = cw_rows_of(data);
    for (int row = first; row < end; row++) {
        for (int k = a.start[row]; k < a.diagonal[row]; k++) {
            int across = a.diagonal[a.column[k]] + 1;
            while (a.column[across] < row)
                across++;
            if (fabs(a.values[k] - a.values[across]) > 1e-12 * fabs(a.values[across]))
                return (CwSums){1, 0};
        }
    }
    return (CwSums){0, 0};
}

gboolean cw_matrix_is_symmetric(const CwMatrix *matrix)
{
    const int n = cw_matrix_size(matrix);
    return cw_parallel_sum(n, cw_row_grain(n), compare_range, matrix).first == 0;
}

CwMatrix *cw_matrix_transpose(const CwMatrix *matrix)
{
    const CwAddressing *at = matrix->addressing;
    CwMatrix *transposed = cw_matrix_new(at);
    for (int row = 0; row < at->n_rows; row++)
        for (int k = at->row_start[row]; k < at->row_start[row + 1]; k++)
            transposed->values[k] = cw_matrix_mirrored(matrix, row, k);
    return transposed;
}

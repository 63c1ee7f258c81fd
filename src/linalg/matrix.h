/* Sparse matrices.
 *
 * A finite volume matrix has a pair of entries for each face between two cells. OpenFOAM calls the
 * list of those pairs lduAddressing: face f puts upper[f] in row lowerAddr[f], column upperAddr[f],
 * and lower[f] in the mirrored place. CwAddressing is made from the same two lists and also sorts
 * the entries by row, which is the order that the solvers and the matrix view need. */
#pragma once

#include "base/memory.h"

#include <cellwise/matrix.h>

typedef struct {
    int n_rows;
    int *row_start; /* n_rows + 1 offsets into column and into a matrix's values */
    int *column;    /* ascending in each row */
    int *diagonal;  /* the offset of each row's diagonal entry */
} CwAddressing;

/* A pair may come more than once, or join a row to itself. */
CwAddressing *cw_addressing_new(int n_rows, int n_pairs, const int *lower_addr,
                                const int *upper_addr);
CW_DECLARE_SHARED(CwAddressing, cw_addressing)

/* The offset of an entry, or -1 where the matrix has none. */
static inline int cw_addressing_find(const CwAddressing *addressing, int row, int column)
{
    int first = addressing->row_start[row];
    for (int n = addressing->row_start[row + 1] - first; n > 8; n -= n / 2)
        first += addressing->column[first + n / 2] <= column ? n / 2 : 0;
    for (int k = first; k < addressing->row_start[row + 1] && addressing->column[k] <= column; k++)
        if (addressing->column[k] == column)
            return k;
    return -1;
}

/* The largest distance of an entry from the diagonal. */
int cw_addressing_bandwidth(const CwAddressing *addressing);

struct CwMatrix {
    CwAddressing *addressing;
    double *values;
};

/* All zero. */
CwMatrix *cw_matrix_new(const CwAddressing *addressing);
/* Takes over the arrays, which must be as CwAddressing describes, with a symmetric pattern. */
CwMatrix *cw_matrix_new_take(int n_rows, int *row_start, int *column, double *values);

static inline int cw_matrix_size(const CwMatrix *matrix)
{
    return matrix->addressing->n_rows;
}

static inline double cw_matrix_diagonal(const CwMatrix *matrix, int row)
{
    return matrix->values[matrix->addressing->diagonal[row]];
}

/* The entry must be one that the addressing has. */
static inline void cw_matrix_add(CwMatrix *matrix, int row, int column, double value)
{
    const CwAddressing *addressing = matrix->addressing;
    matrix->values[row == column ? addressing->diagonal[row]
                                 : cw_addressing_find(addressing, row, column)] += value;
}

double cw_matrix_get(const CwMatrix *matrix, int row, int column);
/* The entry across the diagonal from the one at offset @k in @row. */
static inline double cw_matrix_mirrored(const CwMatrix *matrix, int row, int k)
{
    const int i = matrix->addressing->column[k];
    const int j = row;
    return matrix->values[cw_addressing_find(matrix->addressing, i, j)];
}

gboolean cw_matrix_is_symmetric(const CwMatrix *matrix);

/* r = b - A x */
void cw_matrix_residual(const CwMatrix *matrix, const double *x, const double *b, double *r);

/* A matrix's arrays side by side, for the innermost loops. */
#pragma once

#include "base/parallel.h"
#include "linalg/matrix.h"

/* The grain of a parallel loop over @n rows. A long loop is always cut into eight ranges, because
 * each cut weakens a Gauss-Seidel sweep a little. */
static inline int cw_row_grain(int n)
{
    return n < CW_GRAIN ? n : (n - 1) / 8 + 1;
}

typedef struct {
    const int *start, *diagonal, *column;
    const double *values;
} CwRows;

static inline CwRows cw_rows_of(const CwMatrix *matrix)
{
    const CwAddressing *at = matrix->addressing;
    return (CwRows){at->row_start, at->diagonal, at->column, matrix->values};
}

static inline double cw_subtract_products(int n, const double *values, const int *column,
                                          const double *x, double from)
{
    /* Rows are short, and two entries at a time halve the cost of the loop itself. */
    int k = 0;
    for (; k + 1 < n; k += 2)
        from -= values[k] * x[column[k]] + values[k + 1] * x[column[k + 1]];
    return k < n ? from - values[k] * x[column[k]] : from;
}

/* @from minus the entries from offset @k to just before @end, each times its column's @x. */
static inline double cw_rows_subtract(const CwRows *a, int k, int end, const double *x, double from)
{
    /* For the rows of quadrilaterals and hexahedra, the compiler then needs no loop at all. */
    if (end - k == 5)
        return cw_subtract_products(5, a->values + k, a->column + k, x, from);
    if (end - k == 7)
        return cw_subtract_products(7, a->values + k, a->column + k, x, from);
    return cw_subtract_products(end - k, a->values + k, a->column + k, x, from);
}

/* A matrix's arrays side by side, for the innermost loops. */
#pragma once

#include "linalg/matrix.h"

typedef struct {
    const int *start, *diagonal, *column;
    const double *values;
} CwRows;

static inline CwRows cw_rows_of(const CwMatrix *matrix)
{
    const CwAddressing *at = matrix->addressing;
    return (CwRows){at->row_start, at->diagonal, at->column, matrix->values};
}

/* @from minus the entries from offset @k to just before @end, each times its column's @x. */
static inline double cw_rows_subtract(const CwRows *a, int k, int end, const double *x, double from)
{
    /* Rows are short, and two entries at a time halve the cost of the loop itself. */
    for (; k + 1 < end; k += 2)
        from -= a->values[k] * x[a->column[k]] + a->values[k + 1] * x[a->column[k + 1]];
    return k < end ? from - a->values[k] * x[a->column[k]] : from;
}

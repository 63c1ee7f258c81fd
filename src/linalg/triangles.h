/* A matrix split as L + D + U, for sweeping through its rows.
 *
 * Each triangle is stored apart, so that a sweep reads no more memory than it needs, and each row
 * is already divided by its pivot. */
#pragma once

#include "linalg/matrix.h"

typedef struct {
    int *row_start;
    int *column; /* the one nearest the diagonal comes last, as its value is the last to be ready */
    double *values;
} CwTriangle;

typedef struct {
    int n;
    CwTriangle lower, upper;
    double *inverse; /* 1 / pivot */
} CwTriangles;

/* The pivots are the matrix's diagonal, unless @inverse is given. Takes over @inverse. */
CwTriangles *cw_triangles_new(const CwMatrix *matrix, double *inverse);
void cw_triangles_free(CwTriangles *self);

/* @from minus one row of the triangle times @x. */
static inline double cw_triangle_subtract(const CwTriangle *triangle, int row, const double *x,
                                          double from)
{
    for (int k = triangle->row_start[row]; k < triangle->row_start[row + 1]; k++)
        from -= triangle->values[k] * x[triangle->column[k]];
    return from;
}

/* z = (D + L)⁻¹ r */
void cw_triangles_sweep_forward(const CwTriangles *self, const double *r, double *z);

/* z = (D + U)⁻¹ D z */
void cw_triangles_sweep_back(const CwTriangles *self, double *z);

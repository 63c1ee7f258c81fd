/* A matrix split as L + D + U, for sweeping through its rows.
 *
 * Each triangle is stored apart, so that a sweep reads no more memory than it needs, and each row
 * is already divided by its pivot. */
#pragma once

#include "linalg/matrix.h"

typedef struct {
    /* The entry right beside the diagonal, or 0. It is kept apart because its unknown is the last
     * to be ready: a sweep holds that in a variable rather than wait for memory. */
    double *next_door;
    int *row_start;
    int *column;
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

/* z = (D + L)⁻¹ r */
void cw_triangles_sweep_forward(const CwTriangles *self, const double *r, double *z);

/* z = (D + U)⁻¹ D z */
void cw_triangles_sweep_back(const CwTriangles *self, double *z);

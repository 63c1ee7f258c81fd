/* The few operations on long vectors that the solvers are made of. */
#pragma once

#include <math.h>

static inline double cw_dot(int n, const double *a, const double *b)
{
    double sum = 0;
    for (int i = 0; i < n; i++)
        sum += a[i] * b[i];
    return sum;
}

static inline double cw_sum_of_sizes(int n, const double *a)
{
    double sum = 0;
    for (int i = 0; i < n; i++)
        sum += fabs(a[i]);
    return sum;
}

/* y = y + s x */
static inline void cw_add_scaled(int n, double *y, double s, const double *x)
{
    for (int i = 0; i < n; i++)
        y[i] += s * x[i];
}

/* y = s y + x */
static inline void cw_scale_and_add(int n, double *y, double s, const double *x)
{
    for (int i = 0; i < n; i++)
        y[i] = s * y[i] + x[i];
}

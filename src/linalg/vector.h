/* The few operations on long vectors that the solvers are made of. Memory is slower than
 * arithmetic, so some do two jobs in one pass. */
#pragma once

#include "linalg/rows.h"

double cw_dot(int n, const double *a, const double *b);
double cw_sum(int n, const double *a);
double cw_norm1(int n, const double *a);

/* a·b and a·c */
CwSums cw_two_dots(int n, const double *a, const double *b, const double *c);

/* y = s y + t x */
void cw_combine(int n, double *y, double s, double t, const double *x);

/* y = y + s x */
static inline void cw_add_scaled(int n, double *y, double s, const double *x)
{
    cw_combine(n, y, 1, s, x);
}

/* y = s y + x */
static inline void cw_scale_and_add(int n, double *y, double s, const double *x)
{
    cw_combine(n, y, s, 1, x);
}

/* y = s x */
void cw_set_scaled(int n, double *y, double s, const double *x);

/* Moves x by s p, and its residual r by -s ap. Returns the 1-norm of r, Σ|r_i|. */
double cw_advance(int n, double *x, double *r, double s, const double *p, const double *ap);

/* y = A x. Returns x·y and x·b. */
CwSums cw_multiply_and_dot(const CwMatrix *matrix, const double *x, double *y, const double *b);

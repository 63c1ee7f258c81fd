/* The few operations on long vectors that the solvers are made of. Their results are the same for
 * any number of threads. */
#pragma once

/* Shorter loops are over before a second thread has woken. */
enum { CW_ROWS_FOR_THREADS = 200000 };

double cw_dot(int n, const double *a, const double *b);
double cw_sum(int n, const double *a);
double cw_sum_of_sizes(int n, const double *a);

/* y = y + s x */
void cw_add_scaled(int n, double *y, double s, const double *x);

/* y = s y + x */
void cw_scale_and_add(int n, double *y, double s, const double *x);

/* y = s x */
void cw_set_scaled(int n, double *y, double s, const double *x);

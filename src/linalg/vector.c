#include "linalg/vector.h"

#include <math.h>

enum { N_PIECES = 64, N_LANES = 4 };

typedef double (*Term)(const double *a, const double *b, int i);

/* With several running sums, no addition has to wait for the one before it. */
static inline double sum_range(Term term, const double *a, const double *b, int start, int end)
{
    double lanes[N_LANES] = {0};
    int i = start;
    for (; i + N_LANES <= end; i += N_LANES)
        for (int lane = 0; lane < N_LANES; lane++)
            lanes[lane] += term(a, b, i + lane);
    for (; i < end; i++)
        lanes[0] += term(a, b, i);
    return (lanes[0] + lanes[1]) + (lanes[2] + lanes[3]);
}

static inline double product(const double *a, const double *b, int i)
{
    return a[i] * b[i];
}

static inline double entry(const double *a, const double *b, int i)
{
    (void)b;
    return a[i];
}

static inline double size(const double *a, const double *b, int i)
{
    return fabs(entry(a, b, i));
}

static int piece_start(int n, int piece)
{
    return (int)((long long)n * piece / N_PIECES);
}

/* The threads share out fixed pieces, so that the order of the additions never changes. */
double cw_dot(int n, const double *a, const double *b)
{
    if (n < CW_ROWS_FOR_THREADS)
        return sum_range(product, a, b, 0, n);
    double sums[N_PIECES];
#pragma omp parallel for
    for (int piece = 0; piece < N_PIECES; piece++)
        sums[piece] = sum_range(product, a, b, piece_start(n, piece), piece_start(n, piece + 1));
    return cw_sum(N_PIECES, sums);
}

double cw_sum(int n, const double *a)
{
    return sum_range(entry, a, a, 0, n);
}

double cw_sum_of_sizes(int n, const double *a)
{
    return sum_range(size, a, a, 0, n);
}

void cw_add_scaled(int n, double *y, double s, const double *x)
{
#pragma omp parallel for if (n >= CW_ROWS_FOR_THREADS)
    for (int i = 0; i < n; i++)
        y[i] += s * x[i];
}

void cw_scale_and_add(int n, double *y, double s, const double *x)
{
#pragma omp parallel for if (n >= CW_ROWS_FOR_THREADS)
    for (int i = 0; i < n; i++)
        y[i] = s * y[i] + x[i];
}

void cw_set_scaled(int n, double *y, double s, const double *x)
{
    for (int i = 0; i < n; i++)
        y[i] = s * x[i];
}

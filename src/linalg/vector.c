/* `omp simd` lets a loop keep several running sums, so that no addition waits for the last. */
#include "linalg/vector.h"

#include <math.h>

typedef struct {
    const double *a, *b, *c;
    double *x, *y;
    double s, t;
} Operands;

static CwSums dot_range(gconstpointer data, int first, int end)
{
    const Operands v = *(const Operands *)data;
    double ab = 0;
    double ac = 0;
#pragma omp simd reduction(+ : ab, ac)
    for (int i = first; i < end; i++) {
        ab += v.a[i] * v.b[i];
        ac += v.a[i] * v.c[i];
    }
    return (CwSums){ab, ac};
}

CwSums cw_two_dots(int n, const double *a, const double *b, const double *c)
{
    return cw_parallel_sum(n, cw_row_grain(n), dot_range, &(Operands){.a = a, .b = b, .c = c});
}

double cw_dot(int n, const double *a, const double *b)
{
    return cw_two_dots(n, a, b, b).first;
}

static CwSums sum_range(gconstpointer data, int first, int end)
{
    const double *a = data;
    double sum = 0;
    double norm1 = 0;
#pragma omp simd reduction(+ : sum, norm1)
    for (int i = first; i < end; i++) {
        sum += a[i];
        norm1 += fabs(a[i]);
    }
    return (CwSums){sum, norm1};
}

double cw_sum(int n, const double *a)
{
    return cw_parallel_sum(n, cw_row_grain(n), sum_range, a).first;
}

double cw_norm1(int n, const double *a)
{
    return cw_parallel_sum(n, cw_row_grain(n), sum_range, a).second;
}

static void combine_range(gconstpointer data, int first, int end)
{
    const Operands v = *(const Operands *)data;
    for (int i = first; i < end; i++)
        v.y[i] = v.s * v.y[i] + v.t * v.a[i];
}

void cw_combine(int n, double *y, double s, double t, const double *x)
{
    cw_parallel_for(n, cw_row_grain(n), combine_range, &(Operands){.y = y, .s = s, .t = t, .a = x});
}

void cw_set_scaled(int n, double *y, double s, const double *x)
{
    for (int i = 0; i < n; i++)
        y[i] = s * x[i];
}

static CwSums advance_range(gconstpointer data, int first, int end)
{
    const Operands v = *(const Operands *)data;
    double norm1 = 0;
#pragma omp simd reduction(+ : norm1)
    for (int i = first; i < end; i++) {
        v.x[i] += v.s * v.a[i];
        v.y[i] -= v.s * v.b[i];
        norm1 += fabs(v.y[i]);
    }
    return (CwSums){norm1, 0};
}

double cw_advance(int n, double *x, double *r, double s, const double *p, const double *ap)
{
    return cw_parallel_sum(n, cw_row_grain(n), advance_range,
                           &(Operands){.x = x, .y = r, .s = s, .a = p, .b = ap})
        .first;
}

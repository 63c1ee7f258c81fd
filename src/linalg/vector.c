/* `omp simd` lets a loop keep several running sums, so that no addition waits for the last. */
#include "linalg/vector.h"

#include <math.h>

typedef struct {
    const double *a, *b, *c;
    double *x, *y;
    double s, t;
} Operands;

static CwSums dot_piece(const void *data, int start, int end)
{
    const Operands v = *(const Operands *)data;
    double ab = 0;
    double ac = 0;
#pragma omp simd reduction(+ : ab, ac)
    for (int i = start; i < end; i++) {
        ab += v.a[i] * v.b[i];
        ac += v.a[i] * v.c[i];
    }
    return (CwSums){ab, ac};
}

CwSums cw_two_dots(int n, const double *a, const double *b, const double *c)
{
    return cw_in_pieces(n, dot_piece, &(Operands){.a = a, .b = b, .c = c});
}

double cw_dot(int n, const double *a, const double *b)
{
    return cw_two_dots(n, a, b, b).first;
}

static CwSums sum_piece(const void *data, int start, int end)
{
    const double *a = data;
    double sum = 0;
    double sizes = 0;
#pragma omp simd reduction(+ : sum, sizes)
    for (int i = start; i < end; i++) {
        sum += a[i];
        sizes += fabs(a[i]);
    }
    return (CwSums){sum, sizes};
}

double cw_sum(int n, const double *a)
{
    return cw_in_pieces(n, sum_piece, a).first;
}

double cw_norm1(int n, const double *a)
{
    return cw_in_pieces(n, sum_piece, a).second;
}

static CwSums combine_piece(const void *data, int start, int end)
{
    const Operands v = *(const Operands *)data;
    for (int i = start; i < end; i++)
        v.y[i] = v.s * v.y[i] + v.t * v.a[i];
    return (CwSums){0, 0};
}

void cw_combine(int n, double *y, double s, double t, const double *x)
{
    cw_in_pieces(n, combine_piece, &(Operands){.y = y, .s = s, .t = t, .a = x});
}

void cw_set_scaled(int n, double *y, double s, const double *x)
{
    for (int i = 0; i < n; i++)
        y[i] = s * x[i];
}

static CwSums advance_piece(const void *data, int start, int end)
{
    const Operands v = *(const Operands *)data;
    double sizes = 0;
#pragma omp simd reduction(+ : sizes)
    for (int i = start; i < end; i++) {
        v.x[i] += v.s * v.a[i];
        v.y[i] -= v.s * v.b[i];
        sizes += fabs(v.y[i]);
    }
    return (CwSums){sizes, 0};
}

double cw_advance(int n, double *x, double *r, double s, const double *p, const double *ap)
{
    return cw_in_pieces(n, advance_piece, &(Operands){.x = x, .y = r, .s = s, .a = p, .b = ap})
        .first;
}

/* A triangle is a square with one side shrunk to a point, and a tetrahedron is such a cube. So
 * their rules are products of rules on a line, which take that shrinking for their weight. */
#include <cellwise/gauss.h>

#include "base/memory.h"

#include <lapacke.h>
#include <math.h>

enum { MOST_DEGREE = 40, MOST_POINTS = MOST_DEGREE / 2 + 1 };

typedef struct {
    double at[MOST_POINTS], weight[MOST_POINTS];
} LineRule;

/* Gauss-Jacobi on [0, 1] for the weight (1 - s)^power, after Golub and Welsch: the points are the
 * eigenvalues of the orthogonal polynomials' recurrence. */
static LineRule make_line_rule(int n, int power)
{
    LineRule rule = {0};
    double beside[MOST_POINTS] = {0};
    double vectors[MOST_POINTS * MOST_POINTS];
    for (int k = 0; k < n; k++) {
        const double m = 2.0 * k + power;
        rule.at[k] = power > 0 ? -power * power / (m * (m + 2)) : 0;
        beside[k] = 2.0 * (k + 1) * (k + 1 + power) / ((m + 2) * sqrt((m + 1) * (m + 3)));
    }
    LAPACKE_dstev(LAPACK_COL_MAJOR, 'V', n, rule.at, beside, vectors, n);
    for (gsize k = 0; k < (gsize)n; k++) {
        rule.at[k] = (1 + rule.at[k]) / 2;
        rule.weight[k] = pow(vectors[k * (gsize)n], 2);
    }
    return rule;
}

CwGaussPoint *cw_gauss_rule(int dimension, int degree, int *n_points)
{
    g_return_val_if_fail(dimension >= 0 && dimension <= 3 && degree >= 0 && degree <= MOST_DEGREE,
                         NULL);
    const int n = degree / 2 + 1;
    LineRule lines[3];
    *n_points = 1;
    for (int k = 0; k < dimension; k++) {
        lines[k] = make_line_rule(n, dimension - 1 - k);
        *n_points *= n;
    }
    CwGaussPoint *points = cw_new(CwGaussPoint, *n_points);
    for (int i = 0; i < *n_points; i++) {
        points[i] = (CwGaussPoint){{1}, 1};
        for (int k = 0, digits = i; k < dimension; k++, digits /= n) {
            points[i].shares[k + 1] = points[i].shares[0] * lines[k].at[digits % n];
            points[i].shares[0] -= points[i].shares[k + 1];
            points[i].weight *= lines[k].weight[digits % n];
        }
    }
    return points;
}

#include "base/monomials.h"

static void append(CwMonomials *self, int i, int j, int k)
{
    int *power = self->power[self->n];
    power[0] = i;
    power[1] = j;
    power[2] = k;
    for (int other = 0; other < self->n; other++)
        for (int axis = 0; axis < 3; axis++)
            if (self->power[other][0] == i - (axis == 0) &&
                self->power[other][1] == j - (axis == 1) &&
                self->power[other][2] == k - (axis == 2))
                self->lower[self->n][axis] = other;
    self->n++;
}

CwMonomials cw_monomials_new(int degree, const gboolean is_idle[3])
{
    CwMonomials self = {.degree = degree};
    for (int sum = 0; sum <= degree; sum++)
        for (int i = is_idle[0] ? 0 : sum; i >= 0; i--)
            for (int j = is_idle[1] ? 0 : sum - i; j >= 0; j--)
                if (!is_idle[2] || i + j == sum)
                    append(&self, i, j, sum - i - j);
    return self;
}

void cw_monomials_at(const CwMonomials *self, CwVec point, double *values)
{
    const double along[3] = {point.x, point.y, point.z};
    values[0] = 1;
    for (int m = 1; m < self->n; m++) {
        const int axis = self->power[m][0] > 0 ? 0 : self->power[m][1] > 0 ? 1 : 2;
        values[m] = values[self->lower[m][axis]] * along[axis];
    }
}

void cw_monomials_add_slopes(const CwMonomials *self, const double *values, CwVec direction,
                             double *sums)
{
    const double along[3] = {direction.x, direction.y, direction.z};
    for (int m = 1; m < self->n; m++)
        for (int axis = 0; axis < 3; axis++)
            sums[m] += self->power[m][axis] * values[self->lower[m][axis]] * along[axis];
}

/* The binomial theorem, by Pascal's triangle: each pass turns one more factor x into x + offset. */
void cw_monomials_shift(const CwMonomials *self, CwVec offset, double *means)
{
    for (int axis = 0; axis < 3; axis++) {
        const double way = cw_vec_component(offset, axis);
        for (int pass = 1; way != 0 && pass <= self->degree; pass++)
            for (int m = self->n - 1; m > 0; m--)
                if (self->power[m][axis] >= pass)
                    means[m] += way * means[self->lower[m][axis]];
    }
}

/* Adaptive Gauss-Kronrod quadrature, on pieces over which the formulas are known to be smooth. */
#include "base/formula/mean.h"

#include "base/formula/blend.h"

#include <float.h>

enum { MOST_PIECES = 100000, DEEPEST = 200 };

typedef struct {
    const CwValue *factors[2];
    CwSample sample;
    int n_pieces;
} Integrand;

static double value_at(Integrand *f, double T)
{
    f->sample.unknown = T;
    return cw_value_at(f->factors[0], &f->sample) * cw_value_at(f->factors[1], &f->sample);
}

static gboolean value_is_smooth(const CwValue *value, CwSample sample, double low, double high,
                                double *cut)
{
    if (value->kind != CW_VALUE_BLEND)
        return value->kind != CW_VALUE_FORMULA ||
               cw_formula_is_smooth(value->formula, sample, low, high, cut);
    const CwRamp ramp = value->blend->ramp;
    *cut = low < ramp.from ? ramp.from : ramp.to;
    return !(low < *cut && *cut < high) &&
           (low >= ramp.to || value_is_smooth(&value->blend->below, sample, low, high, cut)) &&
           (high <= ramp.from || value_is_smooth(&value->blend->above, sample, low, high, cut));
}

static gboolean is_smooth(const Integrand *f, double low, double high, double *cut)
{
    for (int i = 0; i < 2; i++)
        if (!value_is_smooth(f->factors[i], f->sample, low, high, cut))
            return FALSE;
    return TRUE;
}

/* Kronrod's seven points hold Gauss's three. Where the two rules agree to seven digits, the better
 * one is right to about fourteen. */
static gboolean apply_rules(Integrand *f, double low, double high, double *integral)
{
    static const struct {
        double at, kronrod, gauss;
    } pairs[] = {{0.4342437493468026, 0.4013974147759622, 0},
                 {0.7745966692414834, 0.2684880898683334, 5.0 / 9},
                 {0.9604912687080203, 0.1046562260264673, 0}};
    const double centre = (low + high) / 2;
    const double half = (high - low) / 2;
    const double at_centre = value_at(f, centre);
    double kronrod = 2 * at_centre;
    double gauss = kronrod;
    for (gsize i = 0; i < G_N_ELEMENTS(pairs); i++) {
        const double bend = value_at(f, centre - half * pairs[i].at) - 2 * at_centre +
                            value_at(f, centre + half * pairs[i].at);
        kronrod += pairs[i].kronrod * bend;
        gauss += pairs[i].gauss * bend;
    }
    *integral = half * kronrod;
    return !(fabs(kronrod - gauss) > 1e-7 * fabs(kronrod));
}

static double integrate(Integrand *f, double low, double high, int depth)
{
    /* A break within rounding of an end, where the last cut was made, counts as lying on it. */
    const double margin = 16 * DBL_EPSILON * fmax(fabs(low), fabs(high));
    if (++f->n_pieces > MOST_PIECES)
        return NAN;
    if (!(high - low > 4 * margin) || depth > DEEPEST)
        return (high - low) * value_at(f, (low + high) / 2);
    double cut = 0;
    double integral = 0;
    if (is_smooth(f, low + margin, high - margin, &cut)) {
        if (apply_rules(f, low, high, &integral))
            return integral;
        cut = (low + high) / 2;
    }
    return integrate(f, low, cut, depth + 1) + integrate(f, cut, high, depth + 1);
}

/* On one side of its ramp, a blend is just one law, which is often a constant. */
static const CwValue *law_between(const CwValue *value, double low, double high)
{
    const CwBlend *blend = value->blend;
    return blend == NULL              ? value
           : high <= blend->ramp.from ? &blend->below
           : low >= blend->ramp.to    ? &blend->above
                                      : value;
}

double cw_mean_between(const CwValue *value, const CwValue *factor, CwSample sample, double other)
{
    const CwValue one = cw_value_constant(1);
    const double low = fmin(sample.unknown, other);
    const double high = fmax(sample.unknown, other);
    Integrand f = {
        {law_between(value, low, high), law_between(factor != NULL ? factor : &one, low, high)},
        sample,
        0};
    if (low == high ||
        !((cw_value_get_uses(f.factors[0]) | cw_value_get_uses(f.factors[1])) & CW_USES_UNKNOWN))
        return value_at(&f, sample.unknown);
    return integrate(&f, low, high, 0) / (high - low);
}

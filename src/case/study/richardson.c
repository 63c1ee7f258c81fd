#include "case/study/richardson.h"

#include <math.h>

static const double LEAST_ORDER = 1e-3, MOST_ORDER = 64;

/* How many times the first change is as large as the second, at order @p. It rises with @p. */
static double ratio_of_changes(const CwLevelValue finest[3], double p)
{
    const double middle = pow(finest[1].size / finest[0].size, p);
    const double coarse = pow(finest[2].size / finest[0].size, p);
    return (coarse - middle) / (middle - 1);
}

/* By bisection. With one ratio r between the sizes, this is log(ratio) / log(r). */
static double find_order(const CwLevelValue finest[3], double ratio)
{
    double low = LEAST_ORDER;
    double high = MOST_ORDER;
    while (high - low > 1e-13) {
        const double p = (low + high) / 2;
        *(ratio_of_changes(finest, p) < ratio ? &low : &high) = p;
    }
    return low;
}

static CwEstimate extrapolate(const CwLevelValue finest[2], CwTrend trend, double p,
                              double safety_factor)
{
    const double to_limit =
        (finest[0].value - finest[1].value) / (pow(finest[1].size / finest[0].size, p) - 1);
    return (CwEstimate){.trend = trend,
                        .value = finest[0].value,
                        .order = p,
                        .extrapolated = finest[0].value + to_limit,
                        .safety_factor = safety_factor,
                        .band = safety_factor * fabs(to_limit)};
}

static CwEstimate without_limit(CwTrend trend, double value)
{
    return (CwEstimate){trend, value, (double)NAN, (double)NAN, (double)NAN, (double)NAN};
}

/* Errors of opposite sign and unlike order make a value turn on its way to the limit. No order can
 * be seen there, so the band spans the turn, which lies within the @n finest levels. */
static CwEstimate span_the_turn(const CwLevelValue *finest, int n, double formal_order)
{
    CwEstimate estimate = extrapolate(finest, CW_TREND_OSCILLATES, formal_order, 3);
    double low = estimate.value;
    double high = low;
    for (int i = 1; i < n; i++) {
        low = fmin(low, finest[i].value);
        high = fmax(high, finest[i].value);
    }
    estimate.order = (double)NAN;
    estimate.band = fmax(estimate.band, (high - low) / 2);
    return estimate;
}

CwEstimate cw_richardson(const CwLevelValue *levels, int n_levels, double formal_order,
                         double rounding)
{
    CwLevelValue finest[4] = {{0, (double)NAN}};
    int n = 0;
    for (int i = n_levels - 1; i >= 0 && n < 4; i--)
        if (isfinite(levels[i].value))
            finest[n++] = levels[i];
    const double value = finest[0].value;
    if (n < 2)
        return without_limit(CW_TREND_UNKNOWN, value);

    const double change = value - finest[1].value;
    if (fabs(change) <= rounding)
        return (CwEstimate){CW_TREND_EXACT, value, (double)NAN, value, (double)NAN, 0};
    if (n == 2)
        return extrapolate(finest, CW_TREND_ASSUMED, formal_order, 3);

    const double change_before = finest[1].value - finest[2].value;
    const double ratio = fabs(change_before) > rounding ? change_before / change : 0;
    if (ratio > ratio_of_changes(finest, LEAST_ORDER))
        return extrapolate(finest, CW_TREND_CONVERGES, find_order(finest, ratio), 1.25);
    if (ratio < -1)
        return span_the_turn(finest, 3, formal_order);
    const double earlier_ratio = n == 4 ? (finest[2].value - finest[3].value) / change : 0;
    if (earlier_ratio < -1 || (ratio < 0 && earlier_ratio > 1))
        return span_the_turn(finest, 4, formal_order);
    return without_limit(CW_TREND_DIVERGES, value);
}

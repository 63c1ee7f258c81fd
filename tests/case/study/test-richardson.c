/* Sequences that are made up, so that their order and limit are known. */
#include "case/study/richardson.h"

#include <glib.h>
#include <math.h>

static CwEstimate of_halvings(double coarse, double middle, double fine)
{
    return cw_richardson((const CwLevelValue[]){{4, coarse}, {2, middle}, {1, fine}}, 3, 2, 1e-12);
}

static void test_power_laws(void)
{
    static const double sizes[][3] = {
        {0.4, 0.2, 0.1}, {0.3, 0.2, 0.1}, {1, 0.3, 0.25}, {1, 0.9, 0.2}};
    static const double orders[] = {0.5, 1, 1.7, 2, 6};
    for (gsize s = 0; s < G_N_ELEMENTS(sizes); s++) {
        for (gsize o = 0; o < G_N_ELEMENTS(orders); o++) {
            CwLevelValue levels[4] = {{9, 1e9}}; /* only the finest three count */
            for (int i = 0; i < 3; i++)
                levels[i + 1] = (CwLevelValue){sizes[s][i], 7 - 3 * pow(sizes[s][i], orders[o])};
            const CwEstimate estimate = cw_richardson(levels, 4, 2, 1e-12);
            g_assert_cmpint(estimate.trend, ==, CW_TREND_CONVERGES);
            g_assert_cmpfloat_with_epsilon(estimate.order, orders[o], 1e-8);
            g_assert_cmpfloat_with_epsilon(estimate.extrapolated, 7, 1e-8);
            g_assert_cmpfloat_with_epsilon(estimate.band, 1.25 * (7 - levels[3].value), 1e-8);
        }
    }
}

static void test_two_levels_take_the_formal_order(void)
{
    const CwEstimate estimate = of_halvings(NAN, 14, 11);
    g_assert_cmpint(estimate.trend, ==, CW_TREND_ASSUMED);
    g_assert_cmpfloat(estimate.order, ==, 2);
    g_assert_cmpfloat(estimate.extrapolated, ==, 10);
    g_assert_cmpfloat(estimate.band, ==, 3);
    /* Without the middle level, the ratio is 4. */
    g_assert_cmpfloat(of_halvings(26, NAN, 11).extrapolated, ==, 10);
}

static void test_sequences_without_a_limit(void)
{
    static const struct {
        double values[3];
        CwTrend trend;
    } rows[] = {{{1, 2, 0}, CW_TREND_DIVERGES},
                {{1, 2, 4}, CW_TREND_DIVERGES},
                {{1, 2, 3}, CW_TREND_DIVERGES},
                {{1, 1, 2}, CW_TREND_DIVERGES},
                {{NAN, 1, NAN}, CW_TREND_UNKNOWN}};
    for (gsize i = 0; i < G_N_ELEMENTS(rows); i++) {
        const CwEstimate found =
            of_halvings(rows[i].values[0], rows[i].values[1], rows[i].values[2]);
        g_assert_cmpint(found.trend, ==, rows[i].trend);
        g_assert_true(isnan(found.order) && isnan(found.extrapolated) && isnan(found.band));
    }
}

/* Whether it swings about its limit of 7 or only turns once, wherever that is. */
static void test_the_band_spans_a_turn(void)
{
    const CwEstimate swinging = of_halvings(7 + 0.16, 7 - 0.04, 7 + 0.01);
    g_assert_cmpint(swinging.trend, ==, CW_TREND_OSCILLATES);
    g_assert_true(isnan(swinging.order));
    g_assert_cmpfloat_with_epsilon(swinging.band, 0.1, 1e-12);
    int n_turns = 0;
    for (int k = 0; k < 60; k++) {
        CwLevelValue levels[4];
        for (int i = 0; i < 4; i++) {
            const double h = ldexp(1, -i);
            levels[i] = (CwLevelValue){h, 7 + h * h - pow(1.05, k) * pow(h, 4)};
        }
        const CwEstimate estimate = cw_richardson(levels, 4, 2, 1e-12);
        if (estimate.trend == CW_TREND_OSCILLATES) {
            g_assert_cmpfloat(fabs(estimate.value - 7), <, estimate.band);
            n_turns++;
        }
    }
    g_assert_cmpint(n_turns, >, 10);
}

static void test_rounding_is_no_change(void)
{
    const CwEstimate estimate = of_halvings(5, 5 + 3e-13, 5 - 1e-13);
    g_assert_cmpint(estimate.trend, ==, CW_TREND_EXACT);
    g_assert_cmpfloat(estimate.band, ==, 0);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/richardson/power-laws", test_power_laws);
    g_test_add_func("/richardson/two-levels", test_two_levels_take_the_formal_order);
    g_test_add_func("/richardson/no-limit", test_sequences_without_a_limit);
    g_test_add_func("/richardson/turn", test_the_band_spans_a_turn);
    g_test_add_func("/richardson/rounding", test_rounding_is_no_change);
    return g_test_run();
}

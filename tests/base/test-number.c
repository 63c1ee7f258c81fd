#include "../support/support.h"

#include "base/number.h"

static void test_forms(void)
{
    static const struct {
        const char *text;
        double value;
    } good[] = {{"4e-05", 4e-5},
                {"-.25", -0.25},
                {"+3.", 3},
                {"1E3", 1000},
                {"0.1234567890123456789", 0.1234567890123456789},
                {"1e-310", 1e-310}};
    static const char *const bad[] = {"",    ".",   "-",     "1e",   "1,5",
                                      "nan", "inf", "1e999", "0x10", "1 "};
    double value = 0;
    for (gsize i = 0; i < G_N_ELEMENTS(good); i++) {
        g_assert_true(cw_number_parse(good[i].text, &value));
        g_assert_cmpfloat(value, ==, good[i].value);
    }
    for (gsize i = 0; i < G_N_ELEMENTS(bad); i++)
        g_assert_false(cw_number_parse(bad[i], &value));
}

static void test_typed(void)
{
    double value = 0;
    g_assert_true(cw_number_parse_typed(" −0,5 ", &value));
    g_assert_cmpfloat(value, ==, -0.5);
    g_assert_false(cw_number_parse_typed("1,000.5", &value));
}

static void test_agrees_with_the_c_library(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int i = 0; i < 20000; i++) {
        const double value =
            g_rand_double_range(random, -1, 1) * pow(10, g_rand_int_range(random, -30, 30));
        const int precision = g_rand_int_range(random, 1, 18);
        char format[8];
        char expected[40];
        g_snprintf(format, sizeof format, "%%.%dg", precision);
        g_ascii_formatd(expected, sizeof expected, format, value);
        const CwDigits rounded = cw_digits(value, precision);
        g_assert_cmpstr(rounded.text, ==, expected);

        double read = 0;
        g_assert_true(cw_number_parse(expected, &read));
        g_assert_cmpfloat(read, ==, g_ascii_strtod(expected, NULL));
        g_assert_true(cw_number_parse(cw_digits_exact(value).text, &read));
        g_assert_cmpfloat(read, ==, value);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    use_comma_locale();
    g_test_add_func("/number/forms", test_forms);
    g_test_add_func("/number/typed", test_typed);
    g_test_add_func("/number/agrees-with-the-c-library", test_agrees_with_the_c_library);
    return g_test_run();
}

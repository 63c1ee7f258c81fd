#include "support/support.h"

#include "base/number.h"

#include <float.h>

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

static void assert_as_c_library(double value, int precision)
{
    const CwDigits expected = cw_digits_as(value, 'g', precision);
    const CwDigits printed = cw_digits(value, precision);
    g_assert_cmpstr(printed.text, ==, expected.text);
    const double nearest = g_ascii_strtod(expected.text, NULL);
    double read = 0;
    g_assert_cmpint(cw_number_parse(expected.text, &read), ==, isfinite(nearest) != 0);
    g_assert_true(!isfinite(nearest) || read == nearest);
}

static void assert_around(double value, int precision)
{
    assert_as_c_library(nextafter(value, 0), precision);
    assert_as_c_library(value, precision);
    assert_as_c_library(-nextafter(value, INFINITY), precision);
}

static void test_extremes(void)
{
    static const double values[] = {0,        -0.0, 5e-324, DBL_MIN, DBL_MAX,
                                    INFINITY, NAN,  0x1p53, 0x1p63};
    for (int precision = 0; precision <= 20; precision++) {
        for (gsize i = 0; i < G_N_ELEMENTS(values); i++)
            assert_around(values[i], precision);
        for (int power = -323; power <= 308; power++) {
            assert_around(pow(10, power), precision);
            assert_around(pow(10, power) * (1 - 0.5 * pow(10, -precision)), precision);
        }
    }
}

/* With `-m slow`, on 35 million values. */
static void test_ties_and_any_bits(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    for (int i = 0; i < (g_test_slow() ? 5000000 : 150000); i++) {
        const int precision = g_rand_int_range(random, 1, 18);
        const double tie = floor(g_rand_double(random) * pow(10, precision)) + 0.5;
        assert_around(tie * pow(10, g_rand_int_range(random, -30, 10)), precision);
        assert_as_c_library(tie, precision);
        assert_as_c_library(ldexp(g_rand_int_range(random, 1, 1000), -(i % 20)), precision);
        assert_as_c_library(ldexp(g_rand_double(random), i % 2090 - 1066), precision);
        assert_as_c_library(ldexp(g_rand_double(random), i % 80 - 40), 17 + i % 3);
    }
}

static void test_long_forms(void)
{
    static const char *const texts[] = {
        "9007199254740993",    "9007199254740993.0000001",        "18446744073709551616",
        "9999999999999999999", "0.00000000000000000000000000123", "1e00000000002",
        "0e999999999999",      "1e-99999999999999999999",         "1e23"};
    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++) {
        double read = -1;
        g_assert_true(cw_number_parse(texts[i], &read));
        g_assert_cmpfloat(read, ==, g_ascii_strtod(texts[i], NULL));
    }
    char text[sizeof(CwDigits)];
    *cw_print_int(text, G_MININT64) = '\0';
    g_assert_cmpstr(text, ==, "-9223372036854775808");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    use_comma_locale();
    g_test_add_func("/number/forms", test_forms);
    g_test_add_func("/number/typed", test_typed);
    g_test_add_func("/number/agrees-with-the-c-library", test_agrees_with_the_c_library);
    g_test_add_func("/number/extremes", test_extremes);
    g_test_add_func("/number/ties-and-any-bits", test_ties_and_any_bits);
    g_test_add_func("/number/long-forms", test_long_forms);
    return g_test_run();
}

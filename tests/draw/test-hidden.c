#include "draw/hidden.h"

static void check(double answer, const char *text, gboolean is_markup, const char *expected)
{
    g_autofree char *shown =
        cw_hide_numbers(&(CwHidden){.count = 1, .values = {answer}}, text, is_markup);
    g_assert_cmpstr(shown, ==, expected);
}

static void test_digits_shown(void)
{
    check(0.714286, "0.7143 0.71 0.714286 0.7144 0.72 1 0.7", FALSE, "? ? ? 0.7144 0.72 1 0.7");
    check(-250, "125 − (−250) = 375, 250.5, -250", FALSE, "125 − (?) = 375, 250.5, ?");
    check(114583, "114600 114583 114500 100000", FALSE, "? ? 114500 100000");
    check(5, "5 50 0.5 5.1", FALSE, "? 50 0.5 5.1");
    check(0, "0 0.5 10", FALSE, "? 0.5 10");
}

static void test_powers(void)
{
    check(2.16e-5, "2.16×10⁻⁵ 2.16×10⁻⁴ 2.16 2.16e-05", FALSE, "? 2.16×10⁻⁴ 2.16 ?");
    check(4e-7, "4\\times10^{-7} & 4 \\times 10^{-7}", FALSE, "? & ?");
    check(10, "2×10⁻⁵", FALSE, "2×10⁻⁵");
}

static void test_names_stay(void)
{
    check(19, "<a href='cell:19'><i>T</i><sub>19</sub></a> = 19", TRUE,
          "<a href='cell:19'><i>T</i><sub>19</sub></a> = ?");
    check(19, "T_19 T_{19} a19 19", FALSE, "T_19 T_{19} a19 ?");
    check(39, "cell&#39;s 39", TRUE, "cell&#39;s ?");
}

static void test_temperatures_are_no_coefficients(void)
{
    check(100, "100 °C, 100\u00a0K, 100 W/K, 100 K m³/s", FALSE,
          "100 °C, 100\u00a0K, ? W/K, ? K m³/s");
    const CwHidden hidden = {.count = 2, .values = {100, 373.15}, .is_temperature = TRUE};
    g_autofree char *shown = cw_hide_numbers(&hidden, "100 °C, 373.15 K", FALSE);
    g_assert_cmpstr(shown, ==, "? °C, ? K");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/hidden/digits-shown", test_digits_shown);
    g_test_add_func("/hidden/powers", test_powers);
    g_test_add_func("/hidden/names-stay", test_names_stay);
    g_test_add_func("/hidden/temperatures", test_temperatures_are_no_coefficients);
    return g_test_run();
}

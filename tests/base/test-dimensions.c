#include "support/support.h"

static void test_spellings(void)
{
    static const char *const spellings[] = {"0 2 -1 0 0 0 0", " 0 2 -1 0 0 ", "m^2/s", "m^2 s^-1",
                                            "area/time"};
    CwDimensions found;
    for (gsize i = 0; i < G_N_ELEMENTS(spellings); i++) {
        g_assert_true(cw_dimensions_parse(spellings[i], &found));
        g_assert_true(cw_dimensions_equal(found, CW_DIFFUSIVITY));
    }
    g_assert_false(cw_dimensions_parse("0 2 -1", &found));
    g_assert_false(cw_dimensions_parse("furlong", &found));
}

static void test_text(void)
{
    g_autofree char *list = cw_dimensions_to_list(CW_DIFFUSIVITY);
    g_autofree char *unit =
        cw_dimensions_to_unit(cw_dimensions_multiply(CW_DIFFUSIVITY, CW_TEMPERATURE));
    g_assert_cmpstr(list, ==, "[0 2 -1 0 0 0 0]");
    g_assert_cmpstr(unit, ==, "K m²/s");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/dimensions/spellings", test_spellings);
    g_test_add_func("/dimensions/text", test_text);
    return g_test_run();
}

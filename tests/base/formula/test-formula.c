#include "support/support.h"

#include "base/formula/mean.h"
#include "io/csv/csv-table.h"

static const guint ALL = CW_USES_PLACE | CW_USES_TIME | CW_USES_UNKNOWN;

static void test_values(void)
{
    static const struct {
        const char *text;
        double value;
        guint uses;
    } rows[] = {{"2*pi^2*sin(pi*x)", 2 * G_PI * G_PI, CW_USES_PLACE},
                {"-t^2 + 1.5e1", 6, CW_USES_TIME},
                {"T > 200 ? ln(exp(2)) : 0", 2, CW_USES_UNKNOWN},
                {"max(1, 2.5)", 2.5, 0},
                {"0.4<x<0.6", 1, CW_USES_PLACE},
                {"0.01<x<0.02", 0, CW_USES_PLACE},
                {"4 > t >= 3 > x", 1, CW_USES_PLACE | CW_USES_TIME},
                {"(0.5 && 0.25) + (x && 0.25) + (0 || 0.1) + (0 || 0)", 3, CW_USES_PLACE},
                {"2^3^2 - 2^-1*4 + -2^2", 506, 0},
                {"0 ? 1 : 0 ? 2 : 3", 3, 0},
                {"sum(1, 2, 3) + avg(2, 4) + rint(2.5) + log(_e) + atan2(0, 1)", 13, 0}};
    for (gsize i = 0; i < G_N_ELEMENTS(rows); i++) {
        g_autoptr(CwFormula) formula = cw_formula_new(rows[i].text, NULL, ALL, CW_NOWHERE, NULL);
        assert_close(cw_formula_at(formula, &(CwSample){0, {0.5, 0, 0}, 3, 300}), rows[i].value,
                     1e-14);
        g_assert_cmpuint(cw_formula_get_uses(formula), ==, rows[i].uses);
    }
}

static void test_mistakes(void)
{
    static const char *const rows[][2] = {{"sqr(x)", "did you mean 'sqrt'?"},
                                          {"1,5*x", "decimal point"},
                                          {"x = 1", "one expression"},
                                          {"(x", "cannot read"},
                                          {"", "cannot read"},
                                          {"0 < x > 1", "two ways"},
                                          {"x == y == 1", "two ways"},
                                          {"2x", "expected an operator"},
                                          {"sin(x, y)", "number of arguments"},
                                          {"2*T", "cannot depend on T"}};
    for (gsize i = 0; i < G_N_ELEMENTS(rows); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(cw_formula_new(rows[i][0], NULL, CW_USES_PLACE, CW_NOWHERE, &error));
        assert_fails_with(error, rows[i][1]);
    }
}

static void test_linearity_is_proved(void)
{
    static const struct {
        const char *text;
        gboolean is_linear;
    } rows[] = {{"sin(x)*(300 - T)/(1 + t^2)", TRUE},
                {"t > 20 ? -T : x", TRUE},
                {"t > 20 ? T^4 : 0", FALSE},
                {"0.5 < x < 0.500001 ? T*T : T", FALSE},
                {"T > 1e9 ? 0 : T", FALSE},
                {"max(T, -1e9)", FALSE},
                {"1/T", FALSE}};
    for (gsize i = 0; i < G_N_ELEMENTS(rows); i++) {
        g_autoptr(CwFormula) formula = cw_formula_new(rows[i].text, NULL, ALL, CW_NOWHERE, NULL);
        g_assert_cmpint(cw_formula_is_linear(formula), ==, rows[i].is_linear);
    }
}

/* Each is 1, and a peak with an area of 1 that is far too narrow for any sample to hit. */
static void test_means_miss_no_peak(void)
{
    static const char *const texts[] = {
        "1 + 1e5*(317 < T < 317.00001)",
        "1 + 1e4/sqrt(pi)*exp(-1e8*(T - 317)^2)",
        "1 + 1e4/sqrt(pi)*2^(-1e8/ln(2)*(T - 317)*(T - 317))",
        "1 + 100/sqrt(pi)*exp(-1e4*(T*T - 634*T + 317^2))",
        "1 + 1e-7/pi/(1e-14 + (T - 317)^2)",
        "1 + 1e4*max(0, 1 - 1e4*abs(T - 317))",
        "1 + 5e3/cosh(1e4*(T - 317))^2",
        "1 + 5e3*(1 - tanh(1e4*(T - 317))^2)",
        "1 + 5e3*(sign(T - 317) - sign(T - 317.0001))",
        "1 + 500*(erf(1e5*(T - 317)) - erf(1e5*(T - 317.001)))",
        "1 + 1e3*(316.99 < T < 317.01 && floor(1e3*(T - 317)) == 0)",
        "1 + (abs(T - 317) < 5e-4 ? 500*pi*cos(1e3*pi*(T - 317)) : 0)"};
    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++) {
        g_auto(CwValue) value = {.kind = CW_VALUE_FORMULA,
                                 .formula = cw_formula_new(texts[i], NULL, ALL, CW_NOWHERE, NULL)};
        g_test_message("%s", texts[i]);
        assert_close(100 * cw_mean_between(&value, NULL, (CwSample){.unknown = 400}, 300), 101,
                     1e-8);
    }
}

static void test_tables_from_spreadsheets(void)
{
    static const char *const texts[] = {
        "T,k\n300,1.5\n400,2.5\n", "Steel\r\n\r\nT (K);k\r\n300;1,5\r\n400;2,5\r\n;\r\n",
        "# k\n 300   1.5\n 400   2.5", "\"300\",\"1,5\"\n\"400\",\"2,5\"\n"};
    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++) {
        g_autoptr(GBytes) text = cw_bytes_take_text(g_strdup(texts[i]));
        g_autoptr(CwTable) table = cw_read_csv_table(text, "k.csv", CW_CSV_PLAIN, NULL);
        assert_close(cw_table_at(table, (const double[]){350}, CW_BEYOND_CLAMP), 2, 1e-14);
        assert_close(cw_table_at(table, (const double[]){500}, CW_BEYOND_CLAMP), 2.5, 1e-14);
        assert_close(cw_table_at(table, (const double[]){200}, CW_BEYOND_EXTRAPOLATE), 0.5, 1e-14);
    }
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) bad = cw_bytes_take_text(g_strdup("1,2\n2,n/a\n"));
    g_assert_null(cw_read_csv_table(bad, "k.csv", CW_CSV_PLAIN, &error));
    assert_fails_with(error, "k.csv:2: expected numbers");
}

static void test_a_damaged_first_row_is_no_heading(void)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) bad = cw_bytes_take_text(g_strdup("3OO,1.5\n400,2.5\n"));
    g_assert_null(cw_read_csv_table(bad, "k.csv", CW_CSV_PLAIN, &error));
    assert_fails_with(error, "k.csv:1: expected numbers");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    use_comma_locale();
    g_test_add_func("/formula/values", test_values);
    g_test_add_func("/formula/mistakes", test_mistakes);
    g_test_add_func("/formula/linearity-is-proved", test_linearity_is_proved);
    g_test_add_func("/formula/means-miss-no-peak", test_means_miss_no_peak);
    g_test_add_func("/formula/tables-from-spreadsheets", test_tables_from_spreadsheets);
    g_test_add_func("/formula/a-damaged-first-row-is-no-heading",
                    test_a_damaged_first_row_is_no_heading);
    return g_test_run();
}

#include "../support/support.h"

#include "io/csv-table.h"

static const guint ALL = CW_USES_PLACE | CW_USES_TIME | CW_USES_T;

static void test_values(void)
{
    static const struct {
        const char *text;
        double value;
        guint uses;
    } rows[] = {{"2*pi^2*sin(pi*x)", 2 * G_PI * G_PI, CW_USES_PLACE},
                {"-t^2 + 1.5e1", 6, CW_USES_TIME},
                {"T > 200 ? ln(exp(2)) : 0", 2, CW_USES_T},
                {"max(1, 2.5)", 2.5, 0}};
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
                                          {"2*T", "cannot depend on T"}};
    for (gsize i = 0; i < G_N_ELEMENTS(rows); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(cw_formula_new(rows[i][0], NULL, CW_USES_PLACE, CW_NOWHERE, &error));
        assert_fails_with(error, rows[i][1]);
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
    g_test_add_func("/formula/tables-from-spreadsheets", test_tables_from_spreadsheets);
    g_test_add_func("/formula/a-damaged-first-row-is-no-heading",
                    test_a_damaged_first_row_is_no_heading);
    return g_test_run();
}

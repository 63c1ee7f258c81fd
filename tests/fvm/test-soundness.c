#include "support/support.h"

static guint broken_rules(const CwCase *document, int step, int cell)
{
    g_autoptr(CwSnapshot) snapshot = solve_to(document, step);
    CwVerdict verdicts[CW_N_RULES];
    guint broken = 0;
    cw_judge_cell(snapshot->system, cell, verdicts);
    for (CwRule rule = 0; rule < CW_N_RULES; rule++)
        broken |= verdicts[rule].fails ? 1U << rule : 0;
    return broken;
}

/* In the box, a = 4e-7 and V/dt = 2e-5. */
static void test_rules(void)
{
    g_autoptr(CwCase) document = open_example("box");
    g_assert_cmpuint(broken_rules(document, 1, 19), ==, 0);
    set_setting(&document, "sources/source", "21*T");
    g_assert_cmpuint(broken_rules(document, 0, 12), ==, 0);
    set_setting(&document, "sources/treatment", "Sp");
    g_assert_cmpuint(broken_rules(document, 0, 12), ==,
                     1U << CW_RULE_SINK | 1U << CW_RULE_DOMINANT);
    set_setting(&document, "sources/source", "");

    set_setting(&document, "flow/kind", "given");
    set_setting(&document, "schemes/div", "linear");
    set_setting(&document, "flow/x", "0.0079");
    g_assert_cmpuint(broken_rules(document, 0, 12), ==, 0);
    set_setting(&document, "flow/x", "0.0081");
    g_assert_cmpuint(broken_rules(document, 0, 12), ==, 1U << CW_RULE_POSITIVE);
    set_setting(&document, "flow/x", "0.01*x");
    g_assert_cmpuint(broken_rules(document, 0, 12), ==, 1U << CW_RULE_SUM);
    set_setting(&document, "schemes/divBounded", "on");
    g_assert_cmpuint(broken_rules(document, 0, 12), ==, 0);
}

static void test_explicit_limits(void)
{
    g_autoptr(CwCase) document = open_example("box");
    set_setting(&document, "schemes/ddt", "explicitEuler");
    assert_close(document->step_limits.stable, 0.01 * 0.01 / (4 * 4e-5), 1e-12);
    assert_close(document->step_limits.monotone, 1e-6 / 2e-6, 1e-12);
    g_assert_cmpint(document->step_limits.monotone_cell, ==, 10);

    set_setting(&document, "time/deltaT", "0.62");
    g_autoptr(CwSnapshot) late = solve_to(document, 3000);
    assert_close(cw_temperature(late->state)->values[19], 558, 1e-6);

    set_setting(&document, "time/deltaT", "2");
    g_autoptr(CwRun) run = cw_run_new(document);
    g_autoptr(GError) error = NULL;
    g_assert_true(cw_run_seek(run, 3, NULL, NULL));
    g_assert_false(cw_run_seek(run, 1000, NULL, &error));
    assert_fails_with(error, "stable here for steps up to 0.625 s");

    set_setting(&document, "sources/source", "-1e-9*T^3");
    g_autoptr(CwRun) nonlinear = cw_run_new(document);
    g_clear_error(&error);
    g_assert_false(cw_run_seek(nonlinear, 1000, NULL, &error));
    assert_fails_with(error, "a step of 2 s is too long for explicit Euler");
}

static void test_failures_are_put_in_words(void)
{
    static const char *const rows[][2] = {
        {"ddtScheme steadyState; boundary { \"left|right\" { gradient 1; } }",
         "all sides are insulated"},
        {"source \"ln(x)\";", "equation of cell 0 is not finite"},
        {"material { DT \"1e-5*(300 - T)\"; }", "a material's formula gives"},
        {"boundary { top { value \"1/(t - 0.05)\"; } }",
         "on 'top', at t = 0.05 s and T = 273, value is inf"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(rows); i++) {
        g_autoptr(CwCase) document = open_example("box");
        set_file(&document, CW_EXTRAS_DICT, rows[i][0]);
        g_autoptr(CwRun) run = cw_run_new(document);
        g_autoptr(GError) error = NULL;
        g_assert_false(cw_run_step(run, NULL, &error));
        assert_fails_with(error, rows[i][1]);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/soundness/rules", test_rules);
    g_test_add_func("/soundness/explicit-limits", test_explicit_limits);
    g_test_add_func("/soundness/failures-are-put-in-words", test_failures_are_put_in_words);
    return g_test_run();
}

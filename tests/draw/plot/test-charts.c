#include "support/support.h"

#include "draw/plot/charts.h"

static CwRun *run_to(const CwCase *document, int step)
{
    CwRun *run = cw_run_new_with_history(document, CW_HISTORY_BUDGET);
    g_assert_true(cw_run_seek(run, step, NULL, NULL));
    return run;
}

static CwPlot *plot_of(CwChartKind kind, const CwRun *run, CwGauges *gauges)
{
    g_autoptr(CwSnapshot) snapshot = cw_run_snapshot(run);
    return ((const CwChart *)cw_charts.row((int)kind))
        ->make(&(CwChartSource){.snapshot = snapshot, .gauges = gauges});
}

static const GArray *points_of(const CwPlot *plot, const char *name)
{
    for (guint i = 0; i < plot->curves->len; i++)
        if (g_str_equal(((const CwCurve *)plot->curves->pdata[i])->name, name))
            return ((const CwCurve *)plot->curves->pdata[i])->points;
    g_error("no curve %s", name);
}

static void test_a_late_probe_has_its_whole_past(void)
{
    g_autoptr(CwCase) document = open_example("box");
    g_autoptr(CwRun) run = run_to(document, 30);
    g_auto(CwGauges) gauges = cw_gauges_new(document->mesh);
    cw_gauges_toggle_probe(&gauges, 19);
    g_autoptr(CwPlot) plot = plot_of(CW_CHART_PROBES, run, &gauges);
    const GArray *points = points_of(plot, "cell 19");
    g_assert_cmpuint(points->len, ==, 31);
    for (int step = 0; step <= 30; step += 10) {
        g_autoptr(CwSnapshot) then = solve_to(document, step);
        assert_close(g_array_index(points, CwPoint, step).x, 0.05 * step, 1e-12);
        g_assert_cmpfloat(g_array_index(points, CwPoint, step).y, ==,
                          cw_temperature(then->state)->values[19]);
    }
}

/* The steady box has T = 273 + 3000 x from its left wall, and D A 3000 K/m flows through it. */
static void test_steady_box(void)
{
    g_autoptr(CwCase) document = open_example("box");
    set_entry(&document, "system/fvSchemes", "ddtSchemes/default", "steadyState");
    set_entry(&document, "system/fvSolution", "solvers/T/tolerance", "1e-14");
    g_autoptr(CwRun) run = run_to(document, 1);
    g_auto(CwGauges) gauges = cw_gauges_new(document->mesh);
    /* Aslant, and out beyond both ends. */
    cw_gauges_set_line(&gauges, document->mesh, (CwVec){-0.1, -0.015, 0}, (CwVec){0.1, 0.015, 0});
    g_autoptr(CwPlot) plot = plot_of(CW_CHART_LINE, run, &gauges);
    const GArray *points = points_of(plot, "T");
    g_assert_cmpuint(points->len, >=, 12);
    for (guint i = 0; i + 1 < points->len; i++) {
        const CwPoint point = g_array_index(points, CwPoint, i);
        assert_close(point.y, 273 + 3000 * (point.x * 0.2 / hypot(0.2, 0.03) - 0.05), 1e-7);
    }
    g_autoptr(CwPlot) flows = plot_of(CW_CHART_FLOWS, run, &gauges);
    g_assert_cmpuint(flows->curves->len, ==, 2);
    assert_close(g_array_index(points_of(flows, "right"), CwPoint, 0).y, 4e-5 * 3e-4 * 3000, 1e-9);
    assert_close(g_array_index(points_of(flows, "left"), CwPoint, 0).y, -4e-5 * 3e-4 * 3000, 1e-9);
}

static void test_a_line_along_faces_takes_one_side(void)
{
    g_autoptr(CwCase) document = open_example("box");
    g_auto(CwTransect) line =
        cw_transect_new(document->mesh, (CwVec){-0.05, 0.005, 0.005}, (CwVec){0.05, 0.005, 0.005});
    g_assert_cmpuint(line.crossings->len, ==, 10);
}

static void test_the_balance_closes(void)
{
    g_autoptr(CwCase) document = open_example("skewed");
    set_entry(&document, "system/fvSolution", "solvers/T/tolerance", "1e-14");
    set_file(&document, CW_EXTRAS_DICT, "source \"40 - 0.1*T\";");
    g_autoptr(CwRun) run = run_to(document, 10);
    g_autoptr(CwPlot) plot = plot_of(CW_CHART_BALANCE, run, NULL);
    for (int i = 0; i < 10; i++) {
        const double stored = g_array_index(points_of(plot, "stored"), CwPoint, i).y;
        g_assert_cmpfloat(fabs(g_array_index(points_of(plot, "made inside"), CwPoint, i).y), >, 0);
        g_assert_cmpfloat(fabs(g_array_index(points_of(plot, "left over"), CwPoint, i).y), <,
                          1e-9 * fabs(stored));
    }
}

static void test_a_pinned_run_follows_in_time(void)
{
    g_autoptr(CwCase) document = open_example("box");
    g_autoptr(CwRun) pinned = run_to(document, 3);
    g_autoptr(CwSnapshot) fifth = solve_to(document, 5);
    g_autoptr(CwSnapshot) sixth = solve_to(document, 6);
    g_autoptr(CwComparison) between = cw_comparison_new(pinned, 0.275, NULL);
    g_assert_true(between->is_interpolated);
    assert_close(
        between->T->values[19],
        (cw_temperature(fifth->state)->values[19] + cw_temperature(sixth->state)->values[19]) / 2,
        1e-13);
    g_autoptr(CwComparison) back = cw_comparison_new(pinned, 0.25, NULL);
    g_auto(CwShading) difference = cw_shading_of_difference(sixth, back);
    g_assert_false(back->is_interpolated);
    g_assert_cmpfloat(difference.field->values[19], ==,
                      cw_temperature(sixth->state)->values[19] -
                          cw_temperature(fifth->state)->values[19]);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/charts/a-late-probe-has-its-whole-past",
                    test_a_late_probe_has_its_whole_past);
    g_test_add_func("/charts/steady-box", test_steady_box);
    g_test_add_func("/charts/a-line-along-faces-takes-one-side",
                    test_a_line_along_faces_takes_one_side);
    g_test_add_func("/charts/the-balance-closes", test_the_balance_closes);
    g_test_add_func("/charts/a-pinned-run-follows-in-time", test_a_pinned_run_follows_in_time);
    return g_test_run();
}

/* A rod from x = 0 to 1 with D = 1 and both ends at 0, whose end time allows one iteration. */
#include "support/support.h"

enum { N_CELLS = 10 };

static CwCase *open_steady_rod(const char *extras)
{
    CwCase *document = open_unit_rod(N_CELLS, extras);
    set_setting(&document, "time/kind", "steady");
    set_setting(&document, "time/deltaT", "1");
    set_setting(&document, "time/endTime", "1");
    return document;
}

static CwSnapshot *converge(const CwCase *document)
{
    g_autoptr(CwRun) run = cw_run_new(document);
    cw_run_seek_steady_answers(run);
    g_assert_true(cw_run_converge(run, G_MAXINT64, NULL, NULL));
    return cw_run_snapshot(run);
}

/* A source of 8 gives 4 x (1 - x), and the half cell at a wall adds dx² to every cell. */
static void assert_parabola(const CwSnapshot *snapshot)
{
    g_autoptr(CwNotes) warnings = cw_snapshot_list_warnings(snapshot, CW_KELVIN);
    g_assert_cmpint(snapshot->convergence.verdict, ==, CW_CONVERGED);
    g_assert_cmpint(snapshot->last_step, ==, snapshot->state->step);
    g_assert_cmpuint(warnings->len, ==, 0);
    for (int cell = 0; cell < N_CELLS; cell++) {
        const double x = (cell + 0.5) / N_CELLS;
        assert_close(cw_temperature(snapshot->state)->values[cell], 4 * x * (1 - x) + 0.01, 1e-4);
    }
}

static void test_linear_case_takes_one_iteration(void)
{
    g_autoptr(CwCase) document = open_steady_rod("source 8;");
    set_setting(&document, "time/endTime", "50");
    g_autoptr(CwSnapshot) snapshot = converge(document);
    assert_parabola(snapshot);
    g_assert_cmpint(snapshot->state->step, ==, 1);
}

static void test_relaxed_case_passes_its_end_time(void)
{
    g_autoptr(CwCase) document = open_steady_rod("source 8; relaxation 0.5;");
    g_autoptr(CwSnapshot) snapshot = converge(document);
    assert_parabola(snapshot);
    g_assert_cmpint(snapshot->state->step, >, 100);
}

static void test_case_without_an_answer_says_so(void)
{
    g_autoptr(CwCase) document = open_steady_rod("source \"8 + sin(t)\";");
    g_autoptr(CwSnapshot) snapshot = converge(document);
    g_autoptr(CwNotes) warnings = cw_snapshot_list_warnings(snapshot, CW_KELVIN);
    g_assert_cmpint(snapshot->convergence.verdict, ==, CW_NOT_CONVERGING);
    assert_contains(warnings->pdata[warnings->len - 1], "does not converge");
}

static void test_edit_in_time_leaves_the_step_as_solved(void)
{
    g_autoptr(CwCase) document =
        open_unit_rod(N_CELLS, "material { k 1; rho 1; cp 1; }"
                               "boundary { right { type convection; h 5; ambient 100; } }");
    g_autoptr(CwRun) run = cw_run_new(document);
    g_assert_true(cw_run_step(run, NULL, NULL));
    g_autoptr(CwSnapshot) before = cw_run_snapshot(run);
    set_setting(&document, "boundary/right/h", "50");
    g_assert_true(cw_run_set_case(run, document));
    g_autoptr(CwSnapshot) after = cw_run_snapshot(run);
    g_assert_true(cw_field_equal(cw_temperature(after->state), cw_temperature(before->state)));
    g_assert_true(after->system == before->system && after->source == before->source);
    g_assert_true(after->next == document);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/convergence/linear", test_linear_case_takes_one_iteration);
    g_test_add_func("/convergence/relaxed", test_relaxed_case_passes_its_end_time);
    g_test_add_func("/convergence/no-answer", test_case_without_an_answer_says_so);
    g_test_add_func("/convergence/edit-in-time", test_edit_in_time_leaves_the_step_as_solved);
    return g_test_run();
}

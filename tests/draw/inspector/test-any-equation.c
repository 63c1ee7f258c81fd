/* The views take whatever equation a snapshot holds. Here that is a decaying concentration C on the
 * lecture box: dC/dt - div(0.001 grad C) = -2 C, from C = 5, with steps of 0.5 s. */
#include "support/support.h"

#include "case/run/race.h"
#include "draw/inspector/walk.h"

static CwEquation *state_equation(const CwHeat *heat, CwField *start)
{
    CwEquation *equation = cw_equation_new("C", heat->mesh, heat->energy->addressing);
    g_autoptr(CwCoefficient) D = cw_coefficient_new(heat->mesh, "Γ", CW_DIFFUSIVITY, 1);
    D->media[0].value = cw_value_constant(0.001);
    cw_coefficient_finish(D);
    CwSource *decay = cw_source_new("decay");
    decay->slope = cw_value_constant(-2);
    cw_equation_add(equation,
                    cw_ddt(NULL, (CwTimeMethod){.scheme = heat->schemes.time.scheme, .step = 0.5}));
    cw_equation_add(equation, cw_laplacian(D, heat->schemes.diffusion));
    cw_equation_add(equation, &decay->term);
    equation->solver.tolerance = 1e-12;
    cw_equation_finish(equation, start, 0, NULL);
    return equation;
}

static void check_views(CwSnapshot *snapshot)
{
    g_autoptr(CwPage) page = cw_page_new(snapshot, (CwPick){CW_PICK_CELL, 12}, CW_KELVIN);
    g_autofree char *text = cw_page_to_text(page);
    assert_contains(text, "C = 2.5 kg/m³");
    assert_contains(text, "Γ");
    assert_contains(text, "Balance");
    g_assert_false(g_regex_match_simple("\\bT\\b|[Hh]eat", text, 0, 0));

    /* V/dt + 2 V + 4 D |S| deltaCoeff */
    CwWalk walk = {.ahead = snapshot};
    double entries[5];
    cw_walk_plan(&walk, snapshot->system->mesh, 12);
    assert_close(cw_walk_row_entries(&walk, cw_walk_find(&walk, CW_STAGE_SOURCES), 12, entries),
                 1e-5, 1e-9);
    assert_close(entries[2], 2e-6 + 2e-6 + 4e-5, 1e-9);
    g_array_unref(walk.stages);

    g_autoptr(CwLap) lap = cw_lap_run(snapshot->system, &cw_runners[0], FALSE, NULL);
    g_assert_true(lap->report.converged);
}

static void test_views(void)
{
    g_autoptr(CwCase) document = open_example("box");
    g_autoptr(CwField) C = cw_field_new(document->mesh, CW_ON_CELLS, 1, CW_DIMENSIONS(1, -3, 0, 0));
    for (int cell = 0; cell < C->size; cell++)
        C->values[cell] = 5;
    g_autoptr(CwEquation) equation = state_equation(document->heat, C);
    g_autoptr(CwState) start = cw_state_with(document->start, "C", C);
    g_auto(CwStep) step = {0};
    g_assert_true(cw_step_take(&step, equation, start, (CwStepAids){0}, NULL));
    check_views(&(CwSnapshot){.document = document,
                              .source = document,
                              .state = step.state,
                              .system = step.system,
                              .is_solved = TRUE,
                              .reports = step.reports});
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/any-equation/views", test_views);
    return g_test_run();
}

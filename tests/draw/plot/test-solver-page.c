/* What the Solver tab shows is the solve that the run did. */
#include "support/support.h"

#include "draw/plot/solver-page.h"

static CwSolverPage *finished_page(CwSolverStudy *study, CwSolverWish wish)
{
    CwSolverPage *page = cw_solver_page_new(study, &wish, NULL);
    while (page->is_partial) {
        cw_solver_page_free(page);
        page = cw_solver_page_new(study, &wish, NULL);
    }
    return page;
}

static void assert_same_cells(const CwField *a, const CwField *b)
{
    g_assert_cmpmem(a->values, a->size * (int)sizeof(double), b->values,
                    b->size * (int)sizeof(double));
}

static void check_against_run(const CwCase *document)
{
    g_auto(CwSolverStudy) study = {.snapshot = solve_to(document, 2)};
    const GArray *reports = study.snapshot->reports;
    const CwSolveReport *report = &g_array_index(reports, CwSolveReport, reports->len - 1);
    g_autoptr(CwSolverPage) first = finished_page(&study, (CwSolverWish){0});
    g_autoptr(CwSolverPage) last = finished_page(&study, (CwSolverWish){.position = G_MAXINT});
    assert_same_cells(first->shading.field, study.snapshot->system->latest);
    assert_same_cells(last->shading.field, cw_temperature(study.snapshot->state));
    g_assert_cmpint(last->last, ==, report->n_iterations);
    g_assert_cmpfloat(study.laps[0]->report.final_residual, ==, report->final_residual);
}

static void test_same_as_run(void)
{
    const char *const solvers[] = {"auto", "PBiCGStab", "GMRES", "smoothSolver", "GAMG", "direct"};
    const char *const cases[] = {"skewed", "flow-upwind", "cyclic"};
    for (gsize c = 0; c < G_N_ELEMENTS(cases); c++) {
        g_autoptr(CwCase) document = open_test_case(cases[c]);
        check_against_run(document);
        set_entry(&document, "system/fvSolution", "solvers/T/smoother", "GaussSeidel");
        set_entry(&document, "system/fvSolution", "solvers/T/nSweeps", "3");
        for (gsize s = 0; s < G_N_ELEMENTS(solvers); s++) {
            set_entry(&document, "system/fvSolution", "solvers/T/solver", solvers[s]);
            check_against_run(document);
        }
    }
}

/* The box's cell 19 has 2.2e-5 on the diagonal, three neighbours of -4e-7, and b = 0.0059184. */
static void test_first_jacobi_sweep(void)
{
    g_autoptr(CwCase) document = open_example("box");
    g_auto(CwSolverStudy) study = {.snapshot = solve_to(document, 0)};
    const int jacobi = cw_runner_find("Jacobi");
    g_autoptr(CwSolverPage) start =
        finished_page(&study, (CwSolverWish){.runner = jacobi, .shows_residual = TRUE});
    g_autoptr(CwSolverPage) swept =
        finished_page(&study, (CwSolverWish){.runner = jacobi, .position = 1});
    assert_close(start->shading.field->values[19], 0.0059184 - (2.2e-5 - 3 * 4e-7) * 273, 1e-9);
    assert_close(swept->shading.field->values[19], (0.0059184 + 3 * 4e-7 * 273) / 2.2e-5, 1e-9);
    g_assert_cmpfloat(start->shading.low, ==, -start->shading.high);
    g_assert_cmpfloat(cw_shading_ramp(&start->shading, 1).red, >,
                      cw_shading_ramp(&start->shading, 0).red);
}

static void test_race(void)
{
    g_autoptr(CwCase) document = open_test_case("flow-upwind");
    g_auto(CwSolverStudy) study = {.snapshot = solve_to(document, 1)};
    CwSolverWish wish = {.mode = CW_SOLVER_RACE};
    g_autoptr(CwSolverPage) empty = finished_page(&study, wish);
    assert_contains(empty->text, "Choose the runners");
    for (int i = 0; i < CW_N_RUNNERS; i++)
        wish.races[i] = TRUE;
    g_autoptr(CwSolverPage) page = finished_page(&study, wish);
    assert_contains(page->text, "Not fit for this matrix: Plain CG; PCG, DIC; PCG, GAMG; TDMA.");
    g_assert_cmpuint(page->plot->curves->len, ==, CW_N_RUNNERS - 4 + 1); /* and the tolerance */
    const CwSolveReport *report = &g_array_index(study.snapshot->reports, CwSolveReport, 0);
    g_autofree char *name = g_strdup_printf("Case (%s): %d", report->name, report->n_iterations);
    g_assert_cmpstr(((const CwCurve *)page->plot->curves->pdata[CW_N_RUNNERS - 5])->name, ==, name);

    g_autoptr(GCancellable) cancelled = g_cancellable_new();
    g_cancellable_cancel(cancelled);
    g_assert_null(cw_lap_run(study.snapshot->system, &cw_runners[0], TRUE, cancelled));
}

/* Five cells with a = 5 between them and 10 to the walls, which are at 0, and Su = 1 in each. */
static void test_tdma_row_by_row(void)
{
    g_autoptr(CwCase) document = open_unit_rod(5, "ddtScheme steadyState; source 5; solver TDMA;");
    g_auto(CwSolverStudy) study = {.snapshot = solve_to(document, 1)};
    g_autoptr(CwSolverPage) second = finished_page(&study, (CwSolverWish){.position = 2});
    g_autoptr(CwSolverPage) back = finished_page(&study, (CwSolverWish){.position = 6});
    g_autoptr(CwSolverPage) last = finished_page(&study, (CwSolverWish){.position = G_MAXINT});
    assert_contains(second->text, "P = 5 / (10 − 5 · 0.33333) = 0.6");
    assert_contains(back->text, "T = Q = 0.25.");
    g_assert_cmpint(last->last, ==, 10);
    assert_same_cells(last->shading.field, cw_temperature(study.snapshot->state));
}

/* The box's first line is its cells 0, 10 and 20, and no other has moved yet. */
static void test_tdma_line_by_line(void)
{
    g_autoptr(CwCase) document = open_example("box");
    set_setting(&document, "solver/type", "lineTDMA");
    set_setting(&document, "boundary/left/value", "373");
    g_auto(CwSolverStudy) study = {.snapshot = solve_to(document, 1)};
    g_autoptr(CwSolverPage) first = finished_page(&study, (CwSolverWish){.position = 1});
    g_autoptr(CwSolverPage) last = finished_page(&study, (CwSolverWish){.position = G_MAXINT});
    assert_contains(first->text, "Line 1 of 10, from cell 0 to cell 20");
    assert_close(first->shading.field->values[10], 273 + 100 * 8e-7 / 2.12e-5, 1e-9);
    g_assert_cmpfloat(first->shading.field->values[19], ==, 273);
    assert_same_cells(last->shading.field, cw_temperature(study.snapshot->state));
}

static void test_neighbours_differ(void)
{
    g_autoptr(CwCase) document = open_example("block");
    g_auto(CwSolverStudy) study = {.snapshot = solve_to(document, 1)};
    const CwMesh *mesh = document->mesh;
    const CwTheme theme = cw_theme_new(FALSE);
    for (int level = 0; level < 3; level++) {
        g_autoptr(CwSolverPage) page =
            finished_page(&study, (CwSolverWish){.mode = CW_SOLVER_LEVELS, .position = level});
        g_assert_cmpint(page->last, >=, level);
        const int *aggregate = study.levels->pdata[level];
        for (int face = 0; face < mesh->n_internal; face++) {
            const int a = mesh->owner[face];
            const int b = mesh->neighbour[face];
            g_assert_cmpint(aggregate[a] == aggregate[b], ==,
                            cw_colour_to_pixel(cw_shading_colour(&page->shading, &theme, a)) ==
                                cw_colour_to_pixel(cw_shading_colour(&page->shading, &theme, b)));
        }
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/solver-page/same-as-run", test_same_as_run);
    g_test_add_func("/solver-page/first-jacobi-sweep", test_first_jacobi_sweep);
    g_test_add_func("/solver-page/race", test_race);
    g_test_add_func("/solver-page/neighbours-differ", test_neighbours_differ);
    g_test_add_func("/solver-page/tdma-row-by-row", test_tdma_row_by_row);
    g_test_add_func("/solver-page/tdma-line-by-line", test_tdma_line_by_line);
    return g_test_run();
}

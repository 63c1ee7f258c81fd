#include "support/support.h"

#include "draw/inspector/latex.h"
#include "draw/inspector/walk.h"
#include "fvm/row.h"

#include <pango/pango.h>

static CwWalk walk_from(const CwCase *document, int step, int cell)
{
    g_autoptr(CwSnapshot) now = solve_to(document, step);
    CwWalk walk = {.ahead = cw_snapshot_look_ahead(now, document),
                   .solved = solve_to(document, step + 1)};
    cw_walk_plan(&walk, document->mesh, cell);
    return walk;
}

static void check_row(const CwWalk *walk, const CwSystem *system)
{
    const CwAddressing *at = system->matrix->addressing;
    const int start = at->row_start[walk->cell];
    const int n = at->row_start[walk->cell + 1] - start;
    g_autofree double *entries = cw_new(double, n);
    const double size = fabs(cw_matrix_diagonal(system->matrix, walk->cell));

    g_assert_cmpfloat(cw_walk_row_entries(walk, 1, walk->cell, entries), ==, 0);
    for (int k = 0; k < n; k++)
        g_assert_cmpfloat(entries[k], ==, 0);

    const double rhs =
        cw_walk_row_entries(walk, cw_walk_find(walk, CW_STAGE_SOURCES), walk->cell, entries);
    g_assert_cmpfloat_with_epsilon(rhs, system->rhs[walk->cell],
                                   1e-12 * size * system->equation->scale);
    for (int k = 0; k < n; k++)
        g_assert_cmpfloat_with_epsilon(entries[k], system->matrix->values[start + k], 1e-12 * size);
}

static void check_sheets(const CwWalk *walk)
{
    for (int stage = 1; stage <= (int)walk->stages->len; stage++) {
        g_autoptr(CwPage) page = cw_walk_page_new(walk, stage, CW_KELVIN);
        g_autofree char *latex = cw_page_to_latex(page);
        g_assert_null(strstr(latex, "U+"));
        g_assert_true(cw_line_is_in_table(&g_array_index(page, CwLine, page->len - 1)) ||
                      cw_line_is_in_table(&g_array_index(page, CwLine, page->len - 2)));
        for (guint i = 0; i < page->len; i++) {
            g_autofree char *line = g_strjoinv(" ", g_array_index(page, CwLine, i).cells);
            g_autofree char *markup = cw_markup_without_links(line);
            g_assert_true(pango_parse_markup(markup, -1, 0, NULL, NULL, NULL, NULL));
        }
    }
}

static void check_case(const CwCase *document)
{
    const int n = document->mesh->n_cells;
    for (int step = 0; step <= 2; step += 2) {
        g_auto(CwWalk) walk = walk_from(document, step, 0);
        for (int cell = 0; cell < n; cell += 1 + n / 20) {
            cw_walk_plan(&walk, document->mesh, cell);
            /* A step that solves again does so with a newer row. */
            check_row(&walk, (walk.solved->reports->len == 1 ? walk.solved : walk.ahead)->system);
            if (cell == 0)
                check_sheets(&walk);
        }
    }
}

static void test_case(gconstpointer name)
{
    g_autoptr(CwCase) document = open_test_case(name);
    check_case(document);
}

static void test_time_schemes(void)
{
    static const char *const schemes[] = {"Euler", "steadyState", "backward", "CrankNicolson 0.9"};
    g_autoptr(CwCase) document = open_example("box");
    for (gsize i = 0; i < G_N_ELEMENTS(schemes); i++) {
        set_entry(&document, "system/fvSchemes", "ddtSchemes/default", schemes[i]);
        check_case(document);
    }
    set_file(&document, "system/cellwiseDict", "ddtScheme explicitEuler;");
    g_assert_true(document->heat->schemes.time.scheme->is_explicit);
    check_case(document);
}

static void test_watts(void)
{
    g_autoptr(CwCase) document = open_example("composite-wall");
    g_assert_true(document->heat->is_in_watts);
    check_case(document);
}

/* By hand: a = D S / d = 4e-7, twice that at the wall of 573 K, and V / dt = 2e-5 at 273 K. */
static void test_box(void)
{
    static const double diagonals[] = {0, 4e-7, 8e-7, 12e-7, 2e-6, 2.2e-5, 2.2e-5, 2.2e-5};
    g_autoptr(CwCase) document = open_example("box");
    g_auto(CwWalk) walk = walk_from(document, 0, 19);
    const CwAddressing *at = document->heat->energy->addressing;
    double entries[5];
    g_assert_cmpuint(walk.stages->len, ==, 10);
    for (int stage = 1; stage <= (int)G_N_ELEMENTS(diagonals); stage++) {
        const double rhs = cw_walk_row_entries(&walk, stage, 19, entries);
        assert_close(entries[at->diagonal[19] - at->row_start[19]], diagonals[stage - 1], 1e-12);
        assert_close(rhs, (stage >= 5) * 8e-7 * 573 + (stage >= 6) * 2e-5 * 273, 1e-12);
    }

    /* A neighbour gets the shared face's flux, and the rest of its row only with all others. */
    cw_walk_row_entries(&walk, 7, 18, entries);
    assert_close(entries[cw_addressing_find(at, 18, 19) - at->row_start[18]], -4e-7, 1e-12);
    assert_close(entries[at->diagonal[18] - at->row_start[18]], 4e-7, 1e-12);
    cw_walk_row_entries(&walk, 8, 18, entries);
    assert_close(entries[at->diagonal[18] - at->row_start[18]], 2.16e-5, 1e-12);
}

static void test_latex_equation(void)
{
    g_autoptr(CwCase) document = open_example("box");
    g_autoptr(CwSnapshot) snapshot = solve_to(document, 1);
    g_autoptr(CwPage) page = cw_page_new(snapshot, (CwPick){CW_PICK_CELL, 19}, CW_KELVIN);
    g_autoptr(CwPage) formulas = cw_page_formulas(page);
    g_autofree char *system = cw_page_to_latex(formulas);
    g_autofree char *whole = cw_page_to_latex(page);
    assert_contains(system, "$a_\\mathrm{P} T_\\mathrm{19} - a_\\mathrm{9} T_\\mathrm{9}");
    assert_contains(system, "$2.2\\times 10^{-5} T_\\mathrm{19} - 4\\times 10^{-7} T_\\mathrm{9}");
    assert_contains(system, "= 0.0059184$");
    assert_contains(whole, "\\begin{tabular}{lrrrr}\nface & to &");
    g_assert_true(g_str_is_ascii(whole));
    g_assert_null(strstr(whole, "U+"));
}

static void test_latex_names(void)
{
    char *cells[] = {"[a]_b&amp;#%${\\x}~^", "é壁", NULL};
    const CwLine line = {.kind = CW_LINE_ROW, .cells = cells};
    g_autoptr(CwPage) page = g_array_new(FALSE, FALSE, sizeof(CwLine));
    g_array_append_val(page, line);
    g_autofree char *latex = cw_page_to_latex(page);
    assert_contains(latex, "{[}a{]}\\_b\\&\\#\\%\\$\\{\\textbackslash{}x\\}\\textasciitilde{}"
                           "\\textasciicircum{} & \\mbox{\\'{e}}\\mbox{(U+58C1)} \\\\");
}

int main(int argc, char **argv)
{
    static const char *const cases[] = {
        "annulus",     "backward",      "crank-nicolson", "cube",
        "cyclic",      "flow-co-euler", "flow-linear",    "flow-linear-upwind",
        "flow-slts",   "flow-upwind",   "flow-van-leer",  "graded-flux",
        "limited",     "ramp",          "skewed",         "source-growth",
        "source-sink", "two-materials", "wedge"};
    g_test_init(&argc, &argv, NULL);
    use_comma_locale();
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *path = g_strconcat("/walk/adds-up/", cases[i], NULL);
        g_test_add_data_func(path, cases[i], test_case);
    }
    g_test_add_func("/walk/time-schemes", test_time_schemes);
    g_test_add_func("/walk/watts", test_watts);
    g_test_add_func("/walk/box", test_box);
    g_test_add_func("/latex/equation", test_latex_equation);
    g_test_add_func("/latex/names", test_latex_names);
    return g_test_run();
}

#include "support/support.h"

/* A step that is computed again has no earlier matrix to share, and must not notice. */
static int check_sharing(const CwCase *document)
{
    const CwAddressing *at = document->problem->addressing;
    g_autoptr(CwRun) run = cw_run_new(document);
    g_autoptr(CwEquation) last = NULL;
    int n_shared = 0;
    for (int step = 0; step < 4; step++) {
        g_assert_true(cw_run_step(run, NULL, NULL));
        const CwEquation *solved = cw_run_get_step(run)->equation;
        g_autoptr(CwEquation) fresh =
            cw_equation_new(solved->problem, solved->before, solved->latest);
        for (int k = 0; k < at->row_start[at->n_rows]; k++)
            g_assert_cmpfloat(fresh->matrix->values[k], ==, solved->matrix->values[k]);
        for (int row = 0; row < at->n_rows; row++)
            g_assert_cmpfloat(fresh->rhs[row], ==, solved->rhs[row]);
        n_shared += last != NULL && last->matrix == solved->matrix;
        g_clear_pointer(&last, cw_equation_unref);
        last = cw_equation_ref(solved);
    }
    return n_shared;
}

static void test_test_cases(void)
{
    g_autoptr(GDir) folder = g_dir_open(g_test_get_filename(G_TEST_DIST, "cases", NULL), 0, NULL);
    int n_shared = 0;
    for (const char *name = g_dir_read_name(folder); name != NULL; name = g_dir_read_name(folder)) {
        g_autoptr(CwCase) document = open_test_case(name);
        n_shared += check_sharing(document);
    }
    g_assert_cmpint(n_shared, >, 20);
}

static void test_what_changes_with_time(void)
{
    static const char *const extras[] = {
        "source \"t*T/100\";",
        "source \"x - T*x\"; treatment Sp;",
        "source \"1e-4*T*T\";",
        "material { DT \"1e-5*(1 + t)\"; }",
        "material { k \"20 + 100*x\"; rho 1000; cp 400; }",
        "boundary { left { value \"300 + t\"; } }",
        "boundary { left { type convection; k 10; h \"100 + 100*t\"; ambient 400; } }",
        "ddtScheme explicitEuler;",
        "ddtScheme backward;",
        "ddtScheme CrankNicolson 0.7;",
        "scheme { type polynomial; degree 2; } source \"x - T*x\";"};
    for (gsize i = 0; i < G_N_ELEMENTS(extras); i++) {
        g_autoptr(CwCase) document = open_test_case("skewed");
        set_file(&document, CW_EXTRAS_DICT, extras[i]);
        check_sharing(document);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/assembly/test-cases", test_test_cases);
    g_test_add_func("/assembly/what-changes-with-time", test_what_changes_with_time);
    return g_test_run();
}

#include "support/support.h"

#include "fvm/assembly.h"

static void check_same_bits(const CwSystem *system, const CwMatrix *matrix, const double *rhs)
{
    const CwAddressing *at = matrix->addressing;
    for (int k = 0; k < at->row_start[at->n_rows]; k++)
        g_assert_cmpfloat(matrix->values[k], ==, system->matrix->values[k]);
    for (int row = 0; row < at->n_rows; row++)
        g_assert_cmpfloat(rhs[row], ==, system->rhs[row]);
}

/* The fast path gives the bits of the readable one, which adds relaxation last. */
static void check_against_plain_assembly(const CwSystem *system)
{
    g_autoptr(CwMatrix) matrix = cw_matrix_new(system->matrix->addressing);
    g_autofree double *rhs = cw_new(double, system->mesh->n_cells);
    CwSystem unrelaxed = *system;
    unrelaxed.relaxation = NULL;
    cw_assemble(&unrelaxed, CW_ALL_TERMS, matrix, rhs);
    cw_assemble(system, CW_TERM_RELAXATION, matrix, rhs);
    check_same_bits(system, matrix, rhs);
}

/* A step that is computed again has no earlier matrix to share, and must not notice. */
static int check_sharing(const CwCase *document)
{
    g_autoptr(CwRun) run = cw_run_new(document);
    g_autoptr(CwSystem) last = NULL;
    int n_shared = 0;
    for (int step = 0; step < 4; step++) {
        g_assert_true(cw_run_step(run, NULL, NULL));
        const CwSystem *solved = cw_run_get_step(run)->system;
        g_autoptr(CwSystem) fresh = cw_system_new(
            solved->equation, (CwProgress){solved->before, solved->estimate, NULL, solved->sweep},
            NULL);
        check_same_bits(solved, fresh->matrix, fresh->rhs);
        check_against_plain_assembly(solved);
        n_shared += last != NULL && last->matrix == solved->matrix;
        g_clear_pointer(&last, cw_system_unref);
        last = cw_system_ref(solved);
    }
    return n_shared;
}

static void test_with_threads(void)
{
    g_autoptr(CwCase) document = open_example("skewed");
    while (document->mesh->n_cells < 50000)
        set_setting(&document, "mesh/refine", "");
    set_file(&document, CW_EXTRAS_DICT, "solver auto;");
    g_assert_cmpint(check_sharing(document), >, 0);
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
        "boundary { left { type convection; k 10; h 100; ambient \"400 + t\"; } }",
        "relaxation 0.7;",
        "ddtScheme localEuler 2;",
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
    g_test_add_func("/assembly/with-threads", test_with_threads);
    return g_test_run();
}

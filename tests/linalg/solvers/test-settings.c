/* The solver's entries in a case's files. */
#include "support/support.h"

static CwCase *box_with(const char *entry)
{
    CwCase *document = open_example("box");
    set_file(&document, CW_EXTRAS_DICT, NULL);
    g_autofree char *text = g_strdup_printf("solvers { %s }\nSIMPLE { }\n", entry);
    set_file(&document, CW_SOLUTION_DICT, text);
    return document;
}

static void check_entry(const CwCase *document, const char *name, const char *path,
                        const char *expected)
{
    g_autoptr(CwDict) file = cw_files_has(document->files, name)
                                 ? cw_dict_read(document->files, name, NULL, NULL)
                                 : NULL;
    g_autofree char *value = file != NULL ? value_at(file, path) : NULL;
    g_assert_cmpstr(value, ==, expected);
}

static gboolean shows(const CwCase *document, const char *id)
{
    g_autoptr(GPtrArray) settings = cw_case_list_settings(document);
    return cw_settings_find(settings, id) != NULL;
}

static void test_entries_are_complete(void)
{
    g_autoptr(CwCase) document = box_with("\"(T|U)\" { solver GAMG; smoother DIC; }");
    g_assert_false(shows(document, "solver/preconditioner"));
    set_setting(&document, "solver/type", "PBiCGStab");
    check_entry(document, CW_SOLUTION_DICT, "solvers/T/preconditioner", "DIC");
    g_assert_false(shows(document, "solver/smoother"));

    set_setting(&document, "solver/preconditioner", "GAMG");
    check_entry(document, CW_SOLUTION_DICT, "solvers/T/preconditioner/smoother", "DIC");
    set_setting(&document, "solver/iterations/nCellsInCoarsestLevel", "4");
    g_assert_cmpint(document->heat->energy->solver.n_coarsest, ==, 4);
    set_setting(&document, "solver/preconditioner", "none");
    check_entry(document, CW_SOLUTION_DICT, "solvers/T/preconditioner", "none");
    check_entry(document, CW_EXTRAS_DICT, "solver", NULL);
    check_entry(document, CW_EXTRAS_DICT, "preconditioner", NULL);
    check_entry(document, CW_EXTRAS_DICT, "smoother", NULL);
}

static void test_other_names_go_to_extras(void)
{
    static const char *const names[] = {"auto", "direct", "GMRES", "diagonal", "ICCG", "PBiCG"};
    g_autoptr(CwCase) document = box_with("T { solver PCG; preconditioner DIC; }");
    for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
        set_setting(&document, "solver/type", names[i]);
        check_entry(document, CW_EXTRAS_DICT, "solver", names[i]);
        check_entry(document, CW_SOLUTION_DICT, "solvers/T/solver", "PCG");
        check_entry(document, CW_SOLUTION_DICT, "solvers/T/preconditioner", "DIC");
        g_assert_cmpstr(document->heat->energy->solver.type->choice.name, ==, names[i]);
    }
    set_setting(&document, "solver/type", "smoothSolver");
    check_entry(document, CW_EXTRAS_DICT, "solver", NULL);
    set_setting(&document, "solver/smoother", "Jacobi");
    check_entry(document, CW_EXTRAS_DICT, "smoother", "Jacobi");
    check_entry(document, CW_SOLUTION_DICT, "solvers/T/smoother", "GaussSeidel");
}

static void test_old_forms(void)
{
    static const char *const entries[] = {
        "T ICCG 1e-7 0.1;", "T PCG { preconditioner DIC; tolerance 1e-7; relTol 0.1; };"};
    for (gsize i = 0; i < G_N_ELEMENTS(entries); i++) {
        g_autoptr(CwCase) document = box_with(entries[i]);
        const CwSolverType *type = document->heat->energy->solver.type;
        set_setting(&document, "solver/iterations/maxIter", "50");
        const CwSolverSettings *solver = &document->heat->energy->solver;
        g_assert_true(solver->type == type);
        g_assert_cmpfloat(solver->tolerance, ==, 1e-7);
        g_assert_cmpfloat(solver->relative_tolerance, ==, 0.1);
        g_assert_cmpint(solver->max_iterations, ==, 50);
    }
}

static void test_unsupported_can_be_replaced(void)
{
    g_autoptr(CwCase) document = box_with("T { solver PPCG; preconditioner Cholesky; }");
    g_assert_false(cw_case_check_solvable(document, NULL));
    set_setting(&document, "solver/type", "PCG");
    g_assert_true(cw_case_check_solvable(document, NULL));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/solver-settings/entries-are-complete", test_entries_are_complete);
    g_test_add_func("/solver-settings/other-names-go-to-extras", test_other_names_go_to_extras);
    g_test_add_func("/solver-settings/old-forms", test_old_forms);
    g_test_add_func("/solver-settings/unsupported-can-be-replaced",
                    test_unsupported_can_be_replaced);
    return g_test_run();
}

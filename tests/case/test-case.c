#include "support/support.h"

static void test_mistakes(void)
{
    static const char *const rows[][4] = {
        {"0/T", "boundaryField/left/type", "fixedvalue",
         "0/T:17: unknown boundary condition 'fixedvalue'; did you mean 'fixedValue'?"},
        {"0/T", "boundaryField/left", NULL, "'left' has no condition"},
        {"0/T", "boundaryField/left/value", NULL, "'left' has no entry 'value'"},
        {"0/T", "internalField", "uniform nan", "use a finite number"},
        {"0/T", "internalField", "nonuniform List<scalar> 2(1 2)",
         "has 2 values, but the mesh has 30"},
        {"constant/transportProperties", "DT", "-1", "transportProperties:9: DT is -1"},
        {"constant/transportProperties", "DT", "0,5", "write a decimal point"},
        {"constant/transportProperties", "DT", "[0 1 -1 0 0 0 0] 1", "(m/s), but must have"},
        {"system/controlDict", "deltaT", "0", "deltaT is 0"},
        {"system/fvSchemes", "ddtSchemes/default", "Eular", "did you mean 'Euler'?"},
    };
    g_autoptr(CwCase) document = open_example("box");
    for (gsize i = 0; i < G_N_ELEMENTS(rows); i++) {
        g_autoptr(GError) error = NULL;
        g_autoptr(CwCase) edited = try_entry(document, rows[i][0], rows[i][1], rows[i][2], &error);
        if (edited != NULL)
            cw_case_check_solvable(edited, &error);
        assert_fails_with(error, rows[i][3]);
    }
}

static void test_unsupported_condition_can_be_replaced(void)
{
    g_autoptr(CwCase) document = open_example("box");
    g_autoptr(GError) error = NULL;
    set_entry(&document, "0/T", "boundaryField/top",
              "{ type codedFixedValue; code #{ exit(1); #}; }");
    g_assert_false(cw_case_check_solvable(document, &error));
    g_assert_error(error, CW_ERROR, CW_ERROR_UNSUPPORTED);
    assert_fails_with(error, "codedFixedValue");
    set_setting(&document, "boundary/top/type", "zeroGradient");
    g_assert_true(cw_case_check_solvable(document, NULL));
}

static void test_stray_entry_gives_a_note(void)
{
    g_autoptr(CwCase) document = open_example("box");
    g_assert_null(cw_case_get_note(document, 0));
    set_entry(&document, "0/T", "boundaryField/inlet/type", "zeroGradient");
    assert_contains(cw_case_get_note(document, 0), "no patch 'inlet'");
    g_assert_null(cw_case_get_note(document, 1));
}

static void test_edits_reach_the_coefficients(void)
{
    g_autoptr(CwCase) document = open_example("box");
    set_setting(&document, "material/DT", "8e-5");
    set_setting(&document, "time/deltaT", "0,1");
    set_setting(&document, "start/T", "300");
    set_setting(&document, "boundary/right/type", "fixedGradient");
    set_setting(&document, "boundary/right/gradient", "1000");
    g_autoptr(CwSnapshot) snapshot = solve_to(document, 0);
    assert_close(cw_matrix_diagonal(snapshot->system->matrix, 19), 1e-5 + 3 * 8e-7, 1e-12);
    assert_close(snapshot->system->rhs[19], 1e-5 * 300 + 8e-5 * 1e-4 * 1000, 1e-12);
}

static void test_wrong_edits_are_refused(void)
{
    g_autoptr(CwCase) document = open_example("box");
    g_autoptr(GError) error = NULL;
    g_assert_null(cw_case_set(document, "time/deltaT", "-1", NULL, &error));
    assert_fails_with(error, "above zero");
    g_assert_null(cw_case_set(document, "time/deltaT", "1; endTime 0", NULL, &error));
    assert_fails_with(error, "Type a number");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    use_comma_locale();
    g_test_add_func("/case/mistakes", test_mistakes);
    g_test_add_func("/case/unsupported-condition-can-be-replaced",
                    test_unsupported_condition_can_be_replaced);
    g_test_add_func("/case/stray-entry-gives-a-note", test_stray_entry_gives_a_note);
    g_test_add_func("/case/edits-reach-the-coefficients", test_edits_reach_the_coefficients);
    g_test_add_func("/case/wrong-edits-are-refused", test_wrong_edits_are_refused);
    return g_test_run();
}

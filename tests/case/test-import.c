#include "support/support.h"

#include "case/settings/fvlib-data.h"
#include "io/foam/field-file.h"
#include "mesh/renumber.h"

static void test_renumbering_moves_the_fields_along(void)
{
    g_autoptr(CwCase) document = open_example("skewed");
    double start[40];
    for (int cell = 0; cell < 40; cell++)
        start[cell] = 300 + cell * cell;
    g_autofree char *text = cw_values_to_text(start, 40, 1);
    set_entry(&document, "0/T", "internalField", text);
    set_setting(&document, "solver/tolerance", "1e-14");
    g_autoptr(CwSnapshot) before = solve_to(document, 3);
    g_autofree int *new_cell = cw_mesh_renumbering(document->mesh);

    set_setting(&document, "mesh/renumber", "");
    g_autoptr(CwSnapshot) after = solve_to(document, 3);
    g_assert_cmpint(document->meshed.old_bandwidth, ==, 8);
    for (int cell = 0; cell < 40; cell++)
        assert_close(cw_temperature(after->state)->values[new_cell[cell]],
                     cw_temperature(before->state)->values[cell], 1e-11);
}

static void add_data(CwCase **document, const char *name, const char *text)
{
    g_autofree char *folder = make_scratch_folder();
    g_autoptr(GFile) file = g_file_new_build_filename(folder, name, NULL);
    g_autoptr(CwCase) before = *document;
    g_autoptr(GError) error = NULL;
    g_assert_true(g_file_set_contents(g_file_peek_path(file), text, -1, NULL));
    g_assert_true(cw_file_is_data(file));
    *document = cw_case_add_data(before, file, NULL, &error);
    g_assert_no_error(error);
}

static void test_parameters_and_tables_serve_formulas(void)
{
    g_autoptr(CwCase) document = open_example("box");
    add_data(&document, "p.xml",
             "<FVLIB><PARAMETER><parameter Hot='500' Mesh='a.xml'/></PARAMETER></FVLIB>");
    add_data(&document, "ramp 1.csv", "x;y\n-0,05;0\n0,05;100\n");
    set_setting(&document, "start/T", "Hot + ramp_1(x)");
    assert_close(cw_temperature(document->start)->values[0], 505, 1e-12);
    assert_close(cw_temperature(document->start)->values[9], 595, 1e-12);
}

static void test_foreign_patch_can_become_a_wall(void)
{
    g_autoptr(CwCase) document = open_example("box");
    set_entry(&document, "system/blockMeshDict", "boundary",
              "(left { type cyclicAMI; neighbourPatch right; faces ((0 4 7 3)); } right { type "
              "patch; faces ((2 6 5 1)); } top { type patch; faces ((3 7 6 2) (1 5 4 0)); })");
    g_assert_false(cw_case_check_solvable(document, NULL));
    set_setting(&document, "boundary/left/type", "zeroGradient");
    g_assert_true(cw_case_check_solvable(document, NULL));
    g_assert_cmpstr(document->mesh->patches[0].type, ==, "patch");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/import/renumbering-moves-the-fields-along",
                    test_renumbering_moves_the_fields_along);
    g_test_add_func("/import/parameters-and-tables-serve-formulas",
                    test_parameters_and_tables_serve_formulas);
    g_test_add_func("/import/foreign-patch-can-become-a-wall",
                    test_foreign_patch_can_become_a_wall);
    return g_test_run();
}

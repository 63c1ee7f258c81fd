/* The lecture box, against the coefficients that OpenFOAM v1912 prints for it. */
#include "support/support.h"

#include "fvm/row.h"

static const double ROUNDING = 1e-12;

static void test_numbering(void)
{
    g_autoptr(CwCase) document = open_example("box");
    const CwMesh *mesh = document->mesh;
    static const int starts[] = {47, 50, 53, 63, 73};
    g_assert_cmpint(mesh->n_points, ==, 88);
    g_assert_cmpint(mesh->n_faces, ==, 133);
    g_assert_cmpint(mesh->n_internal, ==, 47);
    for (int p = 0; p < 5; p++)
        g_assert_cmpint(mesh->patches[p].start, ==, starts[p]);
    g_assert_cmpint(mesh->owner[31], ==, 16);
    g_assert_cmpint(mesh->neighbour[31], ==, 17);
}

static void test_inner_cell(void)
{
    g_autoptr(CwCase) document = open_example("box");
    g_autoptr(CwSnapshot) snapshot = solve_to(document, 1);
    g_autofree CwRow *row = cw_row_new(snapshot->system, cw_temperature(snapshot->state), 12);
    static const int faces[] = {5, 21, 23, 24};
    g_assert_cmpint(row->n_faces, ==, 4);
    for (int i = 0; i < 4; i++) {
        g_assert_cmpint(row->faces[i].face, ==, faces[i]);
        assert_close(row->faces[i].diffusion.delta_coeff, 100.0, ROUNDING);
        assert_close(row->faces[i].coefficient, -4e-7, ROUNDING);
    }
    assert_close(row->terms[CW_TERM_LAPLACIAN].own, 1.6e-6, ROUNDING);
    assert_close(row->terms[CW_TERM_DDT].own, 2e-5, ROUNDING);
    assert_close(row->diagonal, 2.16e-5, ROUNDING);
    assert_close(row->rhs, 0.00546, ROUNDING);
}

static void test_wall_cell(void)
{
    g_autoptr(CwCase) document = open_example("box");
    g_autoptr(CwSnapshot) snapshot = solve_to(document, 1);
    g_autofree CwRow *row = cw_row_new(snapshot->system, cw_temperature(snapshot->state), 19);
    static const int faces[] = {18, 35, 37, 51};
    g_assert_cmpint(row->n_faces, ==, 4);
    for (int i = 0; i < 4; i++)
        g_assert_cmpint(row->faces[i].face, ==, faces[i]);
    assert_close(row->faces[3].diffusion.delta_coeff, 200.0, ROUNDING);

    const CwShare slope =
        cw_rule_gradient(snapshot->system->rules[cw_mesh_slot(document->mesh, 51)],
                         row->faces[3].diffusion.delta_coeff);
    assert_close(slope.own, -200.0, ROUNDING);
    assert_close(slope.constant, 114600.0, ROUNDING);
    assert_close(row->terms[CW_TERM_LAPLACIAN].own, 1.2e-6, ROUNDING);
    assert_close(row->terms[CW_TERM_BOUNDARY].own, 8e-7, ROUNDING);
    assert_close(row->terms[CW_TERM_BOUNDARY].constant, -4.584e-4, ROUNDING);
    assert_close(row->diagonal, 2.2e-5, ROUNDING);
    assert_close(row->rhs, 0.0059184, ROUNDING);
}

static void test_steady_profile_is_straight(void)
{
    g_autoptr(CwCase) document = open_example("box");
    set_setting(&document, "schemes/ddt", "steadyState");
    set_setting(&document, "solver/tolerance", "1e-14");
    g_autoptr(CwSnapshot) snapshot = solve_to(document, 1);
    for (int cell = 0; cell < 30; cell++)
        assert_close(cw_temperature(snapshot->state)->values[cell], 288.0 + 30 * (cell % 10),
                     1e-10);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    use_comma_locale();
    g_test_add_func("/box/numbering", test_numbering);
    g_test_add_func("/box/inner-cell", test_inner_cell);
    g_test_add_func("/box/wall-cell", test_wall_cell);
    g_test_add_func("/box/steady-profile-is-straight", test_steady_profile_is_straight);
    return g_test_run();
}

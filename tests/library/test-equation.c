/* On a rod from x = 0 to 1 with a cross-section of 1, against exact solutions and hand
 * calculations.
 */
#include "support/support.h"

#include <cellwise/cellwise.h>

enum { N = 5, LEFT = 0, RIGHT = 1 };

static CwMesh *open_mesh(void)
{
    g_autoptr(CwCase) document = open_unit_rod(N, "");
    return cw_mesh_ref(document->mesh);
}

static double place(const double position[3], G_GNUC_UNUSED gpointer data)
{
    return position[0];
}

static CwField *uniform(const CwMesh *mesh, double value)
{
    CwField *field = cw_field_new_scalar(mesh, CW_CELL, NULL);
    for (int i = 0; i < field->size + field->n_slots; i++)
        field->values[i] = value;
    return field;
}

static CwSimulation *step_once(CwEquation *equation, const CwMesh *mesh, double start)
{
    g_autoptr(CwField) field = uniform(mesh, start);
    g_autoptr(GError) error = NULL;
    CwSimulation *simulation = cw_simulation_new(0.5);
    cw_simulation_add(simulation, equation, field);
    g_assert_null(cw_simulation_get_matrix(simulation, "u"));
    cw_simulation_step(simulation, NULL, &error);
    g_assert_no_error(error);
    return simulation;
}

/* Versteeg and Malalasekera's example 5.1, with central differences and a speed of 0.1. */
static void test_advection_and_its_row(void)
{
    static const double expected[N] = {0.9421, 0.8006, 0.6276, 0.4163, 0.1579};
    g_autoptr(CwMesh) mesh = open_mesh();
    g_autoptr(CwField) flow = cw_field_new_scalar(mesh, CW_FACE, "m^3/s");
    for (int face = 0; face < mesh->n_faces; face++)
        cw_field_set_value(flow, face, 0.1 * mesh->face_area[face].x);
    g_autoptr(CwCoefficient) D = cw_coefficient_new_constant(mesh, 0.1);
    g_autoptr(CwSolver) solver = cw_solver_new("direct", NULL);
    g_autoptr(CwEquation) equation = cw_equation_new_for(mesh, "u");
    cw_equation_add_term(equation, cw_term_new_div(flow, "linear", 0, NULL));
    cw_equation_add_term(equation, cw_term_new_laplacian(D, "corrected", 0, NULL));
    cw_equation_set_condition(equation, LEFT, 1, 1, 0);
    cw_equation_set_condition(equation, RIGHT, 1, 0, 0);
    cw_equation_set_solver(equation, solver);
    g_autoptr(CwSimulation) simulation = step_once(equation, mesh, 0);
    for (int cell = 0; cell < N; cell++)
        g_assert_cmpfloat_with_epsilon(
            cw_field_get_value(cw_simulation_get_field(simulation, "u"), cell), expected[cell],
            5e-5);
    double entries[3];
    assert_close(cw_simulation_get_row(simulation, "u", 0, NULL, entries), 1.1, 1e-12);
    assert_close(entries[0], 1.55, 1e-12);
    assert_close(cw_matrix_get_entry(cw_simulation_get_matrix(simulation, "u"), 0, 1), -0.45,
                 1e-12);
    g_assert_cmpfloat(cw_simulation_get_row(simulation, "u", 2, "div", entries), ==, 0);
    assert_close(entries[0], -0.05, 1e-12);
}

/* 3 (u - 1)/0.5 = x - 2 u, with nothing between the cells. */
static void test_storage_and_sources(void)
{
    g_autoptr(CwMesh) mesh = open_mesh();
    g_autoptr(CwField) three = uniform(mesh, 3);
    g_autoptr(CwField) sink = uniform(mesh, -2);
    g_autoptr(CwField) x = cw_field_new_scalar(mesh, CW_CELL, NULL);
    cw_field_fill(x, mesh, place, NULL);
    g_autoptr(CwCoefficient) c = cw_coefficient_new_from_field(mesh, three);
    g_autoptr(CwEquation) equation = cw_equation_new_for(mesh, "u");
    cw_equation_add_term(equation, cw_term_new_ddt(c, "Euler", 0, NULL));
    cw_equation_add_term(equation, cw_term_new_source_from_fields(x, sink, NULL));
    g_autoptr(CwSimulation) simulation = step_once(equation, mesh, 1);
    assert_close(cw_simulation_get_time(simulation), 0.5, 1e-15);
    assert_close(cw_field_get_value(cw_simulation_get_field(simulation, "u"), 2), 6.5 / 8, 1e-12);
}

/* v = x solves its own equation, and u diffuses with D = 2 v. So
 * its matrix must be made again once v is known. */
static void test_a_coefficient_follows_another_field(void)
{
    g_autoptr(CwMesh) mesh = open_mesh();
    g_autoptr(CwField) x = cw_field_new_scalar(mesh, CW_CELL, NULL);
    g_autoptr(CwField) one = uniform(mesh, 1);
    cw_field_fill(x, mesh, place, NULL);
    g_autoptr(CwCoefficient) constant = cw_coefficient_new_constant(mesh, 1);
    g_autoptr(CwCoefficient) following = cw_coefficient_new_following(mesh, 2, "v");
    g_autoptr(CwEquation) u = cw_equation_new_for(mesh, "u");
    cw_equation_add_term(u, cw_term_new_laplacian(following, "corrected", 0, NULL));
    cw_equation_set_condition(u, RIGHT, 1, 7, 0);
    cw_equation_set_correctors(u, 1);
    g_autoptr(CwEquation) v = cw_equation_new_for(mesh, "v");
    cw_equation_add_term(v, cw_term_new_laplacian(constant, "corrected", 0, NULL));
    cw_equation_fix_values(v, LEFT, x);
    cw_equation_set_condition(v, RIGHT, 0, 0, 1);

    g_autoptr(GError) error = NULL;
    g_autoptr(CwSimulation) simulation = cw_simulation_new(1);
    cw_simulation_add(simulation, u, one);
    g_assert_false(cw_simulation_step(simulation, NULL, &error));
    assert_fails_with(error, "follows a field 'v'");
    cw_simulation_add(simulation, v, one);
    g_assert_true(cw_simulation_step(simulation, NULL, NULL));
    assert_close(cw_field_get_value(cw_simulation_get_field(simulation, "v"), 3), 0.7, 1e-9);
    assert_close(cw_field_get_value(cw_simulation_get_field(simulation, "u"), 0), 7, 1e-9);
    assert_close(cw_matrix_get_entry(cw_simulation_get_matrix(simulation, "u"), 0, 1),
                 -5 * 2 / (0.5 / 0.1 + 0.5 / 0.3), 1e-8);
}

static void test_mistakes(void)
{
    g_autoptr(GError) error = NULL;
    g_assert_null(cw_term_new_ddt(NULL, "Eulr", 0, &error));
    assert_fails_with(error, "did you mean 'Euler'?");
    g_assert_null(cw_term_new_ddt(NULL, "CrankNicolson", 2, &error));
    assert_fails_with(error, "ocCoeff");
}

static void test_the_field_of_a_run(void)
{
    g_autoptr(CwCase) document = open_example("box");
    g_autoptr(CwRun) run = cw_run_new(document);
    g_assert_cmpfloat(cw_field_get_boundary_value(cw_run_get_field(run), document->mesh, 51), ==,
                      573);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/equation/advection-and-its-row", test_advection_and_its_row);
    g_test_add_func("/equation/storage-and-sources", test_storage_and_sources);
    g_test_add_func("/equation/a-coefficient-follows-another-field",
                    test_a_coefficient_follows_another_field);
    g_test_add_func("/equation/mistakes", test_mistakes);
    g_test_add_func("/equation/the-field-of-a-run", test_the_field_of_a_run);
    return g_test_run();
}

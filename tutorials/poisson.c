/* Poisson's equation, assembled by hand on an FVLib mesh of the unit square:
 *
 *     -div(grad u) = f,   u = 0 on the edges with code 1,   no flux through the others
 *
 * Integrated over a cell P, it reads  sum(a_f (u_P - u_N)) = f V,  with a_f = |S| / |d|. That flux
 * holds where the line d between two centres is normal to their face.
 *
 * Usage: poisson square.xml u.msh, and then open u.msh in Gmsh. */
#include <cellwise/cellwise.h>
#include <math.h>

enum { FIXED_VALUE_CODE = 1 };

/* The solution, if code 1 is on the left and the right side. */
static double exact(const double position[3], G_GNUC_UNUSED gpointer data)
{
    return sin(G_PI * position[0]) * cos(G_PI * position[1]);
}

static double source(const double position[3])
{
    return 2 * G_PI * G_PI * exact(position, NULL);
}

static void assemble(const CwMesh *mesh, CwMatrix *A, double *b)
{
    for (int face = 0; face < cw_mesh_count(mesh, CW_FACE); face++) {
        const int P = cw_mesh_get_owner(mesh, face);
        const int N = cw_mesh_get_neighbour(mesh, face);
        const double a = cw_mesh_get_area(mesh, face) * cw_mesh_get_delta_coeff(mesh, face);
        if (N >= 0) {
            /* What leaves one cell enters the other. */
            cw_matrix_add_to_entry(A, P, P, a);
            cw_matrix_add_to_entry(A, P, N, -a);
            cw_matrix_add_to_entry(A, N, N, a);
            cw_matrix_add_to_entry(A, N, P, -a);
        } else if (cw_mesh_get_code(mesh, CW_FACE, face) == FIXED_VALUE_CODE) {
            /* A value other than 0 would also add a times that value to b. */
            cw_matrix_add_to_entry(A, P, P, a);
        }
    }
    for (int cell = 0; cell < cw_mesh_count(mesh, CW_CELL); cell++) {
        double centre[3];
        cw_mesh_get_centre(mesh, CW_CELL, cell, centre);
        b[cell] = source(centre) * cw_mesh_get_volume(mesh, cell);
    }
}

static int fail(const char *message)
{
    g_printerr("%s\n", message);
    return 1;
}

int main(int argc, char **argv)
{
    if (argc != 3)
        return fail("usage: poisson MESH.xml RESULT.msh");
    g_autoptr(GError) error = NULL;
    g_autoptr(CwMesh) mesh = cw_mesh_read(argv[1], NULL, NULL, &error);
    if (mesh == NULL)
        return fail(error->message);

    g_autoptr(CwMatrix) A = cw_matrix_new_for_mesh(mesh);
    g_autofree double *b = g_new0(double, cw_mesh_count(mesh, CW_CELL));
    assemble(mesh, A, b);

    g_autoptr(CwField) u = cw_field_new_scalar(mesh, CW_CELL, NULL);
    g_autoptr(CwSolver) solver = cw_solver_new("PCG", NULL);
    cw_solver_set_tolerance(solver, 1e-10, 0);
    if (!cw_solver_solve(solver, A, b, cw_field_get_data(u), NULL, &error))
        return fail(error->message);
    if (!cw_solver_has_converged(solver))
        return fail("the solver ran out of iterations");

    g_autoptr(CwField) expected = cw_field_new_scalar(mesh, CW_CELL, NULL);
    cw_field_fill(expected, mesh, exact, NULL);
    double largest = 0;
    for (int cell = 0; cell < cw_field_count(u); cell++)
        largest =
            fmax(largest, fabs(cw_field_get_value(u, cell) - cw_field_get_value(expected, cell)));
    g_print("%s took %d iterations; the largest error is %.4g\n", cw_solver_get_method_used(solver),
            cw_solver_count_iterations(solver), largest);

    g_autoptr(CwResults) results = cw_results_new(mesh);
    cw_results_add(results, "u", 0, u);
    cw_results_add(results, "exact", 0, expected);
    return cw_results_write(results, argv[2], "gmsh", NULL, &error) ? 0 : fail(error->message);
}

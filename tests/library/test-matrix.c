#include "library/samples.h"

enum { N = 30 };

static void test_entries(void)
{
    g_autoptr(CwMatrix) matrix = cw_matrix_new_from_entries(
        3, 4, (int[]){2, 0, 0, 0}, (int[]){2, 2, 0, 2}, (double[]){5, 1, 2, 3});
    cw_matrix_set_entry(matrix, 1, 1, 6);
    cw_matrix_add_to_entry(matrix, 1, 1, 1);
    g_assert_cmpint(cw_matrix_count_rows(matrix), ==, 3);
    assert_near(cw_matrix_get_entry(matrix, 0, 2), 4);
    assert_near(cw_matrix_get_entry(matrix, 0, 1), 0);
    int n = 0;
    const int *columns = cw_matrix_get_columns(matrix, 2, &n);
    g_assert_cmpmem(columns, n * sizeof(int), ((int[]){0, 2}), 2 * sizeof(int));

    g_autoptr(CwMatrix) copy = cw_matrix_copy(matrix);
    g_autoptr(CwMatrix) transposed = cw_matrix_transpose(copy);
    double y[3];
    cw_matrix_multiply(transposed, (double[]){1, 10, 100}, y);
    g_assert_cmpmem(y, sizeof y, ((double[]){2, 70, 504}), sizeof y);

    assert_refused(cw_matrix_add_to_entry(matrix, 0, 1, 1));
    assert_refused(cw_matrix_get_entry(matrix, 0, 3));
    assert_refused(cw_matrix_new_from_entries(2, 1, (int[]){0}, (int[]){2}, NULL));
}

/* Diffusion in the box, with a sink, and with @drift from each owner to its neighbour. */
static CwMatrix *new_matrix(double drift)
{
    g_autoptr(CwMesh) mesh = read_box();
    CwMatrix *matrix = cw_matrix_new_for_mesh(mesh);
    for (int cell = 0; cell < N; cell++)
        cw_matrix_set_entry(matrix, cell, cell, 5);
    for (int face = 0; face < cw_mesh_count_internal_faces(mesh); face++) {
        const int owner = cw_mesh_get_owner(mesh, face);
        const int neighbour = cw_mesh_get_neighbour(mesh, face);
        cw_matrix_set_entry(matrix, owner, neighbour, -1 + drift);
        cw_matrix_set_entry(matrix, neighbour, owner, -1 - drift);
    }
    return matrix;
}

static void check_solves(CwSolver *solver, const CwMatrix *matrix)
{
    double exact[N];
    double b[N];
    double x[N] = {0};
    for (int i = 0; i < N; i++)
        exact[i] = sin(i);
    cw_matrix_multiply(matrix, exact, b);
    g_autoptr(GError) error = NULL;
    cw_solver_set_tolerance(solver, 1e-13, 0);
    cw_solver_solve(solver, matrix, b, x, NULL, &error);
    g_assert_no_error(error);
    g_assert_true(cw_solver_has_converged(solver));
    for (int i = 0; i < N; i++)
        assert_near(x[i], exact[i]);
}

static void test_every_method(void)
{
    g_autoptr(CwMatrix) symmetric = new_matrix(0);
    g_autoptr(CwMatrix) asymmetric = new_matrix(0.3);
    g_auto(GStrv) methods = cw_solver_list_methods();
    g_auto(GStrv) preconditioners = cw_solver_list_preconditioners();
    g_auto(GStrv) smoothers = cw_solver_list_smoothers();
    int n_preconditioned = 0;
    int n_smoothed = 0;
    for (char **method = methods; *method != NULL; method++) {
        if (g_str_equal(*method, "diagonal") || g_str_equal(*method, "TDMA"))
            continue;
        g_autoptr(CwSolver) solver = cw_solver_new(*method, NULL);
        check_solves(solver, symmetric);
        if (!g_str_equal(*method, "PCG") && !g_str_equal(*method, "ICCG"))
            check_solves(solver, asymmetric);
        for (char **name = smoothers; *name != NULL; name++)
            if (cw_solver_set_smoother(solver, *name, NULL) && ++n_smoothed)
                check_solves(solver, symmetric);
        for (char **name = preconditioners; *name != NULL; name++)
            if (cw_solver_set_preconditioner(solver, *name, NULL) && ++n_preconditioned)
                check_solves(solver, symmetric);
    }
    g_assert_cmpint(n_smoothed, >=, 2 * 8);
    g_assert_cmpint(n_preconditioned, >=, 4 * 6);
}

static void test_report(void)
{
    /* One Jacobi sweep from zero gives (1.5, 0), which leaves the residual (0, 1.5) of (3, 0). */
    g_autoptr(CwMatrix) matrix = cw_matrix_new_from_entries(
        2, 4, (int[]){0, 0, 1, 1}, (int[]){0, 1, 0, 1}, (double[]){2, -1, -1, 2});
    g_autoptr(CwSolver) solver = cw_solver_new("smoothSolver", NULL);
    g_assert_true(cw_solver_set_smoother(solver, "Jacobi", NULL));
    cw_solver_set_iteration_limits(solver, 0, 1);
    double x[2] = {0, 0};
    g_assert_true(cw_solver_solve(solver, matrix, (double[]){3, 0}, x, NULL, NULL));
    assert_near(x[0], 1.5);
    g_assert_false(cw_solver_has_converged(solver));
    g_assert_cmpint(cw_solver_count_iterations(solver), ==, 1);
    assert_near(cw_solver_get_initial_residual(solver), 1);
    assert_near(cw_solver_get_final_residual(solver), 0.5);
    g_assert_cmpstr(cw_solver_get_method_used(solver), ==, "smoothSolver");
}

static void test_changed_matrix(void)
{
    g_autoptr(CwMatrix) matrix = new_matrix(0);
    g_autoptr(CwSolver) solver = cw_solver_new("direct", NULL);
    check_solves(solver, matrix);
    cw_matrix_add_to_entry(matrix, 7, 7, 3);
    check_solves(solver, matrix);
}

static void test_zeros_on_the_diagonal(void)
{
    g_autoptr(CwMatrix) swap =
        cw_matrix_new_from_entries(2, 2, (int[]){0, 1}, (int[]){1, 0}, (double[]){1, 1});
    const char *const methods[] = {"direct", "auto"};
    for (gsize i = 0; i < G_N_ELEMENTS(methods); i++) {
        g_autoptr(CwSolver) solver = cw_solver_new(methods[i], NULL);
        g_autoptr(GError) error = NULL;
        double x[2] = {0, 0};
        cw_solver_solve(solver, swap, (double[]){3, 4}, x, NULL, &error);
        g_assert_no_error(error);
        assert_near(x[0], 4);
    }
}

static void test_faults(void)
{
    g_autoptr(GError) error = NULL;
    g_assert_null(cw_solver_new("PCGG", &error));
    assert_fails_with(error, "PCG'");
    g_autoptr(CwSolver) direct = cw_solver_new("direct", NULL);
    g_assert_false(cw_solver_set_preconditioner(direct, "DIC", &error));
    assert_fails_with(error, "takes no preconditioner");
    g_autoptr(CwSolver) pcg = cw_solver_new("PCG", NULL);
    g_assert_false(cw_solver_set_smoother(pcg, "DIC", &error));
    assert_fails_with(error, "takes no smoother");

    const double b[N] = {1};
    double x[N] = {0};
    g_autoptr(CwMatrix) asymmetric = new_matrix(0.3);
    g_assert_false(cw_solver_solve(pcg, asymmetric, b, x, NULL, &error));
    assert_fails_with(error, "symmetric");
    g_autoptr(CwMatrix) zero = cw_matrix_new_from_entries(N, 0, NULL, NULL, NULL);
    g_assert_false(cw_solver_solve(direct, zero, b, x, NULL, &error));
    assert_fails_with(error, "singular");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/matrix/entries", test_entries);
    g_test_add_func("/matrix/every-method", test_every_method);
    g_test_add_func("/matrix/report", test_report);
    g_test_add_func("/matrix/changed-matrix", test_changed_matrix);
    g_test_add_func("/matrix/faults", test_faults);
    g_test_add_func("/matrix/zeros-on-the-diagonal", test_zeros_on_the_diagonal);
    return g_test_run();
}

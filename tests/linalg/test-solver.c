#include "../support/support.h"

enum { N = 60 };

/* Diagonally dominant, with pairs of entries at random places. */
static CwMatrix *random_matrix(GRand *random, gboolean is_symmetric)
{
    int lower[3 * N];
    int upper[3 * N];
    for (int pair = 0; pair < 3 * N; pair++) {
        lower[pair] = g_rand_int_range(random, 0, N - 1);
        upper[pair] = g_rand_int_range(random, lower[pair] + 1, N);
    }
    g_autoptr(CwAddressing) addressing = cw_addressing_new(N, 3 * N, lower, upper);
    CwMatrix *matrix = cw_matrix_new(addressing);
    for (int pair = 0; pair < 3 * N; pair++) {
        const double a = g_rand_double(random);
        const double b = is_symmetric ? a : g_rand_double(random);
        cw_matrix_add(matrix, lower[pair], upper[pair], -a);
        cw_matrix_add(matrix, lower[pair], lower[pair], a);
        cw_matrix_add(matrix, upper[pair], lower[pair], -b);
        cw_matrix_add(matrix, upper[pair], upper[pair], b);
    }
    for (int row = 0; row < N; row++)
        cw_matrix_add(matrix, row, row, 0.3);
    return matrix;
}

static CwSolverSettings settings_for(const char *solver, const char *preconditioner)
{
    return (CwSolverSettings){
        .type = (const CwSolverType *)cw_family_find(&cw_solvers, solver, CW_NOWHERE, NULL),
        .preconditioner = (const CwPreconditionerType *)cw_family_find(
            &cw_preconditioners, preconditioner, CW_NOWHERE, NULL),
        .tolerance = 1e-12,
        .max_iterations = 1000};
}

static CwSolveReport solve_known(const CwMatrix *matrix, const CwSolverSettings *settings,
                                 double *worst, GError **error)
{
    double exact[N];
    double b[N];
    double x[N] = {0};
    for (int i = 0; i < N; i++)
        exact[i] = sin(i);
    cw_matrix_multiply(matrix, exact, b);
    CwSolveReport report;
    cw_solve(matrix, b, x, settings, NULL, &report, NULL, error);
    *worst = 0;
    for (int i = 0; i < N; i++)
        *worst = MAX(*worst, fabs(x[i] - exact[i]));
    return report;
}

static void test_finds_known_solutions(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(3);
    for (int round = 0; round < 20; round++) {
        const gboolean is_symmetric = round % 2 == 0;
        g_autoptr(CwMatrix) matrix = random_matrix(random, is_symmetric);
        const CwSolverSettings settings =
            is_symmetric ? settings_for("PCG", "DIC") : settings_for("PBiCG", "DILU");
        double worst = 0;
        g_assert_true(solve_known(matrix, &settings, &worst, NULL).converged);
        g_assert_cmpfloat(worst, <, 1e-9);
    }
}

static void test_limits(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(4);
    g_autoptr(CwMatrix) matrix = random_matrix(random, TRUE);
    CwSolverSettings settings = settings_for("PCG", "DIC");
    double worst = 0;
    settings.max_iterations = 2;
    CwSolveReport report = solve_known(matrix, &settings, &worst, NULL);
    g_assert_false(report.converged);
    g_assert_cmpint(report.n_iterations, ==, 2);

    settings.max_iterations = 1000;
    settings.relative_tolerance = 0.01;
    report = solve_known(matrix, &settings, &worst, NULL);
    g_assert_cmpfloat(report.final_residual, <, 0.01 * report.initial_residual);
    g_assert_cmpfloat(report.final_residual, >, 1e-6);
}

static void test_needs_symmetry(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(5);
    g_autoptr(CwMatrix) matrix = random_matrix(random, FALSE);
    g_autoptr(GError) error = NULL;
    const CwSolverSettings settings = settings_for("PCG", "DIC");
    double worst = 0;
    solve_known(matrix, &settings, &worst, &error);
    assert_fails_with(error, "needs a symmetric matrix");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/solver/finds-known-solutions", test_finds_known_solutions);
    g_test_add_func("/solver/limits", test_limits);
    g_test_add_func("/solver/needs-symmetry", test_needs_symmetry);
    return g_test_run();
}

#include "support/support.h"

#include "linalg/preconditioners/aggregation.h"

#include <omp.h>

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
    for (int pair = 5; pair < 3 * N; pair++) { /* the first few stay as explicit zeros */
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

typedef struct {
    int side;
    double near;   /* the coupling of next neighbours */
    double far;    /* that of second neighbours, which is negative in a fourth-order scheme */
    double peclet; /* of a flow along x, by central differences */
    double held;   /* added to the diagonal in the first column of cells */
} Plate;

static CwMatrix *plate_matrix(Plate plate)
{
    const int side = plate.side;
    const int n = side * side;
    g_autofree int *lower = cw_new(int, 4 * n);
    g_autofree int *upper = cw_new(int, 4 * n);
    int count = 0;
    for (int cell = 0; cell < n; cell++) {
        for (int reach = 1; reach <= (plate.far != 0 ? 2 : 1); reach++) {
            lower[count] = cell;
            upper[count] = cell + reach;
            count += cell % side + reach < side;
            lower[count] = cell;
            upper[count] = cell + reach * side;
            count += cell / side + reach < side;
        }
    }
    g_autoptr(CwAddressing) addressing = cw_addressing_new(n, count, lower, upper);
    CwMatrix *matrix = cw_matrix_new(addressing);
    for (int pair = 0; pair < count; pair++) {
        const int step = upper[pair] - lower[pair];
        const double a = step == 1 || step == side ? plate.near : plate.far;
        const double flow = step == 1 ? plate.peclet / 2 : 0;
        cw_matrix_add(matrix, lower[pair], upper[pair], flow - a);
        cw_matrix_add(matrix, lower[pair], lower[pair], a - flow);
        cw_matrix_add(matrix, upper[pair], lower[pair], -a - flow);
        cw_matrix_add(matrix, upper[pair], upper[pair], a + flow);
    }
    for (int cell = 0; cell < n; cell += side)
        cw_matrix_add(matrix, cell, cell, plate.held);
    return matrix;
}

static CwSolverSettings settings_for(const char *solver, const char *preconditioner)
{
    CwSolverSettings settings = cw_solver_settings_default();
    settings.type = cw_solver_named(solver);
    settings.preconditioner = cw_preconditioner_named(preconditioner);
    settings.tolerance = 1e-12;
    return settings;
}

typedef struct {
    CwSolveReport report;
    double worst;      /* error */
    guint fingerprint; /* of the solution's bits */
} Outcome;

static Outcome solve_known(const CwMatrix *matrix, const CwSolverSettings *settings,
                           CwSolveContext *context, GError **error)
{
    const int n = cw_matrix_size(matrix);
    g_autofree double *exact = cw_new(double, n);
    g_autofree double *b = cw_new(double, n);
    g_autofree double *x = cw_new(double, n);
    for (int i = 0; i < n; i++)
        exact[i] = 2 + sin(i) + sin(5.0 * i / n);
    cw_matrix_multiply(matrix, exact, b);
    Outcome outcome = {0};
    cw_solve(matrix, b, x, settings, context, &outcome.report, NULL, error);
    for (int i = 0; i < n; i++)
        outcome.worst = MAX(outcome.worst, fabs(x[i] - exact[i]));
    g_autoptr(GBytes) bits = g_bytes_new(x, (gsize)n * sizeof *x);
    outcome.fingerprint = g_bytes_hash(bits);
    return outcome;
}

static Outcome check_solves(const CwMatrix *matrix, const CwSolverSettings *settings, double bound)
{
    g_autoptr(GError) error = NULL;
    const Outcome outcome = solve_known(matrix, settings, NULL, &error);
    g_test_message("%s, %s", outcome.report.name, settings->smoother->choice.name);
    g_assert_no_error(error);
    g_assert_true(outcome.report.converged);
    g_assert_cmpfloat(outcome.worst, <, bound);
    return outcome;
}

static gboolean go_on(const CwIterate *iterate, gpointer data)
{
    *(int *)data = iterate->iteration;
    return TRUE;
}

/* With a context that has seen other matrices and methods, and is observed, the bits are the same.
 */
static void check_method(const CwMatrix *matrix, const CwSolverSettings *settings,
                         CwSolveContext *context)
{
    const Outcome alone = check_solves(matrix, settings, 1e-9);
    int last = -1;
    cw_solve_context_observe(context, go_on, &last);
    for (int round = 0; round < 2; round++)
        g_assert_cmpuint(solve_known(matrix, settings, context, NULL).fingerprint, ==,
                         alone.fingerprint);
    g_assert_cmpint(last, ==, alone.report.n_iterations);
    cw_solve_context_observe(context, NULL, NULL);
}

static void check_variants(const CwMatrix *matrix, const CwSolverType *type,
                           CwSolveContext *context)
{
    for (int p = 0; p == 0 || (type->is_preconditioned && cw_preconditioners.row(p) != NULL); p++) {
        CwSolverSettings settings =
            settings_for(type->choice.name, cw_preconditioners.row(p)->name);
        const gboolean smooths = type->is_smoothed || cw_solver_uses_multigrid(&settings);
        for (int s = 0; s == 0 || (smooths && cw_smoothers.row(s) != NULL); s++) {
            settings.smoother = (const CwSmootherType *)cw_smoothers.row(s);
            check_method(matrix, &settings, context);
        }
    }
}

static void test_every_method(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(3);
    g_autoptr(CwSolveContext) context = cw_solve_context_new();
    for (int round = 0; round < 6; round++) {
        const gboolean is_symmetric = round % 2 == 0;
        g_autoptr(CwMatrix) matrix = random_matrix(random, is_symmetric);
        for (int i = 0; cw_solvers.row(i) != NULL; i++) {
            const CwSolverType *type = (const CwSolverType *)cw_solvers.row(i);
            if (type != cw_solver_named("diagonal") && type != cw_solver_named("TDMA") &&
                (is_symmetric || (!type->needs_symmetry && type != cw_solver_named("ICCG"))))
                check_variants(matrix, type, context);
        }
    }
}

/* Rows 3, 0, 4, 1 and 2 form a line in that order, until its ends are joined to a ring. */
static void test_tdma_in_any_order(void)
{
    static const int from[] = {3, 0, 4, 1, 2};
    static const int to[] = {0, 4, 1, 2, 3};
    const CwSolverSettings settings = settings_for("TDMA", "none");
    for (int n_pairs = 4; n_pairs <= 5; n_pairs++) {
        g_autoptr(CwAddressing) addressing = cw_addressing_new(5, n_pairs, from, to);
        g_autoptr(CwMatrix) matrix = cw_matrix_new(addressing);
        g_autoptr(GError) error = NULL;
        for (int k = 0; k < addressing->row_start[5]; k++)
            matrix->values[k] = -1 - 0.1 * k;
        for (int row = 0; row < 5; row++)
            cw_matrix_add(matrix, row, row, 9);
        const Outcome outcome = solve_known(matrix, &settings, NULL, &error);
        if (n_pairs == 5)
            assert_fails_with(error, "two ends");
        else
            g_assert_true(outcome.worst < 1e-14 && outcome.report.n_iterations == 1);
    }
}

/* 4 x - y = 3, -x + 4 y - z = 2 and -y + 4 z = 3, swept once by hand from (2, 2, 2). */
static void test_sweeps_by_hand(void)
{
    static const struct {
        const char *smoother;
        double x[3];
    } sweeps[] = {{"Jacobi", {5.0 / 4, 6.0 / 4, 5.0 / 4}},
                  {"GaussSeidel", {5.0 / 4, 21.0 / 16, 69.0 / 64}},
                  {"symGaussSeidel", {1045.0 / 1024, 277.0 / 256, 69.0 / 64}}};
    g_autoptr(CwAddressing) addressing = cw_addressing_new(3, 2, (int[]){0, 1}, (int[]){1, 2});
    const CwMatrix matrix = {addressing, (double[]){4, -1, -1, 4, -1, -1, 4}};
    for (gsize i = 0; i < G_N_ELEMENTS(sweeps); i++) {
        double x[3];
        cw_smoother_named(sweeps[i].smoother)
            ->sweep(&matrix, (double[]){3, 2, 3}, (double[]){2, 2, 2}, x);
        g_assert_cmpmem(x, sizeof x, sweeps[i].x, sizeof x);
    }
}

static void test_context_sees_changed_values(void)
{
    g_autoptr(CwMatrix) matrix = plate_matrix((Plate){8, 1, .held = 2});
    g_autoptr(CwSolveContext) context = cw_solve_context_new();
    CwSolverSettings settings = settings_for("direct", "none");
    for (int round = 0; round < 6; round++) {
        cw_matrix_add(matrix, 63, 63, 1);
        settings.n_solves = round % 3;
        check_method(matrix, &settings, context);
    }
}

static void test_limits(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(4);
    g_autoptr(CwMatrix) matrix = random_matrix(random, TRUE);
    CwSolverSettings settings = settings_for("PCG", "DIC");
    settings.max_iterations = 2;
    CwSolveReport report = solve_known(matrix, &settings, NULL, NULL).report;
    g_assert_false(report.converged);
    g_assert_cmpint(report.n_iterations, ==, 2);

    settings.max_iterations = 1000;
    settings.relative_tolerance = 0.01;
    report = solve_known(matrix, &settings, NULL, NULL).report;
    g_assert_cmpfloat(report.final_residual, <, 0.01 * report.initial_residual);
    g_assert_cmpfloat(report.final_residual, >, 1e-6);
}

static void test_unreachable_tolerance(void)
{
    g_autoptr(CwMatrix) matrix = plate_matrix((Plate){6, 1, .held = 2});
    for (int i = 0; cw_solvers.row(i) != NULL; i++) {
        CwSolverSettings settings = settings_for(cw_solvers.row(i)->name, "DIC");
        settings.tolerance = 0;
        settings.max_iterations = 3000;
        if (settings.type != cw_solver_named("diagonal") &&
            settings.type != cw_solver_named("TDMA"))
            check_solves(matrix, &settings, 1e-11);
    }
}

static void check_fails(const CwMatrix *matrix, const char *solver, const char *words)
{
    g_autoptr(GError) error = NULL;
    const CwSolverSettings settings = settings_for(solver, "DILU");
    solve_known(matrix, &settings, NULL, &error);
    assert_fails_with(error, words);
}

static void test_failures(void)
{
    g_autoptr(CwMatrix) fast = plate_matrix((Plate){20, 1, .peclet = 50, .held = 52});
    check_fails(fast, "PCG", "needs a symmetric matrix");
    check_fails(fast, "diagonal", "couples no cells");
    check_fails(fast, "smoothSolver", "diverged");
    cw_matrix_add(fast, 0, 0, -cw_matrix_diagonal(fast, 0));
    check_fails(fast, "PBiCGStab", "broke down");
    cw_matrix_add(fast, 0, 0, NAN);
    check_fails(fast, "auto", "not finite");

    g_autoptr(CwMatrix) insulated = plate_matrix((Plate){.side = 7, .near = 0.1});
    for (int i = 0; cw_solvers.row(i) != NULL; i++)
        check_fails(insulated, cw_solvers.row(i)->name, "singular");
    /* With its signs turned, it is a chequerboard that the matrix does not see. */
    for (int k = 0; k < insulated->addressing->row_start[49]; k++)
        insulated->values[k] = fabs(insulated->values[k]);
    check_fails(insulated, "direct", "singular");
}

static void test_diagonal_whatever_is_asked(void)
{
    g_autoptr(CwMatrix) matrix = plate_matrix((Plate){.side = 3});
    for (int row = 0; row < 9; row++)
        cw_matrix_add(matrix, row, row, row + 1);
    const CwSolverSettings settings = settings_for("GAMG", "DIC");
    const CwSolveReport report = check_solves(matrix, &settings, 1e-15).report;
    g_assert_cmpstr(report.name, ==, "diagonal");
    g_assert_cmpint(report.n_iterations, ==, 0);
}

static void test_entries_of_either_sign(void)
{
    static const Plate plates[] = {
        {50, 16, -1, 0, 40}, {50, 16, -1, 3, 40}, {50, 1, 0, 30, 32}, {8, -1, 0, 0, -2}};
    for (gsize i = 0; i < G_N_ELEMENTS(plates); i++) {
        g_autoptr(CwMatrix) matrix = plate_matrix(plates[i]);
        for (int k = 0; k < 3; k++) {
            const CwSolverSettings settings =
                settings_for((const char *[]){"auto", "direct", "GMRES"}[k], "DILU");
            check_solves(matrix, &settings, 1e-7);
        }
    }
}

static void test_auto(void)
{
    CwSolverSettings settings = settings_for("auto", "none");
    g_autoptr(CwMatrix) small = plate_matrix((Plate){60, 1, .held = 2});
    g_autoptr(CwMatrix) large = plate_matrix((Plate){450, 1, .held = 2});
    const CwSolveReport few = check_solves(small, &settings, 1e-7).report;
    const CwSolveReport many = check_solves(large, &settings, 1e-7).report;
    g_assert_cmpstr(few.name, ==, "GAMGPCG");
    g_assert_cmpint(many.n_iterations, <=, few.n_iterations + 3);
    settings.n_solves = 100;
    g_assert_cmpstr(check_solves(small, &settings, 1e-9).report.name, ==, "direct");
}

/* Large enough for the sweeps to go in pieces, and the substitution in halves. */
static void test_threads_change_no_bit(void)
{
    const int n_threads = omp_get_max_threads();
    for (int round = 0; round < 3; round++) {
        g_autoptr(CwMatrix) matrix =
            plate_matrix((Plate){230, 1, .peclet = round == 1 ? 0.5 : 0, .held = 2});
        const CwSolverSettings settings = settings_for(round == 2 ? "direct" : "auto", "none");
        omp_set_num_threads(1);
        const Outcome alone = check_solves(matrix, &settings, 1e-7);
        g_assert_cmpint(alone.report.n_iterations, <=, round == 2 ? 1 : 30);
        omp_set_num_threads(2);
        g_assert_cmpuint(check_solves(matrix, &settings, 1e-7).fingerprint, ==, alone.fingerprint);
    }
    omp_set_num_threads(n_threads);
}

static gpointer cancel_soon(gpointer cancellable)
{
    g_usleep(3000);
    g_cancellable_cancel(cancellable);
    return NULL;
}

/* Keeps a solve from ending first on a busy machine. */
static gboolean wait_for_cancel(const CwIterate *iterate, gpointer cancellable)
{
    while (iterate->iteration > 0 && !g_cancellable_is_cancelled(cancellable))
        g_usleep(1000);
    return TRUE;
}

/* The cancel comes while factors or levels are made. What is left of them must do no harm. */
static void test_cancel_and_resume(void)
{
    g_autoptr(CwMatrix) matrix = plate_matrix((Plate){250, 1, .held = 2});
    const int n = cw_matrix_size(matrix);
    for (int round = 0; round < 3; round++) {
        const CwSolverSettings settings = settings_for(round < 2 ? "direct" : "PCG", "GAMG");
        g_autoptr(CwSolveContext) context = cw_solve_context_new();
        g_autoptr(GCancellable) cancellable = g_cancellable_new();
        g_autoptr(GError) error = NULL;
        g_autofree double *b = cw_new(double, n);
        g_autofree double *x = cw_new(double, n);
        b[0] = 1;
        CwSolveReport report;
        cw_solve_context_observe(context, wait_for_cancel, cancellable);
        GThread *thread = g_thread_new("cancel", cancel_soon, cancellable);
        cw_solve(matrix, b, x, &settings, context, &report, cancellable, &error);
        g_thread_join(thread);
        g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
        if (round > 0) /* the first round frees its context while the work goes on */
            g_assert_cmpuint(solve_known(matrix, &settings, context, NULL).fingerprint, ==,
                             check_solves(matrix, &settings, 1e-7).fingerprint);
    }
}

/* A x + r must be b, whose entries count up from 0. */
static gboolean check_and_stop(const CwIterate *iterate, gpointer data)
{
    double ax[N];
    cw_matrix_multiply(data, iterate->x, ax);
    for (int i = 0; i < N; i++)
        g_assert_cmpfloat_with_epsilon(ax[i] + iterate->r[i], i, 1e-10);
    return iterate->iteration < 3;
}

static void test_observer_stops(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(5);
    g_autoptr(CwMatrix) matrix = random_matrix(random, TRUE);
    g_autoptr(CwSolveContext) context = cw_solve_context_new();
    cw_solve_context_observe(context, check_and_stop, matrix);
    for (int i = 0; cw_solvers.row(i) != NULL; i++) {
        const CwSolverSettings settings = settings_for(cw_solvers.row(i)->name, "diagonal");
        if (settings.type->is_direct)
            continue;
        double b[N];
        double x[N] = {0};
        for (int row = 0; row < N; row++)
            b[row] = row;
        CwSolveReport report;
        g_assert_true(cw_solve(matrix, b, x, &settings, context, &report, NULL, NULL));
        g_assert_cmpint(report.n_iterations, ==, 3);
        g_assert_false(report.converged);
    }
}

static void test_aggregates_are_squares(void)
{
    g_autoptr(CwMatrix) matrix = plate_matrix((Plate){16, 1, .held = 2});
    g_autoptr(GPtrArray) levels = cw_list_aggregates(matrix, 10);
    g_assert_cmpuint(levels->len, ==, 3);
    for (guint level = 0; level < levels->len; level++) {
        const int *aggregate = levels->pdata[level];
        const int width = 2 << level;
        for (int cell = 0; cell < 256; cell++)
            g_assert_cmpint(aggregate[cell], ==,
                            cell / 16 / width * (16 / width) + cell % 16 / width);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/solver/every-method", test_every_method);
    g_test_add_func("/solver/context-sees-changed-values", test_context_sees_changed_values);
    g_test_add_func("/solver/limits", test_limits);
    g_test_add_func("/solver/unreachable-tolerance", test_unreachable_tolerance);
    g_test_add_func("/solver/failures", test_failures);
    g_test_add_func("/solver/diagonal-whatever-is-asked", test_diagonal_whatever_is_asked);
    g_test_add_func("/solver/entries-of-either-sign", test_entries_of_either_sign);
    g_test_add_func("/solver/auto", test_auto);
    g_test_add_func("/solver/threads-change-no-bit", test_threads_change_no_bit);
    g_test_add_func("/solver/cancel-and-resume", test_cancel_and_resume);
    g_test_add_func("/solver/observer-stops", test_observer_stops);
    g_test_add_func("/solver/aggregates-are-squares", test_aggregates_are_squares);
    g_test_add_func("/solver/sweeps-by-hand", test_sweeps_by_hand);
    g_test_add_func("/solver/tdma-in-any-order", test_tdma_in_any_order);
    return g_test_run();
}

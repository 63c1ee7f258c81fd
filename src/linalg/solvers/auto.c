/* Chooses a solver. It goes by the equations, their first residual and the settings, never by a
 * clock or by earlier solves, so that a step gives the same bits whenever it is computed. */
#include "linalg/solvers/iteration.h"

enum {
    FEW_ROWS = 2000,        /* any factorisation of these takes a few milliseconds */
    FEW_ENTRIES = 100000,   /* unless the rows are long */
    NARROW_BAND = 16,       /* as a 1D mesh gives, with any scheme */
    MANY_ROWS = 500000,     /* even planning one takes seconds */
    ENOUGH_SOLVES = 8,      /* fewer cannot repay a factorisation */
    TRIAL_ITERATIONS = 100, /* several times what a method that suits the matrix needs */
    LONG_ROW = 8,           /* entries; a hexahedron has 7 with the two-point scheme */
    N_COARSEST = 400,
};

/* Rough times in nanoseconds; only their ratios matter. */
#define TIME_PER_OPERATION 0.6    /* of factorising */
#define TIME_PER_FACTOR_ENTRY 1.2 /* in each direct solve */
#define TIME_PER_ENTRY 12.0       /* of the matrix, for each digit that multigrid gains */

#define LEAST_FILL 5.0 /* the factors have at least this many times the matrix's entries */

#define MOST_ENTRIES_BY_CHOICE 4e7
#define MOST_OPERATIONS_AS_FALLBACK 2e11

/* With a strong diagonal, as short time steps give, an error reaches only a few cells far, and
 * neither coarse levels nor whole factors have anything to do. */
static gboolean has_strong_diagonal(const CwSolve *solve)
{
    return solve->properties->coupling < 0.9;
}

static CwFactorsCost factors_cost(const CwSolve *solve)
{
    return cw_factors_get_cost(cw_context_factors(solve->context), solve->cancellable);
}

static int count_entries(const CwSolve *solve)
{
    return solve->matrix->addressing->row_start[solve->n];
}

static gboolean factors_are_cheap(const CwSolve *solve)
{
    const int n_entries = count_entries(solve);
    return (solve->n <= FEW_ROWS && n_entries <= FEW_ENTRIES) || n_entries <= 3.0 * solve->n ||
           solve->properties->bandwidth <= NARROW_BAND;
}

static double time_to_iterate(const CwSolve *solve)
{
    const double digits = log10(solve->report->initial_residual / cw_solve_target(solve));
    return count_entries(solve) * (1 + CLAMP(digits, 0, 15)) * TIME_PER_ENTRY;
}

static gboolean factorising_pays(const CwSolve *solve)
{
    const int n_solves = solve->settings.n_solves;
    const double iterative = time_to_iterate(solve);
    if (n_solves < ENOUGH_SOLVES || solve->n > MANY_ROWS ||
        iterative < TIME_PER_FACTOR_ENTRY * LEAST_FILL * count_entries(solve))
        return FALSE;
    const CwFactorsCost cost = factors_cost(solve);
    const double direct =
        TIME_PER_OPERATION * cost.n_operations / n_solves + TIME_PER_FACTOR_ENTRY * cost.n_entries;
    return cost.n_entries < MOST_ENTRIES_BY_CHOICE && direct < iterative;
}

static void run(CwSolve *solve, const char *solver, const char *preconditioner)
{
    solve->settings.type = cw_solver_named(solver);
    solve->settings.preconditioner = cw_preconditioner_named(preconditioner);
    solve->failure = CW_FAILURE_NONE;
    cw_solve_run(solve);
}

/* Returns whether the solve is over. If not, x is no worse than @start. */
static gboolean attempt(CwSolve *solve, const char *solver, const char *preconditioner,
                        const double *start)
{
    CwSolveReport *report = solve->report;
    const int limit = solve->settings.max_iterations;
    solve->settings.max_iterations = MIN(limit, report->n_iterations + TRIAL_ITERATIONS);
    run(solve, solver, preconditioner);
    solve->settings.max_iterations = limit;
    if (report->converged || solve->is_stopped || report->n_iterations >= limit)
        return TRUE;
    if (!(cw_norm1(solve->n, solve->r) / solve->norm_factor < report->initial_residual)) {
        cw_set_scaled(solve->n, solve->x, 1, start);
        cw_matrix_residual(solve->matrix, solve->x, solve->b, solve->r);
        report->final_residual = report->initial_residual;
    }
    return FALSE;
}

void cw_auto_iterate(CwSolve *solve)
{
    /* A start that is good enough leaves nothing to do, and the report keeps the name `auto`. */
    const gboolean is_done = solve->report->converged && solve->settings.min_iterations == 0;
    if (is_done && !factors_are_cheap(solve))
        return;
    if (factors_are_cheap(solve) || (!has_strong_diagonal(solve) && factorising_pays(solve))) {
        run(solve, "direct", "none");
        return;
    }
    solve->settings.smoother = cw_smoother_named("GaussSeidel");
    solve->settings.n_coarsest = N_COARSEST;
    double *start = cw_context_scratch(solve->context);
    cw_set_scaled(solve->n, start, 1, solve->x);
    const gboolean is_symmetric = solve->properties->is_symmetric;
    const char *incomplete = is_symmetric ? "DIC" : "DILU";
    /* On the long rows of the polynomial scheme multigrid varies more than PBiCGStab can bear. */
    const gboolean has_long_rows = count_entries(solve) > (double)LONG_ROW * solve->n;
    const char *general = has_long_rows && !has_strong_diagonal(solve) ? "GMRES" : "PBiCGStab";
    if (attempt(solve, is_symmetric ? "PCG" : general,
                has_strong_diagonal(solve) ? incomplete : "GAMG", start))
        return;

    /* The matrix is far from that of diffusion, as central differences in a fast flow make it. */
    if (solve->n <= MANY_ROWS && factors_cost(solve).n_operations < MOST_OPERATIONS_AS_FALLBACK)
        run(solve, "direct", "none");
    else if (!attempt(solve, "GMRES", "DILU", start))
        run(solve, "GMRES",
            solve->report->final_residual < 0.1 * solve->report->initial_residual ? "DILU"
                                                                                  : "none");
}

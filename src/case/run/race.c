#include "case/run/race.h"

#include "fvm/boundary.h"

#include <string.h>
#include <time.h>

enum { MOST_POINTS = 100000 }; /* maxIter has no limit of its own */

#define RUNNER(key, label, line)                                                                   \
    {                                                                                              \
        .name = (key), .title = (label), .explanation = (line)                                     \
    }

const CwRunner cw_runners[CW_N_RUNNERS] = {
    {RUNNER("case", N_("The case's solver"),
            N_("It measures what the cells' balances still lack.")),
     NULL, NULL, NULL, TRUE},
    {RUNNER("Jacobi", N_("Jacobi"), N_("Each cell is solved with its neighbours' old values.")),
     "smoothSolver", NULL, "Jacobi", TRUE},
    {RUNNER("GaussSeidel", N_("Gauss-Seidel"),
            N_("Each cell is solved in turn, with the newest values.")),
     "smoothSolver", NULL, "GaussSeidel", TRUE},
    {RUNNER("CG", N_("Plain CG"), N_("Each direction leaves the gain of the earlier ones intact.")),
     "PCG", "none", NULL, TRUE},
    {RUNNER("PCG", N_("PCG, DIC"), N_("Rough factors of A steer each conjugate direction.")), "PCG",
     "DIC", NULL, TRUE},
    {RUNNER("PBiCGStab", N_("PBiCGStab, DILU"),
            N_("A biconjugate step, then one that shrinks the residual.")),
     "PBiCGStab", "DILU", NULL, TRUE},
    {RUNNER("direct", N_("Direct"), N_("Elimination gets there at once, up to rounding.")),
     "direct", NULL, NULL, FALSE},
    {RUNNER("GAMG", N_("GAMG"), N_("Sweeps remove rough error, and coarse levels smooth error.")),
     "GAMG", NULL, "GaussSeidel", TRUE},

    {RUNNER("GMRES", N_("GMRES, DILU"), N_("The mix of the directions with the least residual.")),
     "GMRES", "DILU", NULL, FALSE},
    {RUNNER("PBiCG", N_("PBiCG, DILU"), N_("Conjugate directions from A and from its transpose.")),
     "PBiCG", "DILU", NULL, FALSE},
    {RUNNER("symGaussSeidel", N_("Symmetric Gauss-Seidel"),
            N_("A sweep forwards, then one backwards.")),
     "smoothSolver", NULL, "symGaussSeidel", FALSE},
    {RUNNER("GAMGPCG", N_("PCG, GAMG"), N_("A multigrid cycle steers each conjugate direction.")),
     "PCG", "GAMG", "GaussSeidel", FALSE},
    {RUNNER("TDMA", N_("TDMA"), N_("Forward elimination, then back substitution.")), "TDMA", NULL,
     NULL, FALSE},
    {RUNNER("lineTDMA", N_("Line-by-line TDMA"),
            N_("Each line is solved with the latest values beside it.")),
     "lineTDMA", NULL, NULL, FALSE},
    {RUNNER("alternatingTDMA", N_("Alternating line TDMA"),
            N_("The lines along each axis take turns.")),
     "alternatingTDMA", NULL, NULL, FALSE},
};

int cw_runner_find(const char *name)
{
    for (int i = 0; i < CW_N_RUNNERS; i++)
        if (g_str_equal(cw_runners[i].choice.name, name))
            return i;
    return 0;
}

CwSolverSettings cw_runner_settings(const CwSystem *system, const CwRunner *runner)
{
    CwSolverSettings settings = system->equation->solver;
    if (runner->solver != NULL) {
        settings.type = cw_solver_named(runner->solver);
        settings.n_sweeps = 1;
        settings.n_solves = 1;
    }
    if (runner->preconditioner != NULL)
        settings.preconditioner = cw_preconditioner_named(runner->preconditioner);
    if (runner->smoother != NULL)
        settings.smoother = cw_smoother_named(runner->smoother);
    return settings;
}

/* Always from scratch, so that every runner pays for its own factors or levels. */
static CwSolveReport solve(const CwSystem *system, const CwRunner *runner, CwSolveObserver observer,
                           gpointer data, GCancellable *cancellable, GError **error)
{
    const CwSolverSettings settings = cw_runner_settings(system, runner);
    g_autofree double *x = cw_copy(double, system->latest->values, system->mesh->n_cells);
    g_autoptr(CwSolveContext) context = observer != NULL ? cw_solve_context_new() : NULL;
    if (observer != NULL)
        cw_solve_context_observe(context, observer, data);
    CwSolveReport report;
    cw_solve(system->matrix, system->rhs, x, &settings, context, &report, cancellable, error);
    return report;
}

/* GLib's clock counts microseconds, and a small system takes only a few. */
static double read_clock(void)
{
    struct timespec now = {0};
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static gboolean note_point(const CwIterate *iterate, gpointer points)
{
    const CwLapPoint point = {iterate->iteration, iterate->residual, read_clock()};
    return g_array_append_vals(points, &point, 1)->len <= MOST_POINTS;
}

static CwLap *watch(const CwSystem *system, const CwRunner *runner, GCancellable *cancellable)
{
    CwLap *lap = g_new0(CwLap, 1);
    g_autoptr(GError) error = NULL;
    lap->points = g_array_new(FALSE, FALSE, sizeof(CwLapPoint));
    const double start = read_clock();
    lap->report = solve(system, runner, note_point, lap->points, cancellable, &error);
    lap->seconds = fmax(read_clock() - start, 1e-9);
    lap->failure = error != NULL ? g_strdup(error->message) : NULL;
    for (guint i = 0; i < lap->points->len; i++)
        g_array_index(lap->points, CwLapPoint, i).seconds -= start;
    return lap;
}

/* A cold cache and other programs take time, so the best of several laps counts. Being watched
 * takes time too, so that lap is scaled to the best that nobody watched. Takes over @lap. */
static CwLap *time_fairly(CwLap *lap, const CwSystem *system, const CwRunner *runner,
                          GCancellable *cancellable)
{
    const double deadline = read_clock() + 0.03;
    double best = lap->seconds;
    for (int i = 0; i < 20 && read_clock() < deadline; i++) {
        const double start = read_clock();
        solve(system, runner, NULL, NULL, cancellable, NULL);
        best = fmin(best, read_clock() - start);
        if (read_clock() > deadline)
            break;
        CwLap *again = watch(system, runner, cancellable);
        CwLap *slower = again->seconds < lap->seconds ? lap : again;
        lap = slower == lap ? again : lap;
        cw_lap_free(slower);
    }
    for (guint i = 0; i < lap->points->len; i++)
        g_array_index(lap->points, CwLapPoint, i).seconds *= best / lap->seconds;
    lap->seconds = best;
    return lap;
}

CwLap *cw_lap_run(const CwSystem *system, const CwRunner *runner, gboolean is_timed,
                  GCancellable *cancellable)
{
    g_autoptr(CwLap) lap = watch(system, runner, cancellable);
    if (is_timed && lap->seconds < 1 && lap->failure == NULL && lap->points->len <= MOST_POINTS)
        lap = time_fairly(lap, system, runner, cancellable);
    return g_cancellable_is_cancelled(cancellable) ? NULL : g_steal_pointer(&lap);
}

void cw_lap_free(CwLap *lap)
{
    g_array_unref(lap->points);
    g_free(lap->failure);
    g_free(lap);
}

typedef struct {
    int iteration;
    double *x;
    gboolean is_caught;
} Catch;

static gboolean catch_iterate(const CwIterate *iterate, gpointer data)
{
    Catch *wanted = data;
    if (iterate->iteration != wanted->iteration)
        return TRUE;
    memcpy(wanted->x, iterate->x, (gsize)iterate->n * sizeof(double));
    wanted->is_caught = TRUE;
    return FALSE;
}

gboolean cw_lap_repeat(const CwSystem *system, const CwRunner *runner, int iteration, CwField **T,
                       GCancellable *cancellable)
{
    g_autoptr(CwField) iterate = cw_field_copy(system->latest);
    Catch wanted = {iteration, iterate->values, FALSE};
    solve(system, runner, catch_iterate, &wanted, cancellable, NULL);
    if (!wanted.is_caught)
        return FALSE;
    cw_apply_rules(system->mesh, system->rules, iterate);
    *T = g_steal_pointer(&iterate);
    return TRUE;
}

CwField *cw_lap_residual(const CwSystem *system, const CwField *T)
{
    CwField *residual =
        cw_field_new(system->mesh, CW_ON_CELLS, 1,
                     cw_dimensions_multiply(system->equation->of_entry, T->dimensions));
    cw_matrix_residual(system->matrix, T->values, system->rhs, residual->values);
    return residual;
}

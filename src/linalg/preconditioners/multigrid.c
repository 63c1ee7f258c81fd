/* A smoother soon removes the rough part of the error, and what is left can be found on a coarser
 * level. One value for a whole aggregate is a crude fit to it, so each coarse level is visited
 * twice and the two answers are combined in the best way: the K-cycle of Notay and Vassilevski.
 * That keeps the number of iterations from growing with the number of levels. */
#include "linalg/preconditioners/multigrid.h"

#include "linalg/preconditioners/aggregation.h"
#include "linalg/preconditioners/gauss-seidel.h"
#include "linalg/solvers/factors.h"
#include "linalg/vector.h"

#include <math.h>

enum { MOST_ROWS_TO_FACTORISE = 5000 };

typedef struct Level Level;

struct Level {
    const CwMatrix *matrix;
    int n, bandwidth;
    CwFactors *factors; /* on the coarsest level, unless it is singular or large */

    double *smoothed; /* the answer before the last smoothing */

    const CwSmootherType *smoother;
    CwPreconditioner *incomplete_factors; /* if the smoother has them */
    double *r, *z;                        /* work space, which plain Gauss-Seidel does not need */

    int *aggregate;
    CwMatrix *coarse_matrix;
    Level *coarse; /* NULL on the coarsest */

    /* On all but the finest: its system, the second visit's answer, and A times each answer. */
    double *b, *x, *y, *ax, *ay;
};

typedef struct {
    CwPreconditioner base;
    Level *finest;
    gboolean is_v_cycle;
} Multigrid;

static gboolean is_plain_gauss_seidel(const CwSmootherType *smoother)
{
    return smoother->factorise == NULL && smoother->sweep == cw_gauss_seidel_sweep;
}

static void smooth(const Level *level, const double *b, double *x)
{
    if (level->incomplete_factors != NULL) {
        cw_matrix_residual(level->matrix, x, b, level->r);
        level->incomplete_factors->apply(level->incomplete_factors, level->r, level->z);
        cw_add_scaled(level->n, x, 1, level->z);
    }
    if (level->smoother->sweep != NULL) {
        /* At full strength Jacobi only flips the sign of the roughest error. */
        const double damping = level->smoother->sweep == cw_jacobi_sweep ? 2.0 / 3 : 1;
        level->smoother->sweep(level->matrix, b, x, level->z);
        cw_combine(level->n, x, 1 - damping, damping, level->z);
    }
}

/* Smooths from zero, and sets @r to the residual that is left. */
static void presmooth(const Level *level, const double *b, double *r)
{
    if (is_plain_gauss_seidel(level->smoother)) {
        cw_gauss_seidel_presmooth(level->matrix, level->bandwidth, b, level->smoothed, r);
        return;
    }
    memset(level->smoothed, 0, (gsize)level->n * sizeof(double));
    smooth(level, b, level->smoothed);
    cw_matrix_residual(level->matrix, level->smoothed, b, r);
}

/* Smooths again, into @x. Gauss-Seidel goes backwards, which makes the cycle symmetric. */
static void postsmooth(const Level *level, const double *b, double *x)
{
    if (is_plain_gauss_seidel(level->smoother)) {
        cw_gauss_seidel_postsmooth(level->matrix, b, level->smoothed, x);
        return;
    }
    cw_set_scaled(level->n, x, 1, level->smoothed);
    smooth(level, b, x);
}

/* An aggregate's right-hand side is the sum of its rows' residuals. */
static void restrict_residual(const Level *level, const double *r)
{
    double *sums = level->coarse->b;
    memset(sums, 0, (gsize)level->coarse->n * sizeof *sums);
    for (int row = 0; row < level->n; row++)
        if (level->aggregate[row] >= 0)
            sums[level->aggregate[row]] += r[row];
}

/* Each row gets the correction that was found for its aggregate. */
static void prolong_range(gconstpointer data, int first, int end)
{
    const Level *level = data;
    const double *correction = level->coarse->x;
    for (int row = first; row < end; row++)
        if (level->aggregate[row] >= 0)
            level->smoothed[row] += correction[level->aggregate[row]];
}

static void cycle(const Level *level, gboolean is_v_cycle, const double *b, double *x);

/* Finds the mix of two cycles' answers whose residual is orthogonal to both. Uses up b. */
static void k_cycle(const Level *level)
{
    const int n = level->n;
    double *b = level->b;
    double *x = level->x;
    double *y = level->y;
    cycle(level, FALSE, b, x);
    const CwSums with_x = cw_multiply_and_dot(level->matrix, x, level->ax, b);
    const double xax = with_x.first;
    if (!(xax > 0))
        return;
    const double first = with_x.second / xax;
    cw_add_scaled(n, b, -first, level->ax);

    cycle(level, FALSE, b, y);
    const CwSums with_y = cw_multiply_and_dot(level->matrix, y, level->ay, b);
    const double yay = with_y.first;
    const double overlap = cw_dot(n, x, level->ay) / xax;
    const double new_curvature = yay - overlap * cw_dot(n, y, level->ax);
    const double second = new_curvature > 1e-10 * fabs(yay) ? with_y.second / new_curvature : 0;
    cw_combine(n, x, first - second * overlap, second, y);
}

static void cycle(const Level *level, gboolean is_v_cycle, const double *b, double *x)
{
    if (level->factors != NULL) {
        cw_factors_solve(level->factors, b, x);
        return;
    }
    presmooth(level, b, x); /* x holds the residual for now */
    const Level *coarse = level->coarse;
    if (coarse != NULL) {
        restrict_residual(level, x);
        if (is_v_cycle || coarse->factors != NULL)
            cycle(coarse, is_v_cycle, coarse->b, coarse->x);
        else
            k_cycle(coarse);
        cw_parallel_for(level->n, cw_row_grain(level->n), prolong_range, level);
    }
    postsmooth(level, b, x);
}

static void prepare_smoother(Level *level, const CwSmootherType *smoother)
{
    level->bandwidth = cw_addressing_bandwidth(level->matrix->addressing);
    level->smoothed = cw_new(double, level->n);
    level->smoother = smoother;
    if (is_plain_gauss_seidel(smoother))
        return;
    if (smoother->factorise != NULL)
        level->incomplete_factors = smoother->factorise(level->matrix);
    level->r = cw_new(double, level->n);
    level->z = cw_new(double, level->n);
}

static Level *new_level(const CwMatrix *matrix, const CwMultigridPlan *plan,
                        GCancellable *cancellable)
{
    Level *level = g_new0(Level, 1);
    level->matrix = matrix;
    level->n = cw_matrix_size(matrix);
    level->aggregate = cw_new(int, level->n);
    if (!g_cancellable_is_cancelled(cancellable))
        level->coarse_matrix =
            cw_coarsen(matrix, plan->is_symmetric, plan->n_coarsest, level->aggregate);
    if (level->coarse_matrix != NULL) {
        Level *coarse = level->coarse = new_level(level->coarse_matrix, plan, cancellable);
        coarse->b = cw_new(double, coarse->n);
        coarse->x = cw_new(double, coarse->n);
        coarse->y = cw_new(double, coarse->n);
        coarse->ax = cw_new(double, coarse->n);
        coarse->ay = cw_new(double, coarse->n);
    } else if (level->n <= MAX(plan->n_coarsest, MOST_ROWS_TO_FACTORISE)) {
        level->factors = cw_factors_new(matrix, plan->is_symmetric);
        if (cw_factors_compute(level->factors, cancellable) != CW_FACTORS_READY)
            g_clear_pointer(&level->factors, cw_factors_free);
    }
    if (level->factors == NULL)
        prepare_smoother(level, plan->smoother);
    return level;
}

static void free_level(Level *level)
{
    g_clear_pointer(&level->coarse, free_level);
    g_clear_pointer(&level->coarse_matrix, cw_matrix_free);
    g_clear_pointer(&level->factors, cw_factors_free);
    g_clear_pointer(&level->incomplete_factors, cw_preconditioner_free);
    void *const arrays[] = {level->aggregate, level->smoothed, level->r,  level->z, level->b,
                            level->x,         level->y,        level->ax, level->ay};
    for (gsize i = 0; i < G_N_ELEMENTS(arrays); i++)
        g_free(arrays[i]);
    g_free(level);
}

static void apply(CwPreconditioner *base, const double *r, double *z)
{
    const Multigrid *self = (const Multigrid *)base;
    cycle(self->finest, self->is_v_cycle, r, z);
}

static void free_multigrid(CwPreconditioner *base)
{
    free_level(((Multigrid *)base)->finest);
    g_free(base);
}

CwPreconditioner *cw_multigrid_new(const CwMatrix *matrix, const CwMultigridPlan *plan,
                                   GCancellable *cancellable)
{
    Multigrid *self = g_new(Multigrid, 1);
    *self = (Multigrid){{apply, free_multigrid, !plan->is_v_cycle},
                        new_level(matrix, plan, cancellable),
                        plan->is_v_cycle};
    return &self->base;
}

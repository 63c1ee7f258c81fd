/* A smoother soon removes the rough part of the error, and what is left can be found on a coarser
 * level. One value for a whole aggregate is a crude fit to it, so each coarse level is visited
 * twice and the two answers are combined in the best way: the K-cycle of Notay and Vassilevski.
 * That keeps the number of iterations from growing with the number of levels. */
#include "linalg/preconditioners/multigrid.h"

#include "linalg/preconditioners/aggregation.h"
#include "linalg/preconditioners/sweeps.h"
#include "linalg/solvers/factors.h"
#include "linalg/vector.h"

#include <math.h>

enum { MOST_ROWS_TO_FACTORISE = 5000 };

typedef struct Level Level;

struct Level {
    const CwMatrix *matrix;
    int n, bandwidth;
    CwFactors *factors; /* on the coarsest level, unless it is singular or large */

    double *rough; /* the answer before the last smoothing */

    /* Gauss-Seidel has its own, shorter way through a cycle. Other smoothers use these. */
    CwPreconditioner *stages[2];
    double damping;
    double *r, *z;

    int *aggregate;
    CwMatrix *coarse_matrix;
    Level *coarse; /* NULL on the coarsest */

    /* On all but the finest: its system, the second visit's answer, and A times each answer. */
    double *b, *x, *y, *ax, *ay;
};

typedef struct {
    CwPreconditioner base;
    Level *finest;
    gboolean is_plain;
} Multigrid;

static void smooth(const Level *level, const double *b, double *x)
{
    for (int i = 0; i < 2 && level->stages[i] != NULL; i++) {
        cw_matrix_residual(level->matrix, x, b, level->r);
        level->stages[i]->apply(level->stages[i], level->r, level->z);
        cw_add_scaled(level->n, x, level->damping, level->z);
    }
}

/* Sets the level's rough answer, and @r to its residual. */
static void smooth_from_zero(const Level *level, const double *b, double *r)
{
    if (level->stages[0] == NULL) {
        cw_sweep_from_zero(level->matrix, level->bandwidth, b, level->rough, r);
        return;
    }
    memset(level->rough, 0, (gsize)level->n * sizeof(double));
    smooth(level, b, level->rough);
    cw_matrix_residual(level->matrix, level->rough, b, r);
}

/* From the rough answer into @x. Gauss-Seidel goes backwards, which makes the cycle symmetric. */
static void smooth_again(const Level *level, const double *b, double *x)
{
    if (level->stages[0] == NULL) {
        cw_sweep_back(level->matrix, b, level->rough, x);
        return;
    }
    cw_set_scaled(level->n, x, 1, level->rough);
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

static CwSums correct_piece(const void *data, int start, int end)
{
    const Level *level = data;
    const double *correction = level->coarse->x;
    for (int row = start; row < end; row++)
        if (level->aggregate[row] >= 0)
            level->rough[row] += correction[level->aggregate[row]];
    return (CwSums){0, 0};
}

static void cycle(const Level *level, gboolean is_plain, const double *b, double *x);

/* Finds the mix of two cycles' answers whose residual is orthogonal to both. Uses up b. */
static void visit_twice(const Level *level)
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
    const double novelty = yay - overlap * cw_dot(n, y, level->ax);
    const double second = novelty > 1e-10 * fabs(yay) ? with_y.second / novelty : 0;
    cw_combine(n, x, first - second * overlap, second, y);
}

static void cycle(const Level *level, gboolean is_plain, const double *b, double *x)
{
    if (level->factors != NULL) {
        cw_factors_solve(level->factors, b, x);
        return;
    }
    smooth_from_zero(level, b, x); /* x holds the residual for now */
    const Level *coarse = level->coarse;
    if (coarse != NULL) {
        restrict_residual(level, x);
        if (is_plain || coarse->factors != NULL)
            cycle(coarse, is_plain, coarse->b, coarse->x);
        else
            visit_twice(coarse);
        cw_in_pieces(level->n, correct_piece, level);
    }
    smooth_again(level, b, x);
}

static void prepare_smoother(Level *level, const CwSmootherType *smoother)
{
    level->bandwidth = cw_addressing_bandwidth(level->matrix->addressing);
    level->rough = cw_new(double, level->n);
    if (smoother->stages[0] == cw_gauss_seidel_new)
        return;
    for (int i = 0; i < 2 && smoother->stages[i] != NULL; i++)
        level->stages[i] = smoother->stages[i](level->matrix);
    /* At full strength Jacobi only flips the sign of the roughest error. */
    level->damping = smoother->stages[0] == cw_jacobi_new ? 2.0 / 3 : 1;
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

    g_clear_pointer(&level->stages[0], cw_preconditioner_free);
    g_clear_pointer(&level->stages[1], cw_preconditioner_free);
    void *const arrays[] = {level->aggregate, level->rough, level->r,  level->z, level->b,
                            level->x,         level->y,     level->ax, level->ay};
    for (gsize i = 0; i < G_N_ELEMENTS(arrays); i++)
        g_free(arrays[i]);
    g_free(level);
}

static void apply(CwPreconditioner *base, const double *r, double *z)
{
    const Multigrid *self = (const Multigrid *)base;
    cycle(self->finest, self->is_plain, r, z);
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
    *self = (Multigrid){{apply, free_multigrid, !plan->is_plain},
                        new_level(matrix, plan, cancellable),
                        plan->is_plain};
    return &self->base;
}

#include "fvm/sweeps.h"

void cw_sweeps_clear(CwSweeps *sweeps)
{
    g_free(sweeps->last_move);
    g_free(sweeps->damping);
}

/* A melting front moves by about a cell in each sweep, and may have to cross the mesh. */
int cw_most_sweeps(const CwMesh *mesh)
{
    return 1000 + 10 * (int)pow(mesh->n_cells, 1.0 / MAX(mesh->n_dimensions, 1));
}

static double size_of(const CwField *T)
{
    double low = 0;
    double high = 0;
    cw_field_range(T, &low, &high);
    return fmax(fabs(low), fabs(high));
}

gboolean cw_is_close_to_estimate(const CwEquation *equation, const CwField *solution)
{
    const double allowed =
        CLAMP(equation->problem->solver.tolerance, 1e-12, 1e-8) * size_of(solution);
    const int n =
        solution->size + (equation->problem->time_scheme->is_explicit ? 0 : solution->n_slots);
    for (int i = 0; i < n; i++)
        if (fabs(solution->values[i] - equation->estimate->values[i]) > allowed)
            return FALSE;
    return TRUE;
}

/* How much more heat a cell's storage and sources take at some T than at the estimate. */
typedef struct {
    double by_tangent, in_truth;
} Rise;

static Rise rise_to(const CwEquation *equation, int cell, double T)
{
    const CwProblem *problem = equation->problem;
    const double move = T - equation->estimate->values[cell];
    Rise rise = {cw_storage_slope(equation, cell, equation->estimate->values[cell]) * move,
                 cw_storage_slope(equation, cell, T) * move};
    for (guint i = 0; !problem->time_scheme->is_explicit && i < problem->sources->len; i++) {
        const CwSource *source = &g_array_index(problem->sources, CwSource, i);
        if (!source->is_nonlinear || !cw_treatment_is_implicit(source->treatment, -1))
            continue;
        const CwShare here = cw_source_linearise(equation, source, cell).share;
        const CwShare there = cw_source_linearise_at(equation, source, cell, T).share;
        rise.by_tangent += here.own * move;
        rise.in_truth += cw_share_value(there, T, 0) - cw_share_value(here, T - move, 0);
    }
    return rise;
}

/* On a steep peak even a tiny move holds much heat, so it must not have crossed a kink. Rounding
 * can throw a cell that sits on a kink to and fro for ever; that is waited for a few times only. */
gboolean cw_sweeps_have_converged(CwSweeps *sweeps, const CwEquation *equation,
                                  const CwField *solution)
{
    if (!cw_is_close_to_estimate(equation, solution))
        return FALSE;
    if (++sweeps->n_close > 10)
        return TRUE;
    const double rounding = 1e-13 * size_of(solution);
    for (int cell = 0; cell < solution->size; cell++) {
        const Rise rise = rise_to(equation, cell, solution->values[cell]);
        if (fabs(rise.in_truth - rise.by_tangent) >
            rounding * fabs(cw_matrix_diagonal(equation->matrix, cell)))
            return FALSE;
    }
    return TRUE;
}

/* The tangent knows nothing of a peak in cp, or of a source that switches off, on the way to @T.
 * The cell goes only as far as the heat that the solve gave it can take it, found by bisection. */
static double stop_at_peaks(const CwEquation *equation, int cell, double T)
{
    double near = equation->estimate->values[cell];
    const double direction = T > near ? 1 : -1;
    const Rise whole = rise_to(equation, cell, T);
    const double given = fmax(direction * whole.by_tangent, 0) +
                         1e-14 * fabs(T * cw_matrix_diagonal(equation->matrix, cell));
    double needed = direction * whole.in_truth;
    if (!(needed > 1.5 * given))
        return T;
    for (int i = 0; i < 60 && !(needed <= 1.01 * given); i++) {
        const double middle = (near + T) / 2;
        const double there = direction * rise_to(equation, cell, middle).in_truth;
        if (there <= given) {
            near = middle;
        } else {
            T = middle;
            needed = there;
        }
    }
    return T;
}

/* A value that swings to and fro is under-relaxed more, and one that creeps one way less. */
static double damp(CwSweeps *sweeps, int i, double move)
{
    const double ratio = sweeps->last_move[i] != 0 ? move / sweeps->last_move[i] : 0;
    const double change = ratio < -0.3 ? 0.5 : ratio > 0.5 ? 1.2 : 1;
    const double share = CLAMP(change * (1 - sweeps->damping[i]), 1e-4, 1);
    sweeps->damping[i] = 1 - share;
    sweeps->last_move[i] = move;
    return share * move;
}

CwField *cw_next_estimate(CwSweeps *sweeps, const CwEquation *equation, const CwField *solution)
{
    const int n = solution->size + solution->n_slots;
    if (sweeps->damping == NULL) {
        sweeps->damping = cw_new(double, n);
        sweeps->last_move = cw_new(double, n);
    }
    CwField *next = cw_field_copy(solution);
    for (int i = 0; i < n; i++) {
        const double from = equation->estimate->values[i];
        next->values[i] = from + damp(sweeps, i, solution->values[i] - from);
    }
    for (int cell = 0; cell < solution->size; cell++)
        next->values[cell] = stop_at_peaks(equation, cell, next->values[cell]);
    return next;
}

#include "fvm/sweeps.h"

#include "fvm/boundary.h"
#include "fvm/checks/failure.h"
#include "fvm/held-cells.h"
#include "fvm/openfoam/quirks.h"

CwSweeps cw_sweeps_begin(const CwEquation *equation, const CwState *before, CwStepAids aids)
{
    return (CwSweeps){.equation = equation, .before = before, .aids = aids};
}

void cw_sweeps_clear(CwSweeps *sweeps)
{
    g_clear_pointer(&sweeps->system, cw_system_unref);
    g_clear_pointer(&sweeps->solution, cw_field_unref);
    g_free(sweeps->last_move);
    g_free(sweeps->damping);
}

void cw_set_walls(const CwSystem *system, CwField *u)
{
    const CwEquation *equation = system->equation;
    cw_set_held(system, u->values);
    if (equation->time_scheme->is_explicit) {
        cw_apply_conditions(equation, u, system->time + equation->ddt->method.step, system->others);
        return;
    }
    cw_apply_rules(system->mesh, system->rules, u);
    for (int slot = 0; equation->polynomial != NULL && slot < u->n_slots; slot++) {
        const int face = system->mesh->slot_face[slot];
        if (equation->polynomial->faces[face].n > 0 && cw_mesh_twin(system->mesh, face) < 0)
            u->boundary[slot] = cw_polynomial_face_mean(system, face, u->values);
    }
}

static gboolean is_close_to_estimate(const CwSystem *system, const CwField *u)
{
    const double allowed =
        CLAMP(system->equation->solver.tolerance, 1e-12, 1e-8) * cw_field_largest(u);
    const int n = u->size + (system->equation->time_scheme->is_explicit ? 0 : u->n_slots);
    for (int i = 0; i < n; i++)
        if (fabs(u->values[i] - system->estimate->values[i]) > allowed)
            return FALSE;
    return TRUE;
}

/* A steep tangent inflates the scale that the solver measures its residual by, so it may stop too
 * soon. Iterative refinement solves for what is left, on that remainder's own scale. */
gboolean cw_polish(const CwSystem *system, CwField *u, CwStepAids aids, GError **error)
{
    if (!system->equation->depends.is_nonlinear || !is_close_to_estimate(system, u))
        return TRUE;
    g_autofree double *residual = cw_new(double, u->size);
    g_autofree double *correction = cw_new(double, u->size);
    CwSolverSettings settings = system->equation->solver;
    CwSolveReport report;
    settings.tolerance = 1e-6;
    settings.relative_tolerance = 0;
    cw_matrix_residual(system->matrix, u->values, system->rhs, residual);
    if (!cw_solve(system->matrix, residual, correction, &settings, aids.context, &report,
                  aids.cancellable, error))
        return FALSE;
    for (int cell = 0; cell < u->size; cell++)
        u->values[cell] += correction[cell];
    cw_set_walls(system, u);
    return TRUE;
}

static CwRise rise_to(const CwSystem *system, int cell, double u)
{
    const GPtrArray *terms = system->equation->in_cells;
    CwRise sum = {0};
    for (guint i = 0; i < terms->len; i++) {
        const CwTerm *term = terms->pdata[i];
        if (term->type->rise == NULL ||
            (system->equation->time_scheme->is_explicit && !term->type->is_always_implicit))
            continue;
        const CwRise rise = term->type->rise(term, system, cell, u);
        sum = (CwRise){sum.by_tangent + rise.by_tangent, sum.in_truth + rise.in_truth};
    }
    return sum;
}

/* On a steep peak even a tiny move counts, so it must not have crossed a kink. Rounding can throw a
 * cell that sits on a kink to and fro for ever; that is waited for a few times only. */
static gboolean has_converged(CwSweeps *sweeps)
{
    const CwSystem *system = sweeps->system;
    const CwField *u = sweeps->solution;
    if (!is_close_to_estimate(system, u))
        return FALSE;
    if (++sweeps->n_close > 10)
        return TRUE;
    const double rounding = 1e-13 * cw_field_largest(u);
    for (int cell = 0; cell < u->size; cell++) {
        const CwRise rise = rise_to(system, cell, u->values[cell]);
        if (fabs(rise.in_truth - rise.by_tangent) >
            rounding * fabs(cw_matrix_diagonal(system->matrix, cell)))
            return FALSE;
    }
    return TRUE;
}

gboolean cw_sweeps_are_done(CwSweeps *sweeps, GArray *reports)
{
    const CwEquation *equation = sweeps->equation;
    const int n_left =
        equation->time_scheme->is_explicit ? 0 : equation->n_correctors - sweeps->system->sweep;
    if (equation->depends.is_nonlinear && !has_converged(sweeps))
        return FALSE;
    if (n_left > 0 && ((equation->ddt->method.renews_rate && sweeps->system->past->rate != NULL) ||
                       !cw_field_equal(sweeps->solution, sweeps->system->latest)))
        return FALSE;
    const CwSolveReport last = g_array_index(reports, CwSolveReport, reports->len - 1);
    for (int i = 0; i < n_left; i++)
        g_array_append_val(reports, last);
    return TRUE;
}

/* A tangent knows nothing of a peak in the capacity, or of a source that switches off, on the way
 * to @u. The cell goes only as far as what the solve gave it can take it, found by bisection. */
static double stop_at_peaks(const CwSystem *system, int cell, double u)
{
    double near = system->estimate->values[cell];
    const double direction = u > near ? 1 : -1;
    const CwRise whole = rise_to(system, cell, u);
    const double given = fmax(direction * whole.by_tangent, 0) +
                         1e-14 * fabs(u * cw_matrix_diagonal(system->matrix, cell));
    double needed = direction * whole.in_truth;
    if (!(needed > 1.5 * given))
        return u;
    for (int i = 0; i < 60 && !(needed <= 1.01 * given); i++) {
        const double middle = (near + u) / 2;
        const double there = direction * rise_to(system, cell, middle).in_truth;
        if (there <= given) {
            near = middle;
        } else {
            u = middle;
            needed = there;
        }
    }
    return u;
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

static CwField *next_estimate(CwSweeps *sweeps, const CwSystem *last)
{
    const CwField *u = sweeps->solution;
    const int n = u->size + u->n_slots;
    if (!sweeps->equation->depends.is_nonlinear)
        return cw_field_ref(u);
    if (sweeps->damping == NULL) {
        sweeps->damping = cw_new(double, n);
        sweeps->last_move = cw_new(double, n);
    }
    CwField *next = cw_field_copy(u);
    for (int i = 0; i < n; i++) {
        const double from = last->estimate->values[i];
        const double to = from + damp(sweeps, i, u->values[i] - from);
        next->values[i] = i < u->size ? stop_at_peaks(last, i, to) : to;
    }
    return next;
}

/* An estimate may overshoot to where a formula fails, although the answer does not lie there. */
static CwSystem *assemble_after(CwSweeps *sweeps, const CwSystem *last)
{
    g_autoptr(CwState) past = cw_past_for_next_solve(sweeps->before, last);
    g_autoptr(CwField) estimate = next_estimate(sweeps, last);
    g_clear_pointer(&sweeps->solution, cw_field_unref);
    for (int attempt = 0;; attempt++) {
        g_autoptr(CwSystem) system =
            cw_system_new(sweeps->equation,
                          (CwProgress){past, estimate, sweeps->aids.others, last->sweep + 1}, last);
        if (!sweeps->equation->depends.is_nonlinear || attempt == 20 ||
            cw_check_system(system, NULL))
            return g_steal_pointer(&system);
        g_clear_pointer(&system, cw_system_unref);
        for (int i = 0; i < estimate->size + estimate->n_slots; i++)
            estimate->values[i] = (estimate->values[i] + last->estimate->values[i]) / 2;
    }
}

const CwSystem *cw_sweeps_assemble(CwSweeps *sweeps, GError **error)
{
    const CwEquation *equation = sweeps->equation;
    g_autoptr(CwSystem) last = g_steal_pointer(&sweeps->system);
    /* A front moves by about a cell in each sweep, and may have to cross the mesh. */
    const int most =
        1000 + 10 * (int)pow(equation->mesh->n_cells, 1.0 / MAX(equation->mesh->n_dimensions, 1));
    const CwProgress first = {sweeps->before, cw_state_levels(sweeps->before, equation->name)->now,
                              sweeps->aids.others, 0};
    if (last == NULL)
        sweeps->system = cw_system_new(equation, first, sweeps->aids.earlier);
    else if (last->sweep - equation->n_correctors < most)
        sweeps->system = assemble_after(sweeps, last);
    g_clear_pointer(&sweeps->solution, cw_field_unref);
    if (sweeps->system == NULL)
        cw_set_error(error, CW_ERROR_SOLVE, CW_NOWHERE,
                     _("step %d did not converge in %d sweeps, as a source, a wall or a material "
                       "depends strongly on %s; shorten the step, or treat the source implicitly"),
                     sweeps->before->step + 1, most, equation->name);
    return sweeps->system;
}

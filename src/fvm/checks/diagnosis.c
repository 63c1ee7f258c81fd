#include "fvm/checks/diagnosis.h"

#include "base/number.h"
#include "fvm/checks/failure.h"
#include "fvm/checks/soundness.h"
#include "linalg/properties.h"
#include "mesh/parts.h"

/* As a share of T's range, less than this is not worth a word. */
static const double NOTICEABLE = 1e-3;

static gboolean source_holds(const CwEquation *equation, int cell)
{
    for (guint i = 0; i < equation->problem->sources->len; i++) {
        const CwSource *source = &g_array_index(equation->problem->sources, CwSource, i);
        const CwLinearSource line = cw_source_linearise(equation, source, cell);
        if (line.is_on && (line.slope != 0 || source->is_nonlinear))
            return TRUE;
    }
    return FALSE;
}

int cw_find_unheld_cell(const CwEquation *equation)
{
    const CwMesh *mesh = equation->mesh;
    if (!equation->problem->time_scheme->is_steady)
        return -1;
    g_autofree int *part = cw_mesh_find_parts(mesh);
    g_autofree guint8 *is_held = cw_new(guint8, mesh->n_cells);
    for (int slot = 0; slot < mesh->n_slots; slot++)
        is_held[part[mesh->owner[mesh->slot_face[slot]]]] |= equation->rules[slot].fraction > 0;
    for (int cell = 0; cell < mesh->n_cells; cell++)
        if (!is_held[part[cell]])
            is_held[part[cell]] = (guint8)source_holds(equation, cell);
    for (int cell = 0; cell < mesh->n_cells; cell++)
        if (!is_held[part[cell]])
            return cell;
    return -1;
}

/* Assembling takes long, so it is spared where a wall holds each part and every cell conducts. */
static void diagnose_level(const CwEquation *terms, CwNotes *faults, CwNotes *warnings)
{
    const CwProblem *problem = terms->problem;
    const int unheld = cw_find_unheld_cell(terms);
    double least_k = 0;
    double most_k = 0;
    cw_field_range(terms->properties.conductivity, &least_k, &most_k);
    if (unheld < 0 && least_k > 0 && problem->sources->len == 0 && problem->flow == NULL)
        return;
    g_autoptr(CwEquation) equation = cw_equation_new(problem, terms->before, terms->before->T);
    CwMatrixProperties *properties = cw_matrix_properties_new(equation->matrix);
    g_autoptr(GError) error = NULL;
    if (properties->is_finite && !cw_check_not_singular(properties, &error))
        cw_explain_failed_solve(equation, &(CwSolveReport){.is_unsolvable = TRUE}, &error);
    if (error != NULL)
        cw_note(faults, CW_NOWHERE, "%s", error->message);
    else if (unheld >= 0)
        cw_note(warnings, CW_NOWHERE,
                _("the steady problem is singular: nothing fixes the temperature of cell %d and "
                  "those joined to it, so the result depends on the start; fix it on a boundary of "
                  "that part, or solve in time"),
                unheld);
    cw_matrix_properties_free(properties);
}

static void diagnose_peclet(const CwEquation *terms, CwNotes *warnings)
{
    const CwAdvectionScheme *scheme = terms->problem->advection;
    double largest = 0;
    int worst = 0;
    for (int cell = 0; scheme->wiggles_above > 0 && cell < terms->mesh->n_cells; cell++) {
        const double peclet = cw_peclet_number(terms, cell);
        if (peclet > largest * (1 + 1e-9)) {
            largest = peclet;
            worst = cell;
        }
    }
    if (largest > scheme->wiggles_above * (1 + 1e-6))
        cw_note(warnings, CW_NOWHERE,
                _("the cell Peclet number is %s in cell %d, and the advection scheme %s oscillates "
                  "above %s: the flow outweighs diffusion, so T can wiggle; use smaller cells, or "
                  "an upwind scheme"),
                isfinite(largest) ? cw_digits(largest, 3).text : "∞", worst, scheme->choice.name,
                cw_digits(scheme->wiggles_above, 3).text);
}

static void diagnose_time_step(const CwEquation *terms, CwNotes *warnings)
{
    const CwStepLimits limits = cw_step_limits(terms);
    if (terms->problem->time_step > limits.stable * (1 + 1e-9))
        cw_note(warnings, CW_NOWHERE,
                _("explicit Euler is sure to be stable only for steps up to %s s, set by cell %d, "
                  "and this one is %s s; shorten it, or choose an implicit scheme"),
                cw_digits(limits.stable, 4).text, limits.stable_cell,
                cw_digits(terms->problem->time_step, 6).text);
}

void cw_diagnose_start(const CwProblem *problem, const CwState *start, CwNotes *faults,
                       CwNotes *warnings)
{
    const CwTimeScheme *scheme = problem->time_scheme;
    if (!scheme->is_steady && !scheme->is_explicit && problem->flow == NULL)
        return;
    g_autoptr(CwEquation) terms = cw_equation_new_at(
        problem, start, start->time + (scheme->is_explicit ? 0 : problem->time_step));
    if (scheme->is_steady)
        diagnose_level(terms, faults, warnings);
    if (problem->flow != NULL && problem->polynomial == NULL)
        diagnose_peclet(terms, warnings);
    if (scheme->is_explicit)
        diagnose_time_step(terms, warnings);
}

/* Whether anything gives heat, for a @sign of 1, or takes it. */
static gboolean is_driven(const CwEquation *equation, const CwField *T, double sign)
{
    for (int slot = 0; slot < T->n_slots; slot++)
        if (equation->rules[slot].fraction < 1 && sign * equation->rules[slot].gradient > 0)
            return TRUE;
    for (int cell = 0; equation->problem->sources->len > 0 && cell < T->size; cell++)
        if (sign * cw_share_value(cw_term_in_cell(equation, CW_TERM_SOURCE, cell), T->values[cell],
                                  0) <
            0)
            return TRUE;
    return FALSE;
}

/* A steady answer owes nothing to the start, unless relaxation holds it back. */
static CwBounds bounds_before(const CwEquation *equation)
{
    const CwProblem *problem = equation->problem;
    CwBounds bounds = equation->before->bounds;
    if (problem->time_scheme->is_steady && problem->relaxation == 0)
        return (CwBounds){.is_known = TRUE, .low = HUGE_VAL, .high = -HUGE_VAL};
    if (problem->time_scheme->is_steady)
        bounds.excess = 0;
    if (!bounds.is_known)
        cw_field_range(equation->before->T, &bounds.low, &bounds.high);
    bounds.is_known = TRUE;
    return bounds;
}

CwBounds cw_follow_bounds(const CwEquation *equation, const CwField *T)
{
    CwBounds bounds = bounds_before(equation);
    for (int slot = 0; slot < T->n_slots; slot++)
        if (equation->rules[slot].fraction > 0) {
            bounds.low = MIN(bounds.low, equation->rules[slot].value);
            bounds.high = MAX(bounds.high, equation->rules[slot].value);
        }
    const CwField cells = {.size = T->size, .values = T->values};
    double low = 0;
    double high = 0;
    cw_field_range(&cells, &low, &high);
    if (bounds.low > bounds.high)
        return (CwBounds){0};
    if (high > bounds.high && is_driven(equation, T, 1))
        bounds.high = HUGE_VAL;
    if (low < bounds.low && is_driven(equation, T, -1))
        bounds.low = -HUGE_VAL;
    const double excess = MAX(high - bounds.high, bounds.low - low);
    const double range = isfinite(bounds.high - bounds.low) ? bounds.high - bounds.low : high - low;
    if (excess <= MAX(bounds.excess, MAX(NOTICEABLE * range, 1e-5 * equation->problem->scale)))
        return bounds;
    bounds.excess = excess;
    bounds.worst_T = high - bounds.high == excess ? high : low;
    bounds.limit = high - bounds.high == excess ? bounds.high : bounds.low;
    bounds.worst_step = equation->before->step + 1;
    for (bounds.worst_cell = 0; T->values[bounds.worst_cell] != bounds.worst_T;)
        bounds.worst_cell++;
    return bounds;
}

static gboolean flow_diverges(const CwProblem *problem)
{
    const CwMesh *mesh = problem->mesh;
    for (int cell = 0; cell < mesh->n_cells; cell++) {
        const CwLabels faces = cw_mesh_cell_faces(mesh, cell);
        double net = 0;
        double gross = 0;
        for (int i = 0; i < faces.n; i++) {
            net +=
                cw_mesh_face_sign(mesh, faces.at[i], cell) * cw_problem_flow(problem, faces.at[i]);
            gross += fabs(cw_problem_flow(problem, faces.at[i]));
        }
        if (fabs(net) > NOTICEABLE * gross)
            return TRUE;
    }
    return FALSE;
}

static const char *explain_overshoot(const CwProblem *problem)
{
    const CwTimeScheme *scheme = problem->time_scheme;
    if (problem->flow != NULL && !problem->is_bounded && flow_diverges(problem))
        return _("the flow out of some cells does not add up to zero; use a bounded scheme");
    if (problem->polynomial != NULL)
        return _(
            "polynomials overshoot near a sudden change; use smaller cells, or a lower degree");
    if (problem->flow != NULL)
        return _("the flow may outweigh diffusion; use smaller cells or shorter steps, an upwind "
                 "scheme, and no fixed temperature where the flow leaves");
    if (scheme->is_explicit || scheme->needs_older || scheme->needs_rate)
        return _("this time scheme overshoots on long steps; shorten them, or use implicit Euler");
    if (problem->normal_gradient->is_corrected && !problem->mesh->is_orthogonal)
        return _("the non-orthogonal correction can overshoot; add correctors, or limit it");
    return _("the linear solver may have stopped too soon; lower its tolerance");
}

void cw_diagnose_bounds(const CwProblem *problem, const CwState *state, CwNotes *warnings)
{
    const CwBounds *bounds = &state->bounds;
    if (bounds->excess > 0)
        cw_note(warnings, CW_NOWHERE,
                bounds->worst_T > bounds->limit
                    ? _("T is %s in cell %d after step %d, but by the maximum principle it cannot "
                        "be above %s; %s")
                    : _("T is %s in cell %d after step %d, but by the maximum principle it cannot "
                        "be below %s; %s"),
                cw_digits(bounds->worst_T, 6).text, bounds->worst_cell, bounds->worst_step,
                cw_digits(bounds->limit, 6).text, explain_overshoot(problem));
}

/* Whether any part of the equation was taken from the T before the solve. */
static gboolean lags(const CwEquation *equation)
{
    const GArray *sources = equation->problem->sources;
    for (guint i = 0; i < sources->len; i++)
        for (int cell = 0; cell < equation->mesh->n_cells; cell++) {
            const CwLinearSource line =
                cw_source_linearise(equation, &g_array_index(sources, CwSource, i), cell);
            if (line.slope != 0 && !line.is_implicit)
                return TRUE;
        }
    return equation->gradient != NULL || equation->advection_gradient != NULL ||
           equation->relaxation != NULL;
}

void cw_diagnose_end(const CwEquation *equation, const CwField *T, CwNotes *warnings)
{
    if (!equation->problem->time_scheme->is_steady || !lags(equation))
        return;
    double low = 0;
    double high = 0;
    double change = 0;
    cw_field_range(T, &low, &high);
    for (int cell = 0; cell < T->size; cell++)
        change = MAX(change, fabs(T->values[cell] - equation->estimate->values[cell]));
    if (change > MAX(NOTICEABLE * (high - low), 1e-5 * equation->problem->scale))
        cw_note(warnings, CW_NOWHERE,
                _("the last iteration still changed T by %s, so this may not be the steady answer "
                  "yet; take more iterations"),
                cw_digits(change, 3).text);
}

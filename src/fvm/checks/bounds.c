#include "base/number.h"
#include "fvm/checks/diagnosis.h"
#include "fvm/held-cells.h"

/* Whether the sources would push any cell on, up for a @sign of 1 or else down, if it had @value.
 */
static gboolean sources_push(const CwSystem *system, double value, double sign)
{
    const GPtrArray *sources = system->equation->sources;
    for (int cell = 0; sources->len > 0 && cell < system->mesh->n_cells; cell++) {
        double taken = 0;
        for (guint i = 0; i < sources->len; i++)
            taken += cw_share_value(
                cw_source_linearise_at(system, sources->pdata[i], cell, value).share, value, 0);
        if (sign * taken < 0)
            return TRUE;
    }
    return FALSE;
}

/* How far a @bound moves towards the value that u has @reached beyond it. A source that depends on
 * u alone pushes only up to where it changes sign. Anything else that pushes lifts the bound for
 * good.
 */
static double push_bound(const CwSystem *system, double bound, double reached, double sign)
{
    const CwEquation *equation = system->equation;
    for (int slot = 0; slot < system->mesh->n_slots; slot++)
        if (system->rules[slot].fraction < 1 && sign * system->rules[slot].gradient > 0)
            return sign * HUGE_VAL;
    if (!sources_push(system, bound, sign))
        return bound;
    for (guint i = 0; i < equation->sources->len; i++) {
        const CwTerm *source = equation->sources->pdata[i];
        if (source->type->depends(source, equation).rhs & (CW_USES_TIME | CW_USES_OTHER))
            return sign * HUGE_VAL;
    }
    if (sources_push(system, reached, sign))
        return reached;
    for (int i = 0; i < 30; i++) {
        const double middle = (bound + reached) / 2;
        *(sources_push(system, middle, sign) ? &bound : &reached) = middle;
    }
    return reached;
}

/* A steady answer owes nothing to the start, unless relaxation holds it back. */
static CwBounds bounds_before(const CwSystem *system)
{
    const gboolean is_steady = system->equation->time_scheme->is_steady;
    CwBounds bounds = system->past->bounds;
    if (is_steady && system->equation->relaxation == 0)
        return (CwBounds){.is_known = TRUE, .low = HUGE_VAL, .high = -HUGE_VAL};
    if (is_steady)
        bounds.excess = 0;
    if (!bounds.is_known)
        cw_field_range(system->past->now, &bounds.low, &bounds.high);
    bounds.is_known = TRUE;
    return bounds;
}

CwBounds cw_follow_bounds(const CwSystem *system, const CwField *u)
{
    CwBounds bounds = bounds_before(system);
    for (int slot = 0; slot < u->n_slots; slot++)
        if (system->rules[slot].fraction > 0) {
            bounds.low = MIN(bounds.low, system->rules[slot].value);
            bounds.high = MAX(bounds.high, system->rules[slot].value);
        }
    for (int cell = 0; system->held != NULL && cell < u->size; cell++)
        if (cw_is_held(system->equation, cell)) {
            bounds.low = MIN(bounds.low, system->held[cell]);
            bounds.high = MAX(bounds.high, system->held[cell]);
        }
    if (bounds.low > bounds.high)
        return (CwBounds){0};
    double low = 0;
    double high = 0;
    cw_field_range(&(CwField){.size = u->size, .values = u->values}, &low, &high);
    const double range = isfinite(bounds.high - bounds.low) ? bounds.high - bounds.low : high - low;
    if (cw_is_noticeable(system->equation, high - bounds.high, 0))
        bounds.high = push_bound(system, bounds.high, high, 1);
    if (cw_is_noticeable(system->equation, bounds.low - low, 0))
        bounds.low = push_bound(system, bounds.low, low, -1);
    const gboolean is_above = high - bounds.high > bounds.low - low;
    const double excess = is_above ? high - bounds.high : bounds.low - low;
    if (excess <= bounds.excess || !cw_is_noticeable(system->equation, excess, range))
        return bounds;
    bounds.excess = excess;
    bounds.worst_value = is_above ? high : low;
    bounds.limit = is_above ? bounds.high : bounds.low;
    bounds.worst_step = system->before->step + 1;
    for (bounds.worst_cell = 0; u->values[bounds.worst_cell] != bounds.worst_value;)
        bounds.worst_cell++;
    return bounds;
}

static gboolean flow_diverges(const CwEquation *equation)
{
    const CwMesh *mesh = equation->mesh;
    for (int cell = 0; cell < mesh->n_cells; cell++) {
        const CwLabels faces = cw_mesh_cell_faces(mesh, cell);
        double net = 0;
        double gross = 0;
        for (int i = 0; i < faces.n; i++) {
            net +=
                cw_mesh_face_sign(mesh, faces.at[i], cell) * cw_flow_through(equation, faces.at[i]);
            gross += fabs(cw_flow_through(equation, faces.at[i]));
        }
        if (fabs(net) > 1e-3 * gross)
            return TRUE;
    }
    return FALSE;
}

static const char *explain_overshoot(const CwEquation *equation)
{
    const CwTimeScheme *scheme = equation->time_scheme;
    if (equation->div != NULL && !equation->div->method.is_bounded && flow_diverges(equation))
        return _("the flow out of some cells does not add up to zero; use a bounded scheme");
    if (equation->polynomial != NULL)
        return _(
            "polynomials overshoot near a sudden change; use smaller cells, or a lower degree");
    if (equation->div != NULL)
        return _("the flow may outweigh diffusion; use smaller cells or shorter steps, an upwind "
                 "scheme, and no fixed value where the flow leaves");
    if (scheme->is_explicit || scheme->needs_older || scheme->needs_rate)
        return _("this time scheme overshoots on long steps; shorten them, or use implicit Euler");
    if (equation->laplacian->method.normal_gradient->is_corrected && !equation->mesh->is_orthogonal)
        return _("the non-orthogonal correction can overshoot; add correctors, or limit it");
    if (equation->sources->len > 0)
        return _("an explicit source overshoots; treat it as SuSp, or shorten the step");
    return _("the linear solver may have stopped too soon; lower its tolerance");
}

static char *write_value(double value, CwDimensions dimensions, CwDegrees degrees)
{
    if (cw_degrees_for(dimensions, degrees) == CW_CELSIUS)
        return g_strconcat(cw_digits(cw_to_celsius(value), 6).text, " °C", NULL);
    g_autofree char *unit = cw_dimensions_to_unit(dimensions);
    return g_strchomp(g_strconcat(cw_digits(value, 6).text, " ", unit, NULL));
}

void cw_diagnose_bounds(const CwEquation *equation, const CwState *state, CwDegrees degrees,
                        CwNotes *warnings)
{
    const CwTimeLevels *levels = cw_state_levels(state, equation->name);
    const CwBounds *bounds = &levels->bounds;
    if (!(bounds->excess > 0))
        return;
    g_autofree char *worst = write_value(bounds->worst_value, levels->now->dimensions, degrees);
    g_autofree char *limit = write_value(bounds->limit, levels->now->dimensions, degrees);
    cw_note(warnings, CW_NOWHERE,
            bounds->worst_value > bounds->limit
                ? _("%s is %s in cell %d after step %d, but by the maximum principle it cannot "
                    "be above %s; %s")
                : _("%s is %s in cell %d after step %d, but by the maximum principle it cannot "
                    "be below %s; %s"),
            equation->name, worst, bounds->worst_cell, bounds->worst_step, limit,
            explain_overshoot(equation));
}

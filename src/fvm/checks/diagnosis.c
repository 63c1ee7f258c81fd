#include "fvm/checks/diagnosis.h"

#include "base/number.h"
#include "fvm/boundary.h"
#include "fvm/checks/failure.h"
#include "fvm/checks/soundness.h"
#include "fvm/held-cells.h"
#include "mesh/parts.h"

static gboolean source_holds(const CwSystem *terms, int cell)
{
    for (guint i = 0; i < terms->equation->sources->len; i++) {
        const CwSource *source = terms->equation->sources->pdata[i];
        const CwLinearSource line = cw_source_linearise(terms, source, cell);
        if (line.is_on && (line.slope != 0 || cw_source_is_nonlinear(source, terms->equation)))
            return TRUE;
    }
    return FALSE;
}

int cw_find_unheld_cell(const CwEquation *equation, CwInstant instant, const CwSystem *terms)
{
    const CwMesh *mesh = equation->mesh;
    if (!equation->time_scheme->is_steady)
        return -1;
    g_autofree int *part = cw_mesh_find_parts(mesh);
    g_autofree guint8 *is_held = cw_new(guint8, mesh->n_cells);
    g_autoptr(CwField) diffusivity = cw_diffusivity_at(equation, instant, TRUE);
    CwBoundaryRule *rules = cw_boundary_rules(equation, diffusivity, instant);
    for (int slot = 0; slot < mesh->n_slots; slot++) {
        const int face = mesh->slot_face[slot];
        /* A wall's tangent holds for one solve only. */
        if (terms != NULL || !equation->conditions[cw_mesh_patch_of(mesh, face)].type->uses_wall)
            is_held[part[mesh->owner[face]]] |= rules[slot].fraction > 0;
    }
    for (int cell = 0; cell < mesh->n_cells; cell++)
        is_held[part[cell]] |= (guint8)cw_is_held(equation, cell);
    g_atomic_rc_box_release(rules);
    for (int cell = 0; terms != NULL && cell < mesh->n_cells; cell++)
        if (!is_held[part[cell]])
            is_held[part[cell]] = (guint8)source_holds(terms, cell);
    for (int cell = 0; cell < mesh->n_cells; cell++)
        if (!is_held[part[cell]])
            return cell;
    return -1;
}

/* Assembling takes long, so it is spared where a wall holds each part and nothing but diffusion
 * goes on, in every cell. */
static void diagnose_level(const CwSystem *terms, CwNotes *faults, CwNotes *warnings)
{
    const CwEquation *equation = terms->equation;
    const int unheld = cw_find_unheld_cell(equation, cw_system_instant(terms), terms);
    double least = 0;
    double most = 0;
    cw_field_range(terms->diffusivity, &least, &most);
    if (unheld < 0 && least > 0 && equation->sources->len == 0 && equation->flow == NULL)
        return;
    g_autoptr(CwSystem) system = cw_system_new_first(equation, terms->before);
    g_autoptr(GError) error = NULL;
    if (cw_find_floating_cell(system) >= 0)
        cw_explain_failed_solve(system, &(CwSolveReport){.is_unsolvable = TRUE}, &error);
    if (error != NULL)
        cw_note(faults, CW_NOWHERE, "%s", error->message);
    else if (unheld >= 0)
        cw_note(warnings, CW_NOWHERE,
                _("the steady problem is singular: nothing fixes %s in cell %d and those joined to "
                  "it, so the result depends on the start; fix it on a boundary of that part, or "
                  "solve in time"),
                equation->name, unheld);
}

static void diagnose_peclet(const CwSystem *terms, CwNotes *warnings)
{
    if (terms->equation->flow == NULL || terms->equation->polynomial != NULL)
        return;
    const CwAdvectionScheme *scheme = terms->equation->div->method.scheme;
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
                  "above %s: the flow outweighs diffusion, so %s can wiggle; use smaller cells, or "
                  "an upwind scheme"),
                isfinite(largest) ? cw_digits(largest, 3).text : "∞", worst, scheme->choice.name,
                cw_digits(scheme->wiggles_above, 3).text, terms->equation->name);
}

static void diagnose_time_step(const CwSystem *terms, CwNotes *warnings)
{
    const CwStepLimits limits = cw_step_limits(terms);
    const double step = terms->equation->ddt->method.step;
    if (step > limits.stable * (1 + 1e-9))
        cw_note(warnings, CW_NOWHERE,
                _("explicit Euler is sure to be stable only for steps up to %s s, set by cell %d, "
                  "and this one is %s s; shorten it, or choose an implicit scheme"),
                cw_digits(limits.stable, 4).text, limits.stable_cell, cw_digits(step, 6).text);
}

static gboolean lags(const CwSystem *terms, const CwSource *source)
{
    for (int cell = 0; cell < terms->mesh->n_cells; cell++) {
        const CwLinearSource line = cw_source_linearise(terms, source, cell);
        if (line.slope != 0 && !line.is_implicit)
            return TRUE;
    }
    return FALSE;
}

/* A formula is taken at the cells' centres and the steps' ends, and may be zero at all of those.
 * The search ends at the first that is not, or without a verdict if there are too many. */
static gboolean is_missed(const CwSystem *terms, const CwSource *source, int n_steps)
{
    const CwMesh *mesh = terms->mesh;
    const guint uses = cw_value_get_uses(&source->value);
    const int n_times = uses & CW_USES_TIME ? n_steps : 1;
    if (source->value.kind != CW_VALUE_FORMULA || uses == 0 || (uses & CW_USES_UNKNOWN) ||
        n_steps == 0)
        return FALSE;
    int n_left = 1000 * 1000;
    for (int step = 0; step < n_times; step++)
        for (int cell = 0; cell < (uses & CW_USES_PLACE ? mesh->n_cells : 1); cell++) {
            const CwSample sample = {cell, mesh->cell_centre[cell],
                                     terms->time + step * terms->equation->ddt->method.step, 0};
            const gboolean counts =
                !(uses & CW_USES_PLACE) || source->covers == NULL || source->covers[cell];
            if (--n_left == 0 ||
                (counts && cw_value_in(terms->equation->polynomial, (CwEntity){CW_CELL, cell},
                                       &source->value, sample) != 0))
                return FALSE;
        }
    return TRUE;
}

static void diagnose_sources(const CwSystem *terms, int n_steps, CwNotes *warnings)
{
    const CwEquation *equation = terms->equation;
    const CwTimeScheme *scheme = equation->time_scheme;
    const gboolean solves_once = equation->n_correctors == 0 && !equation->depends.is_nonlinear;
    for (guint i = 0; i < equation->sources->len; i++) {
        const CwSource *source = equation->sources->pdata[i];
        if ((scheme->needs_older || scheme->needs_rate) && solves_once && lags(terms, source))
            cw_note(warnings, CW_NOWHERE,
                    _("the source “%s” is taken with the old %s, which makes this time scheme "
                      "first order; treat it as Sp"),
                    source->name, equation->name);
        if (is_missed(terms, source, n_steps))
            cw_note(warnings, CW_NOWHERE,
                    _("the source “%s” is zero at every cell's centre in every step; if it acts "
                      "between those, use smaller cells or shorter steps"),
                    source->name);
    }
}

void cw_diagnose_start(const CwEquation *equation, const CwState *start, int n_steps,
                       CwNotes *faults, CwNotes *warnings)
{
    const CwTimeScheme *scheme = equation->time_scheme;
    if (equation->relaxation > 0 && equation->relaxation < 1 && !scheme->is_steady &&
        !scheme->is_local && !equation->depends.is_nonlinear)
        cw_note(warnings, CW_NOWHERE,
                _("relaxation holds %s back in every time step, so it lags behind the true answer "
                  "and is not conserved; relax only a steady problem"),
                equation->name);
    if (!scheme->is_steady && !scheme->is_explicit && equation->flow == NULL &&
        equation->sources->len == 0)
        return;
    g_autoptr(CwSystem) terms = cw_system_new_terms(
        equation, start, start->time + (scheme->is_explicit ? 0 : equation->ddt->method.step));
    if (scheme->is_steady)
        diagnose_level(terms, faults, warnings);
    if (scheme->is_explicit)
        diagnose_time_step(terms, warnings);
    diagnose_peclet(terms, warnings);
    diagnose_sources(terms, n_steps, warnings);
}

static void diagnose_steadiness(const CwSystem *system, const CwField *u, CwNotes *warnings)
{
    const CwEquation *equation = system->equation;
    gboolean any_lags =
        system->gradient != NULL || system->advected != NULL || system->relaxation != NULL;
    for (guint i = 0; i < equation->sources->len; i++)
        any_lags = any_lags || lags(system, equation->sources->pdata[i]);
    double low = 0;
    double high = 0;
    double change = 0;
    cw_field_range(u, &low, &high);
    for (int cell = 0; any_lags && cell < u->size; cell++)
        change = MAX(change, fabs(u->values[cell] - system->estimate->values[cell]));
    if (cw_is_noticeable(equation, change, high - low))
        cw_note(warnings, CW_NOWHERE,
                _("the last iteration still changed %s by %s, so this may not be the steady answer "
                  "yet; take more iterations, and if the change grows, there may be none"),
                equation->name, cw_digits(change, 3).text);
}

void cw_diagnose_end(const CwSystem *system, const CwField *u, CwNotes *warnings)
{
    const CwEquation *equation = system->equation;
    if ((equation->diffusivity->uses | cw_capacity_uses(equation)) & CW_CHANGES)
        diagnose_peclet(system, warnings);
    if (equation->time_scheme->is_steady)
        diagnose_steadiness(system, u, warnings);
}

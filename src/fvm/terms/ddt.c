#include "fvm/system.h"
#include "fvm/terms/latent.h"

CwTimeWeights cw_time_weights(const CwSystem *system, int cell)
{
    return system->equation->time_scheme->weights(system, cell);
}

double cw_local_time_step(const CwSystem *system, int cell)
{
    return system->equation->time_scheme->is_local ? cw_time_weights(system, cell).time_step
                                                   : system->equation->ddt->method.step;
}

/* c V du/dt. With Euler's weights, now = old = 1, it is (c V/dt) u - (c V/dt) u_old. The
 * second-order schemes add the value before the old one, or the old rate; see CwTimeWeights. */
static inline CwShare store(const CwSystem *system, CwTimeWeights weights, int cell)
{
    const CwTimeLevels *past = system->past;
    const double size = cw_cell_capacity(system, cell);
    const double a = size / weights.time_step;
    CwShare share = {.own = weights.now * a,
                     .constant = -weights.old * a * past->now->values[cell]};
    if (weights.older != 0)
        share.constant += weights.older * a * past->older->values[cell];
    if (weights.carried != 0)
        share.constant -= weights.carried * size * past->rate->values[cell];
    return share;
}

void cw_add_stored(const CwSystem *system, double *restrict rhs)
{
    const CwTimeWeights weights = cw_time_weights(system, 0);
    for (int cell = 0; cell < system->mesh->n_cells; cell++)
        rhs[cell] -= store(system, weights, cell).constant;
}

gboolean cw_stores_integral(const CwEquation *equation)
{
    return (cw_capacity_uses(equation) & CW_USES_UNKNOWN) && !equation->time_scheme->is_steady;
}

static double mean_capacity(const CwSystem *system, int cell, double from, double to)
{
    return cw_stores_integral(system->equation)
               ? cw_coefficient_mean(system->equation->capacity, cell, system->time, from, to)
               : cw_capacity_at(system, cell);
}

static double latent_gain(const CwEquation *equation, int cell, double time, double from, double to)
{
    return cw_latent_at(equation, cell, time, to).held -
           cw_latent_at(equation, cell, time, from).held;
}

/* H(to) - H(from) */
static double gain(const CwEquation *equation, int cell, double time, double from, double to)
{
    return cw_coefficient_mean(equation->capacity, cell, time, from, to) * (to - from) +
           latent_gain(equation, cell, time, from, to);
}

static double gain_in(const CwSystem *system, int cell, double from, double to)
{
    return cw_stores_integral(system->equation)
               ? gain(system->equation, cell, system->time, from, to)
               : cw_capacity_at(system, cell) * (to - from);
}

/* dH/du */
static double tangent_at(const CwSystem *system, int cell, double u)
{
    return mean_capacity(system, cell, u, u) +
           cw_latent_at(system->equation, cell, system->time, u).slope;
}

CwStored cw_stored(const CwSystem *system, int cell)
{
    const CwTimeLevels *past = system->past;
    const double estimate = system->estimate->values[cell];
    const double old = past->now->values[cell];
    CwStored H = {.capacity = tangent_at(system, cell, estimate),
                  .gained = gain_in(system, cell, old, estimate),
                  .latent = latent_gain(system->equation, cell, system->time, old, estimate)};
    if (past->older != NULL && system->equation->time_scheme->needs_older) {
        const double older = past->older->values[cell];
        H.gained_before = gain_in(system, cell, older, old);
    }
    if (past->rate != NULL)
        H.old_rate = mean_capacity(system, cell, old, old) * past->rate->values[cell];
    return H;
}

static CwShare store_integral(const CwSystem *system, CwTimeWeights weights, int cell)
{
    const CwStored H = cw_stored(system, cell);
    const double rest = H.gained - H.capacity * system->estimate->values[cell];
    const CwShare per_volume = {.own = weights.now * H.capacity / weights.time_step,
                                .constant = (weights.now * rest - weights.older * H.gained_before) /
                                                weights.time_step -
                                            weights.carried * H.old_rate};
    return cw_share_scaled(per_volume, system->equation->volume[cell]);
}

static CwShare in_cell(const CwTerm *term G_GNUC_UNUSED, const CwSystem *system, int cell)
{
    const CwTimeWeights weights = cw_time_weights(system, cell);
    return cw_stores_integral(system->equation) ? store_integral(system, weights, cell)
                                                : store(system, weights, cell);
}

CwShareText cw_storage_text(const CwSystem *system)
{
    const CwTimeScheme *scheme = system->equation->time_scheme;
    return (CwShareText){scheme->text.diagonal, cw_stores_integral(system->equation)
                                                    ? scheme->integral_rhs
                                                    : scheme->text.rhs};
}

static CwRise rise(const CwTerm *term G_GNUC_UNUSED, const CwSystem *system, int cell, double value)
{
    const CwTimeWeights weights = cw_time_weights(system, cell);
    const double from = system->estimate->values[cell];
    const double factor = weights.now * system->equation->volume[cell] / weights.time_step;
    return (CwRise){factor * tangent_at(system, cell, from) * (value - from),
                    factor * gain_in(system, cell, from, value)};
}

/* Local steps follow the diffusivity. */
static CwDependence depends(const CwTerm *term G_GNUC_UNUSED, const CwEquation *equation)
{
    const guint uses = cw_capacity_uses(equation) |
                       (equation->time_scheme->is_local ? equation->diffusivity->uses : 0);
    return (CwDependence){uses, uses | CW_USES_TIME, (uses & CW_USES_UNKNOWN) != 0};
}

static void clear(CwTerm *term)
{
    CwDdt *ddt = (CwDdt *)term;
    g_clear_pointer(&ddt->capacity, cw_coefficient_unref);
    g_clear_pointer(&ddt->method.inverse_steps, cw_field_unref);
}

CwTerm *cw_ddt(const CwCoefficient *capacity, CwTimeMethod method)
{
    static const CwTermType type = {.kind = CW_TERM_DDT,
                                    .is_always_implicit = TRUE,
                                    .depends = depends,
                                    .in_cell = in_cell,
                                    .rise = rise,
                                    .clear = clear};
    method.inverse_steps = cw_field_ref_or_null(method.inverse_steps);
    const CwDdt ddt = {{&type}, capacity != NULL ? cw_coefficient_ref(capacity) : NULL, method};
    return (g_atomic_rc_box_dup)(sizeof ddt, &ddt);
}

static CwField *find_rate(const CwSystem *system, const CwField *u)
{
    CwField *rate = cw_field_new(system->mesh, CW_ON_CELLS, 1,
                                 cw_dimensions_multiply(u->dimensions, CW_DIMENSIONS(0, 0, -1, 0)));
    for (int cell = 0; cell < u->size; cell++) {
        const double value = u->values[cell];
        rate->values[cell] =
            cw_share_value(in_cell(NULL, system, cell), value, 0) /
            (mean_capacity(system, cell, value, value) * system->equation->volume[cell]);
    }
    return rate;
}

void cw_remember_past(const CwSystem *system, CwTimeLevels *levels)
{
    const CwTimeScheme *scheme = system->equation->time_scheme;
    g_clear_pointer(&levels->older, cw_field_unref);
    g_clear_pointer(&levels->rate, cw_field_unref);
    g_clear_pointer(&levels->older_rate, cw_field_unref);
    if (scheme->needs_older || scheme->needs_rate)
        levels->older = cw_field_ref(system->past->now);
    if (scheme->needs_rate) {
        levels->rate = find_rate(system, levels->now);
        levels->older_rate = cw_field_ref_or_null(system->past->rate);
    }
}

CwField *cw_recover_rate(const CwEquation *equation, const CwTimeLevels *levels, double time)
{
    const CwTimeMethod *method = &equation->ddt->method;
    const double psi = method->parameter;
    CwField *rate = cw_field_copy(levels->older_rate);
    for (int cell = 0; cell < rate->size; cell++) {
        const double u = levels->now->values[cell];
        const double old = levels->older->values[cell];
        double change = u - old;
        double old_rate = levels->older_rate->values[cell];
        if (cw_stores_integral(equation)) {
            const double c = cw_coefficient_mean(equation->capacity, cell, time, u, u);
            change = gain(equation, cell, time, old, u) / c;
            old_rate *= cw_coefficient_mean(equation->capacity, cell, time, old, old) / c;
        }
        rate->values[cell] = (1 + psi) * change / method->step - psi * old_rate;
    }
    return rate;
}

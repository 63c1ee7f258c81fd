#include "fvm/equation.h"

static const struct {
    CwChoice choice;
} treatments[] = {
    {{.name = "SuSp",
      .title = N_("By its sign"),
      .explanation = N_("A sink goes to the diagonal, and growth to the right-hand side.")}},
    {{.name = "Sp",
      .title = N_("Implicit"),
      .explanation = N_("The part in T goes to the diagonal, even where that weakens it.")}},
    {{.name = "Su",
      .title = N_("Explicit"),
      .explanation = N_("All goes to the right-hand side, with the latest T.")}},
    {{.name = "fvOptions",
      .title = N_("As in fvOptions"),
      .explanation =
          N_("SuSp on the other side of the equation: growth is implicit, and a sink explicit.")}},
};

static const CwChoice *row(int index)
{
    return CW_ROW_OF(treatments, index);
}

const CwFamily cw_source_treatments = {.what = N_("treatment of a source"), .row = row};

CwSource cw_source_new(const char *name)
{
    return (CwSource){.name = g_strdup(name), .scale = 1, .from = -HUGE_VAL, .until = HUGE_VAL};
}

void cw_source_clear(CwSource *source)
{
    g_clear_pointer(&source->name, g_free);
    g_clear_pointer(&source->covers, g_free);
    cw_value_clear(&source->value);
    cw_value_clear(&source->slope);
}

gboolean cw_treatment_is_implicit(CwTreatment treatment, double slope)
{
    return treatment == CW_SOURCE_SP || (treatment == CW_SOURCE_SUSP && slope < 0) ||
           (treatment == CW_SOURCE_AS_OPTIONS && slope > 0);
}

/* A source in K/s adds to dT/dt, so it goes with the rho cp that storage has over the step. */
static double heat_per_kelvin(const CwEquation *equation, int cell, double T)
{
    const CwProblem *problem = equation->problem;
    if (!problem->stores_enthalpy)
        return cw_properties_capacity(&equation->properties, cell);
    return cw_mean_capacity(problem, cell, equation->time,
                            problem->time_scheme->is_steady ? T : equation->before->T->values[cell],
                            T);
}

static double source_at(const CwEquation *equation, const CwSource *source, int cell, double T)
{
    const CwSample sample = {cell, equation->mesh->cell_centre[cell], equation->time, T};
    return source->scale * (source->is_in_watts ? 1 : heat_per_kelvin(equation, cell, T)) *
           (cw_problem_mean(equation->problem, (CwEntity){CW_CELL, cell}, &source->value, sample) +
            cw_value_at(&source->slope, &sample) * T);
}

/* The tangent is the chord between two neighbouring points of a fine, fixed grid of T. So a source
 * that jumps, like a thermostat, becomes a steep ramp on which a cell can come to rest. */
static void find_tangent(const CwEquation *equation, const CwSource *source, int cell,
                         CwLinearSource *line)
{
    const double spacing = ldexp(1, ilogb(fmax(fabs(line->T), equation->problem->scale)) - 24);
    double below = spacing * floor(line->T / spacing);
    double there = source_at(equation, source, cell, below);
    line->slope = (source_at(equation, source, cell, below + spacing) - there) / spacing;
    if (!isfinite(line->slope)) {
        below = line->T;
        there = source_at(equation, source, cell, below);
        line->slope = 0;
    }
    line->constant = there - line->slope * below;
}

static void find_straight_line(const CwEquation *equation, const CwSource *source, int cell,
                               CwLinearSource *line)
{
    const CwEntity entity = {CW_CELL, cell};
    CwSample sample = {cell, equation->mesh->cell_centre[cell], equation->time, 0};
    const double scale =
        source->scale * (source->is_in_watts ? 1 : heat_per_kelvin(equation, cell, line->T));
    const double constant = cw_problem_mean(equation->problem, entity, &source->value, sample);
    sample.T = 1024; /* a slope is most exact over a long way */
    const double slope =
        cw_value_get_uses(&source->value) & CW_USES_T
            ? (cw_problem_mean(equation->problem, entity, &source->value, sample) - constant) /
                  sample.T
            : 0;
    line->constant = scale * constant;
    line->slope = scale * (slope + cw_value_at(&source->slope, &sample));
}

CwLinearSource cw_source_linearise(const CwEquation *equation, const CwSource *source, int cell)
{
    return cw_source_linearise_at(equation, source, cell, equation->latest->values[cell]);
}

CwLinearSource cw_source_linearise_at(const CwEquation *equation, const CwSource *source, int cell,
                                      double T)
{
    CwLinearSource line = {.T = T};
    line.is_on = (source->covers == NULL || source->covers[cell]) &&
                 equation->time >= source->from && equation->time <= source->until;
    if (!line.is_on)
        return line;
    (source->is_nonlinear ? find_tangent : find_straight_line)(equation, source, cell, &line);
    line.is_implicit = cw_treatment_is_implicit(source->treatment, line.slope);

    /* A share is what leaves the cell, hence the minus. */
    const double volume = equation->problem->volume[cell];
    line.share.own = line.is_implicit ? -volume * line.slope : 0;
    line.share.constant = -volume * (line.constant + (line.is_implicit ? 0 : line.slope * line.T));
    return line;
}

CwShareText cw_source_spelling(const CwLinearSource *line)
{
    if (line->slope == 0)
        return (CwShareText){NULL, "{volume}*{SC}"};
    if (line->is_implicit)
        return (CwShareText){"-{volume}*{SP}", "{volume}*{SC}"};
    return (CwShareText){NULL, "{volume}*({SC}+{SP}*{Tlatest})"};
}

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

static double value_at(const CwSource *source, CwSample sample, double T)
{
    sample.T = T;
    return cw_value_at(&source->value, &sample);
}

gboolean cw_source_probe_nonlinear(const CwSource *source, CwSample sample)
{
    static const double offsets[] = {0.013, 0.9, 71, 1130, -0.6, -250};
    const double here = value_at(source, sample, sample.T);
    const double slope = value_at(source, sample, sample.T + 1) - here;
    for (gsize i = 0; i < G_N_ELEMENTS(offsets); i++) {
        const double there = value_at(source, sample, sample.T + offsets[i]);
        if (!(fabs(there - here - slope * offsets[i]) <=
              1e-10 * (fabs(there) + fabs(here) + fabs(slope * sample.T))))
            return TRUE;
    }
    return FALSE;
}

/* dS/dT. A straight line's is most exact over a long way. */
static double slope_at(const CwSource *source, CwSample sample)
{
    if (!(cw_value_get_uses(&source->value) & CW_USES_T))
        return 0;
    const double step = (fabs(sample.T) + 1) * (source->is_nonlinear ? 1e-6 : 1);
    const double low = source->is_nonlinear ? sample.T - step : 0;
    const double high = source->is_nonlinear ? sample.T + step : 1024;
    const double slope =
        (value_at(source, sample, high) - value_at(source, sample, low)) / (high - low);
    return isfinite(slope) ? slope : 0;
}

/* With polynomials, a straight line's two parts are their means over the cell. */
static void take_means(const CwProblem *problem, const CwSource *source, CwSample sample,
                       double *constant, double *slope)
{
    const CwEntity cell = {CW_CELL, sample.index};
    const double T = sample.T = source->is_nonlinear ? sample.T : 0;
    const double mean = cw_problem_mean(problem, cell, &source->value, sample);
    if (!source->is_nonlinear && (cw_value_get_uses(&source->value) & CW_USES_T)) {
        sample.T = T + 1024;
        *slope = (cw_problem_mean(problem, cell, &source->value, sample) - mean) / 1024;
    }
    *constant = mean - *slope * T;
}

CwLinearSource cw_source_linearise(const CwEquation *equation, const CwSource *source, int cell)
{
    const double time = equation->time;
    CwLinearSource line = {.T = equation->latest->values[cell]};
    line.is_on = (source->covers == NULL || source->covers[cell]) && time >= source->from &&
                 time <= source->until;
    if (!line.is_on)
        return line;

    const CwSample sample = {cell, equation->mesh->cell_centre[cell], time, line.T};
    const double scale =
        source->scale *
        (source->is_in_watts ? 1 : cw_properties_capacity(&equation->properties, cell));
    double slope = slope_at(source, sample);
    double constant = source->is_nonlinear ? value_at(source, sample, line.T) - slope * line.T
                                           : value_at(source, sample, 0);
    if (equation->problem->polynomial != NULL)
        take_means(equation->problem, source, sample, &constant, &slope);
    line.constant = scale * constant;
    line.slope = scale * (slope + cw_value_at(&source->slope, &sample));
    line.is_implicit = source->treatment == CW_SOURCE_SP ||
                       (source->treatment == CW_SOURCE_SUSP && line.slope < 0) ||
                       (source->treatment == CW_SOURCE_AS_OPTIONS && line.slope > 0);

    /* A share is what leaves the cell, hence the minus. */
    const double volume = equation->problem->volume[cell];
    line.share.own = line.is_implicit ? -volume * line.slope : 0;
    line.share.constant = -volume * (line.constant + (line.is_implicit ? 0 : line.slope * line.T));
    return line;
}

CwSpelling cw_source_spelling(const CwLinearSource *line)
{
    if (line->slope == 0)
        return (CwSpelling){NULL, "{volume}*{SC}"};
    if (line->is_implicit)
        return (CwSpelling){"-{volume}*{SP}", "{volume}*{SC}"};
    return (CwSpelling){NULL, "{volume}*({SC}+{SP}*{Tlatest})"};
}

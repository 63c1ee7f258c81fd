#include "fvm/system.h"

static const struct {
    CwChoice choice;
} treatments[] = {
    {{.name = "SuSp",
      .title = N_("Automatic"),
      .explanation = N_("A sink goes to the diagonal, and growth to the right-hand side.")}},
    {{.name = "Sp",
      .title = N_("Implicit"),
      .explanation =
          N_("The part in the unknown goes to the diagonal, even where that weakens it.")}},
    {{.name = "Su",
      .title = N_("Explicit"),
      .explanation = N_("All goes to the right-hand side, with the latest value.")}},
    {{.name = "fvOptions",
      .title = N_("Sinks explicit"),
      .explanation = N_("Growth goes to the diagonal, and a sink to the right-hand side.")}},
};

static const CwChoice *row(int index)
{
    return CW_ROW_OF(treatments, index);
}

const CwFamily cw_source_treatments = {.what = N_("treatment of a source"), .row = row};

static gboolean is_implicit(CwTreatment treatment, double slope)
{
    return treatment == CW_SOURCE_SP || (treatment == CW_SOURCE_SUSP && slope < 0) ||
           (treatment == CW_SOURCE_AS_OPTIONS && slope > 0);
}

gboolean cw_source_is_nonlinear(const CwSource *source, const CwEquation *equation)
{
    if (cw_source_is_sides(source))
        return source->sides.type->uses_wall;
    return !cw_value_is_linear(&source->value) ||
           (source->is_rate && (cw_capacity_uses(equation) & CW_USES_UNKNOWN));
}

/* A rate goes with the c that storage has over the step. */
static double find_factor(const CwSystem *system, const CwSource *source, int cell, double u)
{
    const CwEquation *equation = system->equation;
    double factor = source->scale;
    if (source->other != NULL)
        factor *= cw_state_levels(system->others, source->other)->now->values[cell];
    if (!source->is_rate)
        return factor;
    if (!(cw_capacity_uses(equation) & CW_USES_UNKNOWN))
        return factor * cw_capacity_at(system, cell);
    const double from = equation->time_scheme->is_steady ? u : system->past->now->values[cell];
    return factor * cw_coefficient_mean(equation->capacity, cell, system->time, from, u);
}

static double value_at(const CwSystem *system, const CwValue *value, int cell, double u)
{
    return cw_value_in(system->equation->polynomial, (CwEntity){CW_CELL, cell}, value,
                       (CwSample){cell, system->mesh->cell_centre[cell], system->time, u});
}

static double source_at(const CwSystem *system, const CwSource *source, int cell, double u)
{
    return find_factor(system, source, cell, u) * (value_at(system, &source->value, cell, u) +
                                                   value_at(system, &source->slope, cell, u) * u);
}

/* The tangent is the chord between two neighbouring points of a fine, fixed grid of u. So a source
 * that jumps, like a thermostat, becomes a steep ramp on which a cell can come to rest. */
static void find_tangent(const CwSystem *system, const CwSource *source, int cell,
                         CwLinearSource *line)
{
    const double scale = system->equation->scale;
    const double spacing = ldexp(1, ilogb(fmax(fabs(line->u), scale)) - 24);
    double from = spacing * floor(line->u / spacing);
    double there = source_at(system, source, cell, from);
    line->slope = (source_at(system, source, cell, from + spacing) - there) / spacing;
    /* Where no wall fixes u, a flat tangent would leave the matrix singular. A steeper line through
     * the same point leads to the same answer. */
    const double gentle = -fabs(there) / scale;
    if (!isfinite(line->slope) || (system->equation->is_adrift && line->slope > 1e-3 * gentle)) {
        from = line->u;
        there = source_at(system, source, cell, from);
        line->slope = system->equation->is_adrift ? gentle : 0;
    }
    line->constant = there - line->slope * from;
}

static void find_straight_line(const CwSystem *system, const CwSource *source, int cell,
                               CwLinearSource *line)
{
    const double way = 1024; /* a slope is most exact over a long one */
    const double factor = find_factor(system, source, cell, line->u);
    const double constant = value_at(system, &source->value, cell, 0);
    const double slope = cw_value_get_uses(&source->value) & CW_USES_UNKNOWN
                             ? (value_at(system, &source->value, cell, way) - constant) / way
                             : 0;
    line->constant = factor * constant;
    line->slope = factor * (slope + value_at(system, &source->slope, cell, 0));
}

/* The body is thin, so its sides have the cell's own u. */
static void find_line_of_sides(const CwSystem *system, const CwSource *source, int cell,
                               CwLinearSource *line)
{
    CwBoundaryFace face = {.wall = line->u,
                           .formulas = source->sides.parameters,
                           .sample = {cell, system->mesh->cell_centre[cell], system->time, line->u},
                           .is_adrift = system->equation->is_adrift};
    for (int k = 0; k < CW_MAX_PARAMETERS; k++)
        face.parameters[k] = value_at(system, &face.formulas[k], cell, line->u);
    const CwFluxLine flux = source->sides.type->line(&face);
    const double area_per_volume = source->side_area[cell] / system->mesh->volume[cell];
    line->constant = area_per_volume * (flux.flux + flux.coefficient * flux.at);
    line->slope = -area_per_volume * flux.coefficient;
}

CwLinearSource cw_source_linearise_at(const CwSystem *system, const CwSource *source, int cell,
                                      double u)
{
    CwLinearSource line = {.u = u};
    line.is_on = (source->covers == NULL || source->covers[cell]) && system->time >= source->from &&
                 system->time <= source->until;
    if (!line.is_on)
        return line;
    if (cw_source_is_sides(source))
        find_line_of_sides(system, source, cell, &line);
    else if (cw_source_is_nonlinear(source, system->equation))
        find_tangent(system, source, cell, &line);
    else
        find_straight_line(system, source, cell, &line);
    line.is_implicit = is_implicit(source->treatment, line.slope);

    /* A share is what leaves the cell, hence the minus. */
    const double volume = system->equation->volume[cell];
    line.share.own = line.is_implicit ? -volume * line.slope : 0;
    line.share.constant = -volume * (line.constant + (line.is_implicit ? 0 : line.slope * u));
    return line;
}

CwLinearSource cw_source_linearise(const CwSystem *system, const CwSource *source, int cell)
{
    return cw_source_linearise_at(system, source, cell, system->latest->values[cell]);
}

CwShareText cw_source_text(const CwLinearSource *line)
{
    if (line->slope == 0)
        return (CwShareText){NULL, "{volume}*{SC}"};
    if (line->is_implicit)
        return (CwShareText){"-{volume}*{SP}", "{volume}*{SC}"};
    return (CwShareText){NULL, "{volume}*({SC}+{SP}*{latest})"};
}

double cw_side_inflow(const CwSystem *system, int cell, double u)
{
    const CwEquation *equation = system->equation;
    if (equation->sides == NULL)
        return 0;
    return -cw_share_value(cw_source_linearise(system, equation->sides, cell).share,
                           equation->time_scheme->is_explicit ? system->past->now->values[cell] : u,
                           0);
}

static CwShare in_cell(const CwTerm *term, const CwSystem *system, int cell)
{
    return cw_source_linearise(system, (const CwSource *)term, cell).share;
}

static CwRise rise(const CwTerm *term, const CwSystem *system, int cell, double value)
{
    const CwSource *source = (const CwSource *)term;
    if (!cw_source_is_nonlinear(source, system->equation) || !is_implicit(source->treatment, -1))
        return (CwRise){0};
    const CwLinearSource here = cw_source_linearise(system, source, cell);
    const CwShare there = cw_source_linearise_at(system, source, cell, value).share;
    return (CwRise){here.share.own * (value - here.u),
                    cw_share_value(there, value, 0) - cw_share_value(here.share, here.u, 0)};
}

static CwDependence depends(const CwTerm *term, const CwEquation *equation)
{
    const CwSource *source = (const CwSource *)term;
    const guint of_value = cw_value_get_uses(&source->value);
    const guint of_factor = (source->other != NULL ? CW_USES_OTHER : 0) |
                            (source->is_rate ? cw_capacity_uses(equation) : 0) |
                            (isfinite(source->from) || isfinite(source->until) ? CW_USES_TIME : 0);
    const guint of_slope =
        (of_value & CW_USES_UNKNOWN ? of_value : 0) | of_factor | cw_value_get_uses(&source->slope);
    const guint all = of_value | of_slope | cw_condition_get_uses(&source->sides);
    const gboolean has_slope = (of_value & CW_USES_UNKNOWN) ||
                               source->slope.kind != CW_VALUE_CONSTANT ||
                               source->slope.constant != 0;
    if (cw_source_is_nonlinear(source, equation))
        return (CwDependence){all | CW_USES_UNKNOWN, all | CW_USES_UNKNOWN, TRUE};
    if (cw_source_is_sides(source))
        return (CwDependence){all, all, FALSE};
    if (!has_slope)
        return (CwDependence){.rhs = all};
    return (CwDependence){.matrix = of_slope & ~(guint)CW_USES_UNKNOWN,
                          .rhs = all | CW_USES_UNKNOWN};
}

static void clear(CwTerm *term)
{
    CwSource *source = (CwSource *)term;
    g_free(source->name);
    g_free(source->covers);
    g_free(source->side_area);
    cw_condition_clear(&source->sides);
    cw_value_clear(&source->value);
    cw_value_clear(&source->slope);
}

CwSource *cw_source_new(const char *name)
{
    static const CwTermType type = {.kind = CW_TERM_SOURCE,
                                    .depends = depends,
                                    .in_cell = in_cell,
                                    .rise = rise,
                                    .clear = clear};
    const CwSource source = {
        .term = {&type}, .name = g_strdup(name), .scale = 1, .from = -HUGE_VAL, .until = HUGE_VAL};
    return (g_atomic_rc_box_dup)(sizeof source, &source);
}

CwSource *cw_source_new_sides(const char *name, const CwMesh *mesh, CwCondition condition)
{
    CwSource *source = cw_source_new(name);
    source->sides = condition;
    source->side_area = cw_new(double, mesh->n_cells);
    for (int face = mesh->n_internal; face < mesh->n_faces; face++)
        if (cw_mesh_face_is_empty(mesh, face))
            source->side_area[mesh->owner[face]] += cw_vec_length(mesh->face_area[face]);
    return source;
}

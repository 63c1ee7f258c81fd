#include "draw/colouring.h"

#include "case/study/accuracy.h"
#include "draw/typeset.h"
#include "mesh/quality.h"
#include "physics/heat-flux.h"
#include "physics/melting.h"

static double quality(const CwColouring *colouring, const CwSnapshot *snapshot, int cell)
{
    return cw_measure_in_cell(&cw_measures[colouring->variant], snapshot->source->mesh, cell);
}

static double number(const CwColouring *colouring G_GNUC_UNUSED,
                     const CwSnapshot *snapshot G_GNUC_UNUSED, int cell)
{
    return cell;
}

static gboolean has_equation(const CwSnapshot *snapshot)
{
    return snapshot->system != NULL;
}

static gboolean has_flow(const CwSnapshot *snapshot)
{
    return has_equation(snapshot) && snapshot->source->heat->flow != NULL;
}

static gboolean has_sources(const CwSnapshot *snapshot)
{
    return has_equation(snapshot) && snapshot->source->heat->sources->len > 0;
}

static gboolean has_exact(const CwSnapshot *snapshot)
{
    return snapshot->document->exact != NULL;
}

static gboolean melts(const CwSnapshot *snapshot)
{
    return cw_heat_melts(snapshot->source->heat);
}

typedef enum { GRADIENT, DIFFUSIVITY, BROKEN_RULES, FOURIER, COURANT, PECLET, SOURCE } Quantity;

static double quantity(const CwColouring *colouring, const CwSnapshot *snapshot, int cell)
{
    const CwSystem *system = snapshot->system;
    CwVerdict verdicts[CW_N_RULES];
    switch ((Quantity)colouring->variant) {
    case GRADIENT:
        return cw_vec_length(
            cw_temperature_gradient_in(system, cw_temperature(snapshot->state), cell));
    case DIFFUSIVITY:
        return system->diffusivity->values[cell] / cw_capacity_at(system, cell);
    case BROKEN_RULES:
        return cw_judge_cell(system, cell, verdicts);
    case FOURIER:
        return cw_diffusion_rate(system, cell) * cw_local_time_step(system, cell);
    case COURANT:
        return cw_courant_number(system, cell);
    case PECLET:
        return MIN(cw_peclet_number(system, cell), 1e6);
    case SOURCE:
        break;
    }
    return -cw_share_value(cw_term_in_cell(system, CW_TERM_SOURCE, cell),
                           cw_temperature(snapshot->state)->values[cell], 0) /
           cw_cell_capacity(system, cell);
}

static const CwColouring colourings[] = {
    {.choice = {.name = "T",
                .title = N_("Temperature"),
                .explanation = N_("The value in each cell.")}},
    {.choice = {.name = "error",
                .title = N_("Error"),
                .explanation = N_("T less the exact solution.")},
     .applies = has_exact},
    {.choice = {.name = CW_LIQUID_FRACTION,
                .title = N_("Liquid fraction"),
                .explanation = N_("0 in the solid, and 1 in the liquid.")},
     .applies = melts},
    {{.name = "gradT", .title = N_("Gradient"), .explanation = N_("The size of grad T.")},
     quantity,
     has_equation,
     "K/m",
     1e-6,
     GRADIENT,
     FALSE},
    {{.name = "DT", .title = N_("Diffusivity"), .explanation = N_("Shows the materials.")},
     quantity,
     has_equation,
     "m²/s",
     1e-12,
     DIFFUSIVITY,
     FALSE},
    {{.name = "source",
      .title = N_("Source"),
      .explanation = N_("How fast the sources alone would change T.")},
     quantity,
     has_sources,
     "K/s",
     1e-9,
     SOURCE,
     FALSE},
    {{.name = "rules",
      .title = N_("Broken rules"),
      .explanation = N_("How many of Patankar's rules and diagonal dominance fail.")},
     quantity,
     has_equation,
     "",
     1,
     BROKEN_RULES,
     FALSE},
    {{.name = "Fourier",
      .title = N_("Fourier number"),
      .explanation = N_("D Δt / h²: how far heat spreads in a step.")},
     quantity,
     has_equation,
     "",
     1e-3,
     FOURIER,
     FALSE},
    {{.name = "Courant",
      .title = N_("Courant number"),
      .explanation = N_("How many cells the flow crosses in a step.")},
     quantity,
     has_flow,
     "",
     1e-3,
     COURANT,
     FALSE},
    {{.name = "Peclet",
      .title = N_("Peclet number"),
      .explanation = N_("Advection over diffusion; above 2, central differences wiggle.")},
     quantity,
     has_flow,
     "",
     1e-3,
     PECLET,
     FALSE},
    {{.name = "nonOrthogonality",
      .title = N_("Non-orthogonality"),
      .explanation =
          N_("The largest angle between a face's normal and the line to the next cell.")},
     quality,
     NULL,
     "°",
     1,
     CW_NON_ORTHOGONALITY,
     TRUE},
    {{.name = "skewness",
      .title = N_("Skewness"),
      .explanation = N_("How far that line misses the face's centre.")},
     quality,
     NULL,
     "",
     0.01,
     CW_SKEWNESS,
     TRUE},
    {{.name = "aspectRatio",
      .title = N_("Aspect ratio"),
      .explanation = N_("1 for a square or a cube.")},
     quality,
     NULL,
     "",
     0.01,
     CW_ASPECT_RATIO,
     TRUE},
    {{.name = "openness",
      .title = N_("Openness"),
      .explanation =
          N_("What is left of the sum of a cell's area vectors; rounding, if it is closed.")},
     quality,
     NULL,
     "",
     1e-15,
     CW_OPENNESS,
     TRUE},
    {{.name = "cell",
      .title = N_("Cell number"),
      .explanation = N_("The order of the matrix's rows.")},
     number,
     NULL,
     "",
     1,
     0,
     TRUE},
    {.choice = {.name = "none", .title = N_("No colour"), .explanation = N_("The mesh alone.")}},
};

static const CwChoice *row(int index)
{
    return CW_ROW_OF(colourings, index);
}

const CwFamily cw_colourings = {.what = N_("colouring"), .row = row};

gboolean cw_colouring_applies(const CwColouring *colouring, const CwSnapshot *snapshot)
{
    return colouring->applies == NULL || colouring->applies(snapshot);
}

static CwShading shade_error(const CwSnapshot *snapshot)
{
    const CwHeat *heat = snapshot->source->heat;
    g_autoptr(CwField) error = cw_error_field(heat, snapshot->document->exact, snapshot->state);
    g_autofree char *unit = cw_dimensions_to_unit(error->dimensions);
    g_autofree char *label = cw_label_with_unit(_("T − exact"), unit);
    return cw_shading_of_signed(error, label, 1e-12 * heat->energy->scale);
}

CwShading cw_shading_of(const CwColouring *colouring, const CwSnapshot *snapshot)
{
    CwShading shading = {0};
    if (colouring == &colourings[0])
        return cw_shading_of_temperature(snapshot);
    if (colouring->applies == has_exact)
        return shade_error(snapshot);
    if (colouring->applies == melts)
        return (CwShading){
            .field = cw_liquid_fraction(snapshot->source->heat, cw_temperature(snapshot->state)),
            .high = 1,
            .label = g_strdup(_(colouring->choice.title))};
    if (colouring->in_cell == NULL)
        return shading;
    shading =
        (CwShading){.field = cw_field_new(snapshot->source->mesh, CW_ON_CELLS, 1, CW_DIMENSIONLESS),
                    .low = HUGE_VAL,
                    .high = -HUGE_VAL};
    for (int cell = 0; cell < shading.field->size; cell++) {
        const double value = shading.field->values[cell] =
            colouring->in_cell(colouring, snapshot, cell);
        shading.low = fmin(shading.low, value);
        shading.high = fmax(shading.high, value);
    }
    if (fabs(shading.low) < 1e-6 * colouring->least_span ||
        (colouring->in_cell == quantity && colouring->variant == BROKEN_RULES))
        shading.low = 0;
    shading.high =
        MAX(shading.high, shading.low + MAX(colouring->least_span, 1e-3 * fabs(shading.low)));
    shading.label = cw_label_with_unit(_(colouring->choice.title), colouring->unit);
    return shading;
}

CwShading cw_shading_of_temperature(const CwSnapshot *snapshot)
{
    CwShading shading = {.field = cw_field_ref(cw_temperature(snapshot->state))};
    cw_field_range(shading.field, &shading.low, &shading.high);
    /* With the start's range in it, the scale stands still while a hot spot fades. The start of a
     * steady case is a mere guess. */
    const gboolean is_steady = cw_case_is_steady_state(snapshot->source);
    if (!is_steady) {
        double low = 0;
        double high = 0;
        cw_field_range(cw_temperature(snapshot->source->start), &low, &high);
        shading.low = MIN(shading.low, low);
        shading.high = MAX(shading.high, high);
    }
    /* Rounding in a uniform field, or what a solver leaves, must not fill the whole scale. */
    if (shading.high - shading.low <= (is_steady ? 1e-6 : 1e-9) * fabs(shading.high))
        shading.high = shading.low + MAX(1, 1e-3 * fabs(shading.low));
    g_autofree char *unit = cw_dimensions_to_unit(shading.field->dimensions);
    shading.label = cw_label_with_unit("T", unit);
    shading.is_in_kelvin = cw_dimensions_equal(shading.field->dimensions, CW_TEMPERATURE);
    return shading;
}

CwShading cw_shading_of_signed(CwField *field, const char *label, double least)
{
    double largest = MAX(least, 1e-300);
    for (int cell = 0; cell < field->size; cell++)
        if (isfinite(field->values[cell]))
            largest = MAX(largest, fabs(field->values[cell]));
    return (CwShading){.field = cw_field_ref(field),
                       .low = -largest,
                       .high = largest,
                       .label = g_strdup(label),
                       .is_signed = TRUE};
}

void cw_shading_set_degrees(CwShading *shading, CwDegrees degrees)
{
    if (!shading->is_in_kelvin || degrees != CW_CELSIUS)
        return;
    g_free(shading->label);
    shading->label = g_strdup("T (°C)");
    shading->zero = CW_ZERO_CELSIUS;
}

void cw_shading_clear(CwShading *shading)
{
    g_clear_pointer(&shading->field, cw_field_unref);
    g_clear_pointer(&shading->label, g_free);
    g_clear_pointer(&shading->colours, g_free);
}

CwColour cw_shading_ramp(const CwShading *shading, double share)
{
    static const CwColour stops[] = {{0.08, 0.24, 0.58, 1},
                                     {0.38, 0.64, 0.86, 1},
                                     {0.95, 0.95, 0.94, 1},
                                     {0.94, 0.55, 0.38, 1},
                                     {0.62, 0.06, 0.13, 1}};
    if (!shading->is_signed)
        return cw_colour_of_share(share);
    const double position = (share > 0 ? MIN(share, 1) : 0) * 4;
    const int below = MIN((int)position, 3);
    return cw_colour_mix(stops[below], stops[below + 1], position - below);
}

/* Eight bright hues, the same eight deep, and then both ever paler. */
static CwColour colour_of_category(int category)
{
    const CwTheme bright = cw_theme_new(TRUE);
    const CwTheme deep = cw_theme_new(FALSE);
    const int round = category / 8;
    return cw_colour_mix(cw_colour_of_patch(round % 2 == 0 ? &bright : &deep, category),
                         (CwColour){1, 1, 1, 1}, 1 - 1 / (1 + floor(round / 2.0)));
}

CwColour cw_shading_colour(const CwShading *shading, const CwTheme *theme, int cell)
{
    if (shading->field == NULL)
        return theme->blank;
    if (!shading->is_categories)
        return cw_shading_ramp(shading, cw_shading_share(shading, cell));
    const int group = (int)shading->field->values[cell];
    if (group < 0)
        return theme->blank;
    return colour_of_category(shading->colours != NULL ? shading->colours[group] : group);
}

#include "draw/colouring.h"

#include "mesh/quality.h"

static double quality(const CwColouring *colouring, const CwSnapshot *snapshot, int cell)
{
    return cw_measure_in_cell(&cw_measures[colouring->variant], snapshot->source->mesh, cell);
}

static double number(const CwColouring *colouring G_GNUC_UNUSED,
                     const CwSnapshot *snapshot G_GNUC_UNUSED, int cell)
{
    return cell;
}

static const CwColouring colourings[] = {
    {.choice = {.name = "T",
                .title = N_("Temperature"),
                .explanation = N_("The value in each cell.")}},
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

CwShading cw_shading_of(const CwColouring *colouring, const CwSnapshot *snapshot)
{
    CwShading shading = {0};
    if (colouring == &colourings[0])
        return cw_shading_of_temperature(snapshot);
    if (colouring->in_cell == NULL)
        return shading;
    shading = (CwShading){cw_field_new(snapshot->source->mesh, CW_ON_CELLS, 1, CW_DIMENSIONLESS),
                          HUGE_VAL, -HUGE_VAL, NULL};
    for (int cell = 0; cell < shading.field->size; cell++) {
        const double value = shading.field->values[cell] =
            colouring->in_cell(colouring, snapshot, cell);
        shading.low = fmin(shading.low, value);
        shading.high = fmax(shading.high, value);
    }
    if (fabs(shading.low) < 1e-6 * colouring->least_span)
        shading.low = 0;
    shading.high =
        MAX(shading.high, shading.low + MAX(colouring->least_span, 1e-3 * fabs(shading.low)));
    shading.label = g_strdup_printf(*colouring->unit != '\0' ? "%s (%s)" : "%s",
                                    _(colouring->choice.title), colouring->unit);
    return shading;
}

CwShading cw_shading_of_temperature(const CwSnapshot *snapshot)
{
    CwShading shading = {.field = cw_field_ref(snapshot->state->T)};
    /* With the start's range in it, the scale stands still while a hot spot fades. */
    double low = 0;
    double high = 0;
    cw_field_range(snapshot->source->start->T, &low, &high);
    cw_field_range(shading.field, &shading.low, &shading.high);
    shading.low = MIN(shading.low, low);
    shading.high = MAX(shading.high, high);
    /* Rounding in a uniform field must not fill the whole scale. */
    if (shading.high - shading.low <= 1e-9 * fabs(shading.high))
        shading.high = shading.low + MAX(1, 1e-3 * fabs(shading.low));
    g_autofree char *unit = cw_dimensions_to_unit(shading.field->dimensions);
    shading.label = *unit != '\0' ? g_strdup_printf("T (%s)", unit) : g_strdup("T");
    return shading;
}

void cw_shading_clear(CwShading *shading)
{
    g_clear_pointer(&shading->field, cw_field_unref);
    g_clear_pointer(&shading->label, g_free);
}

CwColour cw_shading_colour(const CwShading *shading, const CwTheme *theme, int cell)
{
    return shading->field != NULL ? cw_colour_of_share(cw_shading_share(shading, cell))
                                  : theme->blank;
}

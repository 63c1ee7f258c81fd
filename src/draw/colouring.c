#include "draw/colouring.h"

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

#include "case/measure/conductance.h"

#include "case/measure/spread.h"

void cw_conductance_clear(CwConductance *self)
{
    g_clear_pointer(&self->warm_side, g_free);
}

static gboolean is_zero(const CwValue *value)
{
    return cw_value_get_uses(value) == 0 && value->kind != CW_VALUE_LIST &&
           cw_value_at(value, &(CwSample){0}) == 0;
}

static gboolean only_conducts(const CwHeat *heat)
{
    for (guint i = 0; i < heat->sources->len; i++) {
        const CwSource *source = heat->sources->pdata[i];
        if (!is_zero(&source->value) || !is_zero(&source->slope))
            return FALSE;
    }
    return heat->is_in_watts && heat->energy->sides == NULL && heat->energy->holds == NULL &&
           heat->schemes.time.scheme->is_steady &&
           (heat->flow == NULL || cw_field_largest(heat->flow) == 0);
}

/* Sets @ambient to NAN for an insulated patch. FALSE if it has a given flux, or several ambients.
 */
static gboolean find_ambient(const CwAnswer *answer, int patch, double *ambient)
{
    const CwPatch *faces = &answer->mesh->patches[patch];
    *ambient = NAN;
    for (int face = faces->start; face < faces->start + cw_patch_count_slots(faces); face++) {
        const CwBoundaryRule rule = cw_answer_rule(answer, face, answer->mesh->face_centre[face]);
        if (rule.fraction > 0 && isnan(*ambient))
            *ambient = rule.value;
        if ((rule.fraction < 1 && rule.gradient != 0) ||
            (rule.fraction > 0 && rule.value != *ambient))
            return FALSE;
    }
    return TRUE;
}

gboolean cw_conductance_find(const CwAnswer *answer, const CwStepSummary *summary,
                             CwConductance *result)
{
    const CwMesh *mesh = answer->mesh;
    g_autofree double *ambients = cw_new(double, mesh->n_patches);
    *result = (CwConductance){.warm = NAN, .cold = NAN};
    if (!only_conducts(answer->heat))
        return FALSE;
    for (int p = 0; p < mesh->n_patches; p++) {
        if (!find_ambient(answer, p, &ambients[p]))
            return FALSE;
        result->warm = fmax(result->warm, ambients[p]);
        result->cold = fmin(result->cold, ambients[p]);
    }
    g_autoptr(GString) names = g_string_new(NULL);
    double inflow = 0;
    for (int p = 0; p < mesh->n_patches; p++) {
        if (ambients[p] > result->cold && ambients[p] < result->warm)
            return FALSE;
        if (ambients[p] != result->warm)
            continue;
        inflow += summary->has_flows ? cw_step_summary_inflow(summary, p, 0) : (double)NAN;
        result->area += cw_patch_area(mesh, p);
        g_string_append_printf(names, "%s%s", names->len > 0 ? ", " : "", mesh->patches[p].name);
    }
    if (!(result->warm > result->cold))
        return FALSE;
    result->conductance = inflow / (result->warm - result->cold);
    result->warm_side = g_strdup(names->str);
    return TRUE;
}

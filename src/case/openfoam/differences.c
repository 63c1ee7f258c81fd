/* What OpenFOAM cannot be told. */
#include "case/openfoam/export.h"

#include "case/read/readers.h"
#include "io/foam/field-file.h"

#include <string.h>

static gboolean is_uniform(const CwField *field, const guint8 *covers, double *value)
{
    gboolean is_first = TRUE;
    for (int cell = 0; field != NULL && cell < field->size; cell++) {
        if (covers != NULL && !covers[cell])
            continue;
        if (!is_first && field->values[cell] != *value)
            return FALSE;
        *value = field->values[cell];
        is_first = FALSE;
    }
    return TRUE;
}

/* One option has the same rates in all its cells. */
static gboolean sides_as_option(const CwCase *self, const CwSource *source, double rates[2])
{
    const CwField *rho_cp = self->heat->capacity->fixed;
    if (source->sides.type->uses_wall || cw_condition_get_uses(&source->sides) != 0 ||
        rho_cp == NULL)
        return FALSE;
    double factor = 0;
    for (int cell = 0; cell < self->mesh->n_cells; cell++) {
        const double here =
            source->side_area[cell] / (self->mesh->volume[cell] * rho_cp->values[cell]);
        if (cell == 0)
            factor = here;
        else if (fabs(here - factor) > 1e-9 * factor)
            return FALSE;
    }
    CwBoundaryFace face = {0};
    for (int k = 0; k < CW_MAX_PARAMETERS; k++)
        face.parameters[k] = cw_value_at(&source->sides.parameters[k], &(CwSample){0});
    const CwFluxLine line = source->sides.type->line(&face);
    rates[0] = factor * (line.flux + line.coefficient * line.at);
    rates[1] = -factor * line.coefficient;
    return TRUE;
}

gboolean cw_source_as_option(const CwCase *self, const CwSource *source, double rates[2])
{
    const CwCoefficient *rho_cp = self->heat->capacity;
    double capacity = 1;
    if (cw_source_is_sides(source))
        return sides_as_option(self, source, rates);
    if (cw_source_is_nonlinear(source, self->heat->energy) ||
        cw_value_get_uses(&source->slope) != 0 ||
        (cw_value_get_uses(&source->value) & (CW_USES_PLACE | CW_USES_TIME)))
        return FALSE;
    if (!source->is_rate &&
        (rho_cp->fixed == NULL || !is_uniform(rho_cp->fixed, source->covers, &capacity)))
        return FALSE;
    const double constant = cw_value_at(&source->value, &(CwSample){.unknown = 0});
    const double slope =
        (cw_value_at(&source->value, &(CwSample){.unknown = 1024}) - constant) / 1024 +
        cw_value_at(&source->slope, &(CwSample){0});
    rates[0] = constant * source->scale / capacity;
    rates[1] = slope * source->scale / capacity;
    return TRUE;
}

gboolean cw_start_is_extra(const CwCase *self)
{
    gboolean is_extra = cw_node_find(self->extras, "initial") != NULL;
    for (guint i = 0; i < self->regions->len; i++)
        is_extra = is_extra ||
                   cw_node_find(g_array_index(self->regions, CwRegion, i).entry, "initial") != NULL;
    return is_extra && self->control.start_index == 0;
}

gboolean cw_start_awaits_set_fields(const CwCase *self)
{
    const CwNode *inside = cw_node_find(self->T_file->root, "internalField");
    g_autoptr(CwDict) file = cw_dict_read(self->files, CW_SET_FIELDS_DICT, NULL, NULL);
    g_autofree char *text = file != NULL ? cw_node_to_text(file->root) : NULL;
    return text != NULL && strstr(text, "volScalarFieldValue T ") != NULL &&
           !cw_node_is_word(cw_node_item(inside, 0), "nonuniform");
}

gboolean cw_condition_is_extra(const CwCase *self, int patch)
{
    return self->has_condition[patch] && cw_find_patch_entry(cw_node_find(self->extras, "boundary"),
                                                             &self->mesh->patches[patch]) != NULL;
}

gboolean cw_condition_is_translated(const CwCase *self, int patch)
{
    return self->has_condition[patch] && !cw_condition_is_extra(self, patch) &&
           cw_condition_needs_translation(cw_find_patch_entry(
               cw_node_find(self->T_file->root, "boundaryField"), &self->mesh->patches[patch]));
}

gboolean cw_condition_fits_table(const CwCase *self, int patch)
{
    enum { LONGEST_TABLE = 20000 };
    const CwCondition *condition = &self->heat->energy->conditions[patch];
    const CwCoefficient *k = self->heat->conductivity;
    const gboolean has_one_k = !condition->type->uses_diffusivity || condition->diffusivity > 0 ||
                               (k->n_media == 1 && k->uses == 0);
    return cw_condition_get_uses(condition) == CW_USES_TIME &&
           condition->type->saved_in_time_as != NULL && has_one_k &&
           cw_control_steps_left(&self->control, self->start->time) <= LONGEST_TABLE;
}

static void judge_materials(const CwCase *self, CwNotes *notes)
{
    const CwHeat *heat = self->heat;
    const CwField *k = heat->conductivity->fixed;
    const CwField *rho_cp = heat->capacity != NULL ? heat->capacity->fixed : NULL;
    double value = 0;
    if (heat->contacts != NULL)
        cw_note(notes, CW_NOWHERE, _("the contact resistance"));
    if (cw_equation_has_latent(heat->energy))
        cw_note(notes, CW_NOWHERE, _("melting and freezing, with the latent heat"));
    else if (heat->conductivity->has_tensors)
        cw_note(notes, CW_NOWHERE, _("a conductivity that depends on the direction"));
    else if (heat->energy->cross != NULL)
        cw_note(notes, CW_NOWHERE,
                _("the exact treatment of materials that meet on a skewed mesh"));
    else if (k == NULL || (cw_capacity_uses(heat->energy) & CW_CHANGES))
        cw_note(notes, CW_NOWHERE, _("a material that changes with T or with time"));
    else if (!is_uniform(rho_cp, NULL, &value))
        cw_note(notes, CW_NOWHERE,
                _("materials that differ in ρ cp, since OpenFOAM knows only their diffusivity"));
    else if (heat->flow != NULL && !is_uniform(k, NULL, &value))
        cw_note(notes, CW_NOWHERE, _("a diffusivity that varies, together with a flow"));
    else if (heat->is_in_watts && heat->materials->len > 1 &&
             heat->schemes.diffusion.interpolation != cw_harmonic_mean &&
             !is_uniform(k, NULL, &value))
        cw_note(notes, CW_NOWHERE,
                _("the harmonic mean between materials, unless you choose it under Schemes"));
}

static void judge_sides(const CwCase *self, const CwSource *source, CwNotes *notes)
{
    double rates[2];
    if (!sides_as_option(self, source, rates))
        cw_note(notes, CW_NOWHERE, _("the heat through the sides"));
    else if (rates[1] != 0)
        cw_note(notes, CW_NOWHERE,
                _("the implicit loss through the sides, since OpenFOAM takes it from the last T "
                  "and so needs short steps"));
}

static void judge_holds(const CwCase *self, gboolean is_handed_over, CwNotes *notes)
{
    const GArray *holds = self->heat->energy->holds;
    for (guint i = 0; holds != NULL && i < holds->len; i++) {
        const CwHold *hold = &g_array_index(holds, CwHold, i);
        if (is_handed_over || (!hold->is_from_options && cw_value_get_uses(&hold->value) != 0))
            cw_note(notes, CW_NOWHERE, _("the fixed temperature of “%s”"), hold->name);
    }
}

static void judge_sources(const CwCase *self, gboolean is_handed_over, CwNotes *notes)
{
    for (guint i = 0; i < self->heat->sources->len; i++) {
        const CwSource *source = self->heat->sources->pdata[i];
        double rates[2] = {0, source->slope.constant};
        if (cw_source_is_sides(source))
            judge_sides(self, source, notes);
        else if ((is_handed_over || !source->is_from_options) &&
                 (!cw_source_as_option(self, source, rates) ||
                  (!is_handed_over && self->solid_file != NULL && rates[1] != 0)))
            cw_note(notes, CW_NOWHERE, _("the formula of the source “%s”"), source->name);
        else if (rates[1] != 0 && source->treatment != CW_SOURCE_AS_OPTIONS &&
                 source->treatment != (rates[1] > 0 ? CW_SOURCE_SP : CW_SOURCE_SU))
            cw_note(notes, CW_NOWHERE,
                    _("the treatment of the source “%s”, unless you choose “As in fvOptions”"),
                    source->name);
    }
}

static void judge_conditions(const CwCase *self, gboolean is_handed_over, CwNotes *notes)
{
    for (int p = 0; p < self->mesh->n_patches; p++) {
        const CwCondition *condition = &self->heat->energy->conditions[p];
        const gboolean is_translated = cw_condition_is_translated(self, p);
        if (is_translated && !is_handed_over)
            continue;
        const gboolean is_exported = cw_condition_is_extra(self, p) || is_translated ||
                                     (is_handed_over && condition->type->is_own);
        if (condition->type->uses_wall)
            cw_note(notes, CW_NOWHERE, _("how the condition on “%s” changes with T"),
                    self->mesh->patches[p].name);
        else if (is_exported ? (cw_condition_get_uses(condition) & CW_USES_TIME) &&
                                   !cw_condition_fits_table(self, p)
                             : condition->type->is_own)
            cw_note(notes, CW_NOWHERE,
                    is_exported ? _("how the condition on “%s” changes with time")
                                : _("the condition on “%s”"),
                    self->mesh->patches[p].name);
    }
}

/* A hand-over writes start values, conditions and sources anew, where saving keeps the user's. */
static CwNotes *list_differences(const CwCase *self, gboolean is_handed_over)
{
    const CwHeat *heat = self->heat;
    CwNotes *notes = cw_notes_new();
    if (cw_node_find(self->extras, "ddtScheme") != NULL || heat->schemes.time.scheme->is_own)
        cw_note(notes, CW_NOWHERE,
                heat->schemes.time.scheme->needs_rate && heat->energy->n_correctors > 0
                    ? _("the time scheme “%s” with correctors")
                    : _("the time scheme “%s”"),
                _(heat->schemes.time.scheme->choice.title));
    if ((cw_node_find(self->extras, "relaxation") != NULL ||
         (is_handed_over && heat->flow == NULL && heat->energy->relaxation < 1)) &&
        heat->energy->relaxation > 0)
        cw_note(notes, CW_NOWHERE, _("the relaxation"));
    if (!is_handed_over && cw_start_is_extra(self) && cw_start_awaits_set_fields(self))
        cw_note(notes, CW_NOWHERE,
                _("start values from formulas or regions, since setFieldsDict sets T too"));
    if (self->degree > 0)
        cw_note(notes, CW_NOWHERE, _("the polynomial scheme"));
    else if (heat->flow != NULL && heat->schemes.advection.is_textbook)
        cw_note(notes, CW_NOWHERE, _("the textbooks' advection scheme “%s”"),
                _(heat->schemes.advection.scheme->choice.title));
    if (!is_handed_over && (self->solid_file != NULL || self->function_file != NULL) &&
        (heat->materials->len > 1 || cw_node_count(cw_node_find(self->extras, "material")) > 0))
        cw_note(notes, CW_NOWHERE, _("the materials in system/cellwiseDict"));
    else
        judge_materials(self, notes);
    if (!is_handed_over && self->solid_file != NULL && heat->flow != NULL)
        cw_note(notes, CW_NOWHERE, _("a flow in a solid"));
    judge_sources(self, is_handed_over, notes);
    judge_holds(self, is_handed_over, notes);
    judge_conditions(self, is_handed_over, notes);
    return notes;
}

CwNotes *cw_case_list_differences(const CwCase *self)
{
    return list_differences(self, FALSE);
}

CwNotes *cw_case_list_handover_differences(const CwCase *self)
{
    return list_differences(self, TRUE);
}

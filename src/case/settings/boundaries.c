/* Each patch's condition. */
#include "case/settings/form.h"

#include "case/openfoam/export.h"
#include "io/foam/field-file.h"
#include "io/foam/function.h"
#include "physics/surface.h"

const CwNode *cw_case_find_condition(const CwCase *self, int patch)
{
    return cw_find_patch_entry(cw_node_find(self->T_file->root, "boundaryField"),
                               &self->mesh->patches[patch]);
}

static const CwNode *find_extra(const CwCase *self, int patch)
{
    return cw_find_patch_entry(cw_node_find(self->extras, "boundary"), &self->mesh->patches[patch]);
}

const char *cw_case_get_condition_name(const CwCase *self, int patch)
{
    const CwNode *entry = cw_case_find_condition(self, patch);
    if (self->has_condition[patch])
        return self->heat->energy->conditions[patch].type->choice.name;
    return entry != NULL ? cw_node_word(entry, "type", NULL) : NULL;
}

char *cw_case_spell_unit(const CwCase *self, const char *unit_for_kelvin)
{
    g_autofree char *unit = cw_dimensions_to_unit(cw_temperature(self->start)->dimensions);
    if (unit_for_kelvin == NULL || unit_for_kelvin[0] != 'K')
        return g_strdup(unit_for_kelvin);
    return g_strconcat(*unit == '\0' && unit_for_kelvin[1] == '/' ? "1" : unit, unit_for_kelvin + 1,
                       NULL);
}

char *cw_case_describe_condition(const CwCase *self, int patch, CwDegrees degrees)
{
    const CwCondition *condition = &self->heat->energy->conditions[patch];
    const CwChoice *choice = cw_name_condition(self->heat->energy, condition->type, patch);
    if (!self->has_condition[patch])
        return g_strdup(cw_case_get_condition_name(self, patch) != NULL ? _("not supported")
                                                                        : _("not set"));
    /* A condition that gives the wall's value, gradient or flux outright is summed up by that. */
    const CwRole role = condition->type->inputs[0].role;
    if (condition->type->saved_in_time_as == NULL)
        return cw_choice_title_in_line(choice);
    if (cw_condition_get_uses(condition) != 0)
        return g_strdup_printf(_("%s varies"), role == CW_ROLE_VALUE ? "T" : _("flux"));
    g_autofree char *unit = cw_case_spell_unit(self, choice->parameters[0].unit);
    const double value = cw_value_at(&condition->parameters[0], &(CwSample){0});
    if (degrees == CW_CELSIUS && cw_parameter_is_temperature(self, patch, 0))
        return g_strconcat(cw_digits(cw_to_celsius(value), 6).text, " °C", NULL);
    return g_strchomp(g_strdup_printf("%s %s", cw_digits(value, 6).text, unit));
}

static const char *patch_name(const CwDraft *draft, int patch)
{
    return draft->document->mesh->patches[patch].name;
}

static gboolean set_entry(CwDraft *draft, int patch, const char *key, const char *value,
                          GError **error)
{
    return cw_draft_set(draft, draft->document->T_file->name,
                        CW_PATH("boundaryField", patch_name(draft, patch), key), value, error);
}

static gboolean set_extra(CwDraft *draft, int patch, const char *key, const char *value,
                          GError **error)
{
    return cw_draft_set_extra(draft, CW_PATH("boundary", patch_name(draft, patch), key), value,
                              error);
}

gboolean cw_draft_give_own_entry(CwDraft *draft, int patch, GError **error)
{
    const CwNode *entry = cw_case_find_condition(draft->document, patch);
    for (int i = 0; entry != NULL && !g_str_equal(entry->key, patch_name(draft, patch)) &&
                    i < cw_node_count(entry);
         i++) {
        g_autofree char *text = cw_node_to_text(cw_node_item(entry, i));
        if (!set_entry(draft, patch, cw_node_item(entry, i)->key, text, error))
            return FALSE;
    }
    return TRUE;
}

gboolean cw_draft_set_condition_type(CwDraft *draft, int patch, const char *type, GError **error)
{
    const CwNode *old = cw_case_find_condition(draft->document, patch);
    if (!cw_draft_give_own_entry(draft, patch, error) ||
        !set_entry(draft, patch, "type", type, error))
        return FALSE;
    for (int i = 0; i < cw_node_count(old) && g_strcmp0(cw_node_word(old, "type", NULL), type) != 0;
         i++) {
        const CwNode *entry = cw_node_item(old, i);
        /* Any condition may have a value, so it can wait there for a change of mind. */
        const gboolean stays =
            g_str_equal(entry->key, "type") || (g_str_equal(entry->key, "value") &&
                                                cw_node_is_word(cw_node_item(entry, 0), "uniform"));
        if (!stays && !set_entry(draft, patch, entry->key, NULL, error))
            return FALSE;
    }
    return TRUE;
}

/* A condition that T's file has under another name moves to cellwiseDict whole, but for @edited. */
static gboolean adopt_translated(CwDraft *draft, int patch, const char *edited, GError **error)
{
    const CwCondition *condition = &draft->document->heat->energy->conditions[patch];
    const CwChoice *choice = &condition->type->choice;
    for (int i = 0; i < cw_choice_count_parameters(choice); i++) {
        const CwValue *value = &condition->parameters[i];
        const char *key = choice->parameters[i].key;
        const gboolean is_left_out = i >= cw_condition_count_required(condition->type) &&
                                     value->kind == CW_VALUE_CONSTANT && value->constant == 0;
        if (g_str_equal(key, edited) || is_left_out)
            continue;
        if (value->kind == CW_VALUE_LIST || value->kind == CW_VALUE_TABLE)
            return cw_fail(error, cw_case_find_condition(draft->document, patch)->place,
                           _("this condition holds a list or a table; edit it in the file, or "
                             "choose another"));
        g_autofree char *text = value->kind == CW_VALUE_FORMULA
                                    ? cw_quote(cw_formula_get_text(value->formula))
                                    : g_strdup(cw_digits_exact(value->constant).text);
        if (!set_extra(draft, patch, key, text, error))
            return FALSE;
    }
    return TRUE;
}

/* A formula, and any condition that OpenFOAM lacks, goes to cellwiseDict. A number goes back to T's
 * file. */
static gboolean apply_parameter(const CwSetting *setting, CwDraft *draft, const char *value,
                                GError **error)
{
    const int patch = setting->patch;
    const char *key = setting->path[2];
    const CwConditionType *type = draft->document->heat->energy->conditions[patch].type;
    const CwNode *extra = find_extra(draft->document, patch);
    const int n_others = cw_node_count(extra) - (cw_node_find(extra, key) != NULL) -
                         (cw_node_find(extra, "type") != NULL);
    const gboolean is_translated = cw_condition_is_translated(draft->document, patch);
    if (is_translated && !adopt_translated(draft, patch, key, error))
        return FALSE;
    if (type->is_own || value[0] == '"' || n_others > 0 || is_translated)
        return set_extra(draft, patch, "type", type->choice.name, error) &&
               set_extra(draft, patch, key, value, error);
    g_autofree char *text =
        g_strconcat(type->takes_function ? "constant " : "uniform ", value, NULL);
    return set_extra(draft, patch, NULL, NULL, error) &&
           cw_draft_set_condition_type(draft, patch, type->choice.name, error) &&
           set_entry(draft, patch, key, text, error);
}

/* A new wall temperature starts as the patch's start value, so the choice alone changes little. */
static double suggest(const CwCase *document, int patch, const CwConditionType *type, int index)
{
    const CwPatch *mesh_patch = &document->mesh->patches[patch];
    if (type->inputs[index].role != CW_ROLE_VALUE || mesh_patch->size == 0)
        return type->choice.parameters[index].suggestion;
    return cw_temperature(document->start)->values[document->mesh->owner[mesh_patch->start]];
}

/* Some conditions need a patch of their own type; the others need one that is not such. A
 * periodic patch's partner changes along with it. */
static gboolean fit_patch_type(CwDraft *draft, int patch, const CwConditionType *condition,
                               GError **error)
{
    const CwMesh *mesh = draft->meshed.mesh;
    const CwPatch *old = &mesh->patches[patch];
    const gboolean is_periodic = condition->patch_kind == CW_PATCH_CYCLIC;
    const char *type = condition->patch_kind == CW_PATCH_PLAIN ? "patch" : condition->choice.name;
    if (condition->patch_kind == CW_PATCH_PLAIN ? old->kind == CW_PATCH_PLAIN
                                                : g_str_equal(old->type, type))
        return TRUE;
    const int partner = is_periodic                    ? cw_find_periodic_partner(mesh, patch)
                        : old->kind == CW_PATCH_CYCLIC ? cw_mesh_find_patch(mesh, old->partner)
                                                       : -1;
    g_autofree CwPatch *patches = cw_copy(CwPatch, mesh->patches, mesh->n_patches);
    patches[patch] = (CwPatch){.name = old->name,
                               .type = (char *)type,
                               .partner = is_periodic ? patches[partner].name : NULL};
    if (partner >= 0) {
        patches[partner] = (CwPatch){.name = patches[partner].name,
                                     .type = (char *)(is_periodic ? type : "patch"),
                                     .partner = is_periodic ? old->name : NULL};
        if (!set_extra(draft, partner, NULL, NULL, error) ||
            !cw_draft_set_condition_type(draft, partner, is_periodic ? type : "zeroGradient",
                                         error))
            return FALSE;
    }
    return cw_draft_change_mesh(
               draft, &(CwMeshChange){.patches = patches, .n_patches = mesh->n_patches}, error) &&
           cw_draft_retype_fields(draft, patch, error) &&
           (partner < 0 || cw_draft_retype_fields(draft, partner, error));
}

static gboolean make_own(CwDraft *draft, int patch, const CwConditionType *type, GError **error)
{
    const CwCase *document = draft->document;
    const CwChoice *choice = &type->choice;
    gboolean done = set_extra(draft, patch, "type", choice->name, error);
    for (int i = 0; done && i < cw_condition_count_required(type); i++)
        done = set_extra(draft, patch, choice->parameters[i].key,
                         cw_digits(suggest(document, patch, type, i), 6).text, error);
    if (!done || document->heat->is_in_watts || !type->uses_diffusivity)
        return done;
    /* A solid's rho cp is near 2.5 MJ/(m³ K), whatever it is. */
    g_autoptr(CwField) D = cw_heat_diffusivity(document->heat, document->start);
    return set_extra(draft, patch, "k", cw_digits(MAX(2.5e6 * D->values[0], 1e-3), 3).text, error);
}

static gboolean apply_type(const CwSetting *setting, CwDraft *draft, const char *value,
                           GError **error)
{
    const int patch = setting->patch;
    const CwConditionType *type = cw_condition_type(value);
    const CwNode *old_value = cw_node_find(cw_case_find_condition(draft->document, patch), "value");
    if (!fit_patch_type(draft, patch, type, error) || !set_extra(draft, patch, NULL, NULL, error))
        return FALSE;
    if (type->is_own)
        return make_own(draft, patch, type, error);
    if (!cw_draft_set_condition_type(draft, patch, value, error))
        return FALSE;
    for (int i = 0; i < cw_choice_count_parameters(&type->choice); i++) {
        const CwParameter *parameter = &type->choice.parameters[i];
        g_autofree char *text =
            g_strconcat(type->takes_function ? "constant " : "uniform ",
                        cw_digits(suggest(draft->document, patch, type, i), 6).text, NULL);
        const gboolean is_kept = g_str_equal(parameter->key, "value") &&
                                 cw_node_is_word(cw_node_item(old_value, 0), "uniform");
        if (!is_kept && !set_entry(draft, patch, parameter->key, text, error))
            return FALSE;
    }
    return TRUE;
}

static CwSetting *add_parameter(CwForm *form, int patch, const CwParameter *parameter,
                                const CwValue *value)
{
    const CwCase *document = form->document;
    const char *name = document->mesh->patches[patch].name;
    g_autofree char *unit = cw_case_spell_unit(document, parameter->unit);
    CwSetting *setting = cw_form_add_number(
        form, parameter->key, _(parameter->label),
        value->kind == CW_VALUE_CONSTANT ? value->constant : (double)NAN, unit, parameter->range);
    if (value->kind == CW_VALUE_FORMULA) {
        g_free(setting->value);
        setting->value = g_strdup(cw_formula_get_text(value->formula));
    }
    if (cw_node_find(find_extra(document, patch), parameter->key) != NULL)
        cw_setting_bind(setting, CW_EXTRAS_DICT, CW_PATH("boundary", name, parameter->key));
    else
        cw_setting_bind(setting, document->T_file->name,
                        CW_PATH("boundaryField", name, parameter->key));
    setting->formula_uses = cw_surface_parameter_uses(parameter);
    setting->apply = apply_parameter;
    return setting;
}

static void add_parameters(CwForm *form, int patch)
{
    static const CwParameter conductivity = {"k", N_("Conductivity k"), "W/(m K)",
                                             CW_RANGE_POSITIVE, 1};
    const CwCondition *condition = &form->document->heat->energy->conditions[patch];
    const CwChoice *choice = &condition->type->choice;
    if (condition->type->takes_function && find_extra(form->document, patch) == NULL &&
        !cw_form_add_function(form, patch, &choice->parameters[0]))
        return;
    const int n_required = cw_condition_count_required(condition->type);
    for (int i = 0; i < n_required; i++)
        add_parameter(form, patch, &choice->parameters[i], &condition->parameters[i])
            ->is_temperature = cw_parameter_is_temperature(form->document, patch, i);
    const CwNode *extra = find_extra(form->document, patch);
    for (int i = n_required; extra == NULL && i < cw_choice_count_parameters(choice); i++)
        if (condition->parameters[i].kind != CW_VALUE_CONSTANT ||
            condition->parameters[i].constant != 0)
            add_parameter(form, patch, &choice->parameters[i], &condition->parameters[i])
                ->is_temperature = cw_parameter_is_temperature(form->document, patch, i);
    for (int i = n_required; extra != NULL && i < cw_choice_count_parameters(choice); i++)
        cw_form_add_own_parameter(form, condition, i,
                                  CW_PATH("boundary", extra->key, choice->parameters[i].key));
    if (condition->type->uses_diffusivity && !form->document->heat->is_in_watts)
        add_parameter(form, patch, &conductivity, &(CwValue){.constant = condition->diffusivity})
            ->formula_uses = 0;
}

static gboolean is_on_offer(const CwCase *document, const CwConditionType *condition, int patch)
{
    const CwPatchKind kind = document->mesh->patches[patch].kind;
    const gboolean is_free = kind != CW_PATCH_WEDGE;
    if (condition->patch_kind == CW_PATCH_CYCLIC && kind == CW_PATCH_PLAIN)
        return cw_find_periodic_partner(document->mesh, patch) >= 0;
    if ((condition->uses_flow && document->heat->flow == NULL) ||
        (g_str_equal(condition->choice.name, "symmetryPlane") &&
         !cw_patch_is_flat(document->mesh, patch)))
        return condition == document->heat->energy->conditions[patch].type;
    return condition->patch_kind == kind ||
           (is_free && (condition->patch_kind == CW_PATCH_PLAIN ||
                        condition->patch_kind == CW_PATCH_SYMMETRY));
}

static void add_patch(CwForm *form, int index)
{
    const CwCase *document = form->document;
    const CwPatch *patch = &document->mesh->patches[index];
    g_autofree char *id = g_strconcat("boundary/", patch->name, NULL);
    g_autofree char *summary = cw_case_describe_condition(document, index, CW_KELVIN);
    cw_form_begin_group(form, id, patch->name, summary)->patch = index;

    CwSetting *type = cw_form_add_choice(
        form, "type", _("Condition"), NULL,
        document->has_condition[index] ? &document->heat->energy->conditions[index].type->choice
                                       : NULL);
    for (int i = 0; cw_conditions.row(i) != NULL; i++) {
        const CwConditionType *offer = (const CwConditionType *)cw_conditions.row(i);
        if (is_on_offer(document, offer, index))
            g_ptr_array_add(type->options,
                            (gpointer)cw_name_condition(document->heat->energy, offer, index));
    }
    if (cw_node_find(find_extra(document, index), "type") != NULL)
        cw_setting_bind(type, CW_EXTRAS_DICT, CW_PATH("boundary", patch->name, "type"));
    else
        cw_setting_bind(type, document->T_file->name,
                        CW_PATH("boundaryField", patch->name, "type"));
    type->apply = apply_type;
    add_parameters(form, index);
    cw_form_add_patch_name(form, index);
}

void cw_form_add_boundaries(CwForm *form)
{
    const CwCase *document = form->document;
    for (int p = 0; p < document->mesh->n_patches; p++)
        if ((document->mesh->patches[p].kind != CW_PATCH_EMPTY &&
             document->mesh->patches[p].kind != CW_PATCH_WEDGE) ||
            !document->has_condition[p])
            add_patch(form, p);
    cw_form_add_sides(form);
    form->group = NULL;
    cw_form_add_patch_tool(form);
}

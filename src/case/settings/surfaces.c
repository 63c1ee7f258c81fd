/* Surfaces that convect and radiate: their parameters, and the sides of a rod or a plate. */
#include "case/settings/form.h"

#include "physics/surface.h"

static gboolean has_sibling(const CwCase *document, const char *const *path, const char *key)
{
    const CwNode *entry = document->extras;
    for (int i = 0; path[i + 1] != NULL; i++)
        entry = cw_node_find(entry, path[i]);
    return cw_node_find(entry, key) != NULL;
}

CwSetting *cw_form_add_own_parameter(CwForm *form, const CwCondition *condition, int index,
                                     const char *const *path)
{
    const CwParameter *parameter = &condition->type->choice.parameters[index];
    const gboolean is_optional = index >= cw_condition_count_required(condition->type);
    const gboolean is_temperature = condition->type->inputs[index].role == CW_ROLE_AMBIENT;
    if (is_optional && is_temperature && !has_sibling(form->document, path, "emissivity") &&
        !has_sibling(form->document, path, parameter->key))
        return NULL;
    CwSetting *setting =
        cw_form_add_extra(form, parameter->key, _(parameter->label), parameter->unit, path);
    setting->range = parameter->range;
    setting->formula_uses = cw_surface_parameter_uses(parameter);
    setting->is_temperature = is_temperature;
    if (is_optional)
        setting->blank = is_temperature ? _("as the ambient") : _("none");
    return setting;
}

static gboolean apply_type(const CwSetting *setting G_GNUC_UNUSED, CwDraft *draft,
                           const char *value, GError **error)
{
    const CwConditionType *type = cw_condition_type(value);
    gboolean done = cw_draft_set_extra(draft, CW_PATH("sides"), NULL, error);
    for (int i = 0; done && i < cw_condition_count_required(type); i++)
        done = cw_draft_set_extra(draft, CW_PATH("sides", type->choice.parameters[i].key),
                                  cw_digits(type->choice.parameters[i].suggestion, 6).text, error);
    return done;
}

void cw_form_add_sides(CwForm *form)
{
    static const char *const offers[] = {"zeroGradient", "heatFlux", "convection", "radiation"};
    const CwCase *document = form->document;
    const CwSource *sides = document->heat->energy->sides;
    if (sides == NULL &&
        (!document->heat->is_in_watts || document->mesh->n_dimensions == 3 ||
         document->mesh->n_slots == document->mesh->n_faces - document->mesh->n_internal))
        return;
    const CwConditionType *type = sides != NULL ? sides->sides.type : cw_condition_type(offers[0]);
    g_autofree char *summary = cw_choice_title_in_line(&type->choice);
    cw_form_begin_group(
        form, "sides",
        document->mesh->n_dimensions == 1 ? _("Sides of the rod") : _("Front and back"), summary);
    CwSetting *choice = cw_form_add_choice(form, "type", _("Condition"), NULL, &type->choice);
    for (gsize i = 0; i < G_N_ELEMENTS(offers); i++)
        g_ptr_array_add(choice->options, (gpointer)&cw_condition_type(offers[i])->choice);
    cw_setting_bind(choice, CW_EXTRAS_DICT, CW_PATH("sides"));
    choice->apply = apply_type;
    for (int i = 0; sides != NULL && i < cw_choice_count_parameters(&type->choice); i++)
        cw_form_add_own_parameter(form, &sides->sides, i,
                                  CW_PATH("sides", type->choice.parameters[i].key));
}

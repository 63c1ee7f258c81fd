/* Surfaces that convect and radiate: the parameters of such a wall, and the entry `sides`. */
#include "case/read/readers.h"

#include "physics/surface.h"

static int find_parameter(const CwConditionType *type, const char *key)
{
    for (int i = 0; i < cw_choice_count_parameters(&type->choice); i++)
        if (g_str_equal(type->choice.parameters[i].key, key))
            return i;
    return -1;
}

/* Beside convection, the surroundings are at the ambient temperature unless they are given. */
static gboolean check_radiation(CwCase *self, const CwNode *dict, CwCondition *condition,
                                GError **error)
{
    const int index = find_parameter(condition->type, "surroundings");
    if (index < 0)
        return TRUE;
    const CwNode *entry = cw_node_find(dict, "surroundings");
    CwValue *surroundings = &condition->parameters[index];
    if (cw_node_find(dict, "emissivity") == NULL) {
        if (entry != NULL)
            cw_note(
                self->cautions, entry->place, "%s",
                _("without an emissivity nothing radiates, so the surroundings have no effect"));
        return TRUE;
    }
    if (entry == NULL)
        *surroundings = cw_value_copy(&condition->parameters[CW_SURFACE_AMBIENT]);
    if (cw_value_get_uses(surroundings) == 0 && cw_value_at(surroundings, &(CwSample){0}) < 0)
        return cw_fail(error, entry != NULL ? entry->place : dict->place,
                       _("the surroundings are below absolute zero; radiation needs kelvin"));
    return TRUE;
}

gboolean cw_read_own_parameters(CwCase *self, const CwNode *dict, CwCondition *condition,
                                GError **error)
{
    const CwConditionType *type = condition->type;
    for (int i = 0; i < cw_choice_count_parameters(&type->choice); i++) {
        const CwParameter *parameter = &type->choice.parameters[i];
        if (i >= cw_condition_count_required(type) && cw_node_find(dict, parameter->key) == NULL)
            continue;
        if (!cw_read_value(self, dict, parameter->key, cw_surface_parameter_uses(parameter),
                           parameter->range, &condition->parameters[i], error))
            return FALSE;
    }
    return check_radiation(self, dict, condition, error);
}

static gboolean has_empty_faces(const CwMesh *mesh)
{
    for (int p = 0; p < mesh->n_patches; p++)
        if (mesh->patches[p].kind == CW_PATCH_EMPTY && mesh->patches[p].size > 0)
            return TRUE;
    return FALSE;
}

/* The keys tell which condition it is. */
static const char *type_of_sides(const CwNode *dict)
{
    if (cw_node_peek(dict, "h") != NULL || cw_node_peek(dict, "ambient") != NULL)
        return "convection";
    if (cw_node_peek(dict, "emissivity") != NULL || cw_node_peek(dict, "surroundings") != NULL)
        return "radiation";
    return cw_node_peek(dict, "q") != NULL ? "heatFlux" : "convection";
}

gboolean cw_read_sides(CwCase *self, GError **error)
{
    const CwNode *dict = NULL;
    if (!cw_node_optional_dict(self->extras, "sides", &dict, error))
        return FALSE;
    if (dict == NULL)
        return TRUE;
    if (!has_empty_faces(self->mesh))
        return cw_fail(error, dict->place,
                       _("'sides' acts on the empty faces of a rod or a plate, and this mesh has "
                         "none; remove it, and give the patches a condition"));
    if (!self->heat->is_in_watts)
        return cw_fail(error, dict->place,
                       _("'sides' needs a material with k, rho and cp; give one, or remove it"));
    CwSource *source = cw_source_new_sides(
        _("sides"), self->mesh, (CwCondition){.type = cw_condition_type(type_of_sides(dict))});
    g_ptr_array_add(self->heat->sources, source);
    if (!cw_read_own_parameters(self, dict, &source->sides, error))
        return FALSE;
    cw_refine_condition(&source->sides);
    return TRUE;
}

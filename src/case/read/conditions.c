/* The boundary conditions: T's boundaryField, and what cellwiseDict lays over it. */
#include "case/read/readers.h"

#include "io/foam/field-file.h"
#include "io/foam/function.h"

#include <string.h>

static gboolean is_used(const CwNode *boundary_field, const CwNode *entry, const CwMesh *mesh)
{
    for (int p = 0; p < mesh->n_patches; p++)
        if (cw_find_patch_entry(boundary_field, &mesh->patches[p]) == entry)
            return TRUE;
    return FALSE;
}

/* The entries that name no patch. Patterns and groups are often meant to match nothing. */
static GPtrArray *list_strays(const CwNode *boundary_field, const CwMesh *mesh)
{
    GPtrArray *strays = g_ptr_array_new();
    for (int i = 0; i < cw_node_count(boundary_field); i++) {
        const CwNode *entry = cw_node_item(boundary_field, i);
        const gboolean is_group = cw_patch_kind_of(entry->key) != CW_PATCH_PLAIN;
        if (entry->kind == CW_NODE_DICT && entry->pattern == NULL && !is_group &&
            !is_used(boundary_field, entry, mesh))
            g_ptr_array_add(strays, (gpointer)entry);
    }
    return strays;
}

static gboolean fail_missing(const CwNode *boundary_field, const CwPatch *patch,
                             const GPtrArray *strays, GError **error)
{
    for (guint i = 0; i < strays->len; i++) {
        const CwNode *stray = strays->pdata[i];
        if (cw_nearest_word(stray->key, (const char *const[]){patch->name, NULL}) != NULL)
            return cw_fail(
                error, stray->place,
                _("the mesh has no patch '%s'; did you mean '%s', which has no condition?"),
                stray->key, patch->name);
    }
    /* The window can still show the case, and ask for one. */
    return cw_unsupported(
        error, boundary_field->place,
        _("the patch '%s' has no condition; add an entry for it to boundaryField"), patch->name);
}

static gboolean takes_all(const CwChoice *choice, const CwNode *extra)
{
    /* Optional entries alone do not make a convecting or a radiating wall. */
    const CwConditionType *type = (const CwConditionType *)choice;
    if (type->n_optional > 0 && cw_node_peek(extra, choice->parameters[0].key) == NULL &&
        cw_node_peek(extra, choice->parameters[1].key) == NULL)
        return FALSE;
    for (int i = 0; i < cw_node_count(extra); i++) {
        gboolean is_taken = FALSE;
        for (int k = 0; k < cw_choice_count_parameters(choice); k++)
            is_taken =
                is_taken || g_str_equal(choice->parameters[k].key, cw_node_item(extra, i)->key);
        if (!is_taken)
            return FALSE;
    }
    return TRUE;
}

/* An entry in cellwiseDict needs no type: it is T's if that takes its keys, or else the first that
 * does. */
static const CwConditionType *read_type(const CwNode *entry, const CwNode *extra, GError **error)
{
    if (extra == NULL || cw_node_find(extra, "type") != NULL)
        return (const CwConditionType *)cw_node_choice(extra != NULL ? extra : entry, "type",
                                                       &cw_conditions, error);
    const CwChoice *choice =
        entry != NULL ? cw_node_choice(entry, "type", &cw_conditions, NULL) : NULL;
    for (int i = 0; (choice == NULL || !takes_all(choice, extra)) && cw_conditions.row(i) != NULL;
         i++)
        choice = cw_conditions.row(i);
    if (choice != NULL && takes_all(choice, extra))
        return (const CwConditionType *)choice;
    cw_set_error(error, CW_ERROR_INPUT, extra->place,
                 _("these entries fit no condition; give a value, a gradient, or a type"));
    return NULL;
}

static gboolean read_parameter(CwCase *self, const CwConditionType *type, int index, int patch,
                               const CwNode *entry, const CwNode *extra, GError **error)
{
    const CwParameter *parameter = &type->choice.parameters[index];
    CwValue *value = &self->heat->energy->conditions[patch].parameters[index];
    if (index >= cw_condition_count_required(type) && cw_node_find(entry, parameter->key) == NULL)
        return TRUE;
    if (cw_node_find(extra, parameter->key) != NULL || (extra != NULL && entry == NULL))
        return cw_read_value(self, extra, parameter->key, CW_USES_PLACE | CW_USES_TIME,
                             parameter->range, value, error);
    if (type->takes_function)
        return cw_read_function(self->files, entry, parameter->key, value, self->notes, error);
    return cw_read_values(entry, parameter->key, self->mesh->patches[patch].size, parameter->range,
                          value, error);
}

static gboolean check_formulas(const CwMesh *mesh, int patch, const CwNode *dict,
                               const CwCondition *condition, GError **error)
{
    for (int i = 0; i < mesh->patches[patch].size; i++) {
        const CwSample sample = {i, mesh->face_centre[mesh->patches[patch].start + i], 0, 0};
        if (!cw_check_formulas_at(dict, condition, sample, error))
            return FALSE;
    }
    return TRUE;
}

static gboolean read_parameters(CwCase *self, const CwConditionType *type, int patch,
                                const CwNode *entry, const CwNode *extra, GError **error)
{
    CwCondition *condition = &self->heat->energy->conditions[patch];
    if (type->is_own && (extra != NULL || cw_node_find(entry, "emissivity") != NULL)) {
        CwCondition own = {.type = type};
        const CwNode *dict = extra != NULL ? extra : entry;
        const gboolean done = cw_read_own_parameters(self, dict, &own, error) &&
                              check_formulas(self->mesh, patch, dict, &own, error);
        memcpy(condition->parameters, own.parameters, sizeof own.parameters);
        return done;
    }
    for (int i = 0; i < cw_choice_count_parameters(&type->choice); i++)
        if (!read_parameter(self, type, i, patch, entry, extra, error))
            return FALSE;
    return TRUE;
}

static gboolean check_fit(const CwCase *self, const CwConditionType *type, const CwPatch *patch,
                          CwPlace place, GError **error)
{
    if (type->patch_kind != patch->kind)
        return cw_unsupported(error, place,
                              _("the condition '%s' does not fit the patch '%s', whose type in the "
                                "mesh is '%s'; change one of them"),
                              type->choice.name, patch->name, patch->type);
    if (type->uses_flow && self->heat->flow == NULL)
        cw_note(self->notes, place, _("without a flow, %s is the same as zeroGradient"),
                type->choice.name);
    return TRUE;
}

static gboolean read_condition(CwCase *self, int patch, const CwNode *entry, const CwNode *extra,
                               GError **error)
{
    CwCondition *condition = &self->heat->energy->conditions[patch];
    const CwNode *given = extra != NULL ? extra : entry;
    if (given->kind != CW_NODE_DICT)
        return cw_fail(
            error, given->place,
            _("the condition for '%s' must be a dictionary, such as { type zeroGradient; }"),
            self->mesh->patches[patch].name);
    if (extra == NULL && cw_condition_needs_translation(entry))
        return cw_read_translated_condition(self, patch, entry, error);
    const CwConditionType *type = read_type(entry, extra, error);
    if (type == NULL || !check_fit(self, type, &self->mesh->patches[patch], given->place, error))
        return FALSE;
    if (!read_parameters(self, type, patch, entry, extra, error))
        return FALSE;
    const CwNode *conductivity = type->uses_diffusivity ? cw_node_peek(given, "k") : NULL;
    if (type->uses_diffusivity && !self->heat->is_in_watts) {
        if (conductivity == NULL)
            return cw_unsupported(error, given->place,
                                  _("a condition in watts needs the conductivity; add k to it, or "
                                    "give the material as k, rho and cp"));
        if (!cw_node_number(given, "k", CW_RANGE_POSITIVE, &condition->diffusivity, error))
            return FALSE;
    }
    condition->type = type;
    self->has_condition[patch] = TRUE;
    return TRUE;
}

/* What OpenFOAM writes into any condition, and what only repeats its defaults. */
static void excuse_routine_entries(const CwNode *entry)
{
    const CwNode *flow = cw_node_match(entry, "phi");
    cw_node_excuse(cw_node_match(entry, "value"));
    cw_node_excuse(cw_node_match(entry, "patchType"));
    if (cw_node_is_word(cw_node_item(flow, 0), "phi"))
        cw_node_excuse(flow);
}

static void note_stray(CwCase *self, const CwNode *stray)
{
    g_autofree const char **names = cw_new(const char *, self->mesh->n_patches + 1);
    for (int p = 0; p < self->mesh->n_patches; p++)
        names[p] = self->mesh->patches[p].name;
    const char *nearest = cw_nearest_word(stray->key, names);
    if (nearest != NULL)
        cw_note(self->cautions, stray->place,
                _("the mesh has no patch '%s', so this entry has no effect; did you mean '%s'?"),
                stray->key, nearest);
    else
        cw_note(self->notes, stray->place,
                _("the mesh has no patch '%s', so this entry has no effect"), stray->key);
    cw_node_excuse(stray);
}

/* T's file may be shared with other meshes. A pattern in cellwiseDict is for this one. */
static void account_for_unmatched(const CwCase *self, const CwNode *boundary_field,
                                  const CwNode *extras)
{
    for (int i = 0; i < cw_node_count(boundary_field); i++) {
        const CwNode *entry = cw_node_item(boundary_field, i);
        if (entry->kind == CW_NODE_DICT && !is_used(boundary_field, entry, self->mesh))
            cw_node_excuse(entry);
    }
    for (int i = 0; i < cw_node_count(extras); i++)
        if (cw_node_item(extras, i)->kind == CW_NODE_DICT)
            cw_node_peek(extras, cw_node_item(extras, i)->key);
}

gboolean cw_read_conditions(CwCase *self, const CwNode *boundary_field, GError **error)
{
    const CwNode *extras = NULL;
    g_autoptr(GPtrArray) strays = list_strays(boundary_field, self->mesh);
    self->has_condition = cw_new(guint8, self->mesh->n_patches);
    if (!cw_node_optional_dict(self->extras, "boundary", &extras, error))
        return FALSE;
    for (int p = 0; p < self->mesh->n_patches; p++) {
        const CwPatch *patch = &self->mesh->patches[p];
        const CwNode *entry = cw_find_patch_entry(boundary_field, patch);
        const CwNode *extra = cw_find_patch_entry(extras, patch);
        GError *cause = NULL;
        if (entry != NULL || extra != NULL)
            read_condition(self, p, entry, extra, &cause);
        else if (!(self->has_condition[p] = patch->kind == CW_PATCH_EMPTY))
            fail_missing(boundary_field, patch, strays, &cause);
        self->mesh_misfits |= entry == NULL && cause != NULL;
        excuse_routine_entries(entry);
        /* Under cellwiseDict's condition, T's is only a copy for OpenFOAM. */
        cw_node_excuse(cause != NULL || extra != NULL ? entry : NULL);
        cw_node_excuse(cause != NULL ? extra : NULL);
        if (!cw_case_tolerate(self, cause, error))
            return FALSE;
    }
    g_ptr_array_extend_and_steal(strays, list_strays(extras, self->mesh));
    for (guint i = 0; i < strays->len; i++)
        note_stray(self, strays->pdata[i]);
    account_for_unmatched(self, boundary_field, extras);
    return TRUE;
}

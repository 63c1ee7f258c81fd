/* 0/T: the start field and the boundary conditions. */
#include "case/readers.h"

#include "io/foam/field-file.h"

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

static gboolean read_condition(CwCondition *condition, const CwPatch *patch, const CwNode *entry,
                               GError **error)
{
    if (entry->kind != CW_NODE_DICT)
        return cw_fail(
            error, entry->place,
            _("the condition for '%s' must be a dictionary, such as { type zeroGradient; }"),
            patch->name);
    const CwConditionType *type =
        (const CwConditionType *)cw_node_choice(entry, "type", &cw_conditions, error);
    if (type == NULL)
        return FALSE;
    if (type->patch_kind != patch->kind)
        return cw_unsupported(
            error, entry->place,
            _("the condition '%s' does not fit the patch '%s', whose type in the mesh "
              "is '%s'; change one of them"),
            type->choice.name, patch->name, patch->type);
    for (int i = 0; i < cw_choice_count_parameters(&type->choice); i++) {
        const CwParameter *parameter = &type->choice.parameters[i];
        if (!cw_read_values(entry, parameter->key, patch->size, parameter->range,
                            &condition->parameters[i], error))
            return FALSE;
    }
    condition->type = type;
    return TRUE;
}

static gboolean read_conditions(CwCase *self, const CwNode *boundary_field, GError **error)
{
    g_autoptr(GPtrArray) strays = list_strays(boundary_field, self->mesh);
    for (int p = 0; p < self->mesh->n_patches; p++) {
        const CwPatch *patch = &self->mesh->patches[p];
        const CwNode *entry = cw_find_patch_entry(boundary_field, patch);
        GError *cause = NULL;
        if (entry != NULL)
            read_condition(&self->problem->conditions[p], patch, entry, &cause);
        else if (patch->kind != CW_PATCH_EMPTY)
            fail_missing(boundary_field, patch, strays, &cause);
        self->mesh_misfits |= entry == NULL && cause != NULL;
        if (!cw_case_tolerate(self, cause, error))
            return FALSE;
    }
    for (guint i = 0; i < strays->len; i++) {
        const CwNode *stray = strays->pdata[i];
        cw_note(self->notes, stray->place,
                _("the mesh has no patch '%s', so this entry has no effect"), stray->key);
    }
    return TRUE;
}

/* A run that goes on from results has its start behind it. */
static gboolean apply_initial(CwCase *self, CwField *T, GError **error)
{
    const CwNode *entry = cw_node_find(self->extras, "initial");
    g_auto(CwValue) value = {0};
    if (entry == NULL || self->control.start_index > 0)
        return TRUE;
    if (!cw_read_value(self, self->extras, "initial", CW_USES_PLACE | CW_USES_TIME, CW_RANGE_ANY,
                       &value, error))
        return FALSE;
    for (int cell = 0; cell < T->size; cell++) {
        T->values[cell] = cw_value_at(
            &value, &(CwSample){cell, self->mesh->cell_centre[cell], self->control.start_time, 0});
        if (!isfinite(T->values[cell]))
            return cw_fail(
                error, entry->place,
                _("the start value is not a finite number in cell %d; check the formula there"),
                cell);
    }
    return TRUE;
}

gboolean cw_read_temperature(CwCase *self, GError **error)
{
    g_autofree char *name = g_build_filename(self->start_folder, "T", NULL);
    self->T_file = cw_dict_read(self->files, name, self->notes, error);
    g_autoptr(CwField) T =
        self->T_file != NULL ? cw_read_internal_field(self->T_file->root, self->mesh, error) : NULL;
    const CwNode *boundary_field =
        T != NULL ? cw_node_require_dict(self->T_file->root, "boundaryField", error) : NULL;
    if (boundary_field == NULL || !read_conditions(self, boundary_field, error) ||
        !apply_initial(self, T, error))
        return FALSE;
    g_autofree CwBoundaryRule *rules = cw_problem_rules(self->problem, self->control.start_time);
    cw_apply_rules(self->mesh, rules, T);
    self->start = cw_state_new(0, self->control.start_time, T);
    return TRUE;
}

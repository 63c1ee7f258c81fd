/* system/setExprFieldsDict */
#include "case/read/readers.h"

#include "io/foam/field-expression.h"

/* Its three values are those of a vector, and the fourth says where it applies. */
static gboolean apply(const CwCase *self, const CwNode *dict, CwField *field, CwValue values[4],
                      GError **error)
{
    const char *mask = cw_node_find(dict, "fieldMask") != NULL ? "fieldMask" : "condition";
    const int width = field->n_components;
    if (!cw_read_field_expression(dict, "expression", width, values, error) ||
        (cw_node_find(dict, mask) != NULL &&
         !cw_read_field_expression(dict, mask, 1, &values[3], error)))
        return FALSE;
    for (int cell = 0; cell < field->size; cell++) {
        const CwSample sample = {cell, self->mesh->cell_centre[cell], self->control.start_time, 0};
        for (int k = 0; k < width && fabs(cw_value_at(&values[3], &sample)) > 0.5; k++) {
            field->values[cell * width + k] = cw_value_at(&values[k], &sample);
            if (!isfinite(field->values[cell * width + k]))
                return cw_fail(
                    error, dict->place,
                    _("the start value is not a finite number in cell %d; check the formula there"),
                    cell);
        }
    }
    return TRUE;
}

static gboolean apply_entry(CwCase *self, const CwNode *dict, const char *name, CwField *field,
                            GError **error)
{
    const char *target = cw_node_word(dict, "field", error);
    if (target == NULL || !g_str_equal(target, name))
        return target != NULL;
    gboolean creates = FALSE;
    if (!cw_node_optional_switch(dict, "create", &creates, error))
        return FALSE;
    const char *key = creates ? "create" : "valuePatches";
    if (cw_node_find(dict, key) != NULL)
        return cw_unsupported(error, cw_node_find(dict, key)->place,
                              _("'%s' is not supported here; remove it"), key);
    CwValue values[4] = {[3] = cw_value_constant(1)};
    const gboolean done = apply(self, dict, field, values, error);
    for (int k = 0; k < 4; k++)
        cw_value_clear(&values[k]);
    cw_note(self->steps_taken, CW_NOWHERE, _("Applying %s to %s"), CW_SET_EXPRESSIONS_DICT, name);
    return done;
}

static gboolean apply_all(CwCase *self, const char *name, CwField *field, GError **error)
{
    g_autoptr(CwDict) file = cw_dict_read(self->files, CW_SET_EXPRESSIONS_DICT, NULL, error);
    CwCursor list;
    if (file == NULL || !cw_node_open(file->root, "expressions", &list, error) ||
        !cw_cursor_list(&list, &list, error))
        return FALSE;
    while (cw_cursor_peek(&list) != NULL) {
        const CwNode *dict =
            cw_cursor_word(&list, error) != NULL ? cw_cursor_dict(&list, error) : NULL;
        if (dict == NULL || !apply_entry(self, dict, name, field, error))
            return FALSE;
    }
    return TRUE;
}

/* A field that already has a value for each cell has been through setExprFields, or a run. */
gboolean cw_apply_set_expressions(CwCase *self, const CwNode *file, const char *name,
                                  CwField *field, GError **error)
{
    const CwNode *inside = cw_node_find(file, "internalField");
    if (self->control.start_index > 0 || !cw_files_has(self->files, CW_SET_EXPRESSIONS_DICT))
        return TRUE;
    GError *cause = NULL;
    if (!cw_node_is_word(cw_node_item(inside, 0), "nonuniform")) {
        apply_all(self, name, field, &cause);
        return cw_case_tolerate(self, cause, error);
    }
    const guint n_steps = self->steps_taken->len;
    g_autoptr(CwField) trial = cw_field_copy(field);
    gboolean agrees = apply_all(self, name, trial, NULL);
    g_ptr_array_set_size(self->steps_taken, (int)n_steps);
    /* The file may have as few as six digits. */
    for (int i = 0; agrees && i < field->size * field->n_components; i++)
        agrees = fabs(trial->values[i] - field->values[i]) <= 1e-5 * fabs(trial->values[i]) + 1e-12;
    if (!agrees)
        cw_note(self->notes, inside->place,
                _("%s is not applied, as this field already has a value for each cell; to "
                  "apply it, make the field uniform"),
                CW_SET_EXPRESSIONS_DICT);
    return TRUE;
}

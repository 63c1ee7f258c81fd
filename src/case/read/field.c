/* A field in the start folder, with what system/setFieldsDict makes of it. */
#include "case/read/readers.h"

#include "io/foam/field-file.h"

typedef struct {
    const char *name;
    CwField *field;
    gboolean is_set;
} Target;

static void fill(Target *target, const guint8 *covers, CwVec value)
{
    CwField *field = target->field;
    for (int cell = 0; cell < field->size; cell++)
        for (int k = 0; (covers == NULL || covers[cell]) && k < field->n_components; k++)
            field->values[cell * field->n_components + k] = cw_vec_component(value, k);
    target->is_set = TRUE;
}

/* Looks in a list such as (volScalarFieldValue T 300 volVectorFieldValue U (1 0 0)). @entry may be
 * NULL. */
static gboolean find_value(const CwNode *entry, const Target *target, gboolean *is_there,
                           CwVec *value, GError **error)
{
    *is_there = FALSE;
    if (entry == NULL)
        return TRUE;
    CwCursor list = cw_cursor_start(entry);
    if (!cw_cursor_list(&list, &list, error))
        return FALSE;
    while (cw_cursor_peek(&list) != NULL) {
        const char *name =
            cw_cursor_word(&list, error) != NULL ? cw_cursor_word(&list, error) : NULL;
        if (name == NULL)
            return FALSE;
        if (!g_str_equal(name, target->name))
            list.index++;
        else if (!(*is_there = target->field->n_components == 3
                                   ? cw_cursor_vector(&list, value, error)
                                   : cw_cursor_number(&list, CW_RANGE_ANY, &value->x, error)))
            return FALSE;
    }
    return TRUE;
}

/* A region that is for other fields stays unread, so that nothing in it is named. */
static gboolean set_region(CwCase *self, const char *selector, const CwNode *region, Target *target,
                           GError **error)
{
    const CwNode *values = cw_node_peek(region, "fieldValues");
    CwVec value = {0};
    gboolean is_there = FALSE;
    if (!find_value(values, target, &is_there, &value, error))
        return FALSE;
    if (values != NULL && !is_there)
        return TRUE;
    g_autofree guint8 *covers = cw_node_require(region, "fieldValues", error) != NULL
                                    ? cw_select_cells(self->sets, selector, region, error)
                                    : NULL;
    if (covers == NULL) {
        cw_node_excuse(region);
        return FALSE;
    }
    cw_note_if_empty(self, covers, selector, region->place);
    fill(target, covers, value);
    return TRUE;
}

static gboolean set_fields(CwCase *self, const CwNode *dict, Target *target, GError **error)
{
    CwCursor list;
    CwVec value = {0};
    gboolean is_there = FALSE;
    if (!find_value(cw_node_find(dict, "defaultFieldValues"), target, &is_there, &value, error) ||
        !cw_node_open(dict, "regions", &list, error) || !cw_cursor_list(&list, &list, error))
        return FALSE;
    if (is_there)
        fill(target, NULL, value);
    while (cw_cursor_peek(&list) != NULL) {
        const char *selector = cw_cursor_word(&list, error);
        const CwNode *region = selector != NULL ? cw_cursor_dict(&list, error) : NULL;
        if (region == NULL || !set_region(self, selector, region, target, error))
            return FALSE;
    }
    return TRUE;
}

/* A field that already has a value for each cell has been through setFields, or a run. */
static void note_if_unapplied(CwCase *self, const CwNode *inside, const Target *target)
{
    g_autoptr(CwDict) dict = cw_dict_read(self->files, CW_SET_FIELDS_DICT, NULL, NULL);
    g_autoptr(CwField) copy = cw_field_copy(target->field);
    Target trial = {target->name, copy, FALSE};
    if (dict == NULL || !set_fields(self, dict->root, &trial, NULL))
        return;
    for (int i = 0; i < copy->size * copy->n_components; i++) {
        /* The file may have as few as six digits. */
        if (fabs(copy->values[i] - target->field->values[i]) > 1e-5 * fabs(copy->values[i])) {
            cw_note(self->notes, inside->place,
                    _("%s is not applied, as this field already has a value for each cell; to "
                      "apply it, make the field uniform"),
                    CW_SET_FIELDS_DICT);
            return;
        }
    }
}

static gboolean apply_set_fields(CwCase *self, const CwNode *file, Target *target, GError **error)
{
    const CwNode *inside = cw_node_find(file, "internalField");
    if (self->control.start_index > 0 || !cw_files_has(self->files, CW_SET_FIELDS_DICT))
        return TRUE;
    if (cw_node_is_word(cw_node_item(inside, 0), "nonuniform")) {
        note_if_unapplied(self, inside, target);
        return TRUE;
    }
    g_autoptr(CwDict) dict = cw_case_read_dict(self, CW_SET_FIELDS_DICT, error);
    if (dict == NULL)
        return FALSE;
    GError *cause = NULL;
    set_fields(self, dict->root, target, &cause);
    if (target->is_set)
        cw_note(self->steps_taken, CW_NOWHERE, _("Applying %s to %s"), CW_SET_FIELDS_DICT,
                target->name);
    return cw_case_tolerate(self, cause, error);
}

char *cw_case_field_path(const CwCase *self, const char *name)
{
    return cw_files_field_path(self->files, self->start_folder, name);
}

gboolean cw_case_has_field(const CwCase *self, const char *name)
{
    g_autofree char *path = cw_case_field_path(self, name);
    return cw_files_has(self->files, path);
}

void cw_field_file_clear(CwFieldFile *read)
{
    g_clear_pointer(&read->file, cw_dict_unref);
    g_clear_pointer(&read->field, cw_field_unref);
}

gboolean cw_read_start_field(CwCase *self, const char *name, int n_components,
                             const CwDimensions *expected, CwFieldFile *read, GError **error)
{
    g_autofree char *path = cw_case_field_path(self, name);
    /* The other fields are left by an earlier run, and not written by hand. */
    read->file = g_strv_contains((const char *const[]){"T", "U", "DT", NULL}, name)
                     ? cw_case_read_dict(self, path, error)
                     : cw_dict_read(self->files, path, self->notes, error);
    if (read->file == NULL)
        return FALSE;
    const CwNode *root = read->file->root;
    GError *cause = NULL;
    read->field = cw_read_internal_field(root, self->mesh, n_components, &cause);
    if (!cw_case_tolerate(self, cause, error))
        return FALSE;
    if (read->field == NULL)
        read->field = cw_field_new(self->mesh, CW_ON_CELLS, n_components,
                                   *(expected != NULL ? expected : &CW_TEMPERATURE));
    if (expected != NULL &&
        !cw_check_dimensions(name, read->field->dimensions, *expected,
                             cw_node_require(root, "dimensions", NULL)->place, error))
        return FALSE;
    read->boundary = cw_node_require_dict(root, "boundaryField", error);
    Target target = {self->function_file != NULL && g_str_equal(name, "T") ? self->keys.unknown
                                                                           : name,
                     read->field, FALSE};
    const gboolean done = read->boundary != NULL && apply_set_fields(self, root, &target, error) &&
                          cw_apply_set_expressions(self, root, target.name, read->field, error);
    read->was_set = target.is_set;
    return done;
}

#include "io/foam/field-file.h"

#include <string.h>

static gboolean append_item(CwCursor *cursor, int width, GArray *numbers, GError **error)
{
    CwVec item = {0};
    if (!(width == 1 ? cw_cursor_number(cursor, CW_RANGE_ANY, &item.x, error)
                     : cw_cursor_vector(cursor, &item, error)))
        return FALSE;
    g_array_append_vals(numbers, ((const double[]){item.x, item.y, item.z}), (guint)MIN(width, 3));
    return TRUE;
}

/* List<scalar> N(...), or a plain list. */
static GArray *read_list(CwCursor *cursor, int width, GError **error)
{
    if (cw_cursor_is_at(cursor, CW_NODE_ARRAY) && cw_cursor_peek(cursor)->width == width)
        return g_array_ref(cw_node_item(cursor->node, cursor->index++)->numbers);
    g_autoptr(GArray) numbers = g_array_new(FALSE, FALSE, sizeof(double));
    CwCursor list;
    if (!cw_cursor_list(cursor, &list, error))
        return NULL;
    while (cw_cursor_peek(&list) != NULL)
        if (!append_item(&list, width, numbers, error))
            return NULL;
    return g_steal_pointer(&numbers);
}

static gboolean check_list(const GArray *numbers, const CwCursor *cursor, int size, int width,
                           CwRange range, GError **error)
{
    const CwPlace place = cursor->node->place;
    if ((int)numbers->len != size * width)
        return cw_fail(error, place,
                       _("'%s' has %u values, but the mesh has %d here; it may be from another "
                         "mesh, so use 'uniform' or map it"),
                       cursor->key, numbers->len / (guint)width, size);
    for (guint i = 0; range != CW_RANGE_ANY && i < numbers->len; i++)
        if (!cw_range_check(range, cursor->key, g_array_index(numbers, double, i), place, error))
            return FALSE;
    return TRUE;
}

gboolean cw_read_values(const CwNode *dict, const char *key, int size, CwRange range,
                        CwValue *value, GError **error)
{
    CwCursor cursor;
    if (!cw_node_open(dict, key, &cursor, error))
        return FALSE;
    cw_value_clear(value);
    if (cw_cursor_accept(&cursor, "nonuniform")) {
        value->kind = CW_VALUE_LIST;
        value->numbers = read_list(&cursor, 1, error);
        return value->numbers != NULL && cw_cursor_end(&cursor, error) &&
               check_list(value->numbers, &cursor, size, 1, range, error);
    }
    if (!cw_cursor_accept(&cursor, "uniform") && !cw_cursor_is_at(&cursor, CW_NODE_NUMBER))
        return cw_cursor_fail(&cursor, _("'uniform' or 'nonuniform'"), error);
    return cw_cursor_number(&cursor, range, &value->constant, error) &&
           cw_cursor_end(&cursor, error);
}

GArray *cw_read_field_numbers(const CwNode *dict, const char *key, int size, int width,
                              GError **error)
{
    CwCursor cursor;
    if (!cw_node_open(dict, key, &cursor, error))
        return NULL;
    const gboolean is_list = cw_cursor_accept(&cursor, "nonuniform");
    g_autoptr(GArray) numbers =
        is_list ? read_list(&cursor, width, error) : g_array_new(FALSE, FALSE, sizeof(double));
    if (!is_list) {
        if (!cw_cursor_accept(&cursor, "uniform") && cw_cursor_is_at(&cursor, CW_NODE_WORD) &&
            cw_number_advice(cw_cursor_peek(&cursor)->text) == NULL) {
            cw_cursor_expected(&cursor, _("'uniform' or 'nonuniform'"), error);
            return NULL;
        }
        if (!append_item(&cursor, width, numbers, error))
            return NULL;
        g_array_set_size(numbers, (guint)(size * width));
        for (int i = width; i < size * width; i++)
            g_array_index(numbers, double, i) = g_array_index(numbers, double, i - width);
    }
    return numbers != NULL && cw_cursor_end(&cursor, error) &&
                   check_list(numbers, &cursor, size, width, CW_RANGE_ANY, error)
               ? g_steal_pointer(&numbers)
               : NULL;
}

CwField *cw_read_internal_field(const CwNode *file, const CwMesh *mesh, int n_components,
                                GError **error)
{
    CwCursor cursor;
    CwDimensions dimensions;
    if (!cw_node_open(file, "dimensions", &cursor, error) ||
        !cw_cursor_dimensions(&cursor, &dimensions, error) || !cw_cursor_end(&cursor, error))
        return NULL;
    g_autoptr(GArray) numbers =
        cw_read_field_numbers(file, "internalField", mesh->n_cells, n_components, error);
    if (numbers == NULL)
        return NULL;
    const CwNode *level = cw_node_find(file, "referenceLevel");
    if (level != NULL)
        return cw_unsupported_null(
            error, level->place,
            _("referenceLevel is not supported; add it to the values instead"));
    CwField *field = cw_field_new(mesh, CW_ON_CELLS, n_components, dimensions);
    memcpy(field->values, numbers->data, numbers->len * sizeof(double));
    return field;
}

static gboolean is_in_group(const CwPatch *patch, const char *group)
{
    /* Each patch is also in the group named after its type, except for the plain "patch". */
    if (g_str_equal(patch->type, group) && !g_str_equal(group, "patch"))
        return TRUE;
    return patch->groups != NULL && g_strv_contains((const char *const *)patch->groups, group);
}

const CwNode *cw_find_patch_entry(const CwNode *boundary_field, const CwPatch *patch)
{
    const CwNode *named = cw_node_find_exact(boundary_field, patch->name);
    if (named != NULL || boundary_field == NULL)
        return named;
    for (int i = cw_node_count(boundary_field) - 1; i >= 0; i--) {
        const CwNode *entry = cw_node_item(boundary_field, i);
        if (entry->kind == CW_NODE_DICT && is_in_group(patch, entry->key))
            return entry;
    }
    /* So that ".*" does not catch the front and back. */
    return patch->kind == CW_PATCH_EMPTY ? NULL : cw_node_find(boundary_field, patch->name);
}

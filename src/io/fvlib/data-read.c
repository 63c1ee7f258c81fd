/* FIELD, PARAMETER and TABLE. */
#include "io/fvlib/fvlib.h"

#include "io/fvlib/element.h"

typedef struct {
    CwFvlibData *data;
    GHashTable *parameter_names;
    CwNotes *notes;
} Reader;

static void clear_field(gpointer item)
{
    const CwFvlibField *field = item;
    g_free(field->name);
    g_free(field->values);
}

static void clear_parameter(gpointer item)
{
    const CwFvlibParameter *parameter = item;
    g_free(parameter->name);
    g_free(parameter->text);
}

GArray *cw_fvlib_parameters_new(void)
{
    GArray *parameters = g_array_new(FALSE, FALSE, sizeof(CwFvlibParameter));
    g_array_set_clear_func(parameters, clear_parameter);
    return parameters;
}

void cw_fvlib_data_free(CwFvlibData *data)
{
    g_array_unref(data->fields);
    g_array_unref(data->parameters);
    g_ptr_array_unref(data->tables);
    g_free(data->label);
    g_free(data);
}

static gboolean has(const CwElement *element, const char *key)
{
    return cw_element_text(element, key, NULL) != NULL;
}

static gboolean read_field(CwFvlibData *data, const CwElement *element, GError **error)
{
    CwFvlibField field = {.n_components = 1, .place = element->place};
    if (!cw_element_count(element, "size", G_MAXINT, &field.size, error) ||
        (has(element, "nbvec") &&
         !cw_element_count(element, "nbvec", G_MAXINT, &field.n_components, error)) ||
        (has(element, "time") && !cw_element_number(element, "time", &field.time, error)))
        return FALSE;
    field.values = cw_element_numbers(element, (double)field.size * field.n_components, error);
    if (field.values == NULL)
        return FALSE;
    field.name = g_strdup(has(element, "name") ? cw_element_text(element, "name", NULL) : "noname");
    g_array_append_val(data->fields, field);
    return TRUE;
}

static void read_parameters(const Reader *reader, const CwElement *element)
{
    for (int i = 0; element->keys[i] != NULL; i++) {
        if (!g_hash_table_add(reader->parameter_names, element->keys[i])) {
            cw_note(reader->notes, element->place, _("'%s' is given again; the first value holds"),
                    element->keys[i]);
            continue;
        }
        const CwFvlibParameter parameter = {g_strdup(element->keys[i]),
                                            g_strdup(element->values[i])};
        g_array_append_val(reader->data->parameters, parameter);
    }
}

/* The axis may have no more points than @numbers has room for. */
static gboolean read_axis(const CwElement *element, const CwElement *numbers, CwTableAxis *axis,
                          GError **error)
{
    double low = 0;
    double high = 0;
    axis->name = g_strdup(cw_element_text(element, "label", error));
    if (axis->name == NULL || !cw_element_count(element, "nb_pts", G_MAXINT, &axis->size, error) ||
        !cw_element_number(element, "min", &low, error) ||
        !cw_element_number(element, "max", &high, error) ||
        !cw_element_has_room(numbers, axis->size, error))
        return FALSE;
    return cw_table_axis_spread(axis, low, high) ||
           cw_fail(error, element->place, _("'%s' does not rise; make max larger than min"),
                   axis->name);
}

static gboolean read_function(CwFvlibData *data, const CwElement *element, GError **error)
{
    CwTable *table = cw_table_new();
    g_ptr_array_add(data->tables, table);
    table->name = g_strdup(cw_element_text(element, "label", error));
    const CwElement *numbers =
        table->name != NULL ? cw_element_child(element, "DATA", error) : NULL;
    if (numbers == NULL || cw_element_child(element, "VARIABLE", error) == NULL)
        return FALSE;
    double count = 1;
    for (guint i = 0; i < element->children->len; i++) {
        const CwElement *child = element->children->pdata[i];
        if (child == numbers)
            continue;
        if (!g_str_equal(child->name, "VARIABLE") || table->n_axes == CW_MAX_TABLE_VARIABLES)
            return cw_fail(
                error, child->place,
                _("a <FUNCTION> holds one to three <VARIABLE> and one <DATA>; remove this <%s>"),
                child->name);
        CwTableAxis *axis = &table->axes[table->n_axes++];
        if (!read_axis(child, numbers, axis, error))
            return FALSE;
        count *= axis->size;
    }
    table->values = cw_element_numbers(numbers, count, error);
    return table->values != NULL;
}

static gboolean read_children(const Reader *reader, const CwElement *parent, GError **error)
{
    gboolean done = TRUE;
    for (guint i = 0; done && i < parent->children->len; i++) {
        const CwElement *element = parent->children->pdata[i];
        if (g_str_equal(element->name, "FIELD"))
            done = read_field(reader->data, element, error);
        else if (g_str_equal(element->name, "FUNCTION"))
            done = read_function(reader->data, element, error);
        else if (g_str_equal(element->name, "parameter"))
            read_parameters(reader, element);
        else if (g_str_equal(element->name, "PARAMETER") || g_str_equal(element->name, "TABLE"))
            done = read_children(reader, element, error);
        else if (!g_str_equal(element->name, "MESH"))
            cw_note(reader->notes, (CwPlace){element->place.file, 0},
                    _("<%s> is not part of FVLib's format, and is left out"), element->name);
    }
    return done;
}

CwFvlibData *cw_fvlib_read_data(GBytes *text, const char *label, CwNotes *notes, GError **error)
{
    g_autoptr(CwFvlibData) data = g_new(CwFvlibData, 1);
    *data = (CwFvlibData){
        g_array_new(FALSE, FALSE, sizeof(CwFvlibField)), cw_fvlib_parameters_new(),
        g_ptr_array_new_with_free_func((GDestroyNotify)cw_table_unref), g_strdup(label)};
    g_array_set_clear_func(data->fields, clear_field);
    g_autoptr(GHashTable) names = g_hash_table_new(g_str_hash, g_str_equal);
    g_autoptr(CwElement) root = cw_element_parse(text, data->label, error);
    return root != NULL && read_children(&(Reader){data, names, notes}, root, error)
               ? g_steal_pointer(&data)
               : NULL;
}

#include "base/number.h"
#include "library/library.h"

#include <cellwise/files.h>

struct CwParameters {
    GArray *items; /* of CwFvlibParameter */
    char *label;   /* of the file that they were read from, or NULL */
};

static CwParameters *take_parameters(GArray *items, const char *label)
{
    CwParameters *parameters = g_new(CwParameters, 1);
    parameters->items = items;
    parameters->label = g_strdup(label);
    return parameters;
}

CwParameters *cw_parameters_new(void)
{
    return take_parameters(cw_fvlib_parameters_new(), NULL);
}

CwParameters *cw_parameters_read(const char *path, GStrv *notes, GError **error)
{
    g_return_val_if_fail(path != NULL, NULL);
    g_autoptr(CwFvlibData) data = cw_fvlib_read_file(path, notes, error);
    return data != NULL ? take_parameters(g_array_ref(data->parameters), data->label) : NULL;
}

void cw_parameters_free(CwParameters *parameters)
{
    g_return_if_fail(parameters != NULL);
    g_array_unref(parameters->items);
    g_free(parameters->label);
    g_free(parameters);
}

GStrv cw_parameters_list(const CwParameters *parameters)
{
    g_return_val_if_fail(parameters != NULL, NULL);
    GStrv names = cw_new(char *, parameters->items->len + 1);
    for (guint i = 0; i < parameters->items->len; i++)
        names[i] = g_strdup(g_array_index(parameters->items, CwFvlibParameter, i).name);
    return names;
}

static CwFvlibParameter *find(const CwParameters *parameters, const char *name)
{
    for (guint i = 0; i < parameters->items->len; i++)
        if (g_str_equal(g_array_index(parameters->items, CwFvlibParameter, i).name, name))
            return &g_array_index(parameters->items, CwFvlibParameter, i);
    return NULL;
}

const char *cw_parameters_get_text(const CwParameters *parameters, const char *name, GError **error)
{
    g_return_val_if_fail(parameters != NULL && name != NULL, NULL);
    const CwFvlibParameter *found = find(parameters, name);
    if (found == NULL)
        cw_set_error(error, CW_ERROR_INPUT, (CwPlace){parameters->label, 0},
                     _("there is no parameter '%s'; add it"), name);
    return found != NULL ? found->text : NULL;
}

gboolean cw_parameters_get_number(const CwParameters *parameters, const char *name, double *value,
                                  GError **error)
{
    g_return_val_if_fail(value != NULL, FALSE);
    g_autofree char *text = g_strdup(cw_parameters_get_text(parameters, name, error));
    return text != NULL &&
           (cw_number_parse(g_strstrip(text), value) ||
            cw_fail(error, (CwPlace){parameters->label, 0},
                    _("the parameter '%s' is '%s'; give a number, such as 4e-5"), name, text));
}

static gboolean is_xml_name(const char *name)
{
    return name != NULL && g_utf8_validate(name, -1, NULL) &&
           g_regex_match_simple("^[\\p{L}_][\\p{L}0-9_.-]*\\z", name, 0, 0);
}

void cw_parameters_set_text(CwParameters *parameters, const char *name, const char *text)
{
    g_return_if_fail(parameters != NULL && is_xml_name(name) && text != NULL);
    char *copy = g_strdup(text);
    CwFvlibParameter *found = find(parameters, name);
    if (found != NULL) {
        g_free(found->text);
        found->text = copy;
    } else {
        const CwFvlibParameter added = {g_strdup(name), copy};
        g_array_append_val(parameters->items, added);
    }
}

void cw_parameters_set_number(CwParameters *parameters, const char *name, double value)
{
    g_return_if_fail(isfinite(value));
    cw_parameters_set_text(parameters, name, cw_digits_exact(value).text);
}

gboolean cw_parameters_write(const CwParameters *parameters, const char *path, GError **error)
{
    g_return_val_if_fail(parameters != NULL && path != NULL, FALSE);
    return cw_fvlib_write_parameters(parameters->items, path, error);
}

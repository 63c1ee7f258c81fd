/* Files of PARAMETER and of TABLE. */
#include "io/fvlib/fvlib.h"

#include "base/number.h"
#include "io/output.h"

static CwOutput *begin_file(const char *path)
{
    CwOutput *output = cw_output_new(path);
    cw_output_text(output, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<FVLIB>\n");
    return output;
}

/* The start of an element, up to the end of its first attribute. */
static void begin_element(CwOutput *output, const char *name, const char *key, const char *value)
{
    cw_output_printf(output, "<%s %s=\"", name, key);
    cw_output_xml_text(output, value);
    cw_output_text(output, "\"");
}

gboolean cw_fvlib_write_parameters(const GArray *parameters, const char *path, GError **error)
{
    CwOutput *output = begin_file(path);
    cw_output_text(output, "<PARAMETER>\n");
    for (guint i = 0; i < parameters->len; i++) {
        const CwFvlibParameter *parameter = &g_array_index(parameters, CwFvlibParameter, i);
        begin_element(output, "parameter", parameter->name, parameter->text);
        cw_output_text(output, "/>\n");
    }
    cw_output_text(output, "</PARAMETER>\n</FVLIB>\n");
    return cw_output_finish(output, error);
}

static void write_function(CwOutput *output, const CwTable *table)
{
    begin_element(output, "FUNCTION", "label", table->name);
    cw_output_text(output, ">\n");
    int count = 1;
    for (const CwTableAxis *axis = table->axes; axis < table->axes + table->n_axes; axis++) {
        begin_element(output, "VARIABLE", "label", axis->name);
        cw_output_printf(output, " nb_pts=\"%d\" min=\"%s\" max=\"%s\"/>\n", axis->size,
                         cw_digits_exact(axis->points[0]).text,
                         cw_digits_exact(axis->points[axis->size - 1]).text);
        count *= axis->size;
    }
    cw_output_text(output, "<DATA>");
    cw_output_numbers(output, "\n", table->values, count);
    cw_output_text(output, "\n</DATA>\n</FUNCTION>\n");
}

gboolean cw_fvlib_write_tables(const GPtrArray *tables, const char *path, GError **error)
{
    CwOutput *output = begin_file(path);
    cw_output_text(output, "<TABLE label=\"table\">\n");
    for (guint i = 0; i < tables->len; i++)
        write_function(output, tables->pdata[i]);
    cw_output_text(output, "</TABLE>\n</FVLIB>\n");
    return cw_output_finish(output, error);
}

#include "io/foam/header.h"

#include <glib.h>

char *cw_foam_header(const char *class_name, const char *object, const char *note)
{
    GString *text = g_string_new("FoamFile\n{\n    version     2.0;\n    format      ascii;\n");
    g_string_append_printf(text, "    class       %s;\n", class_name);
    if (note != NULL)
        g_string_append_printf(text, "    note        \"%s\";\n", note);
    g_string_append_printf(text, "    object      %s;\n}\n\n", object);
    return g_string_free(text, FALSE);
}

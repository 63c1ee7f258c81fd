/* Shorthands for json-glib. */
#include "cli/cli.h"

void cw_json_int(JsonBuilder *json, const char *key, int value)
{
    json_builder_add_int_value(json_builder_set_member_name(json, key), value);
}

static void add_number(JsonBuilder *json, double value)
{
    if (isfinite(value))
        json_builder_add_double_value(json, value + 0.0);
    else
        json_builder_add_null_value(json);
}

void cw_json_number(JsonBuilder *json, const char *key, double value)
{
    add_number(json_builder_set_member_name(json, key), value);
}

void cw_json_vector(JsonBuilder *json, const char *key, CwVec value)
{
    cw_json_begin_array(json, key);
    for (int axis = 0; axis < 3; axis++)
        add_number(json, cw_vec_component(value, axis));
    json_builder_end_array(json);
}

void cw_json_text(JsonBuilder *json, const char *key, const char *value)
{
    json_builder_set_member_name(json, key);
    if (value != NULL)
        json_builder_add_string_value(json, value);
    else
        json_builder_add_null_value(json);
}

void cw_json_begin_object(JsonBuilder *json, const char *key)
{
    json_builder_begin_object(json_builder_set_member_name(json, key));
}

void cw_json_begin_array(JsonBuilder *json, const char *key)
{
    json_builder_begin_array(json_builder_set_member_name(json, key));
}

void cw_json_print(JsonBuilder *json)
{
    g_autoptr(JsonNode) root = json_builder_get_root(json);
    g_autofree char *text = json_to_string(root, TRUE);
    cw_cli_print("%s\n", text);
}

void cw_json_notes(JsonBuilder *json, const char *key, const CwNotes *notes)
{
    cw_json_begin_array(json, key);
    for (guint i = 0; i < notes->len; i++)
        json_builder_add_string_value(json, notes->pdata[i]);
    json_builder_end_array(json);
}

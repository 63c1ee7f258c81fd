#include "case/settings/celsius.h"

#include <string.h>

/* A formula in °C is kept as this, the formula, and a closing bracket. */
#define SHIFT G_STRINGIFY(CW_ZERO_CELSIUS) " + ("

/* Whether @text ends with the bracket that was opened just before it. */
static gboolean closes_at_end(const char *text)
{
    int depth = 1;
    for (; *text != '\0' && depth > 0; text++)
        depth += (*text == '(') - (*text == ')');
    return depth == 0 && *text == '\0';
}

static char *in_celsius(const char *value)
{
    double kelvin = 0;
    if (cw_number_parse(value, &kelvin))
        return g_strdup(cw_digits_exact(cw_to_celsius(kelvin)).text);
    if (g_str_has_prefix(value, SHIFT) && closes_at_end(value + strlen(SHIFT)))
        return g_strndup(value + strlen(SHIFT), strlen(value) - strlen(SHIFT) - 1);
    return *value == '\0' ? g_strdup("") : NULL;
}

static void replace(char **text, char *new_text)
{
    g_free(*text);
    *text = new_text;
}

void cw_settings_to_celsius(GPtrArray *settings, const CwCase *document)
{
    for (guint i = 0; i < settings->len; i++) {
        CwSetting *setting = settings->pdata[i];
        if (setting->kind == CW_SETTING_GROUP && setting->patch >= 0)
            replace(&setting->value,
                    cw_case_describe_condition(document, setting->patch, CW_CELSIUS));
        if (setting->kind != CW_SETTING_NUMBER || !setting->is_temperature)
            continue;
        char *value = in_celsius(setting->value);
        if (value != NULL) {
            replace(&setting->value, value);
            replace(&setting->unit, g_strdup("°C"));
            setting->degrees = CW_CELSIUS;
        }
    }
}

char *cw_typed_in_kelvin(const char *text, CwDegrees degrees)
{
    g_autofree char *typed = g_strstrip(g_strdup(text));
    double celsius = 0;
    if (degrees != CW_CELSIUS || *typed == '\0')
        return g_steal_pointer(&typed);
    if (cw_number_parse_typed(typed, &celsius))
        return g_strdup(cw_digits_exact(cw_from_celsius(celsius)).text);
    return g_strconcat(SHIFT, typed, ")", NULL);
}

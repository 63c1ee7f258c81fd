#include "case/settings/celsius.h"

#include "case/settings/celsius-formula.h"

gboolean cw_setting_has_degrees(const CwSetting *setting, const CwCase *document)
{
    return (setting->is_temperature || setting->formula_uses != 0) &&
           cw_dimensions_equal(cw_temperature(document->start)->dimensions, CW_TEMPERATURE);
}

static gboolean restate_pair(const GMatchInfo *match, GString *out, gpointer degrees)
{
    g_autofree char *time = g_match_info_fetch(match, 1);
    g_autofree char *text = g_match_info_fetch(match, 2);
    double value = 0;
    const gboolean is_number = cw_number_parse(text, &value);
    value =
        *(const CwDegrees *)degrees == CW_CELSIUS ? cw_to_celsius(value) : cw_from_celsius(value);
    g_string_append_printf(out, "(%s %s)", time, is_number ? cw_digits_exact(value).text : text);
    return FALSE;
}

char *cw_restate_pairs(const char *text, CwDegrees wanted)
{
    g_autoptr(GRegex) pair = g_regex_new("\\(\\s*([^\\s()]+)\\s+([^\\s()]+)\\s*\\)", 0, 0, NULL);
    return g_regex_replace_eval(pair, text, -1, 0, 0, restate_pair, &wanted, NULL);
}

static char *in_celsius(const CwSetting *setting, const CwCase *document)
{
    double number = 0;
    if (setting->kind == CW_SETTING_TEXT)
        return cw_restate_pairs(setting->value, CW_CELSIUS);
    if (*setting->value != '\0' && !cw_number_parse(setting->value, &number))
        return cw_formula_to_celsius(setting->value, setting->is_temperature, document);
    return g_strdup(*setting->value != '\0' && setting->is_temperature
                        ? cw_digits_exact(cw_to_celsius(number)).text
                        : setting->value);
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
        if (!cw_setting_has_degrees(setting, document))
            continue;
        replace(&setting->value, in_celsius(setting, document));
        if (setting->is_temperature)
            replace(&setting->unit, g_strdup("°C"));
        setting->degrees = CW_CELSIUS;
    }
}

char *cw_mark_degrees(const char *text, CwDegrees degrees)
{
    return g_strconcat(degrees == CW_CELSIUS ? CW_IN_CELSIUS : "", text, NULL);
}

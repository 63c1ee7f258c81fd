#include "io/spreadsheet/units.h"

#include <string.h>

/* The degree sign, and what people type for it or a wrong encoding makes of it. */
#define DEGREES "(Â?[°º˚ø¡o?�]|deg(rees?)?[._]?|grad)?"
#define PER_DEGREE "(K|" DEGREES "C)"

static const CwColumnUnit units[] = {
    {"none", N_("as it stands"), "", CW_QUANTITY_OTHER, 1, 0, "-|1"},
    {"s", "s", "s", CW_QUANTITY_TIME, 1, 0, "s|secs?|seconds?|sek|sekunden?"},
    {"ms", "ms", "s", CW_QUANTITY_TIME, 1e-3, 0, "ms|msecs?|milliseconds?"},
    {"min", "min", "s", CW_QUANTITY_TIME, 60, 0, "mins?|minutes?|minuten"},
    {"h", "h", "s", CW_QUANTITY_TIME, 3600, 0, "h|hrs?|hours?|std|stunden?"},
    {"d", "d", "s", CW_QUANTITY_TIME, 86400, 0, "d|days?|tage?"},
    {"K", "K", "K", CW_QUANTITY_TEMPERATURE, 1, 0, DEGREES "(K|kelvins?)"},
    {"degC", "°C", "K", CW_QUANTITY_TEMPERATURE, 1, 273.15, DEGREES "(C|celsius|centigrade)|℃"},
    {"degF", "°F", "K", CW_QUANTITY_TEMPERATURE, 5.0 / 9, 459.67, DEGREES "(F|fahrenheit)|℉"},
    {"deltaF", "Δ°F", "K", CW_QUANTITY_OTHER, 5.0 / 9, 0, "Δ°F"},
    {"m", "m", "m", CW_QUANTITY_OTHER, 1, 0, "m|metres?|meters?"},
    {"cm", "cm", "m", CW_QUANTITY_OTHER, 1e-2, 0, "cm"},
    {"mm", "mm", "m", CW_QUANTITY_OTHER, 1e-3, 0, "mm"},
    {"W", "W", "W", CW_QUANTITY_OTHER, 1, 0, "W|watts?"},
    {"kW", "kW", "W", CW_QUANTITY_OTHER, 1e3, 0, "kW"},
    {"W/m2", "W/m²", "W/m²", CW_QUANTITY_OTHER, 1, 0, "W/m2|Wm-2"},
    {"kW/m2", "kW/m²", "W/m²", CW_QUANTITY_OTHER, 1e3, 0, "kW/m2|kWm-2"},
    {"W/m3", "W/m³", "W/m³", CW_QUANTITY_OTHER, 1, 0, "W/m3|Wm-3"},
    {"kW/m3", "kW/m³", "W/m³", CW_QUANTITY_OTHER, 1e3, 0, "kW/m3|kWm-3"},
    {"W/mK", "W/(m K)", "W/(m K)", CW_QUANTITY_OTHER, 1, 0, "W/m/?" PER_DEGREE "|Wm-1K-1"},
    {"W/m2K", "W/(m² K)", "W/(m² K)", CW_QUANTITY_OTHER, 1, 0, "W/m2/?" PER_DEGREE "|Wm-2K-1"},
    {"J/kgK", "J/(kg K)", "J/(kg K)", CW_QUANTITY_OTHER, 1, 0, "J/kg/?" PER_DEGREE "|Jkg-1K-1"},
    {"kJ/kgK", "kJ/(kg K)", "J/(kg K)", CW_QUANTITY_OTHER, 1e3, 0, "(kJ/kg|J/g)/?" PER_DEGREE},
    {"kg/m3", "kg/m³", "kg/m³", CW_QUANTITY_OTHER, 1, 0, "kg/m3|kgm-3"},
    {"g/cm3", "g/cm³", "kg/m³", CW_QUANTITY_OTHER, 1e3, 0, "g/cm3"},
    {"m2/s", "m²/s", "m²/s", CW_QUANTITY_OTHER, 1, 0, "m2/s"},
    {"mm2/s", "mm²/s", "m²/s", CW_QUANTITY_OTHER, 1e-6, 0, "mm2/s"},
    {"m/s", "m/s", "m/s", CW_QUANTITY_OTHER, 1, 0, "m/s"},
    {"K/s", "K/s", "K/s", CW_QUANTITY_OTHER, 1, 0, PER_DEGREE "/s"},
};

const CwColumnUnit *cw_column_unit(int index)
{
    return (gsize)index < G_N_ELEMENTS(units) ? &units[index] : NULL;
}

gboolean cw_text_matches(const char *text, const char *pattern)
{
    return g_regex_match_simple(pattern, text, G_REGEX_CASELESS, 0);
}

const CwColumnUnit *cw_column_unit_find(const char *text)
{
    static const char *const plainer[][2] = {
        {"²", "2"}, {"³", "3"}, {"¹", "1"}, {"⁻", "-"}, {" ", ""}, {"·", ""}, {"⋅", ""},
        {"*", ""},  {"^", ""},  {".", ""},  {"(", ""},  {")", ""}, {"[", ""}, {"]", ""}};
    g_autoptr(GString) plain = g_string_new(text);
    for (gsize i = 0; i < G_N_ELEMENTS(plainer); i++)
        g_string_replace(plain, plainer[i][0], plainer[i][1], 0);
    for (gsize i = 0; i < G_N_ELEMENTS(units); i++) {
        g_autofree char *whole = g_strdup_printf("^(%s)$", units[i].pattern);
        if (g_str_equal(text, units[i].name) || cw_text_matches(plain->str, whole))
            return &units[i];
    }
    return NULL;
}

gboolean cw_column_unit_converts(const CwColumnUnit *unit)
{
    return unit->factor != 1 || unit->offset != 0;
}

double cw_column_unit_to_si(const CwColumnUnit *unit, double number)
{
    return (number + unit->offset) * unit->factor;
}

static gboolean names_time(const char *name)
{
    return cw_text_matches(name, "^((?-i:t)|(elapsed|run|test|rel\\.?|relative|date)?[ _/]?"
                                 "(time|time ?stamp|elapsed)([ _]elapsed)?|duration|\\w*zeit|"
                                 "dauer|temps|tiempo)$");
}

/* Without brackets, "T_f", "T_min" and "Sensor C" name no unit, but "time_h" and "T °F" do. */
static gboolean is_meant_as_unit(const char *name, const char *ending, const CwColumnUnit *unit)
{
    if (unit->quantity == CW_QUANTITY_TIME)
        return names_time(name) || (*name == '\0' && strlen(ending) > 1);
    if (strlen(ending) > 1)
        return TRUE;
    if (unit->quantity == CW_QUANTITY_TEMPERATURE)
        return cw_text_matches(name, "temp") ||
               (g_ascii_isupper(*ending) && cw_text_matches(name, "^(?-i)T($|[ _0-9])"));
    return *ending == 'm' && names_time(name);
}

static void split_at(CwHeading *heading, const char *start_of_unit, gsize unit_length)
{
    heading->unit_text = g_strstrip(g_strndup(start_of_unit, unit_length));
    heading->unit = cw_column_unit_find(heading->unit_text);
}

static char *name_before(const char *text, const char *end)
{
    g_autofree char *start = g_strndup(text, (gsize)(end - text));
    g_autoptr(GRegex) joint = g_regex_new("([ _]in)?[ _/,.:-]*$", 0, 0, NULL);
    return g_regex_replace_literal(joint, start, -1, 0, "", 0, NULL);
}

/* As in "time_min", "T / °C", "Zeit in h" and "TempF". The longest ending counts. */
static gboolean split_at_ending(CwHeading *heading, const char *text)
{
    for (const char *at = text; *at != '\0'; at = g_utf8_next_char(at)) {
        const gboolean starts_word = at == text || strchr(" _/,.-", at[-1]) != NULL ||
                                     g_str_has_prefix(at, "°") ||
                                     (g_ascii_islower(at[-1]) && g_ascii_isupper(*at));
        const CwColumnUnit *unit = starts_word ? cw_column_unit_find(at) : NULL;
        g_autofree char *name = unit != NULL ? name_before(text, at) : NULL;
        /* The end of a unit that is not known, such as Btu/h °F or (kg mm), is no unit. */
        if (unit != NULL && unit != units && !cw_text_matches(name, "/|[(\\[][^)\\]]*$") &&
            is_meant_as_unit(name, at, unit)) {
            split_at(heading, at, strlen(at));
            heading->name = g_steal_pointer(&name);
            return TRUE;
        }
    }
    return FALSE;
}

/* Of several brackets, as in "T (°C) (oven)", the one with a known unit counts. */
static gboolean split_at_brackets(CwHeading *heading, const char *text)
{
    g_autoptr(GRegex) brackets =
        g_regex_new("[(\\[{](?:in )?((?:[^(){}\\[\\]]|\\([^()]*\\))+)[)\\]}]", 0, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    g_regex_match(brackets, text, 0, &match);
    for (; g_match_info_matches(match) && heading->unit == NULL; g_match_info_next(match, NULL)) {
        int start = 0;
        int end = 0;
        g_match_info_fetch_pos(match, 0, &start, NULL);
        if (heading->name == NULL)
            heading->name = name_before(text, text + start);
        g_match_info_fetch_pos(match, 1, &start, &end);
        g_free(heading->unit_text);
        split_at(heading, text + start, (gsize)(end - start));
    }
    return heading->name != NULL;
}

/* Two units that disagree count as an unknown one. */
static void take_unit_below(CwHeading *heading, const char *below)
{
    const CwColumnUnit *unit = cw_column_unit_find(below);
    if (*below == '\0' ||
        (heading->unit != NULL && (unit == NULL || unit == units || unit == heading->unit)))
        return;
    g_autofree char *above = heading->unit_text;
    heading->unit_text =
        heading->unit != NULL ? g_strjoin(", ", above, below, NULL) : g_strdup(below);
    heading->unit = heading->unit != NULL ? NULL : unit;
}

gboolean cw_heading_names_difference(const CwHeading *heading)
{
    return cw_text_matches(heading->name, "Δ|∆|delta|^dT|\\brise|differen|\\bdiff\\b|amplitude");
}

CwHeading cw_heading_parse(const char *text, const char *below)
{
    enum { LONGEST = 200 };
    CwHeading heading = {0};
    if (strlen(text) > LONGEST ||
        (!split_at_ending(&heading, text) && !split_at_brackets(&heading, text)))
        heading.name = g_strdup(text);
    take_unit_below(&heading, below);
    heading.is_difference =
        heading.unit != NULL && heading.unit->offset != 0 && cw_heading_names_difference(&heading);
    if (heading.is_difference)
        heading.unit = cw_column_unit_find(heading.unit->factor == 1 ? "K" : "deltaF");

    const CwQuantity quantity = heading.unit != NULL ? heading.unit->quantity : CW_QUANTITY_OTHER;
    heading.is_time =
        quantity != CW_QUANTITY_TEMPERATURE &&
        (names_time(heading.name) || (*heading.name == '\0' && quantity == CW_QUANTITY_TIME));
    heading.is_date = cw_text_matches(heading.name, "^(date|datum|day|tag|fecha)\\b");
    heading.is_duration =
        cw_text_matches(heading.name, "elapsed|duration|dauer|laufzeit|^(run|test|rel)");
    heading.is_index =
        cw_text_matches(heading.name,
                        "^(|#|i|n|id|idx|index|no\\.?|nr\\.?|num(ber)?|row|line|unnamed: 0|"
                        "(sample|scan|record|reading|point)([ _]?(#|no\\.?|number))?)$") &&
        quantity == CW_QUANTITY_OTHER;
    return heading;
}

void cw_heading_clear(CwHeading *heading)
{
    g_free(heading->name);
    g_free(heading->unit_text);
}

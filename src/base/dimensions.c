#include "base/dimensions.h"

#include "base/number.h"

#include <math.h>
#include <string.h>

/* The base units come first, in the order of the powers. */
static const struct {
    const char *name;
    CwDimensions dimensions;
} units[] = {
    {"kg", {{1}}},
    {"m", {{0, 1}}},
    {"s", {{0, 0, 1}}},
    {"K", {{0, 0, 0, 1}}},
    {"mol", {{0, 0, 0, 0, 1}}},
    {"A", {{0, 0, 0, 0, 0, 1}}},
    {"cd", {{0, 0, 0, 0, 0, 0, 1}}},
    {"N", {{1, 1, -2}}},
    {"J", {{1, 2, -2}}},
    {"W", {{1, 2, -3}}},
    {"Pa", {{1, -1, -2}}},
    {"mass", {{1}}},
    {"length", {{0, 1}}},
    {"time", {{0, 0, 1}}},
    {"temperature", {{0, 0, 0, 1}}},
    {"area", {{0, 2}}},
    {"volume", {{0, 3}}},
    {"velocity", {{0, 1, -1}}},
    {"kinematicViscosity", {{0, 2, -1}}},
};

static const char *skip_spaces(const char *at)
{
    while (g_ascii_isspace(*at))
        at++;
    return at;
}

static gboolean parse_powers(const char *at, CwDimensions *dimensions)
{
    const char *end = at + strlen(at);
    int n = 0;
    for (at = skip_spaces(at); at < end; at = skip_spaces(at)) {
        if (n == CW_N_BASE_UNITS)
            return FALSE;
        at = cw_number_scan(at, end, &dimensions->power[n++]);
        if (at == NULL)
            return FALSE;
    }
    return n == 0 || n == 5 || n == CW_N_BASE_UNITS;
}

/* Multiplies in one factor such as "s^-1", and returns where it ends. */
static const char *parse_factor(const char *at, double sign, CwDimensions *dimensions)
{
    size_t length = 0;
    while (g_ascii_isalpha(at[length]))
        length++;
    for (size_t u = 0; u < G_N_ELEMENTS(units); u++) {
        if (strlen(units[u].name) != length || strncmp(at, units[u].name, length) != 0)
            continue;
        double power = 1;
        at += length;
        if (*at == '^')
            at = cw_number_scan(at + 1, at + strlen(at), &power);
        for (int i = 0; i < CW_N_BASE_UNITS; i++)
            dimensions->power[i] += sign * power * units[u].dimensions.power[i];
        return at;
    }
    return NULL;
}

gboolean cw_dimensions_parse(const char *text, CwDimensions *dimensions)
{
    *dimensions = CW_DIMENSIONLESS;
    const char *at = skip_spaces(text);
    if (!g_ascii_isalpha(*at))
        return parse_powers(at, dimensions);
    while (*at != '\0') {
        const double sign = *at == '/' ? -1 : 1;
        if (*at == '/' || *at == '*')
            at = skip_spaces(at + 1);
        at = parse_factor(at, sign, dimensions);
        if (at == NULL)
            return FALSE;
        at = skip_spaces(at);
    }
    return TRUE;
}

gboolean cw_dimensions_equal(CwDimensions a, CwDimensions b)
{
    for (int i = 0; i < CW_N_BASE_UNITS; i++)
        if (fabs(a.power[i] - b.power[i]) > 1e-10)
            return FALSE;
    return TRUE;
}

CwDimensions cw_dimensions_multiply(CwDimensions a, CwDimensions b)
{
    for (int i = 0; i < CW_N_BASE_UNITS; i++)
        a.power[i] += b.power[i];
    return a;
}

char *cw_dimensions_to_list(CwDimensions dimensions)
{
    GString *text = g_string_new("[");
    for (int i = 0; i < CW_N_BASE_UNITS; i++)
        g_string_append_printf(text, "%s%s", i > 0 ? " " : "",
                               cw_digits(dimensions.power[i], 6).text);
    g_string_append_c(text, ']');
    return g_string_free(text, FALSE);
}

/* The units whose power has @sign, such as "kg m²". */
static GString *factors_with_sign(CwDimensions dimensions, double sign)
{
    static const int order[CW_N_BASE_UNITS] = {0, 3, 4, 5, 6, 1, 2};
    GString *text = g_string_new(NULL);
    for (int i = 0; i < CW_N_BASE_UNITS; i++) {
        const double power = sign * dimensions.power[order[i]];
        if (power <= 0)
            continue;
        g_string_append_printf(text, "%s%s", text->len > 0 ? " " : "", units[order[i]].name);
        if (power == 2 || power == 3)
            g_string_append(text, power == 2 ? "²" : "³");
        else if (power != 1)
            g_string_append_printf(text, "^%s", cw_digits(power, 6).text);
    }
    return text;
}

char *cw_dimensions_to_unit(CwDimensions dimensions)
{
    static const struct {
        CwDimensions dimensions;
        const char *unit;
    } named[] = {{{{1, 2, -3}}, "W"},
                 {{{1, 2, -3, -1}}, "W/K"},
                 {{{1, 1, -3}}, "W/m"},
                 {{{1, 0, -3}}, "W/m²"},
                 {{{1, 0, -3, -1}}, "W/(m² K)"},
                 {{{1, -1, -3}}, "W/m³"},
                 {{{1, -1, -3, -1}}, "W/(m³ K)"},
                 {{{1, 1, -3, -1}}, "W/(m K)"},
                 {{{0, 2, -2, -1}}, "J/(kg K)"},
                 {{{1, -1, -2, -1}}, "J/(m³ K)"},
                 {{{1, 2, -2}}, "J"}};
    for (gsize i = 0; i < G_N_ELEMENTS(named); i++)
        if (cw_dimensions_equal(dimensions, named[i].dimensions))
            return g_strdup(named[i].unit);
    g_autoptr(GString) above = factors_with_sign(dimensions, 1);
    g_autoptr(GString) below = factors_with_sign(dimensions, -1);
    if (below->len == 0)
        return g_strdup(above->str);
    return g_strdup_printf(strchr(below->str, ' ') != NULL ? "%s/(%s)" : "%s/%s",
                           above->len > 0 ? above->str : "1", below->str);
}

CwDegrees cw_degrees_for(CwDimensions field, CwDegrees wanted)
{
    return cw_dimensions_equal(field, CW_TEMPERATURE) ? wanted : CW_KELVIN;
}

double cw_degrees_zero(CwDimensions field, CwDegrees wanted)
{
    return cw_degrees_for(field, wanted) == CW_CELSIUS ? CW_ZERO_CELSIUS : 0;
}

double cw_to_celsius(double kelvin)
{
    return round((kelvin - CW_ZERO_CELSIUS) * 1e10) / 1e10 + 0.0;
}

double cw_from_celsius(double celsius)
{
    return round((celsius + CW_ZERO_CELSIUS) * 1e10) / 1e10;
}

#include "draw/typeset.h"

#include "base/number.h"

#include <stdlib.h>
#include <string.h>

static void append(CwTypeset *out, const char *text)
{
    g_strlcat(out->text, text, sizeof out->text);
}

static void append_power(CwTypeset *out, long power)
{
    static const char *const raised[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    char digits[24];
    g_snprintf(digits, sizeof digits, "%ld", power);
    append(out, "×10");
    for (const char *at = digits; *at != '\0'; at++)
        append(out, *at == '-' ? "⁻" : raised[*at - '0']);
}

CwTypeset cw_typeset(double value, int digits)
{
    CwTypeset out = {""};
    if (value < 0)
        append(&out, "−");
    if (!isfinite(value)) {
        append(&out, isnan(value) ? "?" : "∞");
        return out;
    }
    CwDigits scientific = cw_digits_as(fabs(value), 'e', digits - 1);
    const double rounded = g_ascii_strtod(scientific.text, NULL);
    if (rounded == 0 || (rounded >= 1e-3 && rounded < 1e6)) {
        append(&out, cw_digits(rounded, MAX(digits, 6)).text);
        return out;
    }
    char *mark = strchr(scientific.text, 'e');
    *mark = '\0';
    append(&out, cw_digits(g_ascii_strtod(scientific.text, NULL), digits).text);
    append_power(&out, strtol(mark + 1, NULL, 10));
    return out;
}

CwTypeset cw_typeset_with(double value, int digits, const char *unit)
{
    CwTypeset out = cw_typeset(value, digits);
    if (*unit != '\0') {
        append(&out, "\u00a0");
        append(&out, unit);
    }
    return out;
}

char *cw_label_with_unit(const char *name, const char *unit)
{
    return *unit != '\0' ? g_strdup_printf("%s (%s)", name, unit) : g_strdup(name);
}

CwTypeset cw_typeset_temperature(double value, const char *unit, CwDegrees degrees)
{
    return degrees == CW_CELSIUS ? cw_typeset_with(round(cw_to_celsius(value) * 1e3) / 1e3 + 0.0,
                                                   CW_TEMPERATURE_DIGITS, "°C")
                                 : cw_typeset_with(value, CW_TEMPERATURE_DIGITS, unit);
}

CwTypeset cw_typeset_vector(CwVec vector, int digits)
{
    CwTypeset out = {"("};
    for (int axis = 0; axis < 3; axis++) {
        const double component = cw_vec_component(vector, axis);
        append(&out,
               cw_typeset(fabs(component) < 1e-9 * cw_vec_length(vector) ? 0 : component, digits)
                   .text);
        append(&out, axis < 2 ? ",\u00a0" : ")");
    }
    return out;
}

int cw_digits_to_tell_apart(double a, double b)
{
    const double lost = a != b ? log10(MAX(fabs(a), fabs(b)) / fabs(a - b)) : 0;
    return (int)CLAMP(ceil(lost) + CW_TABLE_DIGITS, CW_TEMPERATURE_DIGITS, 16);
}

double cw_round_step(double limit)
{
    const double power = pow(10, floor(log10(limit)));
    return power * (limit >= 5 * power ? 5 : limit >= 2 * power ? 2 : 1);
}

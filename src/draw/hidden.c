#include "draw/hidden.h"

#include <math.h>
#include <string.h>

/* A tag, an entity or a subscript, which is passed over; or else a number that is no part of a
 * name, with its sign and with a power of ten as files, the window or LaTeX spell it.
 * Degrees that follow it are looked at, but not taken. */
#define MARKUP "<sub>.*?</sub>|<[^>]*>|&#?\\w+;|"
#define NUMBER                                                                                                   \
    "_\\{\\w*\\}|(?:(?<![\\w)])[-−])?(?<![A-Za-z_0-9.^])(?<digits>[0-9]+(?:\\.[0-9]+)?)"                       \
    "(?:(?:[eE]|\\s?(?:×|\\\\times\\s?)10\\^?\\{?)(?<power>[-+−⁻]?[0-9⁰¹²³⁴⁵⁶⁷⁸⁹]+)\\}?)?" \
    "(?=(?<degrees>[ \u00a0](?:°C|K(?!.m)))?)"

static int read_power(const char *text)
{
    enum { LARGEST = 999 };
    int power = 0;
    int sign = 1;
    for (const char *at = text; *at != '\0'; at = g_utf8_next_char(at)) {
        gunichar plain[G_UNICHAR_MAX_DECOMPOSITION_LENGTH];
        g_unichar_fully_decompose(g_utf8_get_char(at), TRUE, plain, G_N_ELEMENTS(plain));
        if (g_unichar_isdigit(plain[0]))
            power = MIN(10 * power + g_unichar_digit_value(plain[0]), LARGEST);
        else if (plain[0] != '+')
            sign = -1;
    }
    return sign * power;
}

/* How far from the number shown the true one may be. Zeros at the end are not written after the
 * point, and may be rounding before it. So a number counts as having at most three digits if it
 * ends in zeros, and as exact if it has just one digit: 1 does not stand for 0.7. */
static double rounding_of(const char *digits, double shown)
{
    const char *point = strchr(digits, '.');
    const double half_unit = 0.5 * pow(10, point != NULL ? -(double)strlen(point + 1) : 0);
    if (shown < 19 * half_unit)
        return 1e-3 * shown;
    double rounding = half_unit;
    while (point == NULL && fmod(shown, 20 * rounding) == 0 && 2000 * rounding <= shown)
        rounding *= 10;
    return rounding;
}

static gboolean is_hidden(const CwHidden *hidden, const char *digits, int power)
{
    const double shown = g_ascii_strtod(digits, NULL);
    const double rounding = isfinite(shown) ? rounding_of(digits, shown) : 0;
    for (int i = 0; i < hidden->count; i++) {
        const double value = fabs(hidden->values[i]) * pow(10, -power);
        if (fabs(value - shown) <= rounding + 1e-9 * value)
            return TRUE;
    }
    return FALSE;
}

static gboolean replace(const GMatchInfo *match, GString *out, gpointer data)
{
    const CwHidden *hidden = data;
    g_autofree char *degrees = g_match_info_fetch_named(match, "degrees");
    g_autofree char *whole = g_match_info_fetch(match, 0);
    g_autofree char *digits = g_match_info_fetch_named(match, "digits");
    g_autofree char *power = g_match_info_fetch_named(match, "power");
    const gboolean hides = digits != NULL && *digits != '\0' &&
                           (hidden->is_temperature || degrees == NULL || *degrees == '\0') &&
                           is_hidden(hidden, digits, power != NULL ? read_power(power) : 0);
    g_string_append(out, hides ? "?" : whole);
    return FALSE;
}

char *cw_hide_numbers(const CwHidden *hidden, const char *text, gboolean is_markup)
{
    if (hidden->count == 0 || strpbrk(text, "0123456789") == NULL)
        return g_strdup(text);
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    g_autoptr(GRegex) numbers = g_regex_new(is_markup ? MARKUP NUMBER : NUMBER, 0, 0, NULL);
    CwHidden copy = *hidden;
    return g_regex_replace_eval(numbers, valid, -1, 0, 0, replace, &copy, NULL);
}

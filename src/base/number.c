#include "base/number.h"

#include <math.h>
#include <string.h>

enum { EXACT_DIGITS = 15, EXACT_POWER = 22, ALL_DIGITS = 17 };

typedef struct {
    guint64 mantissa;
    int n_digits; /* from the first that is not zero */
} Digits;

static const char *scan_digits(const char *at, const char *end, Digits *digits)
{
    for (; at < end && *at >= '0' && *at <= '9'; at++) {
        digits->mantissa = digits->mantissa * 10 + (guint64)(*at - '0');
        if (digits->n_digits <= EXACT_DIGITS && digits->mantissa != 0)
            digits->n_digits++;
    }
    return at;
}

static const char *scan_sign(const char *at, const char *end)
{
    return at < end && (*at == '-' || *at == '+') ? at + 1 : at;
}

static const char *scan_exponent(const char *at, const char *end, gint64 *exponent)
{
    if (at >= end || (*at != 'e' && *at != 'E'))
        return at;
    Digits digits = {0};
    const char *first = scan_sign(at + 1, end);
    const char *last = scan_digits(first, end, &digits);
    if (last == first)
        return at;
    const gint64 size = digits.n_digits > 9 ? G_MAXINT : (gint64)digits.mantissa;
    *exponent += at[1] == '-' ? -size : size;
    return last;
}

const char *cw_number_scan(const char *text, const char *end, double *value)
{
    static const double powers[EXACT_POWER + 1] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                                   1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                                   1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
    Digits digits = {0};
    gint64 exponent = 0;
    const char *first = scan_sign(text, end);
    const char *at = scan_digits(first, end, &digits);
    const gboolean has_whole_part = at > first;
    if (at < end && *at == '.') {
        const char *fraction = at + 1;
        at = scan_digits(fraction, end, &digits);
        exponent = fraction - at;
    }
    if (!has_whole_part && exponent == 0)
        return NULL;
    at = scan_exponent(at, end, &exponent);

    /* Where both factors are exact doubles, one operation rounds correctly (Clinger). */
    if (digits.n_digits <= EXACT_DIGITS && ABS(exponent) <= EXACT_POWER) {
        const double mantissa = (double)digits.mantissa;
        const double size =
            exponent < 0 ? mantissa / powers[-exponent] : mantissa * powers[exponent];
        *value = *text == '-' ? -size : size;
        return at;
    }
    g_autofree char *copy = g_strndup(text, (gsize)(at - text));
    *value = g_ascii_strtod(copy, NULL);
    return isfinite(*value) ? at : NULL;
}

gboolean cw_number_parse(const char *text, double *value)
{
    const char *end = text + strlen(text);
    return cw_number_scan(text, end, value) == end;
}

gboolean cw_number_parse_typed(const char *text, double *value)
{
    g_autoptr(GString) copy = g_string_new(text);
    g_string_replace(copy, ",", ".", 0);
    g_string_replace(copy, "−", "-", 0);
    return cw_number_parse(g_strstrip(copy->str), value);
}

CwDigits cw_digits_as(double value, char conversion, int precision)
{
    char format[16];
    CwDigits digits;
    g_snprintf(format, sizeof format, "%%.%d%c", CLAMP(precision, 0, 20), conversion);
    /* Adding zero turns -0 into 0. */
    g_ascii_formatd(digits.text, sizeof digits.text, format, value + 0.0);
    return digits;
}

CwDigits cw_digits(double value, int precision)
{
    return cw_digits_as(value, 'g', precision);
}

CwDigits cw_digits_exact(double value)
{
    for (int precision = EXACT_DIGITS; precision < ALL_DIGITS; precision++) {
        const CwDigits digits = cw_digits(value, precision);
        if (g_ascii_strtod(digits.text, NULL) == value)
            return digits;
    }
    return cw_digits(value, ALL_DIGITS);
}

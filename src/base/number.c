/* strtod() and printf() are exact for any number, and slow. Long doubles have a few more bits than
 * doubles, which nearly always settle the rounding; the C library is asked only if they do not. */
#include "base/number.h"

#include <float.h>
#include <math.h>
#include <string.h>

enum {
    EXACT_DIGITS = 15, /* any number with so many survives a trip through a double */
    ALL_DIGITS = 17,   /* any double survives a trip through so many */
    WHOLE_DIGITS = 19, /* fit into 64 bits */
    EXACT_POWER = 22,  /* of ten, as a double */
    SAFE_POWER = 280,  /* far from overflow and underflow */
};

static const double POWERS[EXACT_POWER + 1] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                               1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                               1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};

/* The true number lies within @doubt of @value. */
typedef struct {
    long double value, doubt;
} Estimate;

static inline Estimate times_power_of_ten(long double value, int power)
{
    int n_roundings = 1;
    for (int left = ABS(power); left > 0; left -= EXACT_POWER, n_roundings++) {
        const long double factor = (long double)POWERS[MIN(left, EXACT_POWER)];
        value = power < 0 ? value / factor : value * factor;
    }
    return (Estimate){value, value * LDBL_EPSILON * n_roundings};
}

/* The mantissa wraps round if there are more than WHOLE_DIGITS. */
static const char *scan_digits(const char *at, const char *end, guint64 *mantissa)
{
    guint64 sum = *mantissa;
    for (; at < end && *at >= '0' && *at <= '9'; at++)
        sum = sum * 10 + (guint64)(*at - '0');
    *mantissa = sum;
    return at;
}

/* Whether the digits from @first to @last, among which may be a point, fit into a mantissa. */
static gboolean digits_fit(const char *first, const char *last)
{
    while (last - first > WHOLE_DIGITS && (*first == '0' || *first == '.'))
        first++;
    return last - first <= WHOLE_DIGITS;
}

static const char *scan_sign(const char *at, const char *end)
{
    return at < end && (*at == '-' || *at == '+') ? at + 1 : at;
}

static const char *scan_exponent(const char *at, const char *end, gint64 *exponent)
{
    if (at >= end || (*at != 'e' && *at != 'E'))
        return at;
    guint64 digits = 0;
    const char *first = scan_sign(at + 1, end);
    const char *last = scan_digits(first, end, &digits);
    if (last == first)
        return at;
    const gint64 size = last - first > 9 ? G_MAXINT64 / 2 : (gint64)digits;
    *exponent += at[1] == '-' ? -size : size;
    return last;
}

/* The double nearest to @mantissa × 10^@exponent; FALSE if that is too close to call. */
static gboolean find_nearest(guint64 mantissa, gint64 exponent, double *size)
{
    /* Where both factors are exact doubles, one operation rounds correctly (Clinger). */
    if (mantissa < (guint64)1 << DBL_MANT_DIG && ABS(exponent) <= EXACT_POWER) {
        const double whole = (double)mantissa;
        *size = exponent < 0 ? whole / POWERS[-exponent] : whole * POWERS[exponent];
        return TRUE;
    }
    if (ABS(exponent) > SAFE_POWER)
        return FALSE;
    const Estimate estimate = times_power_of_ten((long double)mantissa, (int)exponent);
    *size = (double)(estimate.value - estimate.doubt);
    return *size == (double)(estimate.value + estimate.doubt);
}

const char *cw_number_scan(const char *text, const char *end, double *value)
{
    guint64 mantissa = 0;
    gint64 exponent = 0;
    const char *first = scan_sign(text, end);
    const char *at = scan_digits(first, end, &mantissa);
    const gboolean has_whole_part = at > first;
    if (at < end && *at == '.') {
        const char *fraction = at + 1;
        at = scan_digits(fraction, end, &mantissa);
        exponent = fraction - at;
    }
    if (!has_whole_part && exponent == 0)
        return NULL;
    const gboolean fits = digits_fit(first, at);
    at = scan_exponent(at, end, &exponent);

    double size = 0;
    if (fits && find_nearest(mantissa, exponent, &size)) {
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

/* Exactly @n digits, two at a time to halve the divisions. */
static inline char *print_digits(char *text, guint64 digits, int n)
{
    static const char pairs[] = "00010203040506070809101112131415161718192021222324"
                                "25262728293031323334353637383940414243444546474849"
                                "50515253545556575859606162636465666768697071727374"
                                "75767778798081828384858687888990919293949596979899";
    int left = n;
    for (; left >= 2; left -= 2, digits /= 100)
        memcpy(text + left - 2, pairs + 2 * (digits % 100), 2);
    if (left == 1)
        *text = (char)('0' + digits);
    return text + n;
}

char *cw_print_int(char *text, gint64 value)
{
    const guint64 size = value < 0 ? -(guint64)value : (guint64)value;
    if (value < 0)
        *text++ = '-';
    int n = 1;
    for (guint64 limit = 10; size >= limit; limit *= 10)
        n++;
    return print_digits(text, size, n);
}

/* Rounds @size to @n digits, the first of which stands for 10^@exponent. FALSE near a tie. */
static gboolean round_to_digits(double size, int n, guint64 *digits, int *exponent)
{
    /* The binary exponent gives the decimal one, or one less. The offset makes the cast round down.
     */
    const GDoubleIEEE754 bits = {size};
    const int binary = (int)bits.mpn.biased_exponent - G_IEEE754_DOUBLE_BIAS;
    *exponent = (int)(binary * G_LOG_2_BASE_10 + 1000) - 1000;
    Estimate scaled = times_power_of_ten((long double)size, n - 1 - *exponent);
    if (scaled.value >= (long double)POWERS[n])
        scaled = times_power_of_ten((long double)size, n - 1 - ++*exponent);
    const gint64 nearest = llrintl(scaled.value);
    const gboolean carries = nearest == (gint64)POWERS[n];
    *digits = (guint64)(carries ? nearest / 10 : nearest);
    *exponent += carries;
    return fabsl(scaled.value - (long double)nearest) + scaled.doubt < 0.5L;
}

/* @n digits with a point after @n_whole of them, and no zeros at the end of the fraction. */
static char *print_decimal(char *text, guint64 digits, int n, int n_whole)
{
    char *end = NULL;
    if (n_whole > 0) {
        end = print_digits(text + 1, digits, n);
        for (char *at = text; at < text + n_whole; at++) {
            at[0] = at[1];
            at[1] = '.';
        }
    } else {
        memset(text, '0', sizeof "0.000");
        text[1] = '.';
        end = print_digits(text + 2 - n_whole, digits, n);
    }
    while (end[-1] == '0')
        end--;
    return end[-1] == '.' ? end - 1 : end;
}

char *cw_print_number(char *text, double value, int precision)
{
    const double size = fabs(value);
    guint64 digits = 0;
    int exponent = 0;
    if (size == 0)
        return cw_print_int(text, 0);
    if (!isnormal(size) || precision < 1 || precision > ALL_DIGITS ||
        !round_to_digits(size, precision, &digits, &exponent))
        return g_stpcpy(text, cw_digits_as(value, 'g', precision).text);

    *text = '-';
    text += value < 0;
    if (exponent >= -4 && exponent < precision)
        return print_decimal(text, digits, precision, exponent + 1);
    text = print_decimal(text, digits, precision, 1);
    *text++ = 'e';
    *text++ = exponent < 0 ? '-' : '+';
    return print_digits(text, (guint64)ABS(exponent), ABS(exponent) < 100 ? 2 : 3);
}

char *cw_print_exact(char *text, double value)
{
    for (int precision = EXACT_DIGITS; precision < ALL_DIGITS; precision++) {
        char *end = cw_print_number(text, value, precision);
        double read = 0;
        if (cw_number_scan(text, end, &read) != NULL && read == value)
            return end;
    }
    return cw_print_number(text, value, ALL_DIGITS);
}

CwDigits cw_digits(double value, int precision)
{
    CwDigits digits = {0};
    *cw_print_number(digits.text, value, precision) = '\0';
    return digits;
}

CwDigits cw_digits_exact(double value)
{
    CwDigits digits = {0};
    *cw_print_exact(digits.text, value) = '\0';
    return digits;
}

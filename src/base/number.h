/* Numbers as text, with a decimal point under every locale. Never use %g or strtod directly. */
#pragma once

#include <glib.h>

/* Reads the finite number that starts at @text and returns where it ends, or NULL if there is
 * none. Reads nothing at or after @end. */
const char *cw_number_scan(const char *text, const char *end, double *value);

/* Whether the whole of @text is one finite number. */
gboolean cw_number_parse(const char *text, double *value);

/* As cw_number_parse(), for what a person types: allows spaces around and a decimal comma. */
gboolean cw_number_parse_typed(const char *text, double *value);

/* Returned by value so that it can stand in an argument list: cw_digits(x, 6).text */
typedef struct {
    char text[40];
} CwDigits;

/* As "%.*g". */
CwDigits cw_digits(double value, int precision);

/* The shortest text that reads back as exactly @value. */
CwDigits cw_digits_exact(double value);

/* As printf's @conversion, 'e', 'f' or 'g'. */
CwDigits cw_digits_as(double value, char conversion, int precision);

/* For long lists. These write at @text, which must have the room of a CwDigits, and return the end
 * of what they wrote, where there need not be a zero byte. */
char *cw_print_number(char *text, double value, int precision);
char *cw_print_exact(char *text, double value);
char *cw_print_int(char *text, gint64 value);

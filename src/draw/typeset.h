/* Numbers for people to read: true minus signs and powers of ten, in plain Unicode.
 * To draw them, see powers.h. */
#pragma once

#include "base/dimensions.h"
#include "base/vec.h"

/* Returned by value, like CwDigits. */
typedef struct {
    char text[144];
} CwTypeset;

enum { CW_TABLE_DIGITS = 4, CW_FULL_DIGITS = 5, CW_TEMPERATURE_DIGITS = 6 };

/* "0.00546", "−4×10⁻⁷" */
CwTypeset cw_typeset(double value, int digits);

/* With its unit, which may be empty, after a space that does not break. */
CwTypeset cw_typeset_with(double value, int digits, const char *unit);

/* "T (K)", or "T" if @unit is empty. */
char *cw_label_with_unit(const char *name, const char *unit);

/* In °C, or else in @unit. @degrees comes from cw_degrees_for(). */
CwTypeset cw_typeset_temperature(double value, const char *unit, CwDegrees degrees);
/* "(1, 0, 0)". Components far below the largest are rounding, and show as 0. */
CwTypeset cw_typeset_vector(CwVec vector, int digits);

/* As many digits as it takes to show the first few of a - b. */
int cw_digits_to_tell_apart(double a, double b);

/* A number like 0.02, 0.05 or 0.1 that is not above @limit. */
double cw_round_step(double limit);

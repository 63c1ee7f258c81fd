/* The same formula for temperatures in kelvin and in °C.
 *
 *     in °C            in kelvin
 *     25*(20-T)        25*(20-(T - 273.15))
 *     20 + 5*x         273.15 + (20 + 5*x)       if it gives a temperature
 *     oven(t) - T      (oven(t) - 273.15) - (T - 273.15)
 *
 * A table's column counts as temperatures if its unit says so. Any other number, in a table or a
 * constant, stays as it is. */
#pragma once

#include "case/case.h"

/* @text is a valid formula of @document. @is_temperature says whether it gives one. */
char *cw_formula_to_celsius(const char *text, gboolean is_temperature, const CwCase *document);
char *cw_formula_to_kelvin(const char *text, gboolean is_temperature, const CwCase *document);

/* Physical dimensions: the powers of kg, m, s, K, mol, A and cd, in OpenFOAM's order. */
#pragma once

#include <glib.h>

enum { CW_N_BASE_UNITS = 7 };

typedef struct {
    double power[CW_N_BASE_UNITS];
} CwDimensions;

#define CW_DIMENSIONS(kg, m, s, K) ((CwDimensions){{kg, m, s, K, 0, 0, 0}})
#define CW_DIMENSIONLESS CW_DIMENSIONS(0, 0, 0, 0)
#define CW_TEMPERATURE CW_DIMENSIONS(0, 0, 0, 1)
#define CW_DIFFUSIVITY CW_DIMENSIONS(0, 2, -1, 0)

#define CW_CONDUCTIVITY CW_DIMENSIONS(1, 1, -3, -1)

/* Reads what stands between the square brackets: "0 2 -1 0 0 0 0", or units as in "m^2/s". */
gboolean cw_dimensions_parse(const char *text, CwDimensions *dimensions);

gboolean cw_dimensions_equal(CwDimensions a, CwDimensions b);
CwDimensions cw_dimensions_multiply(CwDimensions a, CwDimensions b);

/* "[0 2 -1 0 0 0 0]" */
char *cw_dimensions_to_list(CwDimensions dimensions);

/* "m²/s"; empty for a pure number. */
char *cw_dimensions_to_unit(CwDimensions dimensions);

/* How temperatures are shown. Files and solvers are always in kelvin. */
typedef enum { CW_KELVIN, CW_CELSIUS } CwDegrees;
#define CW_ZERO_CELSIUS 273.15 /* K */

/* @wanted for a field of temperatures. Any other keeps its own unit, which CW_KELVIN stands for. */
CwDegrees cw_degrees_for(CwDimensions field, CwDegrees wanted);

/* Where the scale of those degrees starts, in the field's own unit. */
double cw_degrees_zero(CwDimensions field, CwDegrees wanted);

/* Rounded to 10⁻¹⁰ K, so that 293.15 K is 20 °C and not a hair less. */
double cw_to_celsius(double kelvin);
double cw_from_celsius(double celsius);

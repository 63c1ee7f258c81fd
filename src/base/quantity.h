/* A number with a unit, as a person types it: "2 cm", "500 kW/m2", "25 W/(m² K)". */
#pragma once

#include "base/dimensions.h"

typedef struct {
    double value; /* in SI units */
    CwDimensions dimensions;
    double zero; /* of its scale, in K, if the unit is just °C or °F; else 0 */
} CwTypedQuantity;

/* Everything after a slash divides, so W/mK and W/m/K are both W/(m K). */
gboolean cw_unit_parse(const char *text, CwTypedQuantity *one);

/* Whether @text is a number and then a known unit. */
gboolean cw_quantity_parse(const char *text, CwTypedQuantity *quantity);

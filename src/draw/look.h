/* How a field is drawn on the mesh. All zero gives each cell one colour on an automatic scale. */
#pragma once

#include <glib.h>

typedef struct {
    gboolean has_isotherms, has_flux_arrows, is_smooth, has_fixed_range;
    gboolean has_cell_values; /* each cell's T, in place of its number */
    double low, high;         /* of the fixed range, in the field's own unit */
} CwLook;

/* What a surface at the temperature T takes in from outside, in W/m²:
 *
 *     q + h (T_ambient - T) + emissivity sigma (T_surroundings^4 - T^4)
 *
 * h and q may be formulas in T. Layers with a resistance may lie between the wall and the surface.
 */
#pragma once

#include "fvm/condition.h"

/* A condition's parameters are these, in this order, from some first one on. */
typedef enum {
    CW_SURFACE_H,
    CW_SURFACE_AMBIENT,
    CW_SURFACE_EMISSIVITY,
    CW_SURFACE_SURROUNDINGS,
    CW_SURFACE_FLUX,
    CW_SURFACE_RESISTANCE,
    CW_N_SURFACE_PARAMETERS,
} CwSurfaceParameter;

/* Both give what comes through the wall, and are NAN if a parameter is out of its range. The first
 * is for a surface that neither radiates nor has formulas in T. The second is the tangent at the
 * latest wall temperature. */
CwFluxLine cw_surface_straight_line(const CwBoundaryFace *face);
CwFluxLine cw_surface_tangent(const CwBoundaryFace *face, CwSurfaceParameter first);

/* What a formula for a parameter may use, as CwUses flags. */
guint cw_surface_parameter_uses(const CwParameter *parameter);

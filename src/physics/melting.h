/* Melting and freezing by the enthalpy method. With the liquid fraction f,
 *
 *     H = integral of rho cp dT + rho L f,
 *
 * where f rises in a straight line from the solidus to the liquidus, and k and cp go from the
 * solid's to the liquid's with it. */
#pragma once

#include "physics/heat.h"

#define CW_LIQUID_FRACTION "liquidFraction"

/* A pure substance melts within this many kelvin above its melting point. So T tells f there too,
 * and a state needs no second field. */
#define CW_NARROWEST_MELTING_RANGE 1e-4

CwRamp cw_melting_range(const CwMelting *melting);

/* Makes the media of a material, which hold the solid's properties, follow its phase. */
void cw_melting_apply(const CwMelting *melting, CwMedium *k, CwMedium *rho_cp);

CwMelting cw_melting_copy(const CwMelting *melting);
void cw_melting_clear(CwMelting *melting);

/* Whether any material does. */
gboolean cw_heat_melts(const CwHeat *heat);
/* NULL if the material of @cell does not melt. */
const CwMelting *cw_melting_in(const CwHeat *heat, int cell);

/* 0 where the material does not melt. */
double cw_liquid_fraction_in(const CwHeat *heat, int cell, double T);
/* In the cells and on the boundary. */
CwField *cw_liquid_fraction(const CwHeat *heat, const CwField *T);

#include "physics/melting.h"

CwRamp cw_melting_range(const CwMelting *melting)
{
    return (CwRamp){melting->solidus,
                    fmax(melting->liquidus, melting->solidus + CW_NARROWEST_MELTING_RANGE)};
}

static void blend(CwValue *solid, const CwValue *liquid, CwRamp range)
{
    const CwValue both = cw_value_blend(solid, liquid, range);
    cw_value_clear(solid);
    *solid = both;
}

void cw_melting_apply(const CwMelting *melting, CwMedium *k, CwMedium *rho_cp)
{
    if (!melting->melts)
        return;
    const CwRamp range = cw_melting_range(melting);
    if (melting->has_conductivity)
        blend(&k->value, &melting->conductivity, range);
    blend(&rho_cp->factor, melting->has_specific_heat ? &melting->specific_heat : &rho_cp->factor,
          range);
    rho_cp->latent = melting->latent_heat;
    rho_cp->ramp = range;
}

CwMelting cw_melting_copy(const CwMelting *melting)
{
    CwMelting copy = *melting;
    copy.conductivity = cw_value_copy(&melting->conductivity);
    copy.specific_heat = cw_value_copy(&melting->specific_heat);
    return copy;
}

void cw_melting_clear(CwMelting *melting)
{
    cw_value_clear(&melting->conductivity);
    cw_value_clear(&melting->specific_heat);
}

gboolean cw_heat_melts(const CwHeat *heat)
{
    for (guint i = 0; i < heat->materials->len; i++)
        if (g_array_index(heat->materials, CwMaterial, i).melting.melts)
            return TRUE;
    return FALSE;
}

const CwMelting *cw_melting_in(const CwHeat *heat, int cell)
{
    const int index = heat->material_of != NULL ? heat->material_of[cell] : 0;
    const CwMelting *melting = &g_array_index(heat->materials, CwMaterial, index).melting;
    return melting->melts ? melting : NULL;
}

double cw_liquid_fraction_in(const CwHeat *heat, int cell, double T)
{
    const CwMelting *melting = cw_melting_in(heat, cell);
    return melting != NULL ? cw_ramp_at(cw_melting_range(melting), T) : 0;
}

CwField *cw_liquid_fraction(const CwHeat *heat, const CwField *T)
{
    const CwMesh *mesh = heat->mesh;
    CwField *fraction = cw_field_new(mesh, CW_ON_CELLS, 1, CW_DIMENSIONLESS);
    for (int cell = 0; cell < mesh->n_cells; cell++)
        fraction->values[cell] = cw_liquid_fraction_in(heat, cell, T->values[cell]);
    for (int slot = 0; slot < mesh->n_slots; slot++)
        fraction->boundary[slot] =
            cw_liquid_fraction_in(heat, mesh->owner[mesh->slot_face[slot]], T->boundary[slot]);
    return fraction;
}

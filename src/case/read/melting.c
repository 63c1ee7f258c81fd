/* How a material melts, and how much of it is liquid at the start:
 *
 *     latentHeat 334000; solidus 273.15; liquidus 273.15; liquid { k 0.6; cp 4200; } */
#include "case/read/readers.h"

#include "physics/melting.h"

const CwNode *cw_find_melting_entry(const CwNode *dict)
{
    static const char *const keys[] = {"latentHeat", "solidus", "liquidus", "liquid"};
    const CwNode *found = NULL;
    for (gsize i = 0; found == NULL && i < G_N_ELEMENTS(keys); i++)
        found = cw_node_find(dict, keys[i]);
    return found;
}

static gboolean read_number(const CwNode *dict, const char *key, CwDimensions dimensions,
                            double *value, GError **error)
{
    return cw_node_find(dict, key) == NULL ||
           cw_node_quantity(dict, key, dimensions, CW_RANGE_NOT_NEGATIVE, value, error);
}

/* Either one alone is a melting point, unless the other is inherited. */
static gboolean read_range(const CwNode *dict, CwMelting *melting, GError **error)
{
    const CwNode *solidus = cw_node_find(dict, "solidus");
    const CwNode *liquidus = cw_node_find(dict, "liquidus");
    const gboolean had_range = melting->liquidus > melting->solidus;
    if (!read_number(dict, "solidus", CW_TEMPERATURE, &melting->solidus, error) ||
        !read_number(dict, "liquidus", CW_TEMPERATURE, &melting->liquidus, error))
        return FALSE;
    if (solidus == NULL && !melting->melts)
        melting->solidus = melting->liquidus;
    if (liquidus == NULL && !had_range)
        melting->liquidus = melting->solidus;
    melting->melts = melting->melts || solidus != NULL || liquidus != NULL;
    return melting->liquidus >= melting->solidus ||
           cw_fail(error, (liquidus != NULL ? liquidus : dict)->place,
                   _("the liquidus, %s K, is below the solidus, %s K; melting starts at the "
                     "solidus and ends at the liquidus"),
                   cw_digits(melting->liquidus, 9).text, cw_digits(melting->solidus, 9).text);
}

static gboolean read_liquid(const CwCase *self, const CwNode *dict, CwMaterial *material,
                            GError **error)
{
    CwMelting *melting = &material->melting;
    const CwNode *liquid = NULL;
    if (!cw_node_optional_dict(dict, "liquid", &liquid, error))
        return FALSE;
    const CwNode *rho = cw_node_match(liquid, "rho");
    const CwNode *k = cw_node_find(liquid, "k");
    if (rho != NULL)
        return cw_fail(error, rho->place,
                       _("the liquid cannot have a density of its own: the cells keep their size, "
                         "so mass would appear or vanish; remove it"));
    melting->has_conductivity |= k != NULL;
    melting->has_specific_heat |= cw_node_find(liquid, "cp") != NULL;
    if (cw_entry_is_tensor(k) || (melting->has_conductivity && material->is_anisotropic))
        return cw_fail(error, (k != NULL ? k : dict)->place,
                       _("a tensor for k holds in both phases, so the liquid cannot have a k of "
                         "its own beside it, nor a tensor; give both as numbers"));
    return cw_read_property(self, liquid, "k", CW_CONDUCTIVITY, &melting->conductivity, error) &&
           cw_read_property(self, liquid, "cp", CW_DIMENSIONS(0, 2, -2, -1),
                            &melting->specific_heat, error);
}

/* With all three it is another substance, such as the steel around a block of ice. */
static gboolean is_whole_material(const CwNode *dict)
{
    return cw_node_find(dict, "k") != NULL && cw_node_find(dict, "rho") != NULL &&
           cw_node_find(dict, "cp") != NULL;
}

gboolean cw_read_melting(const CwCase *self, const CwNode *dict, CwMaterial *material,
                         GError **error)
{
    const CwMelting *rest = &g_array_index(self->heat->materials, CwMaterial, 0).melting;
    CwMelting *melting = &material->melting;
    const CwNode *entry = cw_find_melting_entry(dict);
    const gboolean has_latent_heat = cw_node_find(dict, "latentHeat") != NULL;
    if (!self->heat->is_in_watts)
        return entry == NULL ||
               cw_fail(error, entry->place,
                       _("melting needs k, rho and cp, since a diffusivity does not tell how much "
                         "heat flows; give those in the entry 'material'"));
    double latent_heat = rest->latent_heat;
    if (!read_number(dict, "latentHeat", CW_DIMENSIONS(0, 2, -2, 0), &latent_heat, error))
        return FALSE;
    if (melting != rest && !is_whole_material(dict) && !(has_latent_heat && latent_heat == 0))
        *melting = cw_melting_copy(rest);
    if (entry != NULL && !has_latent_heat && !melting->melts)
        return cw_fail(error, entry->place,
                       _("'%s' is for a material that melts; add its latentHeat, in J/kg"),
                       entry->key);
    if (!read_range(dict, melting, error))
        return FALSE;
    if (entry != NULL && !melting->melts &&
        (latent_heat > 0 || cw_node_find(dict, "liquid") != NULL))
        return cw_fail(error, entry->place,
                       _("a material that melts needs its melting point; add solidus and "
                         "liquidus, in K"));
    melting->latent_heat = melting->melts ? latent_heat : 0;
    return read_liquid(self, dict, material, error);
}

/* @covers may be NULL for all cells. Only at a melting point does T leave the phase open. */
static gboolean read_fraction(CwCase *self, const CwNode *dict, const guint8 *covers,
                              const CwField *given, CwField *T, GError **error)
{
    const CwNode *entry = cw_node_find(dict, CW_INITIAL_FRACTION);
    double fraction = 0;
    if (!cw_node_optional_number(dict, CW_INITIAL_FRACTION, CW_RANGE_FRACTION, &fraction, error))
        return FALSE;
    if (entry == NULL || self->control.start_index > 0)
        return TRUE;
    gboolean has_effect = FALSE;
    for (int cell = 0; cell < T->size; cell++) {
        const CwMelting *melting = cw_melting_in(self->heat, cell);
        if (melting == NULL || (covers != NULL && !covers[cell]) ||
            melting->liquidus > melting->solidus)
            continue;
        /* A start that has been saved holds the fraction already. */
        const CwRamp range = cw_melting_range(melting);
        if (given->values[cell] < range.from - 1e-9 || given->values[cell] > range.to + 1e-9)
            continue;
        T->values[cell] = range.from + fraction * (range.to - range.from);
        has_effect = TRUE;
    }
    if (!has_effect)
        cw_note(self->cautions, entry->place,
                _("'%s' has no effect: it is for cells that start exactly at a single melting "
                  "point, and elsewhere T tells the phase"),
                entry->key);
    return TRUE;
}

gboolean cw_read_initial_fraction(CwCase *self, CwField *T, GError **error)
{
    g_autoptr(CwField) given = cw_heat_melts(self->heat) ? cw_field_copy(T) : cw_field_ref(T);
    gboolean done = read_fraction(self, self->extras, NULL, given, T, error);
    for (guint i = 0; done && i < self->regions->len; i++) {
        const CwRegion *region = &g_array_index(self->regions, CwRegion, i);
        done = read_fraction(self, region->entry, region->covers, given, T, error);
    }
    return done;
}

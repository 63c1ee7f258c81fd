/* How the material of the whole mesh, or of a region, melts. */
#include "case/settings/form.h"

#include "case/read/readers.h"

static gboolean set_entry(CwDraft *draft, int region, const char *key, const char *value,
                          GError **error)
{
    return region < 0 ? cw_draft_set_extra(draft, CW_PATH("material", key), value, error)
                      : cw_draft_set_in_region(draft, region, key, value, error);
}

gboolean cw_draft_remove_melting(CwDraft *draft, int region, GError **error)
{
    static const char *const keys[] = {"latentHeat", "solidus", "liquidus", "liquid"};
    for (gsize i = 0; i < G_N_ELEMENTS(keys); i++)
        if (!set_entry(draft, region, keys[i], NULL, error))
            return FALSE;
    return cw_draft_set_in_region(draft, region, CW_INITIAL_FRACTION, NULL, error);
}

/* It starts with the numbers of ice. A region has to say that it does not melt like the rest. */
static gboolean apply_switch(const CwSetting *setting, CwDraft *draft, const char *value,
                             GError **error)
{
    const int region = setting->region;
    if (g_str_equal(value, "on"))
        return set_entry(draft, region, "latentHeat", "334000", error) &&
               set_entry(draft, region, "solidus", "273.15", error);
    return cw_draft_remove_melting(draft, region, error) &&
           (region < 0 || !cw_case_find_material(draft->document, -1)->melting.melts ||
            set_entry(draft, region, "latentHeat", "0", error));
}

/* A single melting point stays one. */
static gboolean apply_solidus(const CwSetting *setting, CwDraft *draft, const char *value,
                              GError **error)
{
    const CwMelting *melting = &cw_case_find_material(draft->document, setting->region)->melting;
    return (melting->liquidus > melting->solidus ||
            set_entry(draft, setting->region, "liquidus", NULL, error)) &&
           cw_setting_write(setting, draft, value, error);
}

/* @inner is the key within the entry @key, or NULL. */
static CwSetting *add_entry(CwForm *form, int region, const char *key, const char *inner,
                            const char *label, const char *unit)
{
    g_autofree char *id =
        g_strconcat(region < 0 ? "material/" : "", key, inner != NULL ? "/" : NULL, inner, NULL);
    const char *name =
        region >= 0 ? g_array_index(form->document->regions, CwRegion, region).name : NULL;
    CwSetting *setting = cw_form_add_extra(form, id, label, unit,
                                           region < 0 ? CW_PATH("material", key, inner)
                                                      : CW_PATH("regions", name, key, inner));
    setting->range = inner != NULL ? CW_RANGE_POSITIVE : CW_RANGE_NOT_NEGATIVE;
    setting->blank = region >= 0 ? _("as the rest") : NULL;
    if (inner != NULL) {
        setting->formula_uses = CW_USES_PLACE | CW_USES_TIME | CW_USES_UNKNOWN;
        setting->blank = _("as the solid");
    }
    return setting;
}

static void add_initial_fraction(CwForm *form, int region)
{
    const char *name =
        region >= 0 ? g_array_index(form->document->regions, CwRegion, region).name : NULL;
    CwSetting *setting = cw_form_add_extra(
        form, region < 0 ? "material/" CW_INITIAL_FRACTION : CW_INITIAL_FRACTION,
        _("Liquid at the start"), NULL,
        region < 0 ? CW_PATH(CW_INITIAL_FRACTION) : CW_PATH("regions", name, CW_INITIAL_FRACTION));
    setting->range = CW_RANGE_FRACTION;
    setting->blank = region < 0 ? _("none") : _("as the rest");
    setting->hint = _("From 0 to 1, for cells that start exactly at the melting point.");
}

void cw_form_add_melting(CwForm *form, int region, gboolean is_idle)
{
    const CwMelting *melting = &cw_case_find_material(form->document, region)->melting;
    const gboolean has_range = melting->liquidus > melting->solidus;
    CwSetting *setting =
        cw_form_add(form, CW_SETTING_SWITCH, region < 0 ? "material/melts" : "melts",
                    _("Melts and freezes"), melting->melts ? "on" : "off");
    setting->apply = apply_switch;
    setting->is_idle = is_idle && !melting->melts;
    if (!melting->melts)
        return;
    add_entry(form, region, "latentHeat", NULL, _("Latent heat L"), "J/kg")->is_idle = is_idle;
    setting = add_entry(form, region, "solidus", NULL,
                        has_range ? _("Solidus") : _("Melting point"), "K");
    setting->is_temperature = TRUE;
    setting->apply = apply_solidus;
    setting = add_entry(form, region, "liquidus", NULL, _("Liquidus"), "K");
    setting->is_temperature = TRUE;
    setting->blank = _("no range");
    setting->hint = _("Where melting ends, if it takes a range of temperatures.");
    add_entry(form, region, "liquid", "k", _("k of the liquid"), "W/(m K)");
    add_entry(form, region, "liquid", "cp", _("cp of the liquid"), "J/(kg K)")->is_idle = is_idle;
    if (!has_range && !is_idle)
        add_initial_fraction(form, region);
}

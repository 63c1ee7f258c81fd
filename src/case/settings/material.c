/* The material of the whole mesh, or of a region. */
#include "case/settings/form.h"

#include "case/presets.h"

static const guint ALL_VARIABLES = CW_USES_PLACE | CW_USES_TIME | CW_USES_UNKNOWN;

/* What a material that had only D is given, so that D stays as it was. */
static const double USUAL_DENSITY = 2500;
static const double USUAL_SPECIFIC_HEAT = 1000;

static const CwChoice as_the_rest = {
    .name = "rest", .title = N_("As the rest"), .explanation = N_("No material of its own.")};
static const CwChoice by_diffusivity = {
    .name = "DT",
    .title = N_("Any, given by D"),
    .explanation = N_("The diffusivity alone, so heat is not counted in watts.")};
static const CwChoice by_properties = {.name = "custom",
                                       .title = N_("Any, given by k, ρ and cp"),
                                       .explanation =
                                           N_("Heat is counted in watts, and materials can meet.")};
static const CwChoice by_conductivity = {
    .name = "custom",
    .title = N_("Any, given by k"),
    .explanation = N_("Heat is counted in watts, and materials can meet.")};

static const CwChoice by_tensor = {.name = "anisotropic",
                                   .title = N_("Any, with k by direction"),
                                   .explanation = N_("As in wood or a laminate.")};

/* ρ and cp count where heat is stored or carried, or where a source is given in K/s. */
static gboolean needs_capacity(const CwCase *document)
{
    const CwHeat *heat = document->heat;
    for (guint i = 0; i < heat->sources->len; i++)
        if (((const CwSource *)heat->sources->pdata[i])->is_rate)
            return TRUE;
    return !cw_case_is_steady_state(document) || heat->flow != NULL;
}

static const char *region_name(const CwCase *document, int region)
{
    return g_array_index(document->regions, CwRegion, region).name;
}

static gboolean set_property(CwDraft *draft, int region, const char *key, const char *value,
                             GError **error)
{
    if (region < 0)
        return cw_draft_set_extra(draft, CW_PATH("material", key), value, error);
    return cw_draft_set_extra(draft, CW_PATH("regions", region_name(draft->document, region), key),
                              value, error);
}

/* @values are DT, k, rho and cp; each may be NULL. */
static gboolean set_properties(CwDraft *draft, int region, const char *const values[4],
                               GError **error)
{
    static const char *const keys[] = {"DT", "k", "rho", "cp"};
    for (gsize i = 0; i < G_N_ELEMENTS(keys); i++)
        if (!set_property(draft, region, keys[i], values[i], error))
            return FALSE;
    return values[1] != NULL || cw_draft_remove_melting(draft, region, error);
}

static char *scaled(const CwValue *value, double factor)
{
    if (value->kind == CW_VALUE_FORMULA)
        return g_strdup_printf("\"%s*(%s)\"", cw_digits(factor, 12).text,
                               cw_formula_get_text(value->formula));
    return g_strdup(cw_digits(factor * value->constant, 12).text);
}

const CwMaterial *cw_case_find_material(const CwCase *document, int region)
{
    const GArray *materials = document->heat->materials;
    for (guint i = 0; i < materials->len; i++)
        if (g_strcmp0(g_array_index(materials, CwMaterial, i).name,
                      region >= 0 ? region_name(document, region) : NULL) == 0)
            return &g_array_index(materials, CwMaterial, i);
    return NULL;
}

/* At the start, in the first cell. */
static double typical(const CwCase *document, const CwValue *value)
{
    return cw_value_at(value, &(CwSample){0, document->mesh->cell_centre[0], document->start->time,
                                          cw_temperature(document->start)->values[0]});
}

static gboolean convert_material(CwDraft *draft, int region, GError **error)
{
    const CwCase *document = draft->document;
    const CwMaterial *material = cw_case_find_material(document, region);
    if (material == NULL)
        return TRUE;
    if (document->heat->is_in_watts) {
        g_autofree char *D =
            scaled(&material->conductivity, 1 / (typical(document, &material->density) *
                                                 typical(document, &material->specific_heat)));
        return set_properties(draft, region, (const char *const[]){D, NULL, NULL, NULL}, error);
    }
    const CwField *field = region < 0 ? document->heat->diffusivity_field : NULL;
    const CwValue first = cw_value_constant(
        MAX(field != NULL ? field->values[0] : material->conductivity.constant, 1e-12));
    g_autofree char *k =
        scaled(material->conductivity.kind == CW_VALUE_FORMULA ? &material->conductivity : &first,
               USUAL_DENSITY * USUAL_SPECIFIC_HEAT);
    return set_properties(draft, region,
                          (const char *const[]){NULL, k, cw_digits(USUAL_DENSITY, 6).text,
                                                cw_digits(USUAL_SPECIFIC_HEAT, 6).text},
                          error);
}

/* Without rho and cp, a source in W/m³ must be put in K/s. */
static gboolean convert_source(CwDraft *draft, int region, GError **error)
{
    const CwCase *document = draft->document;
    const CwNode *dict =
        region >= 0 ? g_array_index(document->regions, CwRegion, region).entry : document->extras;
    const CwNode *power = cw_node_item(cw_node_find(dict, "heatSource"), 0);
    const CwNode *rate = cw_node_item(cw_node_find(dict, "source"), 0);
    const CwMaterial *material = cw_case_find_material(
        document, cw_case_find_material(document, region) != NULL ? region : -1);
    if (power == NULL)
        return TRUE;
    g_autofree char *text = g_strdup_printf(
        "\"(%s)/%s%s%s\"", power->text,
        cw_digits(
            typical(document, &material->density) * typical(document, &material->specific_heat), 12)
            .text,
        rate != NULL ? " + " : "", rate != NULL ? rate->text : "");
    return cw_draft_set_in_region(draft, region, "heatSource", NULL, error) &&
           cw_draft_set_in_region(draft, region, "source", text, error);
}

/* From D to k, rho and cp, or back. A condition in watts has its own k only beside a D. */
static gboolean convert(CwDraft *draft, GError **error)
{
    const CwCase *document = draft->document;
    const CwHeat *heat = document->heat;
    for (int region = -1; region < (int)document->regions->len; region++)
        if (!convert_material(draft, region, error) || !convert_source(draft, region, error))
            return FALSE;
    const CwDigits k =
        cw_digits(typical(document, &cw_case_find_material(document, -1)->conductivity), 12);
    for (int p = 0; p < document->mesh->n_patches; p++)
        if (heat->energy->conditions[p].type->uses_diffusivity &&
            !cw_draft_set_extra(draft, CW_PATH("boundary", document->mesh->patches[p].name, "k"),
                                heat->is_in_watts ? k.text : NULL, error))
            return FALSE;
    return TRUE;
}

/* Gives the material a k of its own, as a number or as a tensor, that is as large as before. */
static gboolean restate_conductivity(CwDraft *draft, int region, gboolean as_tensor, GError **error)
{
    const CwCase *document = draft->document;
    const CwMaterial *own = cw_case_find_material(document, region);
    const CwField *field = own == NULL || region < 0 ? document->heat->diffusivity_field : NULL;
    const double present =
        field != NULL
            ? field->values[0]
            : typical(document,
                      &(own != NULL ? own : cw_case_find_material(document, -1))->conductivity);
    const double k = MAX(
        present * (document->heat->is_in_watts ? 1 : USUAL_DENSITY * USUAL_SPECIFIC_HEAT), 1e-12);
    g_autofree char *text =
        as_tensor ? cw_spell_even_tensor(document->mesh, k) : g_strdup(cw_digits(k, 9).text);
    return set_property(draft, region, "k", text, error);
}

static gboolean apply_kind(const CwSetting *setting, CwDraft *draft, const char *value,
                           GError **error)
{
    const CwCase *document = draft->document;
    const int region = setting->region;
    if (g_str_equal(value, as_the_rest.name))
        return set_properties(draft, region, (const char *const[]){NULL, NULL, NULL, NULL}, error);
    if (g_str_equal(value, by_diffusivity.name) == document->heat->is_in_watts &&
        !convert(draft, error))
        return FALSE;
    const CwPreset *preset = (const CwPreset *)cw_family_find(&cw_presets, value, CW_NOWHERE, NULL);
    if (preset != NULL)
        return set_properties(draft, region,
                              (const char *const[]){NULL, cw_digits(preset->conductivity, 9).text,
                                                    cw_digits(preset->density, 9).text,
                                                    cw_digits(preset->specific_heat, 9).text},
                              error);
    const CwMaterial *own = cw_case_find_material(document, region);
    const gboolean wants_tensor = g_str_equal(value, by_tensor.name);
    if (!g_str_equal(value, by_diffusivity.name))
        return (own != NULL && own->is_anisotropic == wants_tensor) ||
               restate_conductivity(draft, region, wants_tensor, error);
    const double rest = document->heat->diffusivity_field != NULL
                            ? document->heat->diffusivity_field->values[0]
                            : typical(document, &cw_case_find_material(document, -1)->conductivity);
    return own != NULL ||
           set_property(draft, region, "DT", cw_digits(MAX(rest, 1e-12), 9).text, error);
}

static const CwChoice *kind_of(const CwCase *document, int region)
{
    const CwMaterial *material = cw_case_find_material(document, region);
    if (material == NULL || !document->heat->is_in_watts)
        return material == NULL ? &as_the_rest : &by_diffusivity;
    if (material->is_anisotropic)
        return &by_tensor;
    for (int i = 0; cw_presets.row(i) != NULL; i++) {
        const CwPreset *preset = (const CwPreset *)cw_presets.row(i);
        if (material->conductivity.constant == preset->conductivity &&
            material->density.constant == preset->density &&
            material->specific_heat.constant == preset->specific_heat)
            return &preset->choice;
    }
    return &by_properties;
}

static void add_kind(CwForm *form, const char *id, int region)
{
    const CwChoice *kind = kind_of(form->document, region);
    CwSetting *setting =
        cw_form_add_choice(form, id, region < 0 ? _("Made of") : _("Material"), &cw_presets, kind);
    if (kind == &by_tensor || form->document->mesh->n_dimensions > 1)
        g_ptr_array_insert(setting->options, 0, (gpointer)&by_tensor);
    /* A preset's numbers can be changed as they are. */
    if (kind == &as_the_rest || kind == &by_diffusivity || kind == &by_properties ||
        kind == &by_tensor)
        g_ptr_array_insert(
            setting->options, 0,
            (gpointer)(needs_capacity(form->document) ? &by_properties : &by_conductivity));
    if ((region < 0 && form->document->solid_file == NULL) || !form->document->heat->is_in_watts)
        g_ptr_array_insert(setting->options, 0, (gpointer)&by_diffusivity);
    if (region >= 0)
        g_ptr_array_insert(setting->options, 0, (gpointer)&as_the_rest);
    setting->explanation = NULL;
    setting->apply = apply_kind;
}

static CwSetting *add_property(CwForm *form, int region, const char *key, const char *label,
                               const char *unit)
{
    g_autofree char *id = g_strconcat(region < 0 ? "material/" : "", key, NULL);
    CwSetting *setting =
        region < 0
            ? cw_form_add_extra(form, id, label, unit, CW_PATH("material", key))
            : cw_form_add_extra(form, id, label, unit,
                                CW_PATH("regions", region_name(form->document, region), key));
    setting->range = g_str_equal(key, "DT") ? CW_RANGE_NOT_NEGATIVE : CW_RANGE_POSITIVE;
    setting->formula_uses = ALL_VARIABLES;
    setting->blank = region >= 0 ? _("as the rest") : NULL;
    return setting;
}

static void add_properties(CwForm *form, int region)
{
    if (!form->document->heat->is_in_watts) {
        add_property(form, region, "DT", _("Diffusivity D"), "m²/s");
        return;
    }
    const gboolean is_idle = !needs_capacity(form->document);
    if (cw_case_find_material(form->document, region)->is_anisotropic)
        cw_form_add_tensor(form, region);
    else
        add_property(form, region, "k", _("Conductivity k"), "W/(m K)");
    add_property(form, region, "rho", _("Density ρ"), "kg/m³")->is_idle = is_idle;
    add_property(form, region, "cp", _("Specific heat cp"), "J/(kg K)")->is_idle = is_idle;
    cw_form_add_melting(form, region, is_idle);
}

void cw_form_add_region_material(CwForm *form, int region)
{
    add_kind(form, "material", region);
    if (cw_case_find_material(form->document, region) != NULL)
        add_properties(form, region);
}

/* The walls of the field then follow their cells. */
static gboolean set_field(const CwSetting *setting, CwDraft *draft, const char *value,
                          GError **error)
{
    const CwMesh *mesh = draft->document->mesh;
    for (int p = 0; p < mesh->n_patches; p++)
        if (mesh->patches[p].kind == CW_PATCH_PLAIN &&
            !cw_draft_set(draft, setting->file,
                          CW_PATH("boundaryField", mesh->patches[p].name, "type"), "zeroGradient",
                          error))
            return FALSE;
    return cw_draft_set_uniform(draft, "DT", value, error);
}

static gboolean apply_diffusivity(const CwSetting *setting, CwDraft *draft, const char *value,
                                  GError **error)
{
    if (value[0] == '"')
        return set_property(draft, -1, "DT", value, error);
    if (draft->document->function_file != NULL)
        return cw_draft_set_in_function(draft, "diffusivity", "constant", error) &&
               cw_draft_set_in_function(draft, "D", value, error);
    return (draft->document->properties_file != NULL ? cw_setting_write : set_field)(setting, draft,
                                                                                     value, error);
}

static void add_standard_diffusivity(CwForm *form)
{
    const CwCase *document = form->document;
    const CwDict *file = document->properties_file;
    const CwNode *entry = file != NULL ? cw_node_find(file->root, "DT") : NULL;
    const gboolean is_code = entry != NULL && cw_node_count(entry) > 0 &&
                             cw_node_item(entry, cw_node_count(entry) - 1)->kind == CW_NODE_CODE;
    g_autofree char *field = cw_case_field_path(document, "DT");
    CwSetting *setting = cw_form_add_number(
        form, "material/DT", _("Diffusivity D"),
        file == NULL && document->function_file == NULL ? cw_case_get_uniform(document, "DT")
        : is_code                                       ? (double)NAN
                  : cw_case_find_material(document, -1)->conductivity.constant,
        "m²/s", CW_RANGE_NOT_NEGATIVE);
    cw_setting_bind(setting, file != NULL ? file->name : field,
                    CW_PATH(file != NULL ? "DT" : "internalField"));
    setting->formula_uses = ALL_VARIABLES;
    setting->apply = apply_diffusivity;

    /* The name and the dimensions stay as the file has them. */
    GString *before = g_string_new(NULL);
    for (int i = 0; i < cw_node_count(entry) - 1 && cw_node_item(entry, i)->kind != CW_NODE_NUMBER;
         i++) {
        g_autofree char *text = cw_node_to_text(cw_node_item(entry, i));
        g_string_append_printf(before, "%s ", text);
    }
    setting->before = g_string_free(before, FALSE);
}

void cw_form_add_material(CwForm *form)
{
    add_kind(form, "material/kind", -1);
    if (cw_node_find(form->document->extras, "material") != NULL ||
        form->document->solid_file != NULL)
        add_properties(form, -1);
    else
        add_standard_diffusivity(form);
}

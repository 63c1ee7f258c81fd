/* Sources: cellwiseDict's formulas, and the entries of fvOptions. */
#include "case/settings/form.h"
#include "case/settings/tables.h"

#include "case/read/readers.h"

static void add_formula(CwForm *form, const char *region, const char *key, const char *label,
                        const char *unit)
{
    g_autofree char *id = g_strconcat(region == NULL ? "sources/" : "", key, NULL);
    CwSetting *setting =
        region == NULL ? cw_form_add_extra(form, id, label, unit, CW_PATH(key))
                       : cw_form_add_extra(form, id, label, unit, CW_PATH("regions", region, key));
    setting->formula_uses = CW_USES_PLACE | CW_USES_TIME | CW_USES_UNKNOWN;
    setting->blank = _("none");
}

static const CwSource *find_source(const CwHeat *heat, const char *name, guint uses)
{
    for (guint i = 0; i < heat->sources->len; i++) {
        const CwSource *source = heat->sources->pdata[i];
        if (g_str_equal(source->name, name) && (cw_value_get_uses(&source->value) & uses) == uses)
            return source;
    }
    return NULL;
}

static CwSetting *add_treatment(CwForm *form, const char *id, const CwSource *source)
{
    CwSetting *setting = cw_form_add_choice(form, id, _("In the matrix"), &cw_source_treatments,
                                            cw_source_treatments.row((int)source->treatment));
    setting->explanation = _("A source that changes with T can be solved for together with T "
                             "(implicit), or use the last T (explicit).");
    return setting;
}

void cw_form_add_own_source(CwForm *form, int region)
{
    const CwCase *document = form->document;
    const CwRegion *where =
        region >= 0 ? &g_array_index(document->regions, CwRegion, region) : NULL;
    const char *name = where != NULL ? where->name : NULL;
    g_autofree char *unit = cw_dimensions_to_unit(cw_dimensions_multiply(
        cw_temperature(document->start)->dimensions, CW_DIMENSIONS(0, 0, -1, 0)));
    if (document->heat->is_in_watts)
        add_formula(form, name, "heatSource", _("Heat source"), "W/m³");
    if (!document->heat->is_in_watts ||
        cw_node_find(where != NULL ? where->entry : document->extras, "source") != NULL)
        add_formula(form, name, "source", _("Source"), unit);

    const CwSource *source =
        find_source(document->heat, name != NULL ? name : _("everywhere"), CW_USES_UNKNOWN);
    if (source != NULL && name != NULL)
        cw_setting_bind(add_treatment(form, "treatment", source), CW_EXTRAS_DICT,
                        CW_PATH("regions", name, "treatment"));
    else if (source != NULL)
        cw_setting_bind(add_treatment(form, "sources/treatment", source), CW_EXTRAS_DICT,
                        CW_PATH("treatment"));
}

static void bind_to_node(CwSetting *setting, const CwDict *file, const CwNode *entry)
{
    g_autoptr(GPtrArray) keys = g_ptr_array_new();
    for (; entry->key != NULL; entry = entry->parent)
        g_ptr_array_insert(keys, 0, (gpointer)entry->key);
    g_ptr_array_add(keys, NULL);
    cw_setting_bind(setting, file->name, (const char *const *)keys->pdata);
}

static void add_option(CwForm *form, const CwDict *file, const CwNode *option,
                       const CwSource *source)
{
    const CwNode *entry =
        cw_node_find(cw_option_rates(cw_option_coeffs(option)), form->document->keys.unknown);
    const gboolean is_absolute =
        g_strcmp0(cw_node_word(cw_option_coeffs(option), "volumeMode", NULL), "absolute") == 0;
    const CwValue *const values[] = {&source->value, &source->slope};
    const char *const units[2][2] = {{"K/s", "1/s"}, {"K m³/s", "m³/s"}};
    g_autofree char *id = g_strconcat("source/", option->key, NULL);
    const char *factor =
        cw_dimensions_equal(cw_temperature(form->document->start)->dimensions, CW_TEMPERATURE)
            ? _("Factor of T in kelvin")
            : _("Factor of T");
    cw_form_begin_group(form, id, option->key, file->name);
    for (int i = 0; i < (source->is_rate ? 2 : 1); i++) {
        const char *key = i == 0 ? "explicit" : "implicit";
        CwSetting *setting = cw_form_add_number(
            form, key, i == 0 ? _("Constant part") : factor,
            values[i]->kind == CW_VALUE_CONSTANT ? values[i]->constant : (double)NAN,
            source->is_rate ? units[is_absolute][i]
            : is_absolute   ? "W"
                            : "W/m³",
            CW_RANGE_ANY);
        bind_to_node(setting, file, entry);
        if (entry->kind == CW_NODE_DICT) {
            g_autoptr(GStrvBuilder) path = g_strv_builder_new();
            g_strv_builder_addv(path, (const char **)setting->path);
            g_strv_builder_add(path, key);
            g_strfreev(setting->path);
            setting->path = g_strv_builder_end(path);
            continue;
        }
        setting->before =
            i == 0 ? g_strdup("(")
                   : g_strdup_printf("(%s ", cw_digits_exact(source->value.constant).text);
        setting->after =
            i == 1 ? g_strdup(")")
                   : g_strdup_printf(" %s)", cw_digits_exact(source->slope.constant).text);
    }
    if (source->is_rate)
        cw_setting_bind(add_treatment(form, "treatment", source), CW_EXTRAS_DICT,
                        CW_PATH("treatments", option->key));
}

void cw_form_add_sources(CwForm *form)
{
    const CwCase *document = form->document;
    cw_form_add_own_source(form, -1);
    cw_form_add_tables(form);
    for (guint f = 0; f < document->options_files->len; f++) {
        const CwDict *file = document->options_files->pdata[f];
        const CwNode *options = cw_node_find_exact(file->root, "options") != NULL
                                    ? cw_node_find_exact(file->root, "options")
                                    : file->root;
        for (int i = 0; i < cw_node_count(options); i++) {
            const CwNode *option = cw_node_item(options, i);
            const CwSource *source =
                option->kind == CW_NODE_DICT ? find_source(document->heat, option->key, 0) : NULL;
            if (source != NULL && cw_node_find(cw_option_rates(cw_option_coeffs(option)),
                                               document->keys.unknown) != NULL)
                add_option(form, file, option, source);
        }
    }
}

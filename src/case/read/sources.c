/* Sources, from fvOptions or fvModels and from cellwiseDict. */
#include "case/read/readers.h"

#include "fvm/held-cells.h"
#include "io/foam/function.h"

#include <string.h>

static gboolean read_treatment(const CwNode *dict, const char *key, CwSource *source,
                               GError **error)
{
    if (cw_node_find(dict, key) == NULL)
        return TRUE;
    const CwChoice *choice = cw_node_choice(dict, key, &cw_source_treatments, error);
    for (int i = 0; cw_source_treatments.row(i) != NULL; i++)
        if (cw_source_treatments.row(i) == choice)
            source->treatment = (CwTreatment)i;
    return choice != NULL;
}

static void adopt(CwCase *self, const CwTerm *source)
{
    g_ptr_array_add(self->heat->sources, cw_term_ref(source));
}

static gboolean read_own(CwCase *self, const CwNode *dict, const CwRegion *region, const char *key,
                         GError **error)
{
    const CwNode *entry = cw_node_find(dict, key);
    CwSource *source = cw_source_new(region != NULL ? region->name : _("everywhere"));
    g_autoptr(CwTerm) term = &source->term;
    /* A treatment can wait for its source. */
    cw_node_find(dict, "treatment");
    if (entry == NULL)
        return TRUE;
    source->is_rate = !g_str_equal(key, "heatSource");
    if (!source->is_rate && !self->heat->is_in_watts)
        return cw_fail(error, entry->place,
                       _("a source in W/m³ needs a material with k, rho and cp; give one, or use a "
                         "source in K/s"));
    if (!cw_read_value(self, dict, key, CW_USES_PLACE | CW_USES_TIME | CW_USES_UNKNOWN,
                       CW_RANGE_ANY, &source->value, error) ||
        !read_treatment(dict, "treatment", source, error))
        return FALSE;
    source->covers = region != NULL ? cw_copy(guint8, region->covers, self->mesh->n_cells) : NULL;
    adopt(self, term);
    return TRUE;
}

const CwNode *cw_option_coeffs(const CwNode *option)
{
    const char *type = cw_node_word(option, "type", NULL);
    g_autofree char *key = g_strconcat(type != NULL ? type : "", "Coeffs", NULL);
    const CwNode *coeffs = cw_node_find(option, key);
    return coeffs != NULL && coeffs->kind == CW_NODE_DICT ? coeffs : option;
}

const CwNode *cw_option_rates(const CwNode *coeffs)
{
    return cw_node_find(coeffs,
                        cw_node_find(coeffs, "sources") != NULL ? "sources" : "injectionRateSuSp");
}

static gboolean read_cells(CwCase *self, const CwNode *coeffs, CwSource *source, GError **error)
{
    static const char *const modes[] = {"all", "cellZone", "cellSet", "points", NULL};
    int mode = cw_node_peek(coeffs, "cellZone") != NULL  ? 1
               : cw_node_peek(coeffs, "cellSet") != NULL ? 2
               : cw_node_peek(coeffs, "points") != NULL  ? 3
                                                         : 0;
    if (!cw_node_optional_keyword(
            coeffs, cw_node_find(coeffs, "select") != NULL ? "select" : "selectionMode", modes,
            &mode, error))
        return FALSE;
    const char *name = mode == 1 || mode == 2 ? cw_node_word(coeffs, modes[mode], error) : "";
    if (mode == 0 || name == NULL || g_str_equal(name, "all"))
        return name != NULL;
    source->covers = mode == 3
                         ? cw_select_cells(self->sets, "points", coeffs, error)
                         : cw_cell_sets_find(self->sets, mode == 1 ? CW_CELL_ZONE : CW_CELL_SET,
                                             name, cw_node_find(coeffs, modes[mode])->place, error);
    if (source->covers != NULL)
        cw_note_if_empty(self, source->covers, mode == 3 ? source->name : name, coeffs->place);
    return source->covers != NULL;
}

static gboolean read_volume_mode(const CwMesh *mesh, const CwNode *coeffs, CwSource *source,
                                 GError **error)
{
    static const char *const modes[] = {"absolute", "specific", NULL};
    int is_specific = 0;
    if (cw_node_require(coeffs, "volumeMode", error) == NULL ||
        !cw_node_optional_keyword(coeffs, "volumeMode", modes, &is_specific, error))
        return FALSE;
    double volume = 0;
    for (int cell = 0; cell < mesh->n_cells; cell++)
        volume += source->covers == NULL || source->covers[cell] ? mesh->volume[cell] : 0;
    source->scale = is_specific || volume == 0 ? 1 : 1 / volume;
    return TRUE;
}

/* A function of time, or `none`, which leaves @rate at zero. */
static gboolean read_rate(CwCase *self, const CwNode *dict, const char *key, CwValue *rate,
                          GError **error)
{
    CwFunctionEntry function;
    if (!cw_function_open(dict, key, &function, error))
        return FALSE;
    if (g_str_equal(function.type, "none") || g_str_equal(function.type, "zero"))
        return cw_cursor_end(&function.rest, error);
    return cw_read_function(self->files, dict, key, rate, self->notes, error);
}

/* T (S_C S_P), or T { explicit S_C; implicit S_P; } */
static gboolean read_rates(CwCase *self, const CwNode *rates, CwSource *source, GError **error)
{
    const CwNode *entry = cw_node_find(rates, self->keys.unknown);
    CwCursor list = cw_cursor_start(entry);
    if (entry->kind == CW_NODE_DICT)
        return read_rate(self, entry, "explicit", &source->value, error) &&
               (cw_node_find(entry, "implicit") == NULL ||
                read_rate(self, entry, "implicit", &source->slope, error));
    return cw_cursor_list(&list, &list, error) &&
           cw_cursor_number(&list, CW_RANGE_ANY, &source->value.constant, error) &&
           cw_cursor_number(&list, CW_RANGE_ANY, &source->slope.constant, error) &&
           cw_cursor_end(&list, error);
}

static gboolean read_period(const CwNode *coeffs, CwSource *source, GError **error)
{
    double start = -1;
    double duration = 0;
    if (!cw_node_optional_number(coeffs, "timeStart", CW_RANGE_ANY, &start, error) ||
        (start >= 0 && !cw_node_number(coeffs, "duration", CW_RANGE_ANY, &duration, error)))
        return FALSE;
    if (start >= 0) {
        source->from = start;
        source->until = start + duration;
    }
    return TRUE;
}

static gboolean read_semi_implicit(CwCase *self, const CwNode *option, GError **error)
{
    const CwNode *coeffs = cw_option_coeffs(option);
    const CwNode *rates = cw_option_rates(coeffs);
    CwSource *source = cw_source_new(option->key);
    g_autoptr(CwTerm) term = &source->term;
    source->treatment = CW_SOURCE_AS_OPTIONS;
    source->is_from_options = TRUE;
    source->is_rate = self->solid_file == NULL;
    if (rates == NULL || rates->kind != CW_NODE_DICT)
        return cw_node_require_dict(coeffs, rates != NULL ? rates->key : "injectionRateSuSp",
                                    error) != NULL;
    for (int i = 0; i < cw_node_count(rates); i++) {
        const CwNode *rate = cw_node_item(rates, i);
        if (g_str_equal(rate->key, self->keys.unknown))
            continue;
        cw_note(self->notes, rate->place,
                _("this source is for the field '%s', so it has no effect on T"), rate->key);
        cw_node_excuse(rate);
    }
    if (cw_node_find_exact(rates, self->keys.unknown) == NULL)
        return TRUE;
    if (!read_cells(self, coeffs, source, error) ||
        !read_volume_mode(self->mesh, coeffs, source, error) ||
        !read_rates(self, rates, source, error) || !read_period(coeffs, source, error) ||
        !read_treatment(cw_node_find(self->extras, "treatments"), option->key, source, error))
        return FALSE;
    /* The versions of OpenFOAM differ in the temperature at which h is zero. */
    if (!source->is_rate &&
        (source->slope.kind != CW_VALUE_CONSTANT || source->slope.constant != 0))
        return cw_unsupported(error, rates->place,
                              _("a source in proportion to h or e is not supported; give "
                                "heatSource as a formula of T in system/cellwiseDict"));
    adopt(self, term);
    return TRUE;
}

/* fixedTemperatureConstraint has a temperature, and fixedValueConstraint a value for each field. */
static gboolean read_constraint(CwCase *self, const CwNode *option, gboolean is_temperature,
                                GError **error)
{
    const CwNode *coeffs = cw_option_coeffs(option);
    const CwNode *dict =
        is_temperature ? coeffs : cw_node_require_dict(coeffs, "fieldValues", error);
    const char *key = is_temperature ? "temperature" : self->keys.unknown;
    const CwNode *mode = cw_node_find(coeffs, "mode");
    if (dict == NULL)
        return FALSE;
    if (!is_temperature && cw_node_find(dict, key) == NULL) {
        cw_note(self->notes, option->place,
                _("'%s' is aimed at another field, so it has no effect on T"), option->key);
        return TRUE;
    }
    if (!is_temperature && self->solid_file != NULL)
        return cw_unsupported(error, option->place, _("'%s' is supported only as %s; write that"),
                              "type", "fixedTemperatureConstraint");
    if (mode != NULL && !cw_node_is_word(cw_node_item(mode, 0), "uniform"))
        return cw_unsupported(error, mode->place, _("'%s' is supported only as %s; write that"),
                              "mode", "uniform");
    for (int i = 0; i < 2; i++) {
        const CwNode *entry = cw_node_find(coeffs, i == 0 ? "timeStart" : "fraction");
        if (entry != NULL)
            return cw_unsupported(error, entry->place, _("'%s' is not supported here; remove it"),
                                  entry->key);
    }
    CwSource *cells = cw_source_new(option->key);
    G_GNUC_UNUSED g_autoptr(CwTerm) term = &cells->term;
    if (!read_cells(self, coeffs, cells, error) ||
        !cw_read_function(self->files, dict, key, &cells->value, self->notes, error))
        return FALSE;
    cw_equation_hold(self->heat->energy,
                     (CwHold){g_strdup(option->key), cw_value_copy(&cells->value), TRUE},
                     cells->covers);
    return TRUE;
}

static gboolean read_option(CwCase *self, const CwNode *option, GError **error)
{
    static const char *const ours[] = {"scalarSemiImplicitSource", "semiImplicitSource", NULL};
    gboolean is_active = TRUE;
    const char *type = cw_node_word(option, "type", error);
    if (type == NULL || !cw_node_optional_switch(option, "active", &is_active, error))
        return FALSE;
    if (is_active && g_strv_contains(ours, type))
        return read_semi_implicit(self, option, error);
    if (is_active &&
        g_regex_match_simple("^(fixed(Temperature|Value)|scalarFixedValue)(Constraint)?$", type,
                             G_REGEX_RAW, 0))
        return read_constraint(self, option, strstr(type, "Temperature") != NULL, error);
    g_autofree char *text = cw_node_to_text(option);
    if (is_active && cw_nearest_word(type, ours) != NULL)
        return cw_fail(error, option->place, _("unknown source type '%s'; did you mean '%s'?"),
                       type, cw_nearest_word(type, ours));
    if (is_active && (self->solid_file != NULL || self->function_file != NULL ||
                      g_regex_match_simple("\\bT\\b|[Tt]emperature|[Hh]eat", text, 0, 0)))
        return cw_unsupported(error, option->place,
                              _("the source type '%s' is not supported; use "
                                "scalarSemiImplicitSource, or a formula in cellwiseDict"),
                              type);
    cw_note(self->notes, option->place,
            is_active ? _("'%s' is aimed at another field, so it has no effect on T")
                      : _("'%s' is not active"),
            option->key);
    return TRUE;
}

static gboolean read_options(CwCase *self, const char *name, GError **error)
{
    CwDict *file = cw_case_read_dict(self, name, error);
    if (file == NULL)
        return FALSE;
    g_ptr_array_add(self->options_files, file);
    const CwNode *options = cw_node_find_exact(file->root, "options");
    options = options != NULL ? options : file->root;
    for (int i = 0; i < cw_node_count(options); i++) {
        const CwNode *option = cw_node_item(options, i);
        if (option->kind != CW_NODE_DICT || g_str_equal(option->key, "FoamFile"))
            continue;
        const guint n_sources = self->heat->sources->len;
        GError *cause = NULL;
        if (!g_str_has_prefix(option->key, CW_EXPORTED_PREFIX))
            read_option(self, option, &cause);
        /* What has not become a source is a copy of cellwiseDict's, or has been named whole. */
        if (self->heat->sources->len == n_sources) {
            cw_node_excuse(option);
            cw_node_excuse(cw_node_peek(cw_node_find(self->extras, "treatments"), option->key));
        }
        if (!cw_case_tolerate(self, cause, error))
            return FALSE;
    }
    return TRUE;
}

gboolean cw_read_sources(CwCase *self, GError **error)
{
    const char *const names[] = {
        cw_files_has(self->files, "constant/fvOptions") ? "constant/fvOptions" : "system/fvOptions",
        "constant/fvModels", "system/fvConstraints"};
    const CwNode *treatments = cw_node_find(self->extras, "treatments");
    cw_node_peek(self->extras, "treatment");
    /* A source may be gone, and its treatment left behind. */
    for (int i = 0; i < cw_node_count(treatments); i++)
        if (treatments->kind == CW_NODE_DICT)
            cw_node_peek(treatments, cw_node_item(treatments, i)->key);
    for (gsize i = 0; i < G_N_ELEMENTS(names); i++)
        if (cw_files_has(self->files, names[i]) && !read_options(self, names[i], error))
            return FALSE;
    for (int i = -1; i < (int)self->regions->len; i++) {
        const CwRegion *region = i >= 0 ? &g_array_index(self->regions, CwRegion, i) : NULL;
        const CwNode *dict = region != NULL ? region->entry : self->extras;
        if (!read_own(self, dict, region, "source", error) ||
            !read_own(self, dict, region, "heatSource", error))
            return FALSE;
    }
    return cw_read_sides(self, error) && cw_read_held_regions(self, error);
}

/* The schemes. */
#include "case/settings/form.h"

/* Binds to the term's own entry if the file has one, and otherwise to the default. */
static void bind_scheme(CwSetting *setting, const CwCase *document, const char *section,
                        const char *term)
{
    const CwNode *dict = cw_node_find(document->schemes_file->root, section);
    const gboolean has_own =
        cw_node_find(dict, term) != NULL ||
        cw_node_is_word(cw_node_item(cw_node_find(dict, "default"), 0), "none");
    cw_setting_bind(setting, CW_SCHEMES_DICT, CW_PATH(section, has_own ? term : "default"));
}

/* A scheme's name, and what follows it in fvSchemes. @operands may be NULL. */
static char *spell(const CwChoice *choice, const char *operands, double parameter)
{
    const gboolean has_parameter = choice->parameters[0].key != NULL && !isnan(parameter);
    return g_strconcat(choice->name, operands != NULL ? " " : "", operands != NULL ? operands : "",
                       has_parameter ? " " : "",
                       has_parameter ? cw_digits_exact(parameter).text : "", NULL);
}

/* The scheme's parameter, which is the last item of @scheme's entry. */
static CwSetting *add_parameter(CwForm *form, const CwSetting *scheme, const CwChoice *choice,
                                const char *operands, double value)
{
    const CwParameter *parameter = &choice->parameters[0];
    if (parameter->key == NULL)
        return NULL;
    g_autofree char *id = g_strconcat("schemes/", parameter->key, NULL);
    g_autofree char *words = spell(choice, operands, NAN);
    CwSetting *setting =
        cw_form_add_number(form, id, _(parameter->label), value, parameter->unit, parameter->range);
    cw_setting_bind(setting, scheme->file, (const char *const *)scheme->path);
    setting->before = g_strconcat(scheme->before != NULL ? scheme->before : "", words, " ", NULL);
    return setting;
}

static const CwChoice *chosen(const CwSetting *setting, const char *value)
{
    guint i = 0;
    while (!g_str_equal(((const CwChoice *)setting->options->pdata[i])->name, value))
        i++;
    return setting->options->pdata[i];
}

static gboolean apply_scheme(const CwSetting *setting, CwDraft *draft, const char *value,
                             GError **error)
{
    const CwChoice *choice = chosen(setting, value);
    const char *operands = g_str_equal(value, "linearUpwind") || g_str_equal(value, "LUST")
                               ? draft->document->keys.grad
                           : g_str_equal(value, "Gauss") ? "linear"
                                                         : NULL;
    g_autofree char *text = spell(choice, operands, choice->parameters[0].suggestion);
    return cw_setting_write(setting, draft, text, error);
}

/* A word that stands before the rest of an entry, which is in `after`. */
static gboolean apply_bounded(const CwSetting *setting, CwDraft *draft, const char *value,
                              GError **error)
{
    return cw_setting_write(setting, draft, g_str_equal(value, "on") ? "bounded " : "", error);
}

static CwSetting *add_bounded(CwForm *form, const char *id, const CwSetting *scheme, gboolean is_on,
                              char *rest)
{
    CwSetting *setting =
        cw_form_add(form, CW_SETTING_SWITCH, id, _("Bounded"), is_on ? "on" : "off");
    cw_setting_bind(setting, scheme->file, (const char *const *)scheme->path);
    setting->after = rest;
    setting->apply = apply_bounded;
    return setting;
}

/* What laplacianFoam cannot do goes to cellwiseDict, and leaves fvSchemes runnable. */
static gboolean apply_time_scheme(const CwSetting *setting, CwDraft *draft, const char *value,
                                  GError **error)
{
    const CwCase *document = draft->document;
    const CwTimeScheme *scheme = (const CwTimeScheme *)chosen(setting, value);
    const gboolean has_field =
        scheme->is_own && scheme->is_local && cw_case_has_field(document, "rDeltaT");
    const gboolean is_extra = scheme->is_own ||
                              (scheme->needs_rate && document->heat->energy->n_correctors > 0) ||
                              (scheme->operands != NULL && document->heat->flow == NULL);
    g_autofree char *words =
        spell(&scheme->choice, scheme->operands,
              has_field ? (double)NAN : scheme->choice.parameters[0].suggestion);
    g_autofree char *text = g_strconcat(setting->before, words, NULL);
    const gboolean has_own = cw_node_find(cw_node_find(document->schemes_file->root, "ddtSchemes"),
                                          document->keys.ddt) != NULL;
    return cw_draft_set_extra(draft, CW_PATH("ddtScheme"), is_extra ? text : NULL, error) &&
           (is_extra ||
            cw_draft_set(draft, CW_SCHEMES_DICT,
                         CW_PATH("ddtSchemes", has_own ? document->keys.ddt : "default"), text,
                         error));
}

/* Moves the scheme, which is in `after`, between fvSchemes and cellwiseDict. */
static gboolean apply_renewal(const CwSetting *setting, CwDraft *draft, const char *value,
                              GError **error)
{
    return cw_draft_set_extra(draft, CW_PATH("ddtScheme"),
                              g_str_equal(value, "on") ? NULL : setting->after, error) &&
           cw_setting_write(setting, draft, "", error);
}

static void add_renewal(CwForm *form)
{
    const CwHeat *heat = form->document->heat;
    CwSetting *setting =
        cw_form_add(form, CW_SETTING_SWITCH, "schemes/asOpenFOAM", _("Renew the old rate"),
                    heat->schemes.time.renews_rate ? "on" : "off");
    bind_scheme(setting, form->document, "ddtSchemes", form->document->keys.ddt);
    setting->explanation = _("Works it out anew for each corrector, which is not the true scheme.");
    setting->after = spell(&heat->schemes.time.scheme->choice, NULL, heat->schemes.time.parameter);
    setting->apply = apply_renewal;
}

static const CwSetting *add_time_scheme(CwForm *form)
{
    const CwHeat *heat = form->document->heat;
    const CwTimeScheme *scheme = heat->schemes.time.scheme;
    CwSetting *setting = cw_form_add_choice(form, "schemes/ddt", _("Time scheme"), &cw_time_schemes,
                                            &scheme->choice);
    if (cw_node_find(form->document->extras, "ddtScheme") != NULL)
        cw_setting_bind(setting, CW_EXTRAS_DICT, CW_PATH("ddtScheme"));
    else
        bind_scheme(setting, form->document, "ddtSchemes", form->document->keys.ddt);
    setting->before = g_strdup(form->document->ddt_is_bounded ? "bounded " : "");
    setting->apply = apply_time_scheme;
    add_parameter(form, setting, &scheme->choice, scheme->operands,
                  heat->schemes.time.inverse_steps != NULL ? (double)NAN
                                                           : heat->schemes.time.parameter);
    if (scheme->needs_rate && heat->energy->n_correctors > 0 && form->document->degree == 0)
        add_renewal(form);
    return setting;
}

CwCase *cw_case_take_time_scheme(const CwCase *self, const CwCase *other)
{
    g_autofree char *parameter =
        g_strconcat("schemes/", other->heat->schemes.time.scheme->choice.parameters[0].key, NULL);
    const char *const ids[] = {"schemes/ddt", parameter, "schemes/asOpenFOAM"};
    g_autoptr(GPtrArray) settings = cw_case_list_settings(other);
    CwCase *document = cw_case_ref(self);
    for (gsize i = 0; i < G_N_ELEMENTS(ids); i++) {
        const CwSetting *setting = cw_settings_find(settings, ids[i]);
        CwCase *edited =
            setting != NULL ? cw_case_set(document, ids[i], setting->value, NULL, NULL) : NULL;
        if (edited != NULL) {
            cw_case_unref(document);
            document = edited;
        }
    }
    return document;
}

/* By degree. */
static const struct {
    CwChoice choice;
} degrees[] = {
    {{.name = "twoPoint",
      .title = N_("Two-point"),
      .explanation = N_("A flux from the two cells beside the face.")}},
    {{.name = "1",
      .title = N_("Degree 1"),
      .explanation = N_("A linear fit about each face: second order, with no correctors.")}},
    {{.name = "2",
      .title = N_("Degree 2"),
      .explanation = N_("A quadratic fit: exact for parabolas, but seldom above second order.")}},
    {{.name = "3",
      .title = N_("Degree 3"),
      .explanation = N_("A cubic fit: fourth order, from at least 4 layers of cells.")}},
    {{.name = "4",
      .title = N_("Degree 4"),
      .explanation = N_("A quartic fit: fourth order or more, from at least 5 layers.")}},
    {{.name = "5",
      .title = N_("Degree 5"),
      .explanation = N_("A quintic fit: sixth order, from at least 6 layers of cells.")}},
};

static const CwChoice *degree_row(int index)
{
    return CW_ROW_OF(degrees, index);
}

static gboolean apply_degree(const CwSetting *setting G_GNUC_UNUSED, CwDraft *draft,
                             const char *value, GError **error)
{
    if (g_str_equal(value, degree_row(0)->name))
        return cw_draft_set_extra(draft, CW_PATH("scheme"), NULL, error);
    return cw_draft_set_extra(draft, CW_PATH("scheme", "type"), "polynomial", error) &&
           cw_draft_set_extra(draft, CW_PATH("scheme", "degree"), value, error);
}

/* Repeats the obstacle that stands at the degree's line, which says how to mend it. */
static void add_degree_obstacle(CwForm *form)
{
    const CwCase *document = form->document;
    const CwNode *degree =
        cw_node_require(cw_node_find(document->extras, "scheme"), "degree", NULL);
    g_autoptr(CwNotes) places = cw_notes_new();
    cw_note(places, degree->place, "%s", "");
    const char *place = places->pdata[0];
    for (guint i = 0; i < document->obstacles->len; i++) {
        const char *obstacle = document->obstacles->pdata[i];
        if (!g_str_has_prefix(obstacle, place))
            continue;
        g_autofree char *text =
            g_strdup_printf(_("This cannot be solved: %s."), obstacle + strlen(place));
        cw_form_add(form, CW_SETTING_FACT, "schemes/degreeObstacle", "", text);
        return;
    }
}

static void add_degree(CwForm *form)
{
    static const CwFamily family = {.what = N_("scheme"), .row = degree_row};
    const CwCase *document = form->document;
    CwSetting *setting = cw_form_add_choice(form, "schemes/degree", _("Face fluxes"), &family,
                                            degree_row(document->degree));
    cw_setting_bind(setting, CW_EXTRAS_DICT, CW_PATH("scheme", "degree"));
    setting->apply = apply_degree;
    if (document->degree > 0 && document->heat->energy->polynomial == NULL)
        add_degree_obstacle(form);
}

static const CwChoice no_textbook_scheme = {
    .name = "none",
    .title = N_("None"),
    .explanation = N_("The schemes below are OpenFOAM's. For a book's numbers, choose one here.")};

static gboolean apply_textbook_scheme(const CwSetting *setting, CwDraft *draft, const char *value,
                                      GError **error)
{
    const gboolean is_none = g_str_equal(value, no_textbook_scheme.name);
    return cw_setting_write(setting, draft, is_none ? NULL : value, error) &&
           (!is_none || cw_draft_give_advection_scheme(draft, error));
}

static void explain_bounded(CwSetting *setting)
{
    setting->explanation = _("Takes out what a flow with a divergence would make or destroy.");
}

static void add_textbook_advection(CwForm *form)
{
    const CwAdvectionMethod *method = &form->document->heat->schemes.advection;
    const CwChoice *choice = method->is_textbook ? &method->scheme->choice : &no_textbook_scheme;
    CwSetting *setting = cw_form_add_choice(form, "schemes/advection", _("Textbook advection"),
                                            &cw_textbook_schemes, choice);
    g_ptr_array_insert(setting->options, 0, (gpointer)&no_textbook_scheme);
    cw_setting_bind(setting, CW_EXTRAS_DICT, CW_PATH("advection"));
    setting->before = g_strdup(method->is_bounded ? "bounded " : "");
    setting->apply = apply_textbook_scheme;
    if (method->is_textbook)
        explain_bounded(add_bounded(form, "schemes/divBounded", setting, method->is_bounded,
                                    g_strdup(choice->name)));
    if (form->document->degree > 0)
        g_ptr_array_remove(form->settings, setting);
}

static void add_advection(CwForm *form)
{
    const CwHeat *heat = form->document->heat;
    const CwAdvectionMethod *method = &heat->schemes.advection;
    const CwChoice *choice = &method->scheme->choice;
    CwSetting *setting =
        cw_form_add_choice(form, "schemes/div", _("Advection"), &cw_advection_schemes, choice);
    bind_scheme(setting, form->document, "divSchemes", form->document->keys.div);
    setting->before = g_strdup(heat->schemes.advection.is_bounded ? "bounded Gauss " : "Gauss ");
    setting->apply = apply_scheme;
    const gboolean is_used = form->document->degree == 0;
    /* The forms with bounds are for fractions, and seldom for a temperature. */
    for (guint i = setting->options->len; i-- > 0;) {
        const CwAdvectionScheme *offer = setting->options->pdata[i];
        if (offer->name_with_bounds != NULL && offer != method->scheme)
            g_ptr_array_remove_index(setting->options, i);
    }
    CwChoice written = *choice;
    written.name = method->has_bounds ? method->scheme->name_with_bounds : choice->name;
    g_autofree char *bounds = method->has_bounds
                                  ? g_strdup_printf(" %s %s", cw_digits_exact(method->lower).text,
                                                    cw_digits_exact(method->upper).text)
                                  : NULL;
    CwSetting *parameter =
        is_used ? add_parameter(form, setting, &written, NULL, method->parameter) : NULL;
    if (parameter != NULL)
        parameter->after = g_strdup(bounds);
    g_autofree char *words =
        spell(&written, method->scheme->extrapolates > 0 ? form->document->keys.grad : NULL,
              method->parameter);
    explain_bounded(add_bounded(form, "schemes/divBounded", setting,
                                heat->schemes.advection.is_bounded,
                                g_strconcat("Gauss ", words, bounds, NULL)));
    /* Of that entry, polynomials heed only `bounded`. */
    if (!is_used)
        g_ptr_array_remove(form->settings, setting);
}

static gboolean apply_function_correctors(const CwSetting *setting G_GNUC_UNUSED, CwDraft *draft,
                                          const char *value, GError **error)
{
    return cw_draft_set_in_function(draft, "nCorr", value, error);
}

static void add_diffusion(CwForm *form)
{
    const CwHeat *heat = form->document->heat;
    const CwChoice *normal_choice = &heat->schemes.diffusion.normal_gradient->choice;
    CwSetting *normal = cw_form_add_choice(form, "schemes/snGrad", _("Skewed faces"),
                                           &cw_normal_gradient_schemes, normal_choice);
    normal->before =
        g_strdup_printf("Gauss %s ", heat->schemes.diffusion.interpolation->choice.name);
    normal->apply = apply_scheme;
    bind_scheme(normal, form->document, "laplacianSchemes", form->document->keys.laplacian);
    add_parameter(form, normal, normal_choice, NULL, heat->schemes.diffusion.correction_limit);

    CwSetting *correctors = cw_form_add_number(
        form, "schemes/correctors", _("Correctors"),
        (heat->energy->n_correctors + 1.0) / form->document->n_outer - 1, NULL, CW_RANGE_COUNT);
    correctors->explanation = _("Extra solves in each step, each with a newer correction.");
    cw_setting_bind(correctors, CW_SOLUTION_DICT,
                    CW_PATH(form->document->keys.algorithm, "nNonOrthogonalCorrectors"));
    if (form->document->function_file != NULL)
        correctors->apply = apply_function_correctors;
}

/* Polynomials take D on the face itself, wherever it is known there. */
static gboolean interpolates(const CwCase *document)
{
    const CwPolynomialScheme *scheme = document->heat->energy->polynomial;
    for (int face = 0; scheme != NULL && face < document->mesh->n_internal; face++)
        if (isnan(scheme->faces[face].diffusivity[0]) &&
            !cw_face_has_own_mean(&scheme->fit_mesh, face))
            return TRUE;
    return document->degree == 0;
}

static void add_interpolation(CwForm *form)
{
    const CwHeat *heat = form->document->heat;
    g_autofree char *rest = spell(&heat->schemes.diffusion.normal_gradient->choice, NULL,
                                  heat->schemes.diffusion.correction_limit);
    CwSetting *mean =
        cw_form_add_choice(form, "interpolation", _("D on a face"), &cw_interpolation_schemes,
                           &heat->schemes.diffusion.interpolation->choice);
    mean->before = g_strdup("Gauss ");
    mean->after = g_strconcat(" ", rest, NULL);
    bind_scheme(mean, form->document, "laplacianSchemes", form->document->keys.laplacian);
}

static void add_gradient(CwForm *form)
{
    const CwHeat *heat = form->document->heat;
    CwSetting *gradient = cw_form_add_choice(form, "gradient", _("Gradient"), &cw_gradient_schemes,
                                             &heat->schemes.diffusion.gradient.scheme->choice);
    bind_scheme(gradient, form->document, "gradSchemes", form->document->keys.grad);
    gradient->apply = apply_scheme;
    if (heat->schemes.diffusion.gradient.limit > 0) {
        gradient->before = g_strdup("cellLimited ");
        gradient->after =
            g_strconcat(" ", cw_digits_exact(heat->schemes.diffusion.gradient.limit).text, NULL);
    }
}

static gboolean apply_relaxation(const CwSetting *setting, CwDraft *draft, const char *value,
                                 GError **error)
{
    /* A factor of 0 switches off what a default or a pattern would set. */
    const gboolean is_standard = g_str_equal(setting->file, CW_SOLUTION_DICT);
    return cw_setting_write(setting, draft, value == NULL && is_standard ? "0" : value, error);
}

static void add_iteration(CwForm *form)
{
    const CwHeat *heat = form->document->heat;
    CwSetting *relaxation =
        cw_form_add_number(form, "relaxation", _("Relaxation"),
                           heat->energy->relaxation > 0 ? heat->energy->relaxation : (double)NAN,
                           NULL, CW_RANGE_FRACTION);
    if ((heat->flow != NULL || form->document->solid_file != NULL) &&
        cw_node_find(form->document->extras, "relaxation") == NULL)
        cw_setting_bind(relaxation, CW_SOLUTION_DICT,
                        CW_PATH("relaxationFactors", "equations", form->document->keys.solved));
    else
        cw_setting_bind(relaxation, CW_EXTRAS_DICT, CW_PATH("relaxation"));
    relaxation->explanation = _("Below 1, each solve moves T only part of the way.");
    relaxation->blank = _("none");
    relaxation->apply = apply_relaxation;

    CwSetting *target = cw_form_add_number(
        form, "residualControl", _("Stop at a residual of"),
        heat->energy->residual_target > 0 ? heat->energy->residual_target : (double)NAN, NULL,
        CW_RANGE_NOT_NEGATIVE);
    cw_setting_bind(target, CW_SOLUTION_DICT, CW_PATH("SIMPLE", "residualControl", "T"));
    target->explanation = _("Ends the run once a step starts with less than this.");
    target->blank = _("never");
    target->apply = apply_relaxation;
}

void cw_form_add_schemes(CwForm *form)
{
    const CwHeat *heat = form->document->heat;
    const gboolean is_two_point = form->document->degree == 0;
    add_degree(form);
    const CwSetting *time = add_time_scheme(form);
    if (heat->flow != NULL)
        add_textbook_advection(form);
    if (heat->flow != NULL && !heat->schemes.advection.is_textbook)
        add_advection(form);
    if (is_two_point)
        add_diffusion(form);
    cw_form_begin_group(form, "schemes/more", _("More"), "");
    if (interpolates(form->document))
        add_interpolation(form);
    if (is_two_point)
        add_gradient(form);
    add_iteration(form);
    char *words = spell(&heat->schemes.time.scheme->choice, heat->schemes.time.scheme->operands,
                        heat->schemes.time.inverse_steps != NULL ? (double)NAN
                                                                 : heat->schemes.time.parameter);
    CwSetting *bounded =
        add_bounded(form, "ddtBounded", time, form->document->ddt_is_bounded, words);
    g_free(bounded->label);
    bounded->label = g_strdup(_("Bounded time scheme"));
    bounded->explanation = _("Takes out T dρ/dt, which is zero here.");
}

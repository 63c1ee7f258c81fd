#include "case/form.h"

static void add_material(CwForm *form)
{
    const CwDict *file = form->document->properties_file;
    CwSetting *setting =
        cw_form_add_number(form, "material/DT", _("Diffusivity D"),
                           form->document->problem->diffusivity, "m²/s", CW_RANGE_NOT_NEGATIVE);
    cw_setting_bind(setting, file->name, CW_PATH("DT"));
    /* The name and the dimensions stay as the file has them. */
    const CwNode *entry = cw_node_find(file->root, "DT");
    GString *before = g_string_new(NULL);
    for (int i = 0; i < cw_node_count(entry) && cw_node_item(entry, i)->kind != CW_NODE_NUMBER;
         i++) {
        g_autofree char *text = cw_node_to_text(cw_node_item(entry, i));
        g_string_append_printf(before, "%s ", text);
    }
    setting->before = g_string_free(before, FALSE);
}

static gboolean apply_start(const CwSetting *setting, CwDraft *draft, const char *value,
                            GError **error)
{
    const gboolean is_formula = value[0] == '"';
    g_autofree char *text = g_strconcat("uniform ", value, NULL);
    return cw_draft_set_extra(draft, CW_PATH("initial"), is_formula ? value : NULL, error) &&
           (is_formula ||
            cw_draft_set(draft, setting->file, CW_PATH("internalField"), text, error));
}

static void add_start(CwForm *form)
{
    const CwField *T = form->document->start->T;
    double value = T->values[0];
    for (int cell = 1; cell < T->size; cell++)
        if (T->values[cell] != T->values[0])
            value = NAN;
    g_autofree char *unit = cw_dimensions_to_unit(T->dimensions);
    CwSetting *setting =
        cw_form_add_number(form, "start/T", _("Start value"), value, unit, CW_RANGE_ANY);
    setting->formula_uses = CW_USES_PLACE;
    setting->apply = apply_start;
    const CwNode *formula = cw_node_item(cw_node_find(form->document->extras, "initial"), 0);
    if (formula != NULL) {
        g_free(setting->value);
        setting->value = g_strdup(formula->text);
    }
    cw_setting_bind(setting, form->document->T_file->name, CW_PATH("internalField"));
}

static void add_time(CwForm *form)
{
    const CwControl *control = &form->document->control;
    cw_setting_bind(cw_form_add_number(form, "time/deltaT", _("Time step"), control->time_step, "s",
                                       CW_RANGE_POSITIVE),
                    CW_CONTROL_DICT, CW_PATH("deltaT"));
    cw_setting_bind(cw_form_add_number(form, "time/endTime", _("End time"), control->end_time, "s",
                                       control->start_time >= 0 ? CW_RANGE_POSITIVE : CW_RANGE_ANY),
                    CW_CONTROL_DICT, CW_PATH("endTime"));
}

static const struct {
    const char *title;
    void (*add)(CwForm *form);
} sections[CW_N_SECTIONS] = {
    [CW_SECTION_MESH] = {N_("Mesh"), cw_form_add_mesh},
    [CW_SECTION_MATERIAL] = {N_("Material"), add_material},
    [CW_SECTION_BOUNDARIES] = {N_("Boundaries"), cw_form_add_boundaries},
    [CW_SECTION_START] = {N_("Start"), add_start},
    [CW_SECTION_SCHEMES] = {N_("Schemes"), cw_form_add_schemes},
    [CW_SECTION_SOLVER] = {N_("Solver"), cw_form_add_solver},
    [CW_SECTION_TIME] = {N_("Time"), add_time},
};

const char *cw_section_title(CwSection section)
{
    return _(sections[section].title);
}

static void free_setting(gpointer data)
{
    CwSetting *setting = data;
    g_free(setting->id);
    g_free(setting->label);
    g_free(setting->value);
    g_free(setting->unit);
    g_free(setting->file);
    g_free(setting->before);
    g_free(setting->after);
    g_strfreev(setting->path);
    g_clear_pointer(&setting->options, g_ptr_array_unref);
    g_free(setting);
}

GPtrArray *cw_case_list_settings(const CwCase *self)
{
    CwForm form = {.document = self, .settings = g_ptr_array_new_with_free_func(free_setting)};
    for (form.section = 0; form.section < CW_N_SECTIONS; form.section++) {
        form.group = NULL;
        sections[form.section].add(&form);
    }
    return form.settings;
}

const CwSetting *cw_settings_find(const GPtrArray *settings, const char *id)
{
    for (guint i = 0; i < settings->len; i++) {
        const CwSetting *setting = g_ptr_array_index(settings, i);
        if (g_str_equal(setting->id, id))
            return setting;
    }
    return NULL;
}

/* What the user typed, as a file would have it. */
static char *check_value(const CwCase *self, const CwSetting *setting, const char *text,
                         GError **error)
{
    double number = 0;
    if (setting->kind == CW_SETTING_ACTION)
        return g_strdup("pressed");
    if (setting->formula_uses != 0 && *text != '\0' && !cw_number_parse_typed(text, &number)) {
        g_autoptr(CwFormula) formula =
            cw_formula_new(text, self->names, setting->formula_uses, CW_NOWHERE, error);
        return formula != NULL ? cw_quote(text) : NULL;
    }
    if (setting->kind == CW_SETTING_NUMBER) {
        if (!cw_number_parse_typed(text, &number))
            cw_set_error(error, CW_ERROR_INPUT, CW_NOWHERE,
                         _("Type a number, such as 300 or 4e-5."));
        else if (cw_range_check(setting->range, setting->label, number, CW_NOWHERE, error))
            return g_strdup(cw_digits_exact(number).text);
        return NULL;
    }
    for (guint i = 0; setting->options != NULL && i < setting->options->len; i++)
        if (g_str_equal(((const CwChoice *)setting->options->pdata[i])->name, text))
            return g_strdup(text);
    cw_set_error(error, CW_ERROR_INPUT, CW_NOWHERE, _("%s cannot be '%s'."), setting->label, text);
    return NULL;
}

static gboolean write_entry(const CwSetting *setting, CwDraft *draft, const char *value,
                            GError **error)
{
    g_autofree char *text =
        g_strconcat(setting->before != NULL ? setting->before : "", value, setting->after, NULL);
    return cw_draft_set(draft, setting->file, (const char *const *)setting->path, text, error);
}

CwCase *cw_case_set(const CwCase *self, const char *id, const char *text, GCancellable *cancellable,
                    GError **error)
{
    g_autoptr(GPtrArray) settings = cw_case_list_settings(self);
    const CwSetting *setting = cw_settings_find(settings, id);
    if (setting == NULL) {
        cw_set_error(error, CW_ERROR_INPUT, CW_NOWHERE, _("The case has no setting '%s'."), id);
        return NULL;
    }
    g_autofree char *value = check_value(self, setting, text, error);
    if (value == NULL)
        return NULL;
    if (g_str_equal(value, setting->value))
        return cw_case_ref(self);

    g_auto(CwDraft) draft = cw_draft_begin(self);
    return (setting->apply != NULL ? setting->apply : write_entry)(setting, &draft, value, error)
               ? cw_draft_finish(&draft, cancellable, error)
               : NULL;
}

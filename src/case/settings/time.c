/* The start, and the steps from there to the end. */
#include "case/settings/form.h"

#include "case/examples.h"
#include "case/starter.h"

/* setFieldsDict's default would undo a new start value, so it changes too. */
static gboolean change_default(CwDraft *draft, const char *field, const char *value, GError **error)
{
    g_autoptr(CwDict) file = cw_dict_read(draft->files, CW_SET_FIELDS_DICT, NULL, NULL);
    const CwNode *list =
        file != NULL ? cw_node_item(cw_node_find(file->root, "defaultFieldValues"), 0) : NULL;
    g_autoptr(GString) text = g_string_new("(");
    gboolean is_there = FALSE;
    for (int i = 0; i < cw_node_count(list); i++) {
        const gboolean is_ours = i % 3 == 2 && cw_node_is_word(cw_node_item(list, i - 1), field);
        g_autofree char *item = is_ours ? g_strdup(value) : cw_node_to_text(cw_node_item(list, i));
        g_string_append_printf(text, "%s%s", i > 0 ? " " : "", item);
        is_there = is_there || is_ours;
    }
    g_string_append_c(text, ')');
    return !is_there ||
           cw_draft_set(draft, CW_SET_FIELDS_DICT, CW_PATH("defaultFieldValues"), text->str, error);
}

gboolean cw_draft_set_uniform(CwDraft *draft, const char *field, const char *value, GError **error)
{
    g_autofree char *name = cw_case_field_path(draft->document, field);
    g_autofree char *text = g_strconcat("uniform ", value, NULL);
    return cw_draft_set(draft, name, CW_PATH("internalField"), text, error) &&
           change_default(draft, field, value, error);
}

double cw_case_get_uniform(const CwCase *self, const char *field)
{
    g_autofree char *name = cw_case_field_path(self, field);
    g_autoptr(CwDict) file = g_str_equal(field, "T") ? cw_dict_ref(self->T_file)
                                                     : cw_dict_read(self->files, name, NULL, NULL);
    g_autoptr(CwDict) regions = cw_dict_read(self->files, CW_SET_FIELDS_DICT, NULL, NULL);
    const CwNode *entry = file != NULL ? cw_node_find(file->root, "internalField") : NULL;
    const CwNode *last = cw_node_last(entry);
    const CwNode *defaults =
        regions != NULL ? cw_node_item(cw_node_find(regions->root, "defaultFieldValues"), 0) : NULL;
    for (int i = 2; last != NULL && last->kind == CW_NODE_NUMBER && i < cw_node_count(defaults);
         i += 3)
        if (cw_node_is_word(cw_node_item(defaults, i - 1), field))
            last = cw_node_item(defaults, i);
    return last != NULL && last->kind == CW_NODE_NUMBER ? last->number : (double)NAN;
}

static gboolean apply_start(const CwSetting *setting G_GNUC_UNUSED, CwDraft *draft,
                            const char *value, GError **error)
{
    const gboolean is_formula = value[0] == '"';
    if (is_formula && draft->document->control.start_index > 0)
        return cw_fail(
            error, CW_NOWHERE,
            _("This run goes on from earlier results, so a formula cannot set its start."));
    return cw_draft_set_extra(draft, CW_PATH("initial"), is_formula ? value : NULL, error) &&
           (is_formula || cw_draft_set_uniform(draft, "T", value, error));
}

void cw_form_add_start(CwForm *form)
{
    const CwCase *document = form->document;
    const gboolean is_extra =
        cw_node_find(document->extras, "initial") != NULL && document->control.start_index == 0;
    CwSetting *setting =
        is_extra ? cw_form_add_extra(form, "start/T", _("Start value"), NULL, CW_PATH("initial"))
                 : cw_form_add_number(form, "start/T", _("Start value"),
                                      cw_case_get_uniform(document, "T"), NULL, CW_RANGE_ANY);
    cw_setting_use_unit_of_T(setting, document);
    if (!is_extra)
        cw_setting_bind(setting, document->T_file->name, CW_PATH("internalField"));
    setting->formula_uses = CW_USES_PLACE;
    setting->apply = apply_start;
    for (guint i = 0; i < document->steps_taken->len; i++) {
        g_autofree char *id = g_strdup_printf("start/step%u", i);
        cw_form_add(form, CW_SETTING_FACT, id, "", document->steps_taken->pdata[i]);
    }
}

static gboolean apply_advice(const CwSetting *setting G_GNUC_UNUSED, CwDraft *draft,
                             const char *value G_GNUC_UNUSED, GError **error)
{
    const CwCase *document = draft->document;
    const CwTimeAdvice advice = cw_case_advise_time(document);
    const gboolean counts_steps = document->control.write_control == CW_WRITE_BY_STEP;
    return cw_draft_set(draft, CW_CONTROL_DICT, CW_PATH("deltaT"),
                        cw_digits(advice.time_step, 9).text, error) &&
           cw_draft_set(draft, CW_CONTROL_DICT, CW_PATH("endTime"),
                        cw_digits(document->start->time + advice.end_time, 9).text, error) &&
           cw_draft_set(draft, CW_CONTROL_DICT, CW_PATH("writeInterval"),
                        cw_digits(counts_steps ? ceil(advice.end_time / 10 / advice.time_step)
                                               : advice.end_time / 10,
                                  9)
                            .text,
                        error);
}

static void add_step_limit(CwForm *form, const char *id, const char *label, double limit, int cell)
{
    g_autofree char *text =
        g_strdup_printf(_("%s s, set by cell %d"), cw_digits(limit, 4).text, cell);
    if (isfinite(limit))
        cw_form_add(form, CW_SETTING_FACT, id, label, text);
}

enum { STEADY, IN_TIME };
static const struct {
    CwChoice choice;
} kinds[] = {
    [STEADY] = {{.name = "steady",
                 .title = N_("Steady"),
                 .explanation = N_("The state in which nothing changes any more.")}},
    [IN_TIME] = {{.name = "transient",
                  .title = N_("In time"),
                  .explanation = N_("Step by step, from the start value to the end time.")}},
};

static const CwChoice *kind_row(int index)
{
    return CW_ROW_OF(kinds, index);
}

static gboolean apply_kind(const CwSetting *setting, CwDraft *draft, const char *value,
                           GError **error)
{
    const CwCase *document = draft->document;
    const gboolean is_steady = g_str_equal(value, kind_row(STEADY)->name);
    g_autoptr(GPtrArray) settings = cw_case_list_settings(document);
    const CwSetting *scheme = cw_settings_find(settings, "schemes/ddt");
    /* Such a step was meant to count a few iterations, and says nothing about the time scale. */
    const gboolean needs_times =
        !is_steady && document->control.time_step == 1 &&
        cw_control_steps_left(&document->control, document->start->time) < 10;
    return scheme->apply(scheme, draft, is_steady ? "steadyState" : "Euler", error) &&
           (!needs_times || apply_advice(setting, draft, value, error)) &&
           (!cw_example_gave_exact(document) ||
            cw_draft_set_extra(draft, CW_PATH("exact"), NULL, error));
}

static void add_kind(CwForm *form)
{
    static const CwFamily family = {.what = N_("time scheme"), .row = kind_row};
    const gboolean is_steady = cw_case_is_steady_state(form->document);
    CwSetting *setting = cw_form_add_choice(form, "time/kind", _("Problem"), &family,
                                            kind_row(is_steady ? STEADY : IN_TIME));
    setting->apply = apply_kind;
    if (is_steady)
        setting->explanation = _("The window iterates until T has converged. The times below "
                                 "count the iterations of a run from the command line.");
}

void cw_form_add_time(CwForm *form)
{
    add_kind(form);
    const CwControl *control = &form->document->control;
    const CwStepLimits *limits = &form->document->step_limits;
    CwSetting *step = cw_form_add_number(form, "time/deltaT", _("Time step"), control->time_step,
                                         "s", CW_RANGE_POSITIVE);
    cw_setting_bind(step, CW_CONTROL_DICT, CW_PATH("deltaT"));
    if (form->document->heat->schemes.time.scheme->is_explicit) {
        add_step_limit(form, "time/stable", _("Stable up to"), limits->stable, limits->stable_cell);
        add_step_limit(form, "time/monotone", _("No overshoot up to"), limits->monotone,
                       limits->monotone_cell);
        if (control->time_step > limits->stable)
            step->explanation =
                _("This step is too long to be stable. Play, and watch what happens.");
    }
    cw_setting_bind(cw_form_add_number(form, "time/endTime", _("End time"), control->end_time, "s",
                                       control->start_time >= 0 ? CW_RANGE_POSITIVE : CW_RANGE_ANY),
                    CW_CONTROL_DICT, CW_PATH("endTime"));
    CwSetting *advice = cw_form_add(form, CW_SETTING_ACTION, "time/suggest", _("Suggest Both"), "");
    advice->hint = _("Long enough for heat to cross the mesh, in some hundred steps");
    advice->apply = apply_advice;
    if (control->write_control == CW_WRITE_NEVER)
        return;
    const gboolean counts_steps = control->write_control == CW_WRITE_BY_STEP;
    cw_setting_bind(cw_form_add_number(form, "time/writeInterval", _("Keep a result every"),
                                       control->write_interval, counts_steps ? _("steps") : "s",
                                       CW_RANGE_POSITIVE),
                    CW_CONTROL_DICT, CW_PATH("writeInterval"));
}

#include "case/study/variable.h"

#include "case/settings/form.h"
#include "case/settings/typed.h"
#include "case/study/track.h"

#define CONSTANTS "constants"

void cw_variable_clear(CwVariable *variable)
{
    cw_reading_clear(&variable->present);
}

gboolean cw_setting_bears_on_results(const CwSetting *setting, const CwCase *document)
{
    /* A steady case is iterated until it converges, whatever its start and its end time. */
    const gboolean is_about_time =
        setting->section == CW_SECTION_START ||
        (setting->section == CW_SECTION_TIME && setting->kind != CW_SETTING_CHOICE);
    return !setting->is_idle && !g_str_equal(setting->id, "time/writeInterval") &&
           !(is_about_time && cw_case_is_steady_state(document));
}

char *cw_setting_name_in_full(const CwSetting *setting)
{
    const CwSetting *group = setting->group;
    if (group == NULL || g_str_has_suffix(group->id, "/more"))
        return g_strdup(setting->label);
    return group->patch >= 0 || group->region >= 0
               ? g_strconcat(setting->label, ", ", group->label, NULL)
               : g_strconcat(group->label, ": ", setting->label, NULL);
}

static CwVariable variable_of_setting(const CwSetting *setting)
{
    double value = 0;
    const gboolean is_number = cw_number_parse(setting->value, &value);
    return (CwVariable){{.id = g_strdup(setting->id),
                         .label = cw_setting_name_in_full(setting),
                         .value = is_number ? value : (double)NAN,
                         .unit = g_strdup(setting->unit != NULL ? setting->unit : ""),
                         .is_temperature = setting->is_temperature},
                        setting->range == CW_RANGE_COUNT};
}

static CwVariable variable_of_constant(const CwNode *entry)
{
    const CwNode *last = cw_node_last(entry);
    const gboolean is_number = last != NULL && last->kind == CW_NODE_NUMBER;
    return (CwVariable){{.id = g_strconcat(CONSTANTS "/", entry->key, NULL),
                         .label = g_strdup_printf(_("Constant %s"), entry->key),
                         .value = is_number ? last->number : (double)NAN,
                         .unit = g_strdup("")},
                        FALSE};
}

GArray *cw_case_list_variables(const CwCase *document)
{
    GArray *variables = g_array_new(FALSE, FALSE, sizeof(CwVariable));
    g_array_set_clear_func(variables, (GDestroyNotify)cw_variable_clear);
    g_autoptr(GPtrArray) settings = cw_case_list_settings(document);
    for (guint i = 0; i < settings->len; i++) {
        const CwSetting *setting = settings->pdata[i];
        if (setting->kind != CW_SETTING_NUMBER || setting->section == CW_SECTION_EXACT ||
            !cw_setting_bears_on_results(setting, document))
            continue;
        const CwVariable variable = variable_of_setting(setting);
        g_array_append_val(variables, variable);
    }
    const CwNode *constants = cw_node_find(document->extras, CONSTANTS);
    for (int i = 0; i < cw_node_count(constants); i++) {
        const CwVariable variable = variable_of_constant(cw_node_item(constants, i));
        g_array_append_val(variables, variable);
    }
    return variables;
}

gboolean cw_case_find_variable(const CwCase *document, const char *id, CwVariable *variable,
                               GError **error)
{
    g_autoptr(GArray) variables = cw_case_list_variables(document);
    g_autofree const char **ids = g_new0(const char *, variables->len + 1);
    for (guint i = 0; i < variables->len; i++) {
        CwVariable *candidate = &g_array_index(variables, CwVariable, i);
        ids[i] = candidate->present.id;
        if (g_str_equal(ids[i], id)) {
            *variable = *candidate;
            *candidate = (CwVariable){0};
            return TRUE;
        }
    }
    g_autofree char *cure = cw_suggest(id, ids);
    return cw_fail(error, CW_NOWHERE, _("the case has no number '%s' to vary; %s"), id, cure);
}

CwCase *cw_case_vary(const CwCase *document, const CwVariable *variable, double value,
                     GCancellable *cancellable, GError **error)
{
    const char *id = variable->present.id;
    const CwDigits digits = cw_digits_exact(value);
    if (!g_str_has_prefix(id, CONSTANTS "/"))
        return cw_case_set(document, id, digits.text, cancellable, error);
    g_auto(CwDraft) draft = cw_draft_begin(document);
    return cw_draft_set_extra(&draft, CW_PATH(CONSTANTS, id + strlen(CONSTANTS "/")), digits.text,
                              error)
               ? cw_draft_finish(&draft, cancellable, error)
               : NULL;
}

/* Its range is not checked here, so that one value outside it spoils no other. */
static gboolean read_value(const CwVariable *variable, const char *text, CwDegrees degrees,
                           double *value, GError **error)
{
    const CwSetting any_number = {.label = variable->present.label,
                                  .unit = variable->present.unit,
                                  .is_temperature = variable->present.is_temperature};
    g_autofree char *typed = g_strstrip(g_utf8_make_valid(text, -1));
    g_autofree char *digits = cw_typed_number(NULL, &any_number, typed, degrees, error);
    if (digits == NULL)
        g_prefix_error(error, "'%s': ", typed);
    return digits != NULL && cw_number_parse(digits, value);
}

/* To 12 digits, so that the values between round ends are round too. */
static double interpolate(double from, double to, double share, gboolean is_log)
{
    const double value = is_log ? from * pow(to / from, share) : from + share * (to - from);
    const gboolean is_zero = !is_log && fabs(value) < 1e-14 * fabs(to - from);
    return is_zero ? 0 : g_ascii_strtod(cw_digits(value, 12).text, NULL);
}

GArray *cw_variable_spread(const CwVariable *variable, const CwTypedRange *range, GError **error)
{
    double from = 0;
    double to = 0;
    if (!read_value(variable, range->from, range->degrees, &from, error) ||
        !read_value(variable, range->to, range->degrees, &to, error))
        return NULL;
    const double zero = -cw_reading_show(&variable->present, 0, range->degrees);
    if (range->count < 2 || range->count > CW_MOST_SWEPT_VALUES)
        return cw_fail_null(error, CW_NOWHERE, _("A sweep takes from 2 to %d values."),
                            CW_MOST_SWEPT_VALUES);
    if (from == to)
        return cw_fail_null(error, CW_NOWHERE, _("The sweep's two ends must differ."));
    if (range->is_log && fmin(from, to) <= zero)
        return cw_fail_null(error, CW_NOWHERE,
                            _("Both ends of a logarithmic sweep must be above zero."));
    GArray *values = g_array_new(FALSE, FALSE, sizeof(double));
    for (int i = 0; i < range->count; i++) {
        const double between =
            zero + interpolate(from - zero, to - zero, i / (range->count - 1.0), range->is_log);
        const double value = variable->is_count ? round(between) : between;
        if (i == 0 || value != g_array_index(values, double, values->len - 1))
            g_array_append_val(values, value);
    }
    return values;
}

GArray *cw_variable_read_list(const CwVariable *variable, const char *list, CwDegrees degrees,
                              GError **error)
{
    g_auto(GStrv) words = g_strsplit(list, strchr(list, ';') != NULL ? ";" : ",", -1);
    g_autoptr(GArray) values = g_array_new(FALSE, FALSE, sizeof(double));
    if (words[0] == NULL || g_strv_length(words) > CW_MOST_SWEPT_VALUES)
        return cw_fail_null(error, CW_NOWHERE, _("List from 1 to %d values."),
                            CW_MOST_SWEPT_VALUES);
    for (int i = 0; words[i] != NULL; i++) {
        double value = 0;
        if (!read_value(variable, words[i], degrees, &value, error))
            return NULL;
        g_array_append_val(values, value);
    }
    return g_steal_pointer(&values);
}

/* A boundary value that is one of OpenFOAM's functions of time. */
#include "case/settings/form.h"

#include "case/examples.h"
#include "case/settings/tables.h"
#include "io/foam/function.h"

static gboolean write_own(const CwSetting *setting, CwDraft *draft, const char *value,
                          GError **error)
{
    return cw_draft_give_own_entry(draft, setting->patch, error) &&
           cw_setting_write(setting, draft, value, error);
}

static char *file_function_text(const char *form, const char *name)
{
    return g_strdup_printf("{ type %s; file \"$FOAM_CASE/%s\";%s }", form, name,
                           g_str_equal(form, "csvFile")
                               ? " nHeaderLine 1; refColumn 0; componentColumns (1); separator "
                                 "\",\"; mergeSeparators no;"
                               : "");
}

/* A first function of that form, about the present value. A table's file is made too. */
static char *first_function_text(CwDraft *draft, int patch, const char *form)
{
    const CwCase *document = draft->document;
    const CwControl *control = &document->control;
    const double now = cw_value_at(&document->heat->energy->conditions[patch].parameters[0],
                                   &(CwSample){.time = control->start_time});
    const double rise = now != 0 ? 0.2 * fabs(now) : 100;
    const CwDigits first = cw_digits(now, 6);
    const CwDigits later = cw_digits(now + rise, 6);
    const CwDigits start = cw_digits(control->start_time, 6);
    const CwDigits end =
        cw_digits(MAX(control->end_time, control->start_time + control->time_step), 6);
    const double duration = MAX(control->end_time - control->start_time, control->time_step);
    if (g_str_equal(form, "constant"))
        return g_strdup_printf("constant %s", first.text);
    if (g_str_equal(form, "table"))
        return g_strdup_printf("table ((%s %s) (%s %s))", start.text, first.text, end.text,
                               later.text);
    if (g_str_equal(form, "polynomial"))
        return g_strdup_printf("polynomial ((%s 0) (%s 1))", first.text,
                               cw_digits(rise / duration, 3).text);
    if (g_str_equal(form, "sine"))
        return g_strdup_printf("{ type sine; level %s; amplitude %s; frequency %s; scale 1; }",
                               first.text, cw_digits(rise, 3).text,
                               cw_digits(4 / duration, 3).text);

    const gboolean is_csv = g_str_equal(form, "csvFile");
    g_autofree char *name = g_strdup_printf("constant/%s.%s", document->mesh->patches[patch].name,
                                            is_csv ? "csv" : "dat");
    g_autoptr(GBytes) text = cw_bytes_take_text(
        g_strdup_printf(is_csv ? "time,value\n%s,%s\n%s,%s\n" : "(\n(%s %s)\n(%s %s)\n)\n",
                        start.text, first.text, end.text, later.text));
    if (!cw_files_has(draft->files, name))
        cw_draft_put_file(draft, name, text);
    return file_function_text(form, name);
}

static gboolean write_function(const CwSetting *setting, CwDraft *draft, const char *text,
                               GError **error)
{
    g_autofree char *coeffs = g_strconcat(setting->path[2], "Coeffs", NULL);
    return write_own(setting, draft, text, error) &&
           cw_draft_set(draft, setting->file, CW_PATH(setting->path[0], setting->path[1], coeffs),
                        NULL, error);
}

static gboolean apply_form(const CwSetting *setting, CwDraft *draft, const char *value,
                           GError **error)
{
    g_autofree char *text = first_function_text(draft, setting->patch, value);
    return write_function(setting, draft, text, error);
}

/* OpenFOAM allows no time twice, so a step becomes a steep ramp that ends at its time. */
static GBytes *table_to_csv(const CwTable *table)
{
    const CwTableAxis *axis = &table->axes[0];
    GString *csv = g_string_new("time,value\n");
    for (int i = 0; i < axis->size; i++) {
        double time = axis->points[i];
        if (i + 1 < axis->size && axis->points[i + 1] == time)
            time = nextafter(time - 1e-6 * (i > 0 ? time - axis->points[i - 1] : 1), -HUGE_VAL);
        g_string_append_printf(csv, "%s,%s\n", cw_digits_exact(time).text,
                               cw_digits_exact(table->values[i]).text);
    }
    return cw_bytes_take_text(g_string_free(csv, FALSE));
}

CwCase *cw_case_set_time_table(const CwCase *self, const char *id, const CwTable *table,
                               GError **error)
{
    g_autoptr(GPtrArray) settings = cw_case_list_settings(self);
    const CwSetting *setting = cw_settings_find(settings, id);
    if (setting == NULL || setting->apply != apply_form)
        return cw_fail_null(error, CW_NOWHERE, _("The case has no setting '%s'."), id);
    g_auto(CwDraft) draft = cw_draft_begin(self);
    g_autofree char *base = g_strconcat(self->mesh->patches[setting->patch].name, ".csv", NULL);
    g_autoptr(GBytes) csv = table_to_csv(table);
    g_autofree char *name = cw_draft_put_table_file(&draft, base, csv);
    g_autofree char *text = file_function_text("csvFile", name);
    if (cw_example_gave_exact(self) && !cw_draft_set_extra(&draft, CW_PATH("exact"), NULL, error))
        return NULL;
    return write_function(setting, &draft, text, error) ? cw_draft_finish(&draft, NULL, error)
                                                        : NULL;
}

/* Binds to @key in a dictionary within the patch's entry. */
static void bind_within(CwSetting *setting, const CwCase *document, const CwNode *dict,
                        const char *key)
{
    const CwNode *entry = cw_case_find_condition(document, setting->patch);
    g_autoptr(GPtrArray) keys = g_ptr_array_new();
    g_ptr_array_add(keys, (gpointer) "boundaryField");
    g_ptr_array_add(keys, document->mesh->patches[setting->patch].name);
    for (; dict != entry && dict != NULL; dict = dict->parent)
        g_ptr_array_insert(keys, 2, (gpointer)dict->key);
    g_ptr_array_add(keys, (gpointer)key);
    g_ptr_array_add(keys, NULL);
    cw_setting_bind(setting, document->T_file->name, (const char *const *)keys->pdata);
    setting->apply = write_own;
}

static void add_parts(CwForm *form, const CwFunctionEntry *function, const CwParameter *parameter)
{
    static const char *const parts[][3] = {{"level", N_("Level"), NULL},
                                           {"amplitude", N_("Amplitude"), NULL},
                                           {"frequency", N_("Frequency"), "Hz"},
                                           {"period", N_("Period"), "s"},
                                           {"values", N_("Pairs"), NULL},
                                           {"coeffs", N_("Pairs"), NULL},
                                           {"file", N_("File"), ""},
                                           {"fileName", N_("File"), ""}};
    const CwNode *rest = cw_cursor_peek(&function->rest);
    const gboolean is_table = g_str_equal(function->type, "table");
    const gboolean is_temperature =
        cw_parameter_is_temperature(form->document, form->group->patch, 0);
    if (rest != NULL) {
        g_autofree char *text = cw_node_to_text(cw_node_last(function->rest.node));
        CwSetting *setting = cw_form_add(form, CW_SETTING_TEXT, "pairs", _("Pairs"), text);
        bind_within(setting, form->document, NULL, parameter->key);
        setting->unit = cw_case_spell_unit(form->document, parameter->unit);
        setting->is_temperature = is_table && is_temperature;
        setting->before = g_strconcat(function->type, " ", NULL);
    }
    for (gsize i = 0; rest == NULL && i < G_N_ELEMENTS(parts); i++) {
        const CwNode *entry = cw_node_find(function->coeffs, parts[i][0]);
        const CwNode *last = cw_node_last(entry);
        if (last == NULL || entry->kind == CW_NODE_DICT)
            continue;
        g_autofree char *text = cw_node_to_text(last);
        CwSetting *setting =
            cw_form_add(form, last->kind == CW_NODE_NUMBER ? CW_SETTING_NUMBER : CW_SETTING_TEXT,
                        parts[i][0], _(parts[i][1]), text);
        setting->unit =
            cw_case_spell_unit(form->document, parts[i][2] != NULL ? parts[i][2] : parameter->unit);
        setting->is_temperature =
            is_temperature && g_str_equal(parts[i][0], is_table ? "values" : "level");
        bind_within(setting, form->document, function->coeffs, parts[i][0]);
    }
}

gboolean cw_form_add_function(CwForm *form, int patch, const CwParameter *parameter)
{
    CwFunctionEntry function;
    if (!cw_function_open(cw_case_find_condition(form->document, patch), parameter->key, &function,
                          NULL))
        return TRUE;
    CwSetting *setting =
        cw_form_add_choice(form, "form", _("Over time"), &cw_time_functions,
                           cw_family_find(&cw_time_functions, function.type, CW_NOWHERE, NULL));
    bind_within(setting, form->document, NULL, parameter->key);
    setting->apply = apply_form;
    if (g_str_equal(function.type, "constant"))
        return TRUE;
    add_parts(form, &function, parameter);
    if (g_str_has_prefix(function.type, "table") || g_str_equal(function.type, "csvFile")) {
        CwSetting *load = cw_form_add(form, CW_SETTING_ACTION, "load", _("Load Values…"), "");
        load->hint = _("From a CSV file, with a choice of columns and units");
        cw_setting_set_window_action(load, "win.load-table", setting->id);
    }
    return FALSE;
}

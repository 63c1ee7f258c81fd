#include "case/settings/form.h"

#include "case/examples.h"
#include "case/measure/marks.h"
#include "case/settings/celsius.h"
#include "case/settings/typed.h"
#include "io/foam/field-file.h"

#include <string.h>

static void add_exact(CwForm *form)
{
    CwSetting *setting = cw_form_add_extra(form, "exact/T", _("Exact T"), NULL, CW_PATH("exact"));
    cw_setting_use_unit_of_T(setting, form->document);
    setting->formula_uses = CW_USES_PLACE | CW_USES_TIME;
    setting->blank = _("unknown");
    setting->explanation = _("A formula to compare with. It changes no result.");
}

static const struct {
    const char *title;
    void (*add)(CwForm *form);
} sections[CW_N_SECTIONS] = {
    [CW_SECTION_MESH] = {N_("Mesh"), cw_form_add_mesh},
    [CW_SECTION_MATERIAL] = {N_("Material"), cw_form_add_material},
    [CW_SECTION_BOUNDARIES] = {N_("Boundaries"), cw_form_add_boundaries},
    [CW_SECTION_START] = {N_("Start"), cw_form_add_start},
    [CW_SECTION_REGIONS] = {N_("Regions"), cw_form_add_regions},
    [CW_SECTION_SOURCES] = {N_("Sources"), cw_form_add_sources},
    [CW_SECTION_FLOW] = {N_("Flow"), cw_form_add_flow},
    [CW_SECTION_SCHEMES] = {N_("Schemes"), cw_form_add_schemes},
    [CW_SECTION_SOLVER] = {N_("Solver"), cw_form_add_solver},
    [CW_SECTION_TIME] = {N_("Time"), cw_form_add_time},
    [CW_SECTION_EXACT] = {N_("Exact Solution"), add_exact},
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

char *cw_setting_spell_entry(const CwSetting *setting, const CwCase *document)
{
    enum { LONGEST = 90 };
    if (setting->file == NULL || setting->kind == CW_SETTING_ACTION)
        return NULL;
    g_autoptr(CwDict) file = g_str_equal(setting->file, document->T_file->name)
                                 ? cw_dict_ref(document->T_file)
                                 : cw_dict_read(document->files, setting->file, NULL, NULL);
    const CwNode *node = file != NULL ? file->root : NULL;
    const guint depth = g_strv_length(setting->path);
    GString *text = g_string_new(NULL);
    g_string_printf(text, "%s\n", setting->file);
    for (guint i = 0; i < depth; i++) {
        node = i == 1 && setting->patch >= 0
                   ? cw_find_patch_entry(node, &document->mesh->patches[setting->patch])
                   : cw_node_find(node, setting->path[i]);
        g_string_append_printf(text, i + 1 < depth ? "%s { " : "%s ", setting->path[i]);
    }
    const CwNode *last = cw_node_last(node);
    g_autofree char *value = node == NULL ? g_strdup(_("(not set)"))
                             : last != NULL && last->kind == CW_NODE_ARRAY
                                 ? g_strdup_printf("nonuniform %s …", last->text)
                                 : cw_node_to_text(node);
    g_autofree char *start = g_utf8_substring(value, 0, MIN(g_utf8_strlen(value, -1), LONGEST));
    g_string_append_printf(text, "%s%s;", start, strlen(start) < strlen(value) ? "…" : "");
    for (guint i = 1; i < depth; i++)
        g_string_append(text, " }");
    return g_string_free(text, FALSE);
}

static gboolean is_on_offer(const CwSetting *setting, const char *text)
{
    /* Text must stay within its entry. */
    if (setting->kind == CW_SETTING_TEXT)
        return *text != '\0' && strpbrk(text, ";{}#") == NULL && strstr(text, "//") == NULL;
    if (setting->kind == CW_SETTING_SWITCH)
        return g_str_equal(text, "on") || g_str_equal(text, "off");
    for (guint i = 0; setting->options != NULL && i < setting->options->len; i++)
        if (g_str_equal(((const CwChoice *)setting->options->pdata[i])->name, text))
            return TRUE;
    return setting->kind == CW_SETTING_ACTION && setting->apply != NULL;
}

/* What the user typed, as a file would have it. */
static char *check_value(const CwCase *self, const CwSetting *setting, const char *text,
                         CwDegrees degrees, GError **error)
{
    if (setting->kind == CW_SETTING_NUMBER)
        return cw_typed_number(self, setting, text, degrees, error);
    if (is_on_offer(setting, text))
        return degrees == CW_CELSIUS ? cw_restate_pairs(text, CW_KELVIN) : g_strdup(text);
    return cw_fail_null(error, CW_NOWHERE, _("%s cannot be '%s'."), setting->label, text);
}

gboolean cw_setting_write(const CwSetting *setting, CwDraft *draft, const char *value,
                          GError **error)
{
    const char *const *path = (const char *const *)setting->path;
    g_autofree char *text = value != NULL
                                ? g_strconcat(setting->before != NULL ? setting->before : "", value,
                                              setting->after, NULL)
                                : NULL;
    return g_str_equal(setting->file, CW_EXTRAS_DICT)
               ? cw_draft_set_extra(draft, path, text, error)
               : cw_draft_set(draft, setting->file, path, text, error);
}

/* As opposed to the way in which it is solved. */
static gboolean changes_the_problem(const CwSetting *setting)
{
    const CwSection section = setting->section;
    if (section == CW_SECTION_MESH)
        return setting->is_length;
    return (section == CW_SECTION_MATERIAL || section == CW_SECTION_BOUNDARIES ||
            section == CW_SECTION_START || section == CW_SECTION_REGIONS ||
            section == CW_SECTION_SOURCES || section == CW_SECTION_FLOW) &&
           !g_str_has_suffix(setting->id, "/treatment") && !g_str_has_suffix(setting->id, "/name");
}

static gboolean is_present_value(const CwSetting *setting, const char *value)
{
    g_autofree char *quoted = cw_quote(setting->value);
    double present = 0;
    double next = 0;
    if (value == NULL)
        return *setting->value == '\0';
    return g_str_equal(value, setting->value) || g_str_equal(value, quoted) ||
           (setting->kind == CW_SETTING_NUMBER && cw_number_parse(setting->value, &present) &&
            cw_number_parse(value, &next) && next == present);
}

CwCase *cw_case_set(const CwCase *self, const char *id, const char *text, GCancellable *cancellable,
                    GError **error)
{
    if (cw_id_is_of_mark(id))
        return cw_case_set_mark(self, id, text, cancellable, error);
    g_autoptr(GPtrArray) settings = cw_case_list_settings(self);
    const CwSetting *setting = cw_settings_find(settings, id);
    if (setting == NULL)
        return cw_fail_null(error, CW_NOWHERE, _("The case has no setting '%s'."), id);
    const gboolean is_marked = g_str_has_prefix(text, CW_IN_CELSIUS);
    const CwDegrees degrees =
        is_marked && cw_setting_has_degrees(setting, self) ? CW_CELSIUS : CW_KELVIN;
    g_autofree char *typed = g_strstrip(g_strdup(text + (is_marked ? strlen(CW_IN_CELSIUS) : 0)));
    const gboolean is_blank = *typed == '\0' && setting->blank != NULL;
    g_autofree char *value = is_blank ? NULL : check_value(self, setting, typed, degrees, error);
    if (value == NULL && !is_blank)
        return NULL;
    if (setting->kind != CW_SETTING_ACTION && is_present_value(setting, value))
        return cw_case_ref(self);
    g_auto(CwDraft) draft = cw_draft_begin(self);
    draft.cancellable = cancellable;
    if (changes_the_problem(setting) && cw_example_gave_exact(self) &&
        !cw_draft_set_extra(&draft, CW_PATH("exact"), NULL, error))
        return NULL;
    return (setting->apply != NULL ? setting->apply : cw_setting_write)(setting, &draft, value,
                                                                        error)
               ? cw_draft_finish(&draft, cancellable, error)
               : NULL;
}

/* The problem and the method, told from the same settings that the set-up panel shows. */
#include "draw/report/report.h"

#include "case/settings/celsius.h"
#include "case/shape.h"
#include "draw/report/lines.h"
#include "mesh/quality.h"

static char *spell_value(const CwSetting *setting)
{
    const char *unit = setting->unit != NULL ? setting->unit : "";
    double number = 0;
    for (guint i = 0; setting->options != NULL && i < setting->options->len; i++) {
        const CwChoice *choice = setting->options->pdata[i];
        if (g_str_equal(choice->name, setting->value))
            return g_strdup(_(choice->title));
    }
    if (setting->kind == CW_SETTING_SWITCH)
        return g_strdup(g_str_equal(setting->value, "on") ? _("yes") : _("no"));
    if (*setting->value == '\0')
        return g_strdup(setting->blank != NULL ? setting->blank : _("as the files give it"));
    if (setting->kind == CW_SETTING_NUMBER && cw_number_parse(setting->value, &number))
        return g_strdup(cw_typeset_with(number, 9, unit).text);
    return g_strdelimit(g_strconcat(setting->value, *unit != '\0' ? "  " : "", unit, NULL), "\t\n",
                        ' ');
}

static gboolean is_told(const CwSetting *setting, const CwCase *document)
{
    const gboolean is_unset = *setting->value == '\0' && setting->blank != NULL;
    return setting->kind != CW_SETTING_ACTION && setting->kind != CW_SETTING_GROUP &&
           cw_setting_bears_on_results(setting, document) && !is_unset &&
           !g_str_has_suffix(setting->id, "/name");
}

static void write_setting(CwPage *page, const CwSetting *setting)
{
    g_autofree char *value = spell_value(setting);
    g_autofree char *name = cw_setting_name_in_full(setting);
    cw_page_add(page, CW_LINE_ROW, "%s\t%s", name, value);
}

/* A patch's, a region's or a source's name stands before the first of its rows. */
static void write_section(CwPage *page, const CwCase *document, const GPtrArray *settings,
                          CwSection section)
{
    const CwSetting *before = NULL;
    const gboolean names_groups = section == CW_SECTION_BOUNDARIES ||
                                  section == CW_SECTION_REGIONS || section == CW_SECTION_SOURCES;
    for (guint i = 0; i < settings->len; i++) {
        const CwSetting *setting = settings->pdata[i];
        if (setting->section != section || !is_told(setting, document))
            continue;
        if (before == NULL)
            cw_page_add(page, CW_LINE_HEADING, "%s", cw_section_title(section));
        const gboolean starts_group =
            setting->group != NULL && (before == NULL || before->group != setting->group);
        g_autofree char *value = spell_value(setting);
        if (names_groups)
            cw_page_add(page, CW_LINE_ROW, "<i>%s</i>\t%s\t%s",
                        starts_group ? setting->group->label : "", setting->label, value);
        else
            write_setting(page, setting);
        before = setting;
    }
}

static void write_geometry(CwPage *page, const CwCase *document, const GPtrArray *settings)
{
    const CwNode *dict = cw_node_find(document->extras, "shape");
    CwShapeEntry shape;
    cw_page_add(page, CW_LINE_HEADING, "%s", _("Geometry"));
    if (dict != NULL && cw_shape_read(dict, &shape, NULL))
        cw_page_add(page, CW_LINE_ROW, "%s\t%s", _("Shape"), _(shape.generator->choice.title));
    for (guint i = 0; i < settings->len; i++) {
        const CwSetting *setting = settings->pdata[i];
        if (setting->section == CW_SECTION_MESH && setting->is_length)
            write_setting(page, setting);
    }
    cw_page_add(page, CW_LINE_ROW, _("Extent\tfrom %s to %s m"),
                cw_typeset_position(document->mesh, document->mesh->low).text,
                cw_typeset_position(document->mesh, document->mesh->high).text);
}

/* The names that formulas use, each with its value or its file. */
static void write_entries(CwPage *page, const CwCase *document, const char *key,
                          const char *heading)
{
    const CwNode *dict = cw_node_find(document->extras, key);
    if (cw_node_count(dict) > 0)
        cw_page_add(page, CW_LINE_HEADING, "%s", heading);
    for (int i = 0; i < cw_node_count(dict); i++) {
        const CwNode *entry = cw_node_item(dict, i);
        const CwNode *file = cw_node_find(entry, "file");
        g_autofree char *value = cw_node_to_text(file != NULL ? file : entry);
        cw_page_add(page, CW_LINE_ROW, "%s\t%s", entry->key, value);
    }
}

/* The settings say little about values that are given cell by cell. Either @field may be NULL. */
static void write_diffusivity_field(CwPage *page, const CwField *field)
{
    double low = 0;
    double high = 0;
    if (field != NULL)
        cw_field_range(field, &low, &high);
    if (low < high)
        cw_page_add(page, CW_LINE_ROW, _("In the cells\tfrom %s to %s m²/s"), CW_FULL(low),
                    CW_FULL(high));
}

static void write_velocity_field(CwPage *page, const CwField *field)
{
    if (field == NULL)
        return;
    const CwVec first = cw_field_vector(field, 0);
    double greatest = 0;
    gboolean is_uniform = TRUE;
    for (int cell = 0; cell < field->size; cell++) {
        greatest = fmax(greatest, cw_vec_length(cw_field_vector(field, cell)));
        is_uniform = is_uniform && cw_vec_distance(first, cw_field_vector(field, cell)) == 0;
    }
    if (is_uniform)
        cw_page_add(page, CW_LINE_ROW, _("In the cells\t%s m/s"),
                    cw_typeset_vector(first, CW_FULL_DIGITS).text);
    else
        cw_page_add(page, CW_LINE_ROW, _("In the cells\tup to %s m/s"), CW_FULL(greatest));
}

CwPage *cw_report_state_problem(const CwSnapshot *snapshot, CwDegrees degrees)
{
    const CwCase *document = snapshot->document;
    g_autoptr(GPtrArray) settings = cw_case_list_settings(document);
    if (degrees == CW_CELSIUS)
        cw_settings_to_celsius(settings, document);
    g_autoptr(CwPage) overview = cw_page_new(snapshot, CW_NO_PICK, degrees);
    CwPage *page = cw_page_formulas(overview);
    write_geometry(page, document, settings);
    write_section(page, document, settings, CW_SECTION_MATERIAL);
    write_diffusivity_field(page, document->heat->diffusivity_field);
    for (CwSection section = CW_SECTION_BOUNDARIES; section < CW_SECTION_FLOW; section++)
        write_section(page, document, settings, section);
    if (document->heat->flow != NULL) {
        write_section(page, document, settings, CW_SECTION_FLOW);
        write_velocity_field(page, document->heat->velocity);
    }
    write_section(page, document, settings, CW_SECTION_TIME);
    write_section(page, document, settings, CW_SECTION_EXACT);
    write_entries(page, document, "constants", _("Constants"));
    write_entries(page, document, "tables", _("Tables"));
    return page;
}

CwPage *cw_report_describe_mesh(const CwCase *document)
{
    CwPage *page = cw_page_new_empty();
    g_autoptr(GPtrArray) settings = cw_case_list_settings(document);
    for (guint i = 0; i < settings->len; i++) {
        const CwSetting *setting = settings->pdata[i];
        if (setting->section == CW_SECTION_MESH && is_told(setting, document) &&
            !setting->is_length && !g_str_has_suffix(setting->id, "/size"))
            write_setting(page, setting);
    }
    for (CwMeasureKind kind = 0; kind < CW_OPENNESS; kind++) {
        const CwMeasure *measure = &cw_measures[kind];
        const double worst = cw_measure_worst(measure, document->mesh).largest;
        cw_page_add(page, CW_LINE_ROW, _("%s\tat most %s"), _(measure->choice.title),
                    cw_typeset_with(worst < 1e-5 ? 0 : worst, 3, measure->unit).text);
    }
    return page;
}

CwPage *cw_report_describe_method(const CwSnapshot *snapshot)
{
    CwPage *page = cw_page_new_empty();
    const CwCase *document = snapshot->document;
    g_autoptr(GPtrArray) settings = cw_case_list_settings(document);
    write_section(page, document, settings, CW_SECTION_SCHEMES);
    write_section(page, document, settings, CW_SECTION_SOLVER);
    if (!snapshot->is_solved)
        return page;
    const CwSolveReport *last =
        &g_array_index(snapshot->reports, CwSolveReport, snapshot->reports->len - 1);
    cw_page_add(page, CW_LINE_REMARK, _("The last solve, by %s: iterations %d, final residual %s."),
                last->name, last->n_iterations, cw_typeset(last->final_residual, 3).text);
    return page;
}

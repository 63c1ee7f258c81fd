/* The readings, as tables. */
#include "draw/report/report.h"

#include "case/measure/marks.h"
#include "draw/report/lines.h"

typedef struct {
    const char *key, *heading;
} Column;

static const CwReading *reading_at(const CwReadings *readings, guint index)
{
    return &g_array_index(readings, CwReading, index);
}

/* A heat flow that is only the rounding of the largest one shows as 0. */
static CwTypeset spell(const CwReadings *readings, const CwReading *reading)
{
    if (reading == NULL)
        return (CwTypeset){"–"};
    double largest = 0;
    for (guint i = 0; i < readings->len && !reading->is_temperature; i++)
        if (g_str_equal(reading_at(readings, i)->unit, reading->unit))
            largest = fmax(largest, fabs(reading_at(readings, i)->value));
    return cw_typeset_known(cw_unless_rounding(reading->value, 100 * largest),
                            CW_TEMPERATURE_DIGITS, reading->unit);
}

/* For a wedge, or a plate that is not 1 m deep, unless the flow is none. */
static void add_scaled(CwPage *page, const CwReading *reading)
{
    const gboolean is_wedge = !isnan(reading->in_ring);
    const double scaled = is_wedge ? reading->in_ring : reading->per_metre;
    if (!(fabs(scaled - reading->value) > 1e-9 * (fabs(reading->value) + 1)))
        return;
    g_autofree char *text =
        g_strdup_printf(is_wedge ? _("%s in the whole ring") : _("%s per metre"),
                        cw_typeset_with(scaled, CW_TEMPERATURE_DIGITS, reading->unit).text);
    cw_page_add_cell(page, text);
}

static void write_list(CwPage *page, const CwReadings *readings, const char *heading,
                       const char *pattern)
{
    const guint start = page->len;
    for (guint i = 0; i < readings->len; i++) {
        const CwReading *reading = reading_at(readings, i);
        if (!g_regex_match_simple(pattern, reading->id, 0, 0))
            continue;
        if (page->len == start && heading != NULL)
            cw_page_add(page, CW_LINE_HEADING, "%s", heading);
        cw_page_add(page, CW_LINE_ROW, "%s\t%s", reading->label, spell(readings, reading).text);
        add_scaled(page, reading);
    }
}

static void write_points(CwPage *page, const CwCase *document, const CwReadings *readings)
{
    g_autoptr(GArray) points = cw_case_list_marks(document, CW_MARK_POINT);
    if (points->len == 0)
        return;
    cw_page_add(page, CW_LINE_HEADING, "%s", _("Points"));
    cw_page_add(page, CW_LINE_COLUMNS, "%s\t%s\tT", _("name"), _("place"));
    for (guint i = 0; i < points->len; i++) {
        const CwMark *point = &g_array_index(points, CwMark, i);
        g_autofree char *id = g_strconcat("point/", point->name, NULL);
        g_autofree char *place = cw_place_describe(document->mesh, point->at);
        cw_page_add(page, CW_LINE_ROW, "%s\t%s\t%s", point->name, place,
                    spell(readings, cw_readings_find(readings, id)).text);
    }
}

/* A row for each name that has "@prefix/NAME/heatIn" if @has_heat, or else "@prefix/NAME/meanT". */
static void write_table(CwPage *page, const CwReadings *readings, const char *heading,
                        const char *prefix, gboolean has_heat)
{
    static const Column columns[] = {{"heatIn", N_("heat in")},
                                     {"meanT", N_("mean T")},
                                     {"minT", N_("least T")},
                                     {"maxT", N_("greatest T")}};
    const char *suffix = has_heat ? "/heatIn" : "/meanT";
    const guint start = page->len;
    for (guint i = 0; i < readings->len; i++) {
        const char *id = reading_at(readings, i)->id;
        if (!g_str_has_prefix(id, prefix) || !g_str_has_suffix(id, suffix))
            continue;
        if (page->len == start) {
            cw_page_add(page, CW_LINE_HEADING, "%s", heading);
            cw_page_add(page, CW_LINE_COLUMNS, "%s", _("name"));
            for (gsize k = !has_heat; k < G_N_ELEMENTS(columns); k++)
                cw_page_add_cell(page, _(columns[k].heading));
        }
        g_autofree char *stem = g_strndup(id, strlen(id) - strlen(suffix));
        cw_page_add(page, CW_LINE_ROW, "%s", stem + strlen(prefix));
        for (gsize k = !has_heat; k < G_N_ELEMENTS(columns); k++) {
            g_autofree char *wanted = g_strconcat(stem, "/", columns[k].key, NULL);
            cw_page_add_cell(page, spell(readings, cw_readings_find(readings, wanted)).text);
        }
    }
}

CwPage *cw_report_list_results(const CwCase *document, const CwReadings *readings)
{
    CwPage *page = cw_page_new_empty();
    write_points(page, document, readings);
    write_table(page, readings, _("Patches"), "patch/", TRUE);
    write_table(page, readings, _("Regions"), "region/", FALSE);
    write_list(page, readings, NULL, "^region/.*/heatIn$");
    write_list(page, readings, _("The whole body"), "^(?!point/|patch/|region/|heat/)");
    return page;
}

static double value_of(const CwReadings *readings, const char *id)
{
    const CwReading *reading = cw_readings_find(readings, id);
    return reading != NULL ? reading->value : 0;
}

CwPage *cw_report_list_balance(const CwReadings *readings)
{
    CwPage *page = cw_page_new_empty();
    const CwReading *in = cw_readings_find(readings, "heat/in");
    write_list(page, readings, NULL, "^heat/");
    if (in == NULL)
        return page;
    const CwReading rest = {.value = in->value - value_of(readings, "heat/out") +
                                     value_of(readings, "heat/made") -
                                     value_of(readings, "heat/stored"),
                            .unit = in->unit};
    cw_page_add(page, CW_LINE_TOTAL, "%s\t%s", _("in − out + made − stored"),
                spell(readings, &rest).text);
    return page;
}

#include "draw/plot/charts.h"

#include "case/measure/marks.h"
#include "mesh/around.h"

enum { N_EXACT_POINTS = 160 };

static char *name_T_unit(const CwChartSource *source, double *zero)
{
    const CwDimensions dimensions = cw_temperature(source->snapshot->state)->dimensions;
    *zero = cw_degrees_zero(dimensions, source->degrees);
    return *zero != 0 ? g_strdup("°C") : cw_dimensions_to_unit(dimensions);
}

static CwPlot *new_time_plot(const CwChartSource *source, const char *name, const char *unit)
{
    const CwSnapshot *snapshot = source->snapshot;
    g_autofree char *label = cw_label_with_unit(name, unit);
    const CwCase *document = snapshot->source;
    const gboolean t_counts_iterations = cw_case_is_steady_state(document) &&
                                         document->control.time_step == 1 &&
                                         document->start->time == 0;
    CwPlot *plot = cw_plot_new(t_counts_iterations ? _("iteration") : "t (s)", label);
    plot->cursor = snapshot->state->time;
    return plot;
}

/* A few steps are shown one by one. The pinned run is dashed. */
static CwCurve *add_curve(CwPlot *plot, const char *name, gboolean is_pinned, guint n_points,
                          int colour)
{
    g_autofree char *full = is_pinned ? g_strdup_printf(_("%s, pinned"), name) : g_strdup(name);
    return cw_plot_add_curve(plot, full,
                             is_pinned        ? CW_CURVE_DASHED
                             : n_points <= 60 ? CW_CURVE_MARKED
                                              : CW_CURVE_LINE,
                             colour);
}

static const CwStepSummary *summary_at(const GPtrArray *past, guint index)
{
    return past->pdata[index];
}

static void trace_cell(CwCurve *curve, const GPtrArray *past, int cell, double zero)
{
    for (guint i = 0; i < past->len; i++)
        cw_curve_add(curve, summary_at(past, i)->state->time,
                     cw_temperature(summary_at(past, i)->state)->values[cell] - zero);
}

static void add_probe(CwPlot *plot, const CwChartSource *source, int cell, int colour, double zero)
{
    const CwCase *document = source->snapshot->source;
    const GPtrArray *past = source->snapshot->past;
    const CwVec centre = document->mesh->cell_centre[cell];
    g_autofree char *name = g_strdup_printf(_("cell %d"), cell);
    trace_cell(add_curve(plot, name, FALSE, past->len, colour), past, cell, zero);
    if (source->pinned != NULL) {
        const CwMesh *mesh = source->pinned->document->mesh;
        trace_cell(add_curve(plot, name, TRUE, 0, colour), source->pinned->past,
                   mesh == document->mesh ? cell : cw_mesh_nearest_cell(mesh, centre), zero);
    }
}

static void add_reading(CwPlot *plot, const CwChartSource *source, const char *id, const char *name,
                        int colour)
{
    const CwSnapshot *snapshot = source->snapshot;
    const CwComparison *pinned = source->pinned;
    cw_traces_draw(
        source->traces,
        (CwTraced){snapshot->document, snapshot->source, snapshot->past, id, source->degrees},
        add_curve(plot, name, FALSE, snapshot->past->len, colour));
    if (pinned != NULL &&
        pinned->document->heat->is_in_watts == snapshot->source->heat->is_in_watts)
        cw_traces_draw(
            source->traces,
            (CwTraced){snapshot->document, pinned->document, pinned->past, id, source->degrees},
            add_curve(plot, name, TRUE, 0, colour));
}

static CwPlot *make_reading(const CwChartSource *source)
{
    g_auto(CwReading) reading = {0};
    if (source->reading == NULL ||
        !cw_measure_one(source->snapshot, source->reading, source->degrees, &reading, NULL))
        return new_time_plot(source, "", "");
    CwPlot *plot =
        new_time_plot(source, reading.is_temperature ? "T" : reading.short_label, reading.unit);
    add_reading(plot, source, reading.id, reading.label, 0);
    return plot;
}

/* One curve for all probes, so that the legend names it once. */
static void add_exact_in_time(CwPlot *plot, const CwChartSource *source, const GArray *cells,
                              double zero)
{
    const CwCase *document = source->snapshot->document;
    const GPtrArray *past = source->snapshot->past;
    const double first = summary_at(past, 0)->state->time;
    const double last = summary_at(past, past->len - 1)->state->time;
    CwCurve *curve = cw_plot_add_curve(plot, _("exact"), CW_CURVE_LINE, -1);
    for (guint k = 0; k < cells->len; k++) {
        const int cell = g_array_index(cells, int, k);
        for (int i = 0; i <= N_EXACT_POINTS; i++) {
            const CwSample at = {cell, document->mesh->cell_centre[cell],
                                 first + (last - first) * i / N_EXACT_POINTS, 0};
            cw_curve_add(curve, at.time, cw_formula_at(document->exact, &at) - zero);
        }
        cw_curve_add(curve, NAN, NAN);
    }
}

static CwPlot *make_probes(const CwChartSource *source)
{
    double zero = 0;
    g_autofree char *unit = name_T_unit(source, &zero);
    g_autoptr(GArray) cells = g_array_copy(source->gauges->probes);
    CwPlot *plot = new_time_plot(source, "T", unit);
    if (source->selected.kind == CW_PICK_CELL &&
        !cw_gauges_has_probe(source->gauges, source->selected.index))
        g_array_append_vals(cells, &source->selected.index, 1);
    if (cells->len > 0 && source->snapshot->document->exact != NULL)
        add_exact_in_time(plot, source, cells, zero);
    for (guint i = 0; i < cells->len; i++)
        add_probe(plot, source, g_array_index(cells, int, i), (int)i, zero);
    g_autoptr(GArray) points = cw_case_list_marks(source->snapshot->document, CW_MARK_POINT);
    for (guint i = 0; i < points->len; i++) {
        const char *name = g_array_index(points, CwMark, i).name;
        g_autofree char *id = g_strconcat("point/", name, NULL);
        add_reading(plot, source, id, name, (int)(cells->len + i));
    }
    return plot;
}

static gboolean is_wall(const CwMesh *mesh, int face)
{
    return face >= mesh->n_internal && !cw_mesh_face_is_empty(mesh, face);
}

/* Each cell gives the point of the line that is nearest to its centre, and its gradient leads
 * there. A wall gives its own value. */
static void trace_line(CwCurve *curve, const CwTransect *line, const CwCase *document,
                       const CwField *T, double zero)
{
    const CwMesh *mesh = line->mesh;
    for (guint i = 0; i < line->crossings->len; i++) {
        const CwCrossing *crossing = &g_array_index(line->crossings, CwCrossing, i);
        const CwVec centre = mesh->cell_centre[crossing->cell];
        const CwVec gradient =
            document->heat->schemes.diffusion.gradient.scheme->in_cell(mesh, T, crossing->cell);
        const double nearest = CLAMP(cw_vec_dot(cw_vec_sub(centre, line->from), line->direction),
                                     crossing->enters, crossing->leaves);
        const double places[] = {crossing->enters, nearest, crossing->leaves};
        const int faces[] = {crossing->entry_face, -1, crossing->exit_face};
        for (int k = 0; k < 3; k++) {
            if (k != 1 && !is_wall(mesh, faces[k]))
                continue;
            const CwVec known = k == 1 ? centre : mesh->face_centre[faces[k]];
            const double value =
                k == 1 ? T->values[crossing->cell] : cw_field_on_face(T, mesh, faces[k]);
            cw_curve_add(
                curve, MAX(places[k], 0),
                value +
                    cw_vec_dot(gradient, cw_vec_sub(cw_transect_point(line, places[k]), known)) -
                    zero);
        }
        if (is_wall(mesh, crossing->exit_face))
            cw_curve_add(curve, NAN, NAN);
    }
}

static void add_exact_on_line(CwPlot *plot, const CwTransect *line, const CwSnapshot *snapshot,
                              double zero)
{
    CwCurve *curve = cw_plot_add_curve(plot, _("exact"), CW_CURVE_LINE, -1);
    const int n = 1 + N_EXACT_POINTS / (int)MAX(line->crossings->len, 1);
    for (guint i = 0; i < line->crossings->len; i++) {
        const CwCrossing *crossing = &g_array_index(line->crossings, CwCrossing, i);
        const gboolean ends = is_wall(line->mesh, crossing->exit_face);
        for (int k = 0; k < n + ends; k++) {
            const double distance =
                MAX(crossing->enters + (crossing->leaves - crossing->enters) * k / n, 0);
            const CwSample at = {crossing->cell, cw_transect_point(line, distance),
                                 snapshot->state->time, 0};
            cw_curve_add(curve, distance, cw_formula_at(snapshot->document->exact, &at) - zero);
        }
        if (ends)
            cw_curve_add(curve, NAN, NAN);
    }
}

static CwPlot *make_line(const CwChartSource *source)
{
    const CwSnapshot *snapshot = source->snapshot;
    const CwComparison *pinned = source->pinned;
    const CwTransect *line = cw_gauges_get_transect(source->gauges, snapshot->source->mesh);
    double zero = 0;
    g_autofree char *unit = name_T_unit(source, &zero);
    g_autofree char *label = cw_label_with_unit("T", unit);
    CwPlot *plot = cw_plot_new(_("distance along the line (m)"), label);
    if (line->crossings->len == 0)
        return plot;
    if (snapshot->document->exact != NULL)
        add_exact_on_line(plot, line, snapshot, zero);
    trace_line(add_curve(plot, "T", FALSE, line->crossings->len, 0), line, snapshot->source,
               cw_temperature(snapshot->state), zero);
    if (pinned == NULL || pinned->T == NULL)
        return plot;
    g_auto(CwTransect) other = {0};
    if (pinned->document->mesh != line->mesh)
        other = cw_transect_new(pinned->document->mesh, source->gauges->from, source->gauges->to);
    trace_line(add_curve(plot, "T", TRUE, 0, 1), other.mesh != NULL ? &other : line,
               pinned->document, pinned->T, zero);
    return plot;
}

/* Which heat flow to plot: a patch's index, or one of these. */
enum { ALL_PATCHES = -1, MADE = -2, STORED = -3, IMBALANCE = -4, HELD = -5 };

static double flow_of(const CwStepSummary *summary, int which, CwDegrees degrees)
{
    const double zero = cw_degrees_zero(cw_temperature(summary->state)->dimensions, degrees);
    const double made = cw_step_summary_made(summary, zero);
    double inflow = 0;
    for (int p = 0; p < summary->n_patches; p++)
        inflow += which < 0 || which == p ? cw_step_summary_inflow(summary, p, zero) : 0;
    return which == MADE        ? made
           : which == STORED    ? summary->stored
           : which == HELD      ? cw_step_summary_held(summary)
           : which == IMBALANCE ? inflow + cw_step_summary_held(summary) + made - summary->stored
                                : inflow;
}

static gboolean has_flow(const GPtrArray *past, int which)
{
    for (guint i = 0; i < past->len; i++)
        if (summary_at(past, i)->has_flows &&
            (which == IMBALANCE || flow_of(summary_at(past, i), which, CW_KELVIN) != 0))
            return TRUE;
    return FALSE;
}

static void add_flow(CwPlot *plot, const CwChartSource *source, const char *name, int which,
                     int colour)
{
    const int n_runs = source->pinned != NULL && which >= 0 ? 2 : 1;
    for (int run = 0; run < n_runs; run++) {
        const gboolean is_pinned = run == 1;
        const GPtrArray *past = is_pinned ? source->pinned->past : source->snapshot->past;
        const CwCase *document = is_pinned ? source->pinned->document : source->snapshot->source;
        const int index = which < 0 ? which : cw_mesh_find_patch(document->mesh, name);
        const gboolean is_zero = (which >= 0 && index < 0) || !has_flow(past, index);
        /* Insulated walls would only crowd the legend, and another unit has no place on the axis.
         */
        if (is_zero || document->heat->is_in_watts != source->snapshot->source->heat->is_in_watts)
            continue;
        CwCurve *curve = add_curve(plot, name, is_pinned, past->len, colour);
        /* It often lies on top of what comes in. */
        if (which == STORED)
            curve->style = CW_CURVE_DASHED;
        for (guint i = 0; i < past->len; i++)
            if (summary_at(past, i)->has_flows)
                cw_curve_add(curve, summary_at(past, i)->state->time,
                             flow_of(summary_at(past, i), index, source->degrees));
    }
}

static CwPlot *new_flow_plot(const CwChartSource *source, const char *name)
{
    g_autofree char *unit = cw_dimensions_to_unit(
        cw_dimensions_multiply(cw_temperature(source->snapshot->state)->dimensions,
                               source->snapshot->source->heat->energy->of_entry));
    return new_time_plot(source, name, unit);
}

static CwPlot *make_flows(const CwChartSource *source)
{
    const CwMesh *mesh = source->snapshot->source->mesh;
    CwPlot *plot = new_flow_plot(source, _("heat in"));
    for (int p = 0; p < mesh->n_patches; p++)
        add_flow(plot, source, mesh->patches[p].name, p, p);
    return plot;
}

static CwPlot *make_balance(const CwChartSource *source)
{
    CwPlot *plot = new_flow_plot(source, _("heat flow"));
    add_flow(plot, source, _("in through the walls"), ALL_PATCHES, 0);
    add_flow(plot, source, _("in to hold regions"), HELD, 3);
    add_flow(plot, source, _("made inside"), MADE, 2);
    add_flow(plot, source, _("stored"), STORED, 1);
    add_flow(plot, source, _("left over"), IMBALANCE, -1);
    return plot;
}

static const CwChart charts[] = {
    {{.name = "probes",
      .title = N_("T in time"),
      .explanation = N_("Click a cell to follow its temperature.")},
     make_probes,
     TRUE},
    {{.name = "line",
      .title = N_("T on a line"),
      .explanation = N_("Draw a line through the mesh to see T along it.")},
     make_line,
     FALSE},
    {{.name = "flows",
      .title = N_("Heat flows"),
      .explanation = N_("Play to see the heat that comes in through each patch.")},
     make_flows,
     TRUE},
    {{.name = "balance",
      .title = N_("Balance"),
      .explanation = N_("Play to see that what comes in or is made is stored.")},
     make_balance,
     TRUE},
    {{.name = "reading",
      .title = N_("A result in time"),
      .explanation = N_("Choose Plot over Time in the menu of a row in Results.")},
     make_reading,
     TRUE},
};

static const CwChoice *row(int index)
{
    return CW_ROW_OF(charts, index);
}

const CwFamily cw_charts = {.what = N_("plot"), .row = row};

CwShading cw_shading_of_difference(const CwSnapshot *snapshot, const CwComparison *pinned)
{
    if (pinned == NULL || pinned->T == NULL || pinned->document->mesh != snapshot->source->mesh)
        return (CwShading){0};
    g_autoptr(CwField) difference = cw_field_copy(cw_temperature(snapshot->state));
    double largest = 1e-9;
    for (int i = 0; i < difference->size + difference->n_slots; i++) {
        difference->values[i] -= pinned->T->values[i];
        largest = MAX(largest, fabs(difference->values[i]));
    }
    g_autofree char *unit = cw_dimensions_to_unit(difference->dimensions);
    g_autofree char *label = cw_label_with_unit(_("T − pinned"), unit);
    return cw_shading_of_signed(difference, label, largest);
}

/* cellwise-cli measure */
#include "cli/cli.h"

#include "case/measure/conductance.h"
#include "case/measure/marks.h"
#include "case/measure/readings.h"
#include "case/measure/spot.h"
#include "case/measure/spread.h"
#include "draw/typeset.h"

typedef struct {
    GStrv points;
    int step; /* NO_STEP for the run's end */
    gboolean is_json, is_celsius, has_all_steps;
} Request;

enum { NO_STEP = G_MININT };

static char *id_of_point(const char *typed)
{
    g_autofree char *text = g_strstrip(g_strdup(typed));
    return g_strconcat("point/", text, NULL);
}

static gboolean parse_point(const CwMesh *mesh, const char *typed, CwVec *place, GError **error)
{
    g_autofree char *text = g_strdelimit(g_strdup(typed), ",", ' ');
    if (g_regex_match_simple("^ *[-+.0-9]", text, 0, 0) && cw_place_parse(mesh, text, place, NULL))
        return TRUE;
    return cw_fail(error, CW_NOWHERE, _("'%s' is not a point; write it as %s"), typed,
                   mesh->n_dimensions == 3 ? "X,Y,Z" : "X,Y[,Z]");
}

/* A number for an axis that is not solved has no effect. Outside the mesh it was probably meant
 * otherwise: as the decimals of 0,5 on a rod, or as the z of a plate that lies in x and z. */
static void warn_of_idle_numbers(const CwMesh *mesh, const char *typed, CwVec place)
{
    const CwVec within = cw_vec_min(cw_vec_max(place, mesh->low), mesh->high);
    const double rounding = 1e-6 * cw_vec_distance(mesh->low, mesh->high);
    for (int axis = 0; axis < 3; axis++) {
        const double number = cw_vec_component(place, axis);
        if (!mesh->is_empty_axis[axis] || number == 0 ||
            fabs(number - cw_vec_component(within, axis)) <= rounding)
            continue;
        g_autofree char *taken = cw_place_describe(mesh, place);
        cw_cli_warn(_("warning: the point '%s' is taken as %s; its %c = %s m is outside the mesh, "
                      "along an axis that is not solved"),
                    typed, taken, 'x' + axis, cw_digits(number, 6).text);
    }
}

/* Before a long run, and not after it. */
static CwExit check_points(const CwCommand *command, const Request *request, const CwCase *document)
{
    g_autoptr(GError) error = NULL;
    CwVec place;
    CwSpot spot;
    for (int i = 0; request->points != NULL && request->points[i] != NULL; i++) {
        if (!parse_point(document->mesh, request->points[i], &place, &error))
            return cw_cli_misuse(command, "%s", error->message);
        if (!cw_spot_find(document->mesh, place, &spot, &error))
            return cw_cli_fail(error);
        warn_of_idle_numbers(document->mesh, request->points[i], place);
    }
    g_autoptr(GArray) saved = cw_case_list_marks(document, CW_MARK_POINT);
    for (guint i = 0; i < saved->len; i++) {
        const CwMark *mark = &g_array_index(saved, CwMark, i);
        if (!cw_spot_find(document->mesh, mark->at, &spot, &error))
            cw_cli_warn(_("warning: %s: %s"), mark->name, error->message);
        g_clear_error(&error);
    }
    return CW_EXIT_DONE;
}

/* The points of the command line come first. */
static CwReadings *measure(const Request *request, const CwSnapshot *snapshot)
{
    const CwDegrees degrees = request->is_celsius && !request->is_json ? CW_CELSIUS : CW_KELVIN;
    CwReadings *readings = cw_measure_all(snapshot, degrees);
    for (guint i = 0; request->points != NULL && request->points[i] != NULL; i++) {
        g_autofree char *id = id_of_point(request->points[i]);
        CwReading reading;
        if (cw_measure_one(snapshot, id, degrees, &reading, NULL))
            g_array_insert_val(readings, i, reading);
    }
    return readings;
}

static void add_point(JsonBuilder *json, const char *name, CwVec place, const CwReading *reading)
{
    json_builder_begin_object(json);
    if (name != NULL)
        cw_json_text(json, "name", name);
    cw_json_vector(json, "position", place);
    cw_json_number(json, "T", reading->value);
    json_builder_end_object(json);
}

static void add_points(JsonBuilder *json, const Request *request, const CwCase *document,
                       const CwReadings *readings)
{
    g_autoptr(GArray) saved = cw_case_list_marks(document, CW_MARK_POINT);
    const CwReading *next = &g_array_index(readings, CwReading, 0);
    CwVec place;
    cw_json_begin_array(json, "points");
    for (int i = 0; request->points != NULL && request->points[i] != NULL; i++)
        if (parse_point(document->mesh, request->points[i], &place, NULL))
            add_point(json, NULL, place, next++);
    for (guint i = 0; i < saved->len; i++)
        add_point(json, g_array_index(saved, CwMark, i).name, g_array_index(saved, CwMark, i).at,
                  next++);
    json_builder_end_array(json);
}

/* The readings whose ids start with @prefix, each under the rest of its id. */
static void add_readings(JsonBuilder *json, const CwReadings *readings, const char *prefix)
{
    for (guint i = 0; i < readings->len; i++) {
        const CwReading *reading = &g_array_index(readings, CwReading, i);
        if (g_str_has_prefix(reading->id, prefix))
            cw_json_number(json, reading->id + strlen(prefix), reading->value);
    }
}

static void add_patches(JsonBuilder *json, const CwMesh *mesh, const CwReadings *readings)
{
    cw_json_begin_array(json, "patches");
    for (int p = 0; p < mesh->n_patches; p++) {
        g_autofree char *prefix = g_strdup_printf("patch/%s/", mesh->patches[p].name);
        g_autofree char *id = g_strconcat(prefix, "heatIn", NULL);
        const CwReading *flow = cw_readings_find(readings, id);
        if (flow == NULL)
            continue;
        json_builder_begin_object(json);
        cw_json_text(json, "name", mesh->patches[p].name);
        cw_json_number(json, "area", cw_patch_area(mesh, p));
        add_readings(json, readings, prefix);
        if (isfinite(flow->per_metre))
            cw_json_number(json, "heatInPerMetre", flow->per_metre);
        if (isfinite(flow->in_ring))
            cw_json_number(json, "heatInWholeRing", flow->in_ring);
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
}

static void add_regions(JsonBuilder *json, const CwAnswer *answer, const GArray *regions,
                        const CwReadings *readings)
{
    cw_json_begin_array(json, "regions");
    for (guint i = 0; i < regions->len; i++) {
        const CwRegion *region = &g_array_index(regions, CwRegion, i);
        g_autofree char *prefix = g_strdup_printf("region/%s/", region->name);
        json_builder_begin_object(json);
        cw_json_text(json, "name", region->name);
        cw_json_number(json, "volume", cw_spread_in_cells(answer, region->covers).size);
        add_readings(json, readings, prefix);
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
    cw_json_begin_object(json, "body");
    cw_json_number(json, "volume", cw_spread_in_cells(answer, NULL).size);
    add_readings(json, readings, "body/");
    json_builder_end_object(json);
}

static void add_conductance(JsonBuilder *json, const CwAnswer *answer, const CwSnapshot *snapshot,
                            const CwReadings *readings)
{
    g_autoptr(CwStepSummary) summary = cw_snapshot_summarise(snapshot);
    g_auto(CwConductance) found = {0};
    if (!cw_conductance_find(answer, summary, &found))
        return;
    const CwReading *conductance = cw_readings_find(readings, "conductance");
    cw_json_number(json, "conductance", conductance->value);
    if (isfinite(conductance->per_metre))
        cw_json_number(json, "conductancePerMetre", conductance->per_metre);
    cw_json_number(json, "uValue", cw_readings_find(readings, "uValue")->value);
    cw_json_begin_object(json, "ambients");
    cw_json_number(json, "warm", found.warm);
    cw_json_number(json, "cold", found.cold);
    cw_json_number(json, "warmArea", found.area);
    json_builder_end_object(json);
}

static void print_json(const Request *request, const CwSnapshot *snapshot,
                       const CwReadings *readings)
{
    const CwAnswer answer = cw_answer_of(snapshot->source, snapshot->state);
    g_autoptr(JsonBuilder) json = json_builder_begin_object(json_builder_new());
    cw_json_int(json, "step", snapshot->state->step);
    cw_json_number(json, "time", snapshot->state->time);
    add_points(json, request, snapshot->document, readings);
    add_patches(json, answer.mesh, readings);
    add_regions(json, &answer, snapshot->source->regions, readings);
    cw_json_begin_object(json, "heat");
    add_readings(json, readings, "heat/");
    json_builder_end_object(json);
    if (cw_readings_find(readings, "melt/volume") != NULL) {
        cw_json_begin_object(json, "melt");
        add_readings(json, readings, "melt/");
        json_builder_end_object(json);
    }
    add_conductance(json, &answer, snapshot, readings);
    cw_json_print(json_builder_end_object(json));
}

static void print_text(const CwSnapshot *snapshot, const CwReadings *readings)
{
    enum { LABEL_WIDTH = 14 };
    const char *heading = "";
    if (cw_case_is_steady_state(snapshot->source))
        cw_cli_print(_("Steady, after iteration %d\n"), snapshot->state->step);
    else
        cw_cli_print(_("Step %d, t = %s s\n"), snapshot->state->step,
                     cw_digits(snapshot->state->time, 10).text);
    for (guint i = 0; i < readings->len; i++) {
        const CwReading *reading = &g_array_index(readings, CwReading, i);
        if (!g_str_equal(heading, reading->heading))
            cw_cli_print("\n%s\n", reading->heading);
        heading = reading->heading;
        cw_cli_print("  %s%*s  %s %s", reading->short_label,
                     (int)MAX(LABEL_WIDTH - g_utf8_strlen(reading->short_label, -1), 0), "",
                     isnan(reading->value) ? "–" : cw_digits(reading->value, 6).text,
                     reading->unit);
        if (isfinite(reading->per_metre))
            cw_cli_print(_("  (%s %s per metre)"), cw_digits(reading->per_metre, 6).text,
                         reading->unit);
        if (isfinite(reading->in_ring))
            cw_cli_print(_("  (%s %s in the whole ring)"), cw_digits(reading->in_ring, 6).text,
                         reading->unit);
        cw_cli_print("\n");
    }
}

static void print_csv_row(const Request *request, const CwRun *run)
{
    g_autoptr(CwSnapshot) snapshot = cw_run_snapshot(run);
    g_autoptr(CwReadings) readings = measure(request, snapshot);
    if (snapshot->state->step == 0) {
        cw_cli_print("step,t (s)");
        for (guint i = 0; i < readings->len; i++) {
            const CwReading *reading = &g_array_index(readings, CwReading, i);
            g_autofree char *name = cw_label_with_unit(reading->id, reading->unit);
            cw_cli_print(strchr(name, ',') != NULL ? ",\"%s\"" : ",%s", name);
        }
        cw_cli_print("\n");
    }
    cw_cli_print("%d,%s", snapshot->state->step, cw_digits(snapshot->state->time, 12).text);
    for (guint i = 0; i < readings->len; i++) {
        const double value = g_array_index(readings, CwReading, i).value;
        cw_cli_print(",%s", isnan(value) ? "" : cw_digits(value, 12).text);
    }
    cw_cli_print("\n");
}

/* To the step that is asked for, or to the end, which for a steady case is its converged answer. */
static gboolean solve(const Request *request, CwRun *run, GError **error)
{
    const gboolean converges =
        request->step == NO_STEP && cw_case_is_steady_state(cw_run_get_case(run));
    int n_unconverged = 0;
    if (converges)
        cw_run_seek_steady_answers(run);
    for (int printed = -1;;) {
        const int step = cw_run_get_step(run)->state->step;
        if (request->has_all_steps && step > printed)
            print_csv_row(request, run);
        printed = step;
        if (request->step == NO_STEP ? cw_run_is_finished(run) : step == request->step)
            break;
        if (!(converges ? cw_run_converge(run, 0, NULL, error) : cw_run_step(run, NULL, error)))
            return FALSE;
        if (!converges && !cw_run_has_converged(run) && n_unconverged++ == 0)
            cw_cli_warn(_("warning: the linear solver did not converge in step %d"), step + 1);
    }
    return TRUE;
}

/* Those of the case itself were printed when it was opened. */
static void print_warnings(const CwSnapshot *snapshot, CwDegrees degrees)
{
    g_autoptr(CwNotes) warnings = cw_snapshot_list_warnings(snapshot, degrees);
    for (guint i = 0; i < warnings->len; i++)
        if (!g_ptr_array_find_with_equal_func(snapshot->document->warnings, warnings->pdata[i],
                                              g_str_equal, NULL))
            cw_cli_warn(_("warning: %s"), (const char *)warnings->pdata[i]);
}

static CwExit obey(const CwCommand *command, const Request *request, const char *path)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(CwCase) document = cw_cli_open(path, &error);
    if (document == NULL || !cw_case_check_solvable(document, &error))
        return cw_cli_fail(error);
    const CwExit status = check_points(command, request, document);
    if (status != CW_EXIT_DONE)
        return status;
    g_autoptr(CwRun) run = cw_run_new(document);
    cw_cli_warn_beyond_end(document, request->step);
    if (!solve(request, run, &error))
        return cw_cli_fail(error);
    g_autoptr(CwSnapshot) snapshot = cw_run_snapshot(run);
    if (request->step == NO_STEP && snapshot->state->step == 0)
        cw_cli_warn(
            _("warning: the case starts at %s s and takes no step, so it has no heat flows; "
              "set an earlier start, or a later end time"),
            cw_digits(snapshot->state->time, 6).text);
    g_autoptr(CwReadings) readings = measure(request, snapshot);
    print_warnings(snapshot, request->is_celsius ? CW_CELSIUS : CW_KELVIN);
    if (request->is_json)
        print_json(request, snapshot, readings);
    else if (!request->has_all_steps)
        print_text(snapshot, readings);
    return CW_EXIT_DONE;
}

CwExit cw_cli_measure(const CwCommand *command, int argc, char **argv)
{
    g_auto(GStrv) points = NULL;
    Request request = {.step = NO_STEP};
    const GOptionEntry options[] = {
        {"point", 0, 0, G_OPTION_ARG_STRING_ARRAY, &points,
         N_("Also give T there, in m; may be repeated"), "X,Y[,Z]"},
        {"step", 0, 0, G_OPTION_ARG_INT, &request.step,
         N_("The step, with 0 for the start (default the run's end)"), "K"},
        {"all-steps", 0, 0, G_OPTION_ARG_NONE, &request.has_all_steps,
         N_("Print CSV, with a row for each step up to that one"), NULL},
        {"celsius", 0, 0, G_OPTION_ARG_NONE, &request.is_celsius,
         N_("Give temperatures in °C, except in JSON"), NULL},
        {"json", 0, 0, G_OPTION_ARG_NONE, &request.is_json, N_("Print JSON"), NULL},
        G_OPTION_ENTRY_NULL};
    if (!cw_cli_parse(command, options, NULL, argc, argv))
        return CW_EXIT_USAGE;
    if (request.step < 0 && request.step != NO_STEP)
        return cw_cli_misuse(command, "%s", _("steps count from 1, and 0 is the start"));
    if (request.is_json && request.has_all_steps)
        return cw_cli_misuse(command, "%s", _("--all-steps prints CSV, so leave out --json"));
    request.points = points;
    return obey(command, &request, argv[1]);
}

/* cellwise-cli converge */
#include "cli/studies.h"

#include "io/output.h"

static void add_norms(JsonBuilder *json, const char *key, const double values[CW_N_NORMS])
{
    static const char *const names[CW_N_NORMS] = {"L1", "L2", "Linf"};
    cw_json_begin_object(json, key);
    for (CwNorm norm = 0; norm < CW_N_NORMS; norm++)
        cw_json_number(json, names[norm], values[norm]);
    json_builder_end_object(json);
}

static void add_track(JsonBuilder *json, const CwStudy *study, const CwSeries *series,
                      const CwTrack *track)
{
    const CwEstimate estimate =
        cw_study_estimate(study, series, track, study->plan.n_levels, CW_KELVIN);
    cw_json_reading(json_builder_begin_object(json), &track->reading);
    cw_json_numbers(json, "values", track->values[CW_KELVIN]);
    cw_json_text(json, "trend", cw_trend_name(estimate.trend));
    cw_json_number(json, "order", estimate.order);
    cw_json_number(json, "extrapolated", estimate.extrapolated);
    cw_json_number(json, "safetyFactor", estimate.safety_factor);
    cw_json_number(json, "band", estimate.band);
    cw_json_number(json, "gci", estimate.band == 0 ? 0 : estimate.band / fabs(estimate.value));
    cw_json_text(json, "remark", cw_study_explain(study, series, &estimate));
    json_builder_end_object(json);
}

static void add_series(JsonBuilder *json, const CwStudy *study, const CwSeries *series)
{
    cw_json_text(json, "scheme", series->scheme->name);
    cw_json_text(json, "reference", cw_reference_name(series->reference));
    cw_json_begin_array(json, "levels");
    for (int i = 0; i < study->plan.n_levels; i++) {
        const CwLevel *level = &series->levels[i];
        json_builder_begin_object(json);
        cw_json_int(json, "cells", level->n_cells);
        cw_json_number(json, "h", level->h);
        cw_json_number(json, "deltaT", level->time_step);
        add_norms(json, "error", level->error.of);
        add_norms(json, "order", level->order);
        json_builder_add_boolean_value(json_builder_set_member_name(json, "rounding"),
                                       level->is_rounding);
        cw_json_number(json, "seconds", level->seconds);
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
    if (series->tracks->len == 0)
        return;
    cw_json_begin_array(json, "readings");
    for (guint t = 0; t < series->tracks->len; t++)
        add_track(json, study, series, cw_tracks_at(series->tracks, t));
    json_builder_end_array(json);
}

static void print_json(const CwStudy *study)
{
    g_autoptr(JsonBuilder) json = json_builder_begin_object(json_builder_new());
    cw_json_text(json, "refined", study->plan.refines_step ? "step" : "mesh");
    add_series(json, study, &study->series[0]);
    cw_json_begin_array(json, "others");
    for (int s = 1; s < study->plan.n_schemes; s++) {
        add_series(json_builder_begin_object(json), study, &study->series[s]);
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
    cw_json_notes(json, "notes", study->notes);
    cw_json_print(json_builder_end_object(json));
}

static CwDigits digits_or_dash(double value, char conversion)
{
    return isfinite(value) ? cw_digits_as(value, conversion, 2) : (CwDigits){"-"};
}

static void print_series(const CwStudy *study, const CwSeries *series)
{
    cw_cli_print("%s\n%8s %9s", _(series->scheme->title), _("cells"),
                 study->plan.refines_step ? _("step (s)") : _("h (m)"));
    for (CwNorm norm = 0; norm < CW_N_NORMS; norm++)
        cw_cli_print(" %9s  %5s", cw_norm_title(norm), _("order"));
    cw_cli_print(" %8s\n", _("time (s)"));
    for (int i = 0; i < study->plan.n_levels; i++) {
        const CwLevel *level = &series->levels[i];
        cw_cli_print("%8d %9s", level->n_cells,
                     digits_or_dash(cw_study_size(study, level), 'e').text);
        for (CwNorm norm = 0; norm < CW_N_NORMS; norm++)
            cw_cli_print(" %9s%c %5s", digits_or_dash(level->error.of[norm], 'e').text,
                         level->is_rounding ? '*' : ' ',
                         digits_or_dash(level->order[norm], 'f').text);
        cw_cli_print(" %8s\n", digits_or_dash(level->seconds, 'f').text);
    }
    cw_cli_print("\n");
}

static void print_tables(const CwStudy *study)
{
    for (int s = 0; s < study->plan.n_schemes; s++)
        print_series(study, &study->series[s]);
    for (guint i = 0; i < study->notes->len; i++)
        cw_cli_print("%s\n", (const char *)study->notes->pdata[i]);
}

static gboolean write_csv(const CwFindings *findings, CwDegrees degrees, const char *path,
                          GError **error)
{
    g_autofree char *text = cw_findings_to_csv(findings, degrees);
    CwOutput *output = cw_output_new(path);
    cw_output_text(output, text);
    return cw_output_finish(output, error);
}

static gboolean read_schemes(CwStudyPlan *plan, const char *list, GError **error)
{
    g_auto(GStrv) names = g_strsplit(list, ",", -1);
    for (int i = 0; names[i] != NULL; i++) {
        const CwChoice *scheme =
            cw_family_find(&cw_study_run_schemes, g_strstrip(names[i]), CW_NOWHERE, error);
        if (scheme == NULL)
            return FALSE;
        if (cw_scheme_is_in_time(scheme) != plan->refines_step)
            return cw_fail(error, CW_NOWHERE,
                           plan->refines_step ? _("%s is a scheme in space, so leave out --time")
                                              : _("%s is a scheme in time, so add --time"),
                           scheme->name);
        if (plan->n_schemes == CW_MOST_SERIES)
            return cw_fail(error, CW_NOWHERE, _("name at most %d schemes"), CW_MOST_SERIES);
        plan->schemes[plan->n_schemes++] = scheme;
    }
    return TRUE;
}

CwExit cw_cli_converge(const CwCommand *command, int argc, char **argv)
{
    CwStudyPlan plan = {.n_levels = CW_USUAL_LEVELS, .most_cells = CW_STUDY_CELLS};
    g_autofree char *schemes = NULL;
    g_autofree char *csv_path = NULL;
    g_auto(GStrv) readings = NULL;
    gboolean is_in_celsius = FALSE;
    gboolean as_json = FALSE;
    const GOptionEntry options[] = {
        {"levels", 0, 0, G_OPTION_ARG_INT, &plan.n_levels,
         N_("How many, with the case as it is (default 4)"), "N"},
        {"time", 0, 0, G_OPTION_ARG_NONE, &plan.refines_step,
         N_("Refine the time step, and not the mesh"), NULL},
        {"schemes", 0, 0, G_OPTION_ARG_STRING, &schemes,
         N_("Compare these (default: the case's own)"), N_("NAME,NAME...")},
        {"reading", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &readings,
         N_("A result to follow; may be repeated. sweep --list names them"), "ID"},
        {"celsius", 0, 0, G_OPTION_ARG_NONE, &is_in_celsius,
         N_("Temperatures are in °C, but never in JSON"), NULL},
        {"max-cells", 0, 0, G_OPTION_ARG_INT, &plan.most_cells,
         N_("Refuse a level with more cells (default 300000)"), "N"},
        {"csv", 0, 0, G_OPTION_ARG_FILENAME, &csv_path, N_("Also write the table to a file"),
         N_("FILE")},
        {"json", 0, 0, G_OPTION_ARG_NONE, &as_json, N_("Print JSON"), NULL},
        G_OPTION_ENTRY_NULL};
    g_autoptr(GError) error = NULL;
    if (!cw_cli_parse(command, options, &cw_study_run_schemes, argc, argv))
        return CW_EXIT_USAGE;
    if (plan.n_levels < 2 || plan.n_levels > CW_MOST_LEVELS)
        return cw_cli_misuse(command, _("--levels goes from 2 to %d"), CW_MOST_LEVELS);
    if (plan.most_cells < 1)
        return cw_cli_misuse(command, "%s", _("--max-cells must be positive"));
    if (schemes != NULL && !read_schemes(&plan, schemes, &error))
        return cw_cli_misuse(command, "%s", error->message);

    plan.readings = (const char *const *)readings;
    plan.skips_errors = readings != NULL && !as_json;
    g_autoptr(CwCase) document = cw_cli_open(argv[1], &error);
    g_autoptr(CwStudy) study =
        document != NULL ? cw_study_run(document, &plan, cw_cli_show_progress, NULL, NULL, &error)
                         : NULL;
    cw_cli_end_progress();
    if (study == NULL)
        return cw_cli_fail(error);
    const CwFindings findings = {.study = study};
    const CwDegrees degrees = is_in_celsius ? CW_CELSIUS : CW_KELVIN;
    if (plan.skips_errors)
        cw_cli_print_findings(&findings, degrees);
    else
        (as_json ? print_json : print_tables)(study);
    return csv_path == NULL || write_csv(&findings, degrees, csv_path, &error) ? CW_EXIT_DONE
                                                                               : cw_cli_fail(error);
}

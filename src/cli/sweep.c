/* cellwise-cli sweep */
#include "cli/studies.h"

#include "draw/report/lines.h"

static void print_json(const CwParameterSweep *sweep)
{
    g_autoptr(JsonBuilder) json = json_builder_begin_object(json_builder_new());
    cw_json_begin_object(json, "setting");
    cw_json_reading(json, &sweep->variable.present);
    cw_json_numbers(json, "values", sweep->values);
    json_builder_end_object(json);
    cw_json_begin_array(json, "readings");
    for (guint t = 0; t < sweep->tracks->len; t++) {
        const CwTrack *track = cw_tracks_at(sweep->tracks, t);
        cw_json_reading(json_builder_begin_object(json), &track->reading);
        cw_json_numbers(json, "values", track->values[CW_KELVIN]);
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
    json_builder_add_boolean_value(json_builder_set_member_name(json, "stopped"),
                                   sweep->was_stopped);
    cw_json_notes(json, "notes", sweep->notes);
    cw_json_print(json_builder_end_object(json));
}

static void print_csv(const CwParameterSweep *sweep, CwDegrees degrees)
{
    g_autofree char *csv = cw_sweep_to_csv(sweep, degrees);
    cw_cli_print("%s", csv);
    cw_cli_print_notes(sweep->notes);
}

static void list_ids(const CwCase *document, CwDegrees degrees)
{
    g_autoptr(CwPage) page = cw_page_new_empty();
    g_autoptr(GArray) variables = cw_case_list_variables(document);
    cw_page_add(page, CW_LINE_TITLE, "--setting");
    for (guint i = 0; i < variables->len; i++) {
        const CwReading *number = &g_array_index(variables, CwVariable, i).present;
        cw_page_add(page, CW_LINE_ROW, "%s\t%s\t%s", number->id, number->label,
                    cw_typeset_known(cw_reading_show(number, number->value, degrees),
                                     CW_TEMPERATURE_DIGITS, cw_reading_shown_unit(number, degrees))
                        .text);
    }
    g_autoptr(CwRun) run = cw_run_new(document);
    g_autoptr(CwSnapshot) start = cw_run_snapshot(run);
    g_autoptr(CwReadings) readings = cw_measure_all(start, degrees);
    cw_page_add(page, CW_LINE_HEADING, "--reading");
    cw_page_add(page, CW_LINE_ROW, "point/X,Y[,Z]\t%s", _("T at that place, in m"));
    for (guint i = 0; i < readings->len; i++) {
        const CwReading *reading = &g_array_index(readings, CwReading, i);
        cw_page_add(page, CW_LINE_ROW, "%s\t%s", reading->id, reading->label);
    }
    g_autofree char *text = cw_page_to_text(page);
    cw_cli_print("%s", text);
}

CwExit cw_cli_sweep(const CwCommand *command, int argc, char **argv)
{
    g_auto(CwSweepOptions) options = {0};
    gboolean lists = FALSE;
    gboolean as_json = FALSE;
    gboolean as_csv = FALSE;
    const GOptionEntry own[] = {{"list", 0, 0, G_OPTION_ARG_NONE, &lists,
                                 N_("List the ids of settings and readings"), NULL},
                                {"csv", 0, 0, G_OPTION_ARG_NONE, &as_csv, N_("Print CSV"), NULL},
                                {"json", 0, 0, G_OPTION_ARG_NONE, &as_json, N_("Print JSON"), NULL},
                                G_OPTION_ENTRY_NULL};
    if (!cw_cli_parse_with_sweep(command, own, &options, argc, argv))
        return CW_EXIT_USAGE;
    if (lists && (options.setting != NULL || as_json || as_csv))
        return cw_cli_misuse(command, "%s",
                             _("--list goes with none of --setting, --csv and --json"));
    if (!lists && options.setting == NULL)
        return cw_cli_misuse(command, "%s", _("--setting is missing"));
    if (as_json && as_csv)
        return cw_cli_misuse(command, "%s", _("choose either --csv or --json"));

    const CwDegrees degrees = options.is_in_celsius ? CW_CELSIUS : CW_KELVIN;
    g_autoptr(GError) error = NULL;
    g_autoptr(CwCase) document = cw_cli_open(argv[1], &error);
    if (document != NULL && lists) {
        list_ids(document, degrees);
        return CW_EXIT_DONE;
    }
    g_autoptr(CwParameterSweep) sweep =
        document != NULL ? cw_cli_run_sweep(document, &options, &error) : NULL;
    if (sweep == NULL)
        return cw_cli_fail(error);
    if (as_json)
        print_json(sweep);
    else if (as_csv)
        print_csv(sweep, degrees);
    else
        cw_cli_print_findings(&(CwFindings){.sweep = sweep}, degrees);
    return sweep->n_solved > 0 && !sweep->was_stopped ? CW_EXIT_DONE : CW_EXIT_FAILED;
}

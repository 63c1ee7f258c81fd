#include "cli/studies.h"

#include <glib-unix.h>
#include <stdio.h>
#include <unistd.h>

enum { NO_COUNT = G_MININT };

void cw_sweep_options_clear(CwSweepOptions *options)
{
    g_free(options->setting);
    g_free(options->from);
    g_free(options->to);
    g_free(options->values);
    g_strfreev(options->readings);
}

static const char *find_fault(const CwSweepOptions *options)
{
    const gboolean has_range = options->from != NULL || options->to != NULL ||
                               options->count != NO_COUNT || options->is_log;
    if (options->setting == NULL)
        return has_range || options->values != NULL ? _("--setting is missing") : NULL;
    if (options->readings == NULL)
        return _("--reading is missing");
    if (options->values != NULL)
        return has_range ? _("--values goes with none of --from, --to, --count and --log") : NULL;
    return options->from == NULL || options->to == NULL ? _("give --from and --to, or --values")
                                                        : NULL;
}

gboolean cw_cli_parse_with_sweep(const CwCommand *command, const GOptionEntry *own,
                                 CwSweepOptions *options, int argc, char **argv)
{
    /* As file names, since those are taken as they are: °C then works under any locale. */
    const GOptionEntry shared[] = {
        {"setting", 0, 0, G_OPTION_ARG_FILENAME, &options->setting,
         N_("The number to vary; sweep --list names them"), "ID"},
        {"from", 0, 0, G_OPTION_ARG_FILENAME, &options->from,
         N_("Its first value, with or without a unit"), "A"},
        {"to", 0, 0, G_OPTION_ARG_FILENAME, &options->to, N_("Its last value"), "B"},
        {"count", 0, 0, G_OPTION_ARG_INT, &options->count, N_("How many values (default 10)"), "N"},
        {"log", 0, 0, G_OPTION_ARG_NONE, &options->is_log, N_("Space them by a constant factor"),
         NULL},
        {"values", 0, 0, G_OPTION_ARG_FILENAME, &options->values,
         N_("Its values one by one, in place of a range"), "A,B..."},
        {"reading", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &options->readings,
         N_("A result to follow; may be repeated. sweep --list names them"), "ID"},
        {"celsius", 0, 0, G_OPTION_ARG_NONE, &options->is_in_celsius,
         N_("Temperatures are in °C, but never in JSON"), NULL},
        G_OPTION_ENTRY_NULL};
    g_autoptr(GArray) all = g_array_new(FALSE, FALSE, sizeof(GOptionEntry));
    for (int i = 0; own[i].long_name != NULL; i++)
        g_array_append_val(all, own[i]);
    g_array_append_vals(all, shared, G_N_ELEMENTS(shared));
    options->count = NO_COUNT;
    if (!cw_cli_parse(command, &g_array_index(all, GOptionEntry, 0), NULL, argc, argv))
        return FALSE;
    if (find_fault(options) != NULL)
        cw_cli_misuse(command, "%s", find_fault(options));
    return find_fault(options) == NULL;
}

void cw_cli_show_progress(int n_done, int n_solves, gpointer unused G_GNUC_UNUSED)
{
    g_autofree char *text = g_strdup_printf(_("Solving %d of %d…"), n_done + 1, n_solves);
    if (isatty(STDERR_FILENO))
        fprintf(stderr, "\r\033[K%s", text);
}

void cw_cli_end_progress(void)
{
    if (isatty(STDERR_FILENO))
        fputs("\r\033[K", stderr);
}

typedef struct {
    const CwCase *document;
    CwSweepPlan plan;
    GCancellable *cancellable;
    CwParameterSweep *sweep;
    GError **error;
    int is_done; /* both threads use it */
} Job;

static gpointer work(gpointer data)
{
    Job *job = data;
    job->sweep = cw_sweep_run(job->document, &job->plan, cw_cli_show_progress, NULL,
                              job->cancellable, job->error);
    g_atomic_int_set(&job->is_done, TRUE);
    g_main_context_wakeup(NULL);
    return NULL;
}

static gboolean stop(gpointer cancellable)
{
    g_cancellable_cancel(cancellable);
    return G_SOURCE_CONTINUE;
}

/* The solves get a thread of their own, so that this one can hear the signal. */
static void run_until_interrupted(Job *job)
{
    const guint watch = g_unix_signal_add(SIGINT, stop, job->cancellable);
    GThread *thread = g_thread_new("sweep", work, job);
    while (!g_atomic_int_get(&job->is_done))
        g_main_context_iteration(NULL, TRUE);
    g_thread_join(thread);
    g_source_remove(watch);
    cw_cli_end_progress();
}

CwParameterSweep *cw_cli_run_sweep(const CwCase *document, const CwSweepOptions *options,
                                   GError **error)
{
    const CwTypedRange range = {options->from, options->to,
                                options->count != NO_COUNT ? options->count : CW_USUAL_SWEPT_VALUES,
                                options->is_log, options->is_in_celsius ? CW_CELSIUS : CW_KELVIN};
    g_auto(CwVariable) variable = {0};
    if (!cw_case_find_variable(document, options->setting, &variable, error))
        return NULL;
    g_autoptr(GArray) values =
        options->values != NULL
            ? cw_variable_read_list(&variable, options->values, range.degrees, error)
            : cw_variable_spread(&variable, &range, error);
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    Job job = {.document = document,
               .plan = {options->setting, values, range.is_log,
                        (const char *const *)options->readings, range.degrees},
               .cancellable = cancellable,
               .error = error};
    if (values != NULL)
        run_until_interrupted(&job);
    return job.sweep;
}

void cw_cli_print_findings(const CwFindings *findings, CwDegrees degrees)
{
    g_autoptr(CwPage) page = cw_findings_to_page(findings, degrees);
    g_autofree char *text = cw_page_to_text(page);
    cw_cli_print("%s", text);
}

void cw_json_reading(JsonBuilder *json, const CwReading *reading)
{
    cw_json_text(json, "id", reading->id);
    cw_json_text(json, "label", reading->label);
    cw_json_text(json, "unit", reading->unit);
}

void cw_json_numbers(JsonBuilder *json, const char *key, const GArray *values)
{
    cw_json_begin_array(json, key);
    for (guint i = 0; i < values->len; i++) {
        if (isfinite(g_array_index(values, double, i)))
            json_builder_add_double_value(json, g_array_index(values, double, i));
        else
            json_builder_add_null_value(json);
    }
    json_builder_end_array(json);
}

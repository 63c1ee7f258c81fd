#include "case/control.h"

#include "base/limits.h"
#include "io/foam/dictionary/usage.h"

typedef enum { FROM_START_TIME, FROM_FIRST_TIME, FROM_LATEST_TIME } StartFrom;

/* The name of the time folder to start from, or NULL; sets the start time to match. */
static char *find_time_folder(const CwFiles *files, StartFrom from, CwControl *control)
{
    g_auto(GStrv) names = cw_files_list(files, "");
    const char *best = NULL;
    double best_time = 0;
    for (int i = 0; names[i] != NULL; i++) {
        double time = 0;
        if (!cw_number_parse(names[i], &time))
            continue;
        const gboolean is_better =
            from == FROM_START_TIME
                ? fabs(time - control->start_time) <= 1e-6 * control->time_step
                : best == NULL || (from == FROM_FIRST_TIME ? time < best_time : time > best_time);
        if (is_better) {
            best = names[i];
            best_time = time;
        }
    }
    if (from != FROM_START_TIME)
        control->start_time = best_time;
    return g_strdup(best);
}

char *cw_files_field_path(const CwFiles *files, const char *folder, const char *name)
{
    static const char *const endings[] = {"", ".orig", ".org"};
    g_autofree char *T = g_build_filename(folder, "T", NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(endings) && !cw_files_has(files, T); i++) {
        g_autofree char *path = g_strconcat(folder, "/", name, endings[i], NULL);
        if (cw_files_has(files, path))
            return g_steal_pointer(&path);
    }
    return g_build_filename(folder, name, NULL);
}

gboolean cw_files_has_temperature(const CwFiles *files, const char *folder)
{
    g_autofree char *path = cw_files_field_path(files, folder, "T");
    return cw_files_has(files, path);
}

const char *cw_files_zero_folder(const CwFiles *files)
{
    static const char *const folders[] = {"0", "0.orig", "0.org"};
    for (gsize i = 0; i < G_N_ELEMENTS(folders); i++)
        if (cw_files_has_temperature(files, folders[i]))
            return folders[i];
    return "0";
}

static gboolean read_start(CwControl *control, const CwNode *dict, const CwFiles *files,
                           char **start_folder, GError **error)
{
    static const char *const starts[] = {"startTime", "firstTime", "latestTime", NULL};
    int from = FROM_LATEST_TIME;
    if (!cw_node_optional_keyword(dict, "startFrom", starts, &from, error) ||
        (from == FROM_START_TIME &&
         !cw_node_number(dict, "startTime", CW_RANGE_ANY, &control->start_time, error)))
        return FALSE;
    *start_folder = find_time_folder(files, (StartFrom)from, control);
    if (*start_folder == NULL)
        *start_folder = g_strdup(cw_digits(control->start_time, 12).text);

    if (g_str_equal(*start_folder, "0")) {
        g_free(*start_folder);
        *start_folder = g_strdup(cw_files_zero_folder(files));
    }

    g_autofree char *name = g_build_filename(*start_folder, "uniform", "time", NULL);
    control->start_time_step = control->time_step;
    if (!cw_files_has(files, name))
        return TRUE;
    g_autoptr(CwDict) earlier = cw_dict_read(files, name, NULL, error);
    return earlier != NULL &&
           cw_node_optional_count(earlier->root, "index", &control->start_index, error) &&
           cw_node_optional_number(earlier->root, "deltaT", CW_RANGE_POSITIVE,
                                   &control->start_time_step, error);
}

static gboolean read_end(CwControl *control, const CwNode *dict, GError **error)
{
    static const char *const stops[] = {"endTime", "writeNow", "noWriteNow", "nextWrite", NULL};
    int stop_at = CW_STOP_AT_END;
    if (!cw_node_optional_keyword(dict, "stopAt", stops, &stop_at, error) ||
        !cw_node_number(dict, "endTime", CW_RANGE_ANY, &control->end_time, error))
        return FALSE;
    control->stop_at = (CwStopAt)stop_at;
    return (control->end_time - control->start_time) / control->time_step < CW_MAX_STEPS ||
           cw_fail(error, cw_node_find(dict, "deltaT")->place,
                   _("the run would take more than %d steps; use a longer time step or an earlier "
                     "end time"),
                   CW_MAX_STEPS);
}

static gboolean read_schedule(CwControl *control, const CwNode *dict, GError **error)
{
    static const char *const names[] = {"timeStep",   "runTime", "adjustableRunTime",
                                        "adjustable", "cpuTime", "clockTime",
                                        "none",       NULL};
    static const CwWriteControl meanings[] = {CW_WRITE_BY_STEP, CW_WRITE_BY_TIME, CW_WRITE_BY_TIME,
                                              CW_WRITE_BY_TIME, CW_WRITE_BY_CPU,  CW_WRITE_BY_CLOCK,
                                              CW_WRITE_NEVER};
    int index = 0;
    if (!cw_node_optional_keyword(dict, "writeControl", names, &index, error))
        return FALSE;
    control->write_control = meanings[index];
    if (control->write_control == CW_WRITE_NEVER)
        return TRUE;
    const char *key =
        cw_node_find(dict, "writeInterval") == NULL && cw_node_find(dict, "writeFrequency") != NULL
            ? "writeFrequency"
            : "writeInterval";
    if (!cw_node_number(dict, key, CW_RANGE_POSITIVE, &control->write_interval, error))
        return FALSE;
    if (control->write_control == CW_WRITE_BY_STEP && control->write_interval < 1)
        return cw_fail(error, cw_node_find(dict, key)->place,
                       _("writeInterval counts steps here, so it must be 1 or more; for seconds, "
                         "use writeControl runTime"));
    return cw_node_optional_count(dict, "purgeWrite", &control->keep_only, error);
}

static gboolean read_formats(CwControl *control, const CwNode *dict, GError **error)
{
    static const char *const time_formats[] = {"general", "fixed", "scientific", NULL};
    static const char *const file_formats[] = {"ascii", "binary", NULL};
    int time_format = 0;
    int is_binary = 0;
    if (!cw_node_optional_keyword(dict, "timeFormat", time_formats, &time_format, error) ||
        !cw_node_optional_keyword(dict, "writeFormat", file_formats, &is_binary, error) ||
        !cw_node_optional_count(dict, "timePrecision", &control->time_precision, error) ||
        !cw_node_optional_count(dict, "writePrecision", &control->write_precision, error))
        return FALSE;
    control->time_format = "gfe"[time_format];
    /* Results are always text; 17 digits lose nothing that binary would keep. */
    control->write_precision = is_binary ? 17 : CLAMP(control->write_precision, 1, 17);
    return TRUE;
}

gboolean cw_control_read(CwControl *control, const CwFiles *files, char **start_folder,
                         CwNotes *notes, GError **error)
{
    g_autoptr(CwDict) file = cw_dict_read(files, CW_CONTROL_DICT, notes, error);
    if (file == NULL)
        return FALSE;
    const CwNode *dict = file->root;
    *control = (CwControl){.write_precision = 6, .time_precision = 6};
    cw_dict_watch(file);
    gboolean adjusts = FALSE;
    if (cw_node_optional_switch(dict, "adjustTimeStep", &adjusts, NULL) && adjusts)
        cw_note(notes, cw_node_find(dict, "adjustTimeStep")->place,
                _("adjustTimeStep has no effect, as in laplacianFoam"));
    if (!cw_node_number(dict, "deltaT", CW_RANGE_POSITIVE, &control->time_step, error) ||
        !read_start(control, dict, files, start_folder, error) || !read_end(control, dict, error) ||
        !read_schedule(control, dict, error) || !read_formats(control, dict, error))
        return FALSE;
    /* The rest is for OpenFOAM's own book-keeping, unless it is misspelt. */
    cw_node_peek(dict, "application");
    g_autoptr(GArray) unused = cw_dict_list_unused(file);
    for (guint i = 0; i < unused->len; i++)
        cw_unused_note_if_misspelt(&g_array_index(unused, CwUnused, i), notes);
    return TRUE;
}

int cw_control_steps_left(const CwControl *control, double time)
{
    /* A run goes on while more than half a step is left. */
    if (time >= control->end_time - 0.5 * control->time_step)
        return 0;
    return (int)CLAMP(ceil((control->end_time - time) / control->time_step - 0.5), 1, CW_MAX_STEPS);
}

CwDigits cw_control_time_name(const CwControl *control, double time)
{
    const double tolerance =
        MAX(MIN(pow(10, -control->time_precision), 0.1 * control->time_step), 1e-15);
    if (fabs(time) < 1e-14 * control->time_step)
        time = 0;
    CwDigits name = cw_digits_as(time, control->time_format, control->time_precision);
    for (int digits = control->time_precision;
         digits < 17 && fabs(g_ascii_strtod(name.text, NULL) - time) > tolerance; digits++)
        name = cw_digits_as(time, control->time_format, digits + 1);
    return name;
}

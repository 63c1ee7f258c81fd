#include "case/study/sweep.h"

/* One note, with all the values that gave it. */
typedef struct {
    char *text;
    GString *values;
} Remark;

static void clear_remark(gpointer data)
{
    Remark *remark = data;
    g_free(remark->text);
    g_string_free(remark->values, TRUE);
}

static void add_remark(GArray *remarks, const char *text, const char *value)
{
    for (guint i = 0; i < remarks->len; i++) {
        const Remark *remark = &g_array_index(remarks, Remark, i);
        if (g_str_equal(remark->text, text)) {
            g_string_append_printf(remark->values, ", %s", value);
            return;
        }
    }
    const Remark remark = {g_strdup(text), g_string_new(value)};
    g_array_append_val(remarks, remark);
}

/* A step that does not divide the run's length ends it at another time than the other values. */
static void note_end_time(const CwSnapshot *end, CwNotes *notes)
{
    const CwControl *control = &end->document->control;
    if (!cw_case_is_steady(end->document) && !end->state->has_settled &&
        fabs(end->state->time - control->end_time) > 1e-3 * control->time_step)
        cw_note(notes, CW_NOWHERE, _("the last step ends at %s s, and not at the end time"),
                cw_digits(end->state->time, 6).text);
}

/* Without a step, the start would pass for the answer to every value. */
static gboolean check_steps(const CwCase *varied, GError **error)
{
    return cw_case_is_steady(varied) ||
           cw_control_steps_left(&varied->control, varied->start->time) > 0 ||
           cw_fail(error, CW_NOWHERE,
                   _("the case starts at %s s and takes no step; set an earlier start, or a later "
                     "end time"),
                   cw_digits(varied->start->time, 6).text);
}

/* NULL if there is no answer. Either way @notes say what speaks against one. */
static CwSnapshot *solve(const CwParameterSweep *sweep, double value, CwDegrees degrees,
                         CwNotes *notes, GCancellable *cancellable)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(CwCase) varied =
        cw_case_vary(sweep->document, &sweep->variable, value, cancellable, &error);
    g_autoptr(CwSnapshot) end =
        varied != NULL && check_steps(varied, &error) && cw_case_check_stable(varied, &error)
            ? cw_case_solve(varied, CW_TO_THE_END, notes, cancellable, &error)
            : NULL;
    if (end == NULL) {
        cw_note(notes, CW_NOWHERE, "%s", error->message);
        return NULL;
    }
    g_autoptr(CwNotes) warnings = cw_snapshot_list_warnings(end, degrees);
    cw_notes_extend(notes, warnings);
    note_end_time(end, notes);
    return end->convergence.verdict == CW_NOT_CONVERGING ? NULL : g_steal_pointer(&end);
}

static void try_value(CwParameterSweep *sweep, double value, CwDegrees degrees, GArray *remarks,
                      GCancellable *cancellable)
{
    g_autoptr(CwNotes) notes = cw_notes_new();
    g_autoptr(CwSnapshot) end = solve(sweep, value, degrees, notes, cancellable);
    sweep->was_stopped = end == NULL && g_cancellable_is_cancelled(cancellable);
    if (sweep->was_stopped)
        return;
    g_array_append_val(sweep->values, value);
    cw_tracks_add(sweep->tracks, end, notes);
    sweep->n_solved += end != NULL;
    const CwDigits shown = cw_digits(cw_reading_show(&sweep->variable.present, value, degrees), 6);
    for (guint i = 0; i < notes->len; i++) {
        g_autofree char *text = cw_case_shorten(sweep->document, notes->pdata[i]);
        add_remark(remarks, text, shown.text);
    }
}

static void write_notes(CwParameterSweep *sweep, const CwSweepPlan *plan, const GArray *remarks)
{
    const char *unit = cw_reading_shown_unit(&sweep->variable.present, plan->degrees);
    if (sweep->was_stopped)
        cw_note(sweep->notes, CW_NOWHERE, _("Stopped after %u of %u values."), sweep->values->len,
                plan->values->len);
    if (sweep->n_solved > 0 && !cw_case_is_steady(sweep->document) &&
        sweep->document->start->time > 0)
        cw_note(sweep->notes, CW_NOWHERE,
                _("Each run starts at %s s, so the values bear only on what comes after that."),
                cw_digits(sweep->document->start->time, 6).text);
    for (guint i = 0; i < remarks->len; i++) {
        const Remark *remark = &g_array_index(remarks, Remark, i);
        g_autofree char *values =
            g_strconcat(remark->values->str, *unit != '\0' ? " " : "", unit, NULL);
        cw_note(sweep->notes, CW_NOWHERE, _("At %s: %s"), values, remark->text);
    }
}

CwParameterSweep *cw_sweep_run(const CwCase *document, const CwSweepPlan *plan,
                               CwStudyProgress progress, gpointer data, GCancellable *cancellable,
                               GError **error)
{
    g_autoptr(CwParameterSweep) sweep = g_atomic_rc_box_new0(CwParameterSweep);
    sweep->document = cw_case_ref(document);
    sweep->values = g_array_new(FALSE, FALSE, sizeof(double));
    sweep->is_log = plan->is_log;
    sweep->notes = cw_notes_new();
    if (!cw_case_find_variable(document, plan->variable, &sweep->variable, error))
        return NULL;
    sweep->tracks = cw_tracks_new(document, plan->readings, error);
    if (sweep->tracks == NULL)
        return NULL;
    g_autoptr(GArray) remarks = g_array_new(FALSE, FALSE, sizeof(Remark));
    g_array_set_clear_func(remarks, clear_remark);
    for (guint i = 0; i < plan->values->len && !sweep->was_stopped; i++) {
        if (progress != NULL)
            progress((int)i, (int)plan->values->len, data);
        try_value(sweep, g_array_index(plan->values, double, i), plan->degrees, remarks,
                  cancellable);
    }
    write_notes(sweep, plan, remarks);
    return g_steal_pointer(&sweep);
}

static void clear_sweep(CwParameterSweep *sweep)
{
    cw_case_unref(sweep->document);
    cw_variable_clear(&sweep->variable);
    g_array_unref(sweep->values);
    g_clear_pointer(&sweep->tracks, g_array_unref);
    g_ptr_array_unref(sweep->notes);
}

CW_DEFINE_SHARED(CwParameterSweep, cw_parameter_sweep, clear_sweep)

char *cw_sweep_to_csv(const CwParameterSweep *sweep, CwDegrees degrees)
{
    const CwReading *varied = &sweep->variable.present;
    GString *csv = g_string_new(NULL);
    cw_csv_add_reading(csv, varied, degrees);
    for (guint t = 0; t < sweep->tracks->len; t++)
        cw_csv_add_reading(csv, &cw_tracks_at(sweep->tracks, t)->reading, degrees);
    g_string_append_c(csv, '\n');
    for (int i = 0; i < (int)sweep->values->len; i++) {
        cw_csv_add_number(
            csv, cw_reading_show(varied, g_array_index(sweep->values, double, i), degrees));
        for (guint t = 0; t < sweep->tracks->len; t++) {
            const CwTrack *track = cw_tracks_at(sweep->tracks, t);
            cw_csv_add_number(csv, cw_track_value(track, i, degrees));
        }
        g_string_append_c(csv, '\n');
    }
    return g_string_free(csv, FALSE);
}

#include "case/study/track.h"

static void clear_track(gpointer data)
{
    CwTrack *track = data;
    cw_reading_clear(&track->reading);
    g_array_unref(track->values[CW_KELVIN]);
    g_array_unref(track->values[CW_CELSIUS]);
}

CwTracks *cw_tracks_new(const CwCase *document, const char *const *ids, GError **error)
{
    g_autoptr(GArray) tracks = g_array_new(FALSE, FALSE, sizeof(CwTrack));
    g_array_set_clear_func(tracks, clear_track);
    if (ids == NULL)
        return g_steal_pointer(&tracks);
    if (!cw_case_check_solvable(document, error))
        return NULL;
    g_autoptr(CwRun) run = cw_run_new(document);
    g_autoptr(CwSnapshot) start = cw_run_snapshot(run);
    for (int i = 0; ids[i] != NULL; i++) {
        CwTrack track = {0};
        if (!cw_measure_one(start, ids[i], CW_KELVIN, &track.reading, error))
            return NULL;
        for (CwDegrees degrees = CW_KELVIN; degrees <= CW_CELSIUS; degrees++)
            track.values[degrees] = g_array_new(FALSE, FALSE, sizeof(double));
        g_array_append_val(tracks, track);
    }
    return g_steal_pointer(&tracks);
}

/* A heat flow that ought to be zero is left with the rounding of those that are not. */
static double estimate_rounding(const CwSnapshot *end, const CwReading *reading)
{
    if (reading->is_temperature)
        return 1e-10 * cw_field_largest(cw_temperature(end->state));
    g_auto(CwReading) heat = {0};
    const gboolean is_heat = cw_measure_one(end, "heat/in", CW_KELVIN, &heat, NULL) &&
                             g_str_equal(heat.unit, reading->unit);
    return 1e-9 * fmax(fabs(reading->value), is_heat ? heat.value : 0);
}

static double measure(CwTrack *track, const CwSnapshot *end, CwDegrees degrees, CwNotes *notes)
{
    g_auto(CwReading) reading = {0};
    g_autoptr(GError) error = NULL;
    if (!cw_measure_one(end, track->reading.id, degrees, &reading, &error)) {
        cw_note(notes, CW_NOWHERE, "%s", error->message);
        return (double)NAN;
    }
    if (isnan(reading.value))
        cw_note(notes, CW_NOWHERE, _("there is no value for %s"), reading.label);
    if (degrees == CW_KELVIN)
        track->rounding = fmax(track->rounding, estimate_rounding(end, &reading));
    return reading.value;
}

void cw_tracks_add(CwTracks *tracks, const CwSnapshot *end, CwNotes *notes)
{
    for (guint i = 0; i < tracks->len; i++) {
        CwTrack *track = &g_array_index(tracks, CwTrack, i);
        for (CwDegrees degrees = CW_KELVIN; degrees <= CW_CELSIUS; degrees++) {
            const double value = end != NULL ? measure(track, end, degrees, notes) : (double)NAN;
            g_array_append_val(track->values[degrees], value);
        }
    }
}

static gboolean is_in_celsius(const CwReading *reading, CwDegrees degrees)
{
    return degrees == CW_CELSIUS && reading->is_temperature && g_str_equal(reading->unit, "K");
}

double cw_reading_show(const CwReading *reading, double value, CwDegrees degrees)
{
    return is_in_celsius(reading, degrees) && isfinite(value) ? cw_to_celsius(value) : value;
}

const char *cw_reading_shown_unit(const CwReading *reading, CwDegrees degrees)
{
    return is_in_celsius(reading, degrees) ? "°C" : reading->unit;
}

static void begin_cell(GString *csv)
{
    if (csv->len > 0 && csv->str[csv->len - 1] != '\n')
        g_string_append_c(csv, ',');
}

void cw_csv_add_number(GString *csv, double value)
{
    begin_cell(csv);
    g_string_append(csv, isfinite(value) ? cw_digits(value, 12).text : "");
}

void cw_csv_add_text(GString *csv, const char *text)
{
    g_autoptr(GString) doubled = g_string_new(text);
    g_string_replace(doubled, "\"", "\"\"", 0);
    begin_cell(csv);
    g_string_append_printf(csv, strpbrk(text, "\",\n") != NULL ? "\"%s\"" : "%s", doubled->str);
}

void cw_csv_add_reading(GString *csv, const CwReading *reading, CwDegrees degrees)
{
    const char *unit = cw_reading_shown_unit(reading, degrees);
    g_autofree char *heading =
        *unit != '\0' ? g_strdup_printf("%s (%s)", reading->id, unit) : g_strdup(reading->id);
    cw_csv_add_text(csv, heading);
}

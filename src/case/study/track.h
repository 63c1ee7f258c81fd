/* A reading that is followed through the solves of a study or a sweep. */
#pragma once

#include "case/measure/readings.h"

typedef struct {
    CwReading reading; /* for its id, label and unit, with temperatures in kelvin */
    /* Of double, one for each solve so far; NAN where there is none. They are kept for both kinds
     * of degrees, since the heat that a flow carries counts from the zero of the scale. */
    GArray *values[CW_CELSIUS + 1];
    double rounding; /* about the most that rounding has moved any of them */
} CwTrack;

/* An array of CwTrack. */
typedef GArray CwTracks;

/* Fails unless the case has each of @ids, which may be NULL for none. */
CwTracks *cw_tracks_new(const CwCase *document, const char *const *ids, GError **error);

/* Gives each track its next value, or NAN if @end is NULL. Notes why a reading has none. */
void cw_tracks_add(CwTracks *tracks, const CwSnapshot *end, CwNotes *notes);

static inline const CwTrack *cw_tracks_at(const CwTracks *tracks, guint index)
{
    return &g_array_index(tracks, CwTrack, index);
}

static inline double cw_track_value(const CwTrack *track, int solve, CwDegrees degrees)
{
    return g_array_index(track->values[degrees], double, solve);
}

/* A setting's value as the user reads it, and the unit that it is then in. */
double cw_reading_show(const CwReading *reading, double value, CwDegrees degrees);
const char *cw_reading_shown_unit(const CwReading *reading, CwDegrees degrees);

/* Add a cell to a line of CSV, each after a comma unless it is the line's first. */
void cw_csv_add_number(GString *csv, double value);
void cw_csv_add_text(GString *csv, const char *text);
/* The id with the unit. */
void cw_csv_add_reading(GString *csv, const CwReading *reading, CwDegrees degrees);

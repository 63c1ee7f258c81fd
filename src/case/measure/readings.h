/* What can be measured in an answer, as one flat list. The Results panel, the plots, the studies,
 * a lesson's questions and the report all read from it. */
#pragma once

#include "case/run/run.h"

/* The id stays the same across edits and meshes:
 *
 *     point/NAME                                T at one of the case's points
 *     point/X,Y[,Z]                             T anywhere, in m; only by cw_measure_one()
 *     patch/NAME/heatIn, meanT, minT, maxT
 *     region/NAME/meanT, minT, maxT
 *     region/NAME/heatIn                        what it takes to hold it at a temperature
 *     body/meanT, minT, maxT
 *     heat/in, out, made, stored                of the whole body
 *     melt/volume, share, front                 if a material melts; the front only on a rod
 *     conductance, uValue                       between two ambients, if there are just two */
typedef struct {
    char *id;
    char *label;  /* translated, and whole: "heat in through top" */
    double value; /* in @unit; NAN where it is not known, as for a heat flow before any step */
    char *unit;
    gboolean is_temperature;
    /* For a table: what it belongs to, and its name under that heading. Both are translated. */
    char *heading, *short_label;
    double per_metre; /* of a plate's depth, for a heat flow or a conductance; else NAN */
    double in_ring;   /* the same for the whole ring that a wedge stands for */
} CwReading;

void cw_reading_clear(CwReading *reading);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CwReading, cw_reading_clear)

/* An array of CwReading. */
typedef GArray CwReadings;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CwReadings, g_array_unref)

/* All of them, with temperatures in @degrees. */
CwReadings *cw_measure_all(const CwSnapshot *snapshot, CwDegrees degrees);

/* The error for an unknown @id offers the right spelling. */
gboolean cw_measure_one(const CwSnapshot *snapshot, const char *id, CwDegrees degrees,
                        CwReading *reading, GError **error);

/* Its value at any step of a run of @source, with the points of @document; else NAN. */
double cw_measure_at_step(const CwCase *document, const CwCase *source, const CwStepSummary *step,
                          const char *id, CwDegrees degrees);

/* The summary of the snapshot's own step. */
CwStepSummary *cw_snapshot_summarise(const CwSnapshot *snapshot);

/* NULL if it is not among them. */
const CwReading *cw_readings_find(const CwReadings *readings, const char *id);

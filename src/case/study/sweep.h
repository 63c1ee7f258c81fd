/* A parameter sweep: the case is solved once for each value of one of its numbers. */
#pragma once

#include "case/study/study-run.h"
#include "case/study/track.h"
#include "case/study/variable.h"

typedef struct {
    const char *variable; /* its id */
    GArray *values;       /* of double */
    gboolean is_log;      /* how they are spaced, and so plotted */
    const char *const *readings;
    CwDegrees degrees; /* of the notes */
} CwSweepPlan;

typedef struct {
    CwCase *document;
    CwVariable variable;
    GArray *values; /* of double: those that were tried */
    gboolean is_log;
    CwTracks *tracks;
    int n_solved;
    gboolean was_stopped;
    CwNotes *notes; /* what failed or is in doubt, and at which values */
} CwParameterSweep;

CW_DECLARE_SHARED(CwParameterSweep, cw_parameter_sweep)

/* Fails only for an unknown id or a case with obstacles. A value that cannot be solved gets a note,
 * and cancelling leaves what is done. @progress may be NULL. */
CwParameterSweep *cw_sweep_run(const CwCase *document, const CwSweepPlan *plan,
                               CwStudyProgress progress, gpointer data, GCancellable *cancellable,
                               GError **error);

char *cw_sweep_to_csv(const CwParameterSweep *sweep, CwDegrees degrees);

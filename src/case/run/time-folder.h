/* Time folders, written when and as laplacianFoam writes them. */
#pragma once

#include "case/case.h"

/* Follows a run and says when controlDict wants it written. */
typedef struct {
    const CwControl *control;
    double last_interval; /* how many whole intervals had passed at the last step */
    gint64 clock_start;   /* µs */
} CwSchedule;

CwSchedule cw_schedule_start(const CwControl *control);

/* Call it once after each step. */
gboolean cw_schedule_is_due(CwSchedule *schedule, const CwState *state);

/* Writes the fields that laplacianFoam would, or with a flow scalarTransportFoam, into @folder, all
 * or nothing. */
gboolean cw_write_time_folder(const CwCase *document, const CwState *state, const char *folder,
                              GError **error);

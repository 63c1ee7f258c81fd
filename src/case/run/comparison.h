/* A pinned run, at the time that another has reached. It never changes. */
#pragma once

#include "case/run/run.h"

typedef struct {
    CwCase *document;
    GPtrArray *past;          /* as in CwSnapshot */
    CwField *T;               /* NULL if the run cannot get there */
    gboolean is_interpolated; /* between two of its steps */
} CwComparison;

/* Moves @pinned as far as need be. A steady one gives its answer at any @time; with NAN, any other
 * stays where it is. */
CwComparison *cw_comparison_new(CwRun *pinned, double time, GCancellable *cancellable);
CW_DECLARE_SHARED(CwComparison, cw_comparison)

/* The pinned case's settings that differ from @settings, as one line; NULL if there are none. */
char *cw_comparison_describe(const CwComparison *comparison, const GPtrArray *settings);

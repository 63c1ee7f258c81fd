/* The convergence study: how fast the error falls as the cells or the time step are halved. */
#pragma once

#include "case/study/accuracy.h"
#include "case/study/richardson.h"
#include "case/study/study-run.h"
#include "case/study/track.h"

enum {
    CW_MOST_LEVELS = 12,
    CW_USUAL_LEVELS = 4,
    CW_MOST_SERIES = 6,
    CW_STUDY_CELLS = 300000, /* the usual limit */
};

typedef struct {
    gboolean refines_step; /* and not the mesh */
    int n_levels;          /* from 2; the first is the case as it is */
    int most_cells;
    int n_schemes;                           /* 0 for the case's own */
    const CwChoice *schemes[CW_MOST_SERIES]; /* of cw_study_run_schemes: in time if @refines_step */
    const char *const *readings;             /* the ids of those to follow; or NULL */
    gboolean skips_errors;                   /* of the whole field, which leaves the readings */
} CwStudyPlan;

/* What an error is measured against. */
typedef enum {
    CW_AGAINST_CENTRES, /* of the exact solution */
    CW_AGAINST_MEANS,   /* likewise */
    CW_AGAINST_LEVEL_BEFORE,
    CW_AGAINST_FINE_STEP,
} CwReference;

typedef struct {
    int n_cells;
    double h;                 /* the side of a square or cube of the cells' mean size, m */
    double time_step;         /* s; NAN for a steady case */
    CwNorms error;            /* at the end; NAN where there is none */
    double order[CW_N_NORMS]; /* from the level before; likewise */
    gboolean is_rounding;     /* the error is so small that it has no order */
    double seconds;           /* to set up and solve */
} CwLevel;

typedef struct {
    const CwChoice *scheme;
    CwReference reference;
    CwLevel levels[CW_MOST_LEVELS];
    CwTracks *tracks; /* of the plan's readings */
} CwSeries;

typedef struct {
    CwCase *document;
    CwStudyPlan plan; /* with its schemes filled in, and without the readings' ids */
    CwSeries series[CW_MOST_SERIES];
    char *unit;     /* of the errors */
    CwNotes *notes; /* what the errors are measured against, and what spoils them */
} CwStudy;

CW_DECLARE_SHARED(CwStudy, cw_study)

/* A level that cannot be solved gets a note; it is an error only if none can. @progress may be
 * NULL. */
CwStudy *cw_study_run(const CwCase *document, const CwStudyPlan *plan, CwStudyProgress progress,
                      gpointer data, GCancellable *cancellable, GError **error);

/* What is refined: h, or the step. */
static inline double cw_study_size(const CwStudy *study, const CwLevel *level)
{
    return study->plan.refines_step ? level->time_step : level->h;
}

/* plan.c */
gboolean cw_study_plan_check(const CwStudyPlan *plan, const CwCase *document, GError **error);
/* How many times as short the step is at @level. Level n_levels + 2 is the step study's reference.
 */
int cw_study_plan_division(const CwStudyPlan *plan, const CwCase *document, int level);

/* As many of the plan's levels as are within its limits, but at least 2. */
int cw_study_plan_count_levels(const CwStudyPlan *plan, const CwCase *document);

/* estimates.c */
/* From the first @n_levels. */
CwEstimate cw_study_estimate(const CwStudy *study, const CwSeries *series, const CwTrack *track,
                             int n_levels, CwDegrees degrees);
/* From @level and the two before it; NAN unless they converge. */
double cw_study_observed_order(const CwStudy *study, const CwSeries *series, const CwTrack *track,
                               int level, CwDegrees degrees);
const char *cw_trend_name(CwTrend trend);
/* How far it can be trusted, in translated sentences. */
const char *cw_study_explain(const CwStudy *study, const CwSeries *series,
                             const CwEstimate *estimate);
char *cw_study_readings_to_csv(const CwStudy *study, CwDegrees degrees);

/* text.c */
const char *cw_reference_name(CwReference reference);
/* One translated sentence. */
const char *cw_reference_explain(CwReference reference);
char *cw_study_to_csv(const CwStudy *study);

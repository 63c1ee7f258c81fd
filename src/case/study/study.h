/* The convergence study: how fast the error falls as the cells or the time step are halved. */
#pragma once

#include "case/study/accuracy.h"
#include "case/study/study-run.h"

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
} CwSeries;

typedef struct {
    CwStudyPlan plan; /* with its schemes filled in */
    CwSeries series[CW_MOST_SERIES];
    char *unit;     /* of the errors */
    CwNotes *notes; /* what the errors are measured against, and what spoils them */
} CwStudy;

/* Called before each solve, on the study's thread. */
typedef void (*CwStudyProgress)(int n_done, int n_solves, gpointer data);

/* A level that cannot be solved gets a note; it is an error only if none can. @progress may be
 * NULL. */
CwStudy *cw_study_run(const CwCase *document, const CwStudyPlan *plan, CwStudyProgress progress,
                      gpointer data, GCancellable *cancellable, GError **error);
void cw_study_free(CwStudy *study);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CwStudy, cw_study_free)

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

/* text.c */
const char *cw_reference_name(CwReference reference);
/* One translated sentence. */
const char *cw_reference_explain(CwReference reference);
char *cw_study_to_csv(const CwStudy *study);

/* What the window and the command line need of a run, beyond the public header. */
#pragma once

#include "case/run/convergence.h"
#include "case/run/step-summary.h"

#include <cellwise/run.h>

enum { CW_HISTORY_BUDGET = 512 * 1024 * 1024 };

/* A run at one step. It never changes, so the window can read it while the solver goes on. */
typedef struct {
    CwCase *document; /* as it is now */
    CwCase *source;   /* as it was when this step was computed */
    CwCase *next;     /* as it is for the step that leads on from here; NULL unless of a run */
    CwState *state;
    /* The equation that gave @state if @is_solved, and otherwise the one about to be solved. NULL
     * if the case has obstacles. */
    CwSystem *system;
    gboolean is_solved;
    GArray *reports;       /* of CwSolveReport; NULL unless @is_solved */
    int last_step;         /* at the end time, or where a steady case has converged */
    GPtrArray *past;       /* of CwStepSummary: this step and those that are kept, later ones too */
    gboolean is_from_disk; /* see saved-results.h */
    CwConvergence convergence; /* zero unless the run seeks a steady answer */
} CwSnapshot;

CW_DECLARE_SHARED(CwSnapshot, cw_snapshot)

/* What the inspector, the matrix view, the walk and the solver view are about. */
static inline const CwEquation *cw_snapshot_get_equation(const CwSnapshot *snapshot)
{
    return snapshot->system != NULL ? snapshot->system->equation : snapshot->source->heat->energy;
}

static inline const CwField *cw_snapshot_get_unknown(const CwSnapshot *snapshot)
{
    return cw_state_levels(snapshot->state, cw_snapshot_get_equation(snapshot)->name)->now;
}

/* cw_run_new() keeps no past but the start. This one spends up to @budget_bytes on it. */
CwRun *cw_run_new_with_history(const CwCase *document, gsize budget_bytes);

void cw_run_set_budget(CwRun *run, gsize budget_bytes);
CwSnapshot *cw_run_snapshot(const CwRun *run);
/* The same step as @snapshot, with the equation that the case @next sets up for the next step. */
CwSnapshot *cw_snapshot_look_ahead(const CwSnapshot *snapshot, const CwCase *next);

/* What speaks against the snapshot's answer, the gravest first. */
CwNotes *cw_snapshot_list_warnings(const CwSnapshot *snapshot, CwDegrees degrees);

/* As in a snapshot. */
GPtrArray *cw_run_list_past(const CwRun *run);

/* Borrowed. */
const CwCase *cw_run_get_case(const CwRun *run);
const CwStep *cw_run_get_step(const CwRun *run);

/* Goes to an earlier or a later step. On error it stays where it was. */
gboolean cw_run_seek(CwRun *run, int step, GCancellable *cancellable, GError **error);

/* From now on a steady case ends where it has converged, whatever its end time says. */
void cw_run_seek_steady_answers(CwRun *run);
/* Iterates such a case until it ends, or until g_get_monotonic_time() has passed @deadline. It
 * takes at least one iteration, unless that would change nothing. */
gboolean cw_run_converge(CwRun *run, gint64 deadline, GCancellable *cancellable, GError **error);
const CwConvergence *cw_run_get_convergence(const CwRun *run);

/* Back to the start of the case as it is now. */
void cw_run_reset(CwRun *run);

/* Goes on from the present step with an edited case, unless its mesh or its start has changed or
 * either case is steady: then it resets. Returns whether it goes on. The present step stays as it
 * was solved, so that its T is never shown with settings that did not give it. */
gboolean cw_run_set_case(CwRun *run, const CwCase *document);
/* For an edit that changes no result: the run stays just as it is. */
void cw_run_swap_case(CwRun *run, const CwCase *document);

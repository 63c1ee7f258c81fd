/* What the Solver tab shows: a plot, a line about it, and colours for the mesh. */
#pragma once

#include "case/run/race.h"
#include "draw/colouring.h"
#include "draw/plot/plot.h"

typedef enum { CW_SOLVER_ITERATE, CW_SOLVER_RACE, CW_SOLVER_LEVELS } CwSolverMode;

typedef struct {
    CwSolverMode mode;
    int position;            /* the iteration, move or level; beyond the last means the last */
    int runner;              /* that is stepped */
    gboolean shows_residual; /* on the mesh, in place of the iterate */
    gboolean races[CW_N_RUNNERS];
    gboolean is_against_time;
    CwDegrees degrees;
} CwSolverWish;

typedef struct {
    CwPlot *plot; /* may be NULL */
    char *text;
    CwShading shading;   /* without a field if the mesh keeps its own colours */
    int last, stride;    /* of the positions */
    int n_moves;         /* positions to an iteration; see tdma-moves.h */
    gboolean is_partial; /* asking again adds another runner */
} CwSolverPage;

void cw_solver_page_free(CwSolverPage *page);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CwSolverPage, cw_solver_page_free)

/* What has been worked out about one snapshot's equation. For one thread at a time. */
typedef struct {
    CwSnapshot *snapshot;
    CwLap *laps[CW_N_RUNNERS];
    gboolean is_timed[CW_N_RUNNERS];
    GPtrArray *levels; /* of each cell's aggregate, from the mesh itself to the coarsest */
} CwSolverStudy;

void cw_solver_study_clear(CwSolverStudy *study);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CwSolverStudy, cw_solver_study_clear)

/* May take as long as a solve or two. NULL if cancelled. */
CwSolverPage *cw_solver_page_new(CwSolverStudy *study, const CwSolverWish *wish,
                                 GCancellable *cancellable);

/* Solves a step's equation again, by any method, and watches each iteration. */
#pragma once

#include "fvm/system.h"

/* A solver with its preconditioner or smoother. It stops by the case's tolerances. */
typedef struct {
    CwChoice choice;
    const char *solver, *preconditioner, *smoother; /* NULL leaves the case's */
    gboolean races_by_default;
} CwRunner;

enum { CW_N_RUNNERS = 15 };

/* The first is the case's own solver. */
extern const CwRunner cw_runners[CW_N_RUNNERS];

/* The index of the runner called @name, or 0. */
int cw_runner_find(const char *name);
CwSolverSettings cw_runner_settings(const CwSystem *system, const CwRunner *runner);

typedef struct {
    int iteration;
    double residual;
    double seconds; /* since the start of the solve */
} CwLapPoint;

/* One runner's way from the start vector to its result. It keeps no iterate. */
typedef struct {
    GArray *points; /* of CwLapPoint; empty if the runner cannot take the matrix */
    CwSolveReport report;
    double seconds;
    char *failure; /* or NULL */
} CwLap;

/* NULL if cancelled. Only a lap that @is_timed has seconds that can be compared. */
CwLap *cw_lap_run(const CwSystem *system, const CwRunner *runner, gboolean is_timed,
                  GCancellable *cancellable);
void cw_lap_free(CwLap *lap);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CwLap, cw_lap_free)

/* Computes T after one of a lap's iterations. FALSE if that is not reached. */
gboolean cw_lap_repeat(const CwSystem *system, const CwRunner *runner, int iteration, CwField **T,
                       GCancellable *cancellable);
/* b - A T */
CwField *cw_lap_residual(const CwSystem *system, const CwField *T);

/* Runs a case in the installed OpenFOAM, on a copy, and compares the result with Cellwise's. */
#pragma once

#include "case/run/run.h"
#include "io/foam/tool.h"

/* @share runs from 0 to 1 within a stage, or is negative where it is not known. */
typedef void (*CwStageFunc)(const char *stage, double share, gpointer data);

typedef struct {
    int n_ranks;          /* more than 1 takes MPI */
    const char *hostfile; /* for mpirun; may be NULL */
    const char *folder;   /* new or empty, to keep the copy in; NULL for a temporary one */
    CwStageFunc on_stage; /* both are called in the thread that runs, and may be NULL */
    CwLineFunc on_line;
    gpointer data;
} CwHandoverPlan;

/* Where one of the two programs ended. */
typedef struct {
    CwField *T;
    double time;    /* of the case, s */
    double seconds; /* on the clock */
} CwHandoverSide;

typedef struct {
    CwCase *document;
    CwHandoverSide openfoam, cellwise;
    CwField *difference;  /* OpenFOAM's T less Cellwise's */
    double largest, mean; /* of its size; the mean is by volume */
    int largest_cell;
    CwNotes *notes;
} CwHandover;

/* laplacianFoam or scalarTransportFoam. */
const char *cw_handover_solver(const CwCase *document);

/* Fails with how to install what is missing. */
gboolean cw_handover_check_tools(const CwCase *document, int n_ranks, GError **error);

/* Waits for both programs. After a failure or Cancel, a folder that the plan names keeps its logs.
 */
CwHandover *cw_handover_run(const CwCase *document, const CwHandoverPlan *plan,
                            GCancellable *cancellable, GError **error);
void cw_handover_free(CwHandover *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CwHandover, cw_handover_free)

/* The result in a few lines. */
char *cw_handover_describe(const CwHandover *self);

/* handover-folder.c: makes the folder for the copy, and returns its full path. */
char *cw_handover_make_folder(const CwCase *document, const char *wanted, GError **error);

/* handover-copy.c: fills it. */
gboolean cw_handover_write(const CwCase *document, const CwHandoverPlan *plan, const char *folder,
                           CwNotes *notes, GError **error);

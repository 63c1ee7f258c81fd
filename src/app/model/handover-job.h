/* Runs a case in OpenFOAM from a thread of its own. A widget polls its progress and its log. */
#pragma once

#include "case/openfoam/handover.h"

/* The task's result is a CwHandover. @hostfile and @folder may be empty. */
GTask *cw_handover_job_start(const CwCase *document, int n_ranks, const char *hostfile,
                             const char *folder, GAsyncReadyCallback callback, gpointer data);

/* The latest of the log's lines since the last call. Sets the other two as CwStageFunc has them. */
char *cw_handover_job_poll(GTask *task, const char **stage, double *share);

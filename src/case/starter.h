/* A first set-up for a mesh that comes without one. */
#pragma once

#include "case/case.h"

/* A whole case but for the mesh, in memory: cold, with its first wall hot and the others insulated.
 */
CwFiles *cw_starter_files(const CwMesh *mesh);

typedef struct {
    double time_step, end_time; /* s */
} CwTimeAdvice;

/* Long enough for heat to cross the mesh, in some hundred steps. */
CwTimeAdvice cw_case_advise_time(const CwCase *self);

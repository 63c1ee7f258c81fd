/* Algebraic multigrid, as a preconditioner. */
#pragma once

#include "linalg/preconditioners/preconditioner.h"

#include <gio/gio.h>

typedef struct {
    const CwSmootherType *smoother;
    int n_coarsest; /* a level with no more rows than this is solved directly */
    gboolean is_symmetric;
    gboolean is_v_cycle; /* V-cycles, which are weaker than K-cycles but do not vary */
} CwMultigridPlan;

/* If it is cancelled, the result lacks levels and must not be kept. */
CwPreconditioner *cw_multigrid_new(const CwMatrix *matrix, const CwMultigridPlan *plan,
                                   GCancellable *cancellable);

/* Preconditioners: cheap, rough inverses of a matrix. */
#pragma once

#include "base/choice.h"
#include "linalg/matrix.h"

typedef struct CwPreconditioner CwPreconditioner;

/* Each kind embeds this as its first member. It borrows the matrix that it was made for. */
struct CwPreconditioner {
    /* Sets z to roughly A⁻¹ r. */
    void (*apply)(CwPreconditioner *self, const double *r, double *z);
    void (*free)(CwPreconditioner *self);
};

typedef struct {
    CwChoice choice;
    CwPreconditioner *(*make)(const CwMatrix *matrix);
} CwPreconditionerType;

extern const CwFamily cw_preconditioners;

static inline void cw_preconditioner_free(CwPreconditioner *self)
{
    self->free(self);
}
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CwPreconditioner, cw_preconditioner_free)

CwPreconditioner *cw_dilu_new(const CwMatrix *matrix);

/* Preconditioners and smoothers: cheap, rough inverses of a matrix. */
#pragma once

#include "base/choice.h"
#include "linalg/matrix.h"

/* The kinds of matrix for which OpenFOAM v1912 accepts a name. */
typedef enum {
    CW_FOAM_NEVER = 0,
    CW_FOAM_SYMMETRIC = 1,
    CW_FOAM_ASYMMETRIC = 2,
    CW_FOAM_ALWAYS = 3,
} CwFoamUse;

typedef struct CwPreconditioner CwPreconditioner;

/* Each kind embeds this as its first member. It borrows the matrix that it was made for. */
struct CwPreconditioner {
    /* Sets z to roughly A⁻¹ r. */
    void (*apply)(CwPreconditioner *self, const double *r, double *z);
    void (*free)(CwPreconditioner *self);
    gboolean varies; /* z is not a fixed matrix times r */
};

typedef CwPreconditioner *(*CwMakePreconditioner)(const CwMatrix *matrix);

typedef struct {
    CwChoice choice;
    CwFoamUse in_openfoam;
    CwMakePreconditioner make; /* NULL for multigrid, which has settings: see multigrid.h */
} CwPreconditionerType;

/* One pass over the rows of A x = b, which makes a better @x from @old. */
typedef void (*CwSweep)(const CwMatrix *matrix, const double *b, const double *old, double *x);

/* A smoother has one or both of two stages, in this order. The other is NULL. */
typedef struct {
    CwChoice choice;
    CwFoamUse in_openfoam;
    CwMakePreconditioner factorise; /* incomplete factors M, with which x gains M⁻¹ (b - A x) */
    CwSweep sweep;
} CwSmootherType;

extern const CwFamily cw_preconditioners;
extern const CwFamily cw_smoothers;

/* For names that are known to be in the tables. */
const CwPreconditionerType *cw_preconditioner_named(const char *name);
const CwSmootherType *cw_smoother_named(const char *name);

static inline void cw_preconditioner_free(CwPreconditioner *self)
{
    self->free(self);
}

CwPreconditioner *cw_identity_new(const CwMatrix *matrix);
CwPreconditioner *cw_diagonal_new(const CwMatrix *matrix);
CwPreconditioner *cw_dilu_new(const CwMatrix *matrix);

void cw_jacobi_sweep(const CwMatrix *matrix, const double *b, const double *old, double *x);
void cw_gauss_seidel_sweep(const CwMatrix *matrix, const double *b, const double *old, double *x);
/* Forward, then backward. */
void cw_symmetric_gauss_seidel_sweep(const CwMatrix *matrix, const double *b, const double *old,
                                     double *x);

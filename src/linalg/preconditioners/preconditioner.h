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

/* A sweep of a smoother adds M⁻¹ (b - A x) to x, where M⁻¹ is a preconditioner. */
typedef struct {
    CwChoice choice;
    CwFoamUse in_openfoam;
    CwMakePreconditioner stages[2]; /* the second may be NULL */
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
CwPreconditioner *cw_jacobi_new(const CwMatrix *matrix);
CwPreconditioner *cw_gauss_seidel_new(const CwMatrix *matrix);
CwPreconditioner *cw_symmetric_gauss_seidel_new(const CwMatrix *matrix);
CwPreconditioner *cw_dilu_new(const CwMatrix *matrix);

/* (D + L) D⁻¹ (D + U), for the D whose inverse is given. Takes over @inverse. */
CwPreconditioner *cw_two_sweeps_new(const CwMatrix *matrix, double *inverse);

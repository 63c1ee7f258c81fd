/* Forward and back substitution with Cholesky factors. */
#pragma once

/* The L of A = L Lᵀ, by columns. Each column starts at the diagonal, and its rows ascend. */
typedef struct {
    int n;
    const int *order; /* the row of A that each row of L stands for */
    const int *start, *length;
    const int *row;
    const double *values;
} CwCholesky;

typedef struct CwSubstitution CwSubstitution;

/* Copies what it needs. */
CwSubstitution *cw_substitution_new(CwCholesky l);
void cw_substitution_free(CwSubstitution *self);

/* x = A⁻¹ b */
void cw_substitution_solve(CwSubstitution *self, const double *b, double *x);

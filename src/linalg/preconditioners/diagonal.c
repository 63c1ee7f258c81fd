/* The simplest preconditioners: A ≈ its diagonal, and A ≈ 1. */
#include "linalg/preconditioners/preconditioner.h"

typedef struct {
    CwPreconditioner base;
    int n;
    double *factors;
} Scaling;

static void apply(CwPreconditioner *base, const double *r, double *z)
{
    const Scaling *self = (const Scaling *)base;
    for (int row = 0; row < self->n; row++)
        z[row] = self->factors[row] * r[row];
}

static void free_scaling(CwPreconditioner *base)
{
    g_free(((Scaling *)base)->factors);
    g_free(base);
}

static CwPreconditioner *new_scaling(const CwMatrix *matrix, gboolean divides)
{
    const int n = cw_matrix_size(matrix);
    Scaling *self = g_new(Scaling, 1);
    *self = (Scaling){{apply, free_scaling, FALSE}, n, cw_new(double, n)};
    for (int row = 0; row < n; row++)
        self->factors[row] = divides ? 1 / cw_matrix_diagonal(matrix, row) : 1;
    return &self->base;
}

CwPreconditioner *cw_diagonal_new(const CwMatrix *matrix)
{
    return new_scaling(matrix, TRUE);
}

CwPreconditioner *cw_identity_new(const CwMatrix *matrix)
{
    return new_scaling(matrix, FALSE);
}

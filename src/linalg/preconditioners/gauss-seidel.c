/* Gauss-Seidel: A ≈ D + L. Its symmetric form sweeps back too: A ≈ (D + L) D⁻¹ (D + U). */
#include "linalg/preconditioners/preconditioner.h"
#include "linalg/preconditioners/triangles.h"

typedef struct {
    CwPreconditioner base;
    CwTriangles *triangles;
    gboolean sweeps_back;
} Sweeps;

static void apply(CwPreconditioner *base, const double *r, double *z)
{
    const Sweeps *self = (const Sweeps *)base;
    cw_triangles_sweep_forward(self->triangles, r, z);
    if (self->sweeps_back)
        cw_triangles_sweep_back(self->triangles, z);
}

static void free_sweeps(CwPreconditioner *base)
{
    cw_triangles_free(((Sweeps *)base)->triangles);
    g_free(base);
}

static CwPreconditioner *new_sweeps(CwTriangles *triangles, gboolean sweeps_back)
{
    Sweeps *self = g_new(Sweeps, 1);
    *self = (Sweeps){{apply, free_sweeps, FALSE}, triangles, sweeps_back};
    return &self->base;
}

CwPreconditioner *cw_gauss_seidel_new(const CwMatrix *matrix)
{
    return new_sweeps(cw_triangles_new(matrix, NULL), FALSE);
}

CwPreconditioner *cw_symmetric_gauss_seidel_new(const CwMatrix *matrix)
{
    return cw_two_sweeps_new(matrix, NULL);
}

CwPreconditioner *cw_two_sweeps_new(const CwMatrix *matrix, double *inverse)
{
    return new_sweeps(cw_triangles_new(matrix, inverse), TRUE);
}

/* The non-orthogonal correction.
 *
 * (u_N - u_P) deltaCoeff is the slope along d, the line between two cells. Where d is not normal to
 * their face, the rest of du/dn comes explicitly from the cells' gradients:
 *
 *     (n - d deltaCoeff) . (grad u)_f */
#pragma once

#include "fvm/system.h"
#include "mesh/cyclic.h"

static inline CwVec cw_missed_by_d(const CwMesh *mesh, int face)
{
    return cw_vec_add_scaled(cw_vec_unit(mesh->face_area[face]), -mesh->delta_coeff[face],
                             cw_mesh_delta(mesh, face));
}

/* What it needs of a system that has a gradient. */
typedef struct {
    const CwMesh *mesh;
    CwField gradient;
    const double *u;
    gboolean is_limited;
    double psi;
} CwNonOrthogonal;

static inline CwNonOrthogonal cw_non_orthogonal(const CwSystem *system)
{
    const CwDiffusionMethod *method = &system->equation->laplacian->method;
    return (CwNonOrthogonal){system->mesh, *system->gradient, system->latest->values,
                             method->normal_gradient->is_limited, method->correction_limit};
}

/* A limited correction is at most psi / (1 - psi) times the slope along d. */
static inline double cw_missed_slope(const CwNonOrthogonal *self, int face, int other, CwVec missed)
{
    const CwMesh *mesh = self->mesh;
    const int owner = mesh->owner[face];
    CwVec beyond = cw_field_vector(&self->gradient, other);
    if (face >= mesh->n_internal)
        beyond = cw_mesh_carry_over(mesh, face, beyond);
    const double slope = cw_vec_dot(
        missed, cw_vec_mix(beyond, cw_field_vector(&self->gradient, owner), mesh->weight[face]));
    if (!self->is_limited)
        return slope;
    const double along_d = mesh->delta_coeff[face] * (self->u[other] - self->u[owner]);
    return slope * MIN(self->psi * fabs(along_d) / ((1 - self->psi) * fabs(slope) + 1e-15), 1);
}

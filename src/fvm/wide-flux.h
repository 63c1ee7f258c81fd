/* A flux in the making, that may take from more cells than its face's own two. */
#pragma once

#include "fvm/high-order/polynomial.h"

typedef struct {
    int owner, other; /* the second is -1 at a wall */
    CwShare share;
    CwStencilShare *rest; /* may be NULL */
} CwWideFlux;

static inline CwWideFlux cw_wide_flux_begin(const CwMesh *mesh, int face, CwStencilShare *rest)
{
    return (CwWideFlux){.owner = mesh->owner[face],
                        .other = cw_mesh_other_cell(mesh, face, mesh->owner[face]),
                        .rest = rest};
}

static inline void cw_wide_flux_add(CwWideFlux *flux, int cell, double coefficient)
{
    if (cell == flux->owner) {
        flux->share.own += coefficient;
    } else if (cell == flux->other) {
        flux->share.other += coefficient;
    } else if (flux->rest != NULL) {
        flux->rest->cells[flux->rest->n] = cell;
        flux->rest->coefficients[flux->rest->n++] = coefficient;
    }
}

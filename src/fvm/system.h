/* The linear system A u = b of one solve, with all that went into it. It never changes.
 *
 * The matrix is assembled from cw_term_in_cell() and cw_term_on_face(), and the inspector calls
 * the same two functions. So what is shown is what is solved. */
#pragma once

#include "fvm/equation.h"

/* Where a step stands. */
typedef struct {
    const CwState *before;   /* at its start */
    const CwField *estimate; /* of the new u */
    const CwState *others;   /* with the newest of all other fields; NULL for @before */
    int index;               /* how many solves it has had */
} CwProgress;

typedef struct CwMatrixCache CwMatrixCache;

struct CwSystem {
    CwEquation *equation;
    const CwMesh *mesh; /* the equation's */
    CwState *before, *others;
    const CwTimeLevels *past; /* of u, in @before */
    int sweep;
    double time;       /* of the terms: the step's end, or for an explicit scheme its start */
    CwField *estimate; /* of the new u; the solver starts from it */
    CwField *latest;   /* the u of the explicit parts: that, or for an explicit scheme the old */

    /* At @latest and @time. */
    CwField *capacity; /* NULL for 1 */
    CwField *diffusivity;
    CwBoundaryRule *rules; /* by cw_mesh_slot() */
    CwField *gradient;     /* for the non-orthogonal correction; NULL if there is none */
    CwField *advected, *advected_gradient; /* for the advection scheme, if it needs them */

    double *held; /* the new u of each cell that is held; NULL if none is */
    /* Of GBytes: the estimate's boundary values in the step's first sweeps, up to this one. NULL
     * unless a condition depends on them. */
    GPtrArray *wall_history;

    CwMatrix *matrix;
    double *rhs;
    const double *relaxation; /* what that adds to each diagonal entry; may be NULL */
    /* See fast-assembly.c. */
    CwMatrixCache *cache; /* owns the matrix and the relaxation */
    gboolean is_matrix_new;
    CwField *corrections;
};

/* @earlier, which may be NULL, saves work and changes no bit. */
CwSystem *cw_system_new(const CwEquation *equation, CwProgress sweep, const CwSystem *earlier);
/* The first of the step that starts from @before. */
CwSystem *cw_system_new_first(const CwEquation *equation, const CwState *before);
/* The terms alone, at @state and @time, without a matrix. */
CwSystem *cw_system_new_terms(const CwEquation *equation, const CwState *state, double time);
CW_DECLARE_SHARED(CwSystem, cw_system)

/* The share of one kind of term, or of CW_ALL_TERMS, that belongs to no face. */
CwShare cw_term_in_cell(const CwSystem *system, CwTermKind kind, int cell);

/* The same for the flux out of the owner of a face that is not empty. @rest, which may be NULL,
 * gets the share of the cells beyond the face's own two. Only a wide stencil has any. */
CwShare cw_term_on_face(const CwSystem *system, CwTermKind kind, int face, CwStencilShare *rest);

/* Both before an explicit scheme puts in the old values. */
CwShare cw_implicit_in_cell(const CwSystem *system, CwTermKind kind, int cell);
CwShare cw_implicit_on_face(const CwSystem *system, CwTermKind kind, int face,
                            CwStencilShare *rest);

/* What such a flux comes to at @u. */
double cw_flux_value(const CwMesh *mesh, int face, CwShare flux, const CwStencilShare *rest,
                     const CwField *u);
/* All that leaves the face's owner through it at @u. */
double cw_face_outflow(const CwSystem *system, const CwField *u, int face);

static inline CwInstant cw_system_instant(const CwSystem *system)
{
    return (CwInstant){system->time, system->latest, system->others};
}

/* @index counts on from the cells into the boundary's slots. */
static inline double cw_capacity_at(const CwSystem *system, int index)
{
    return system->capacity != NULL ? system->capacity->values[index] : 1;
}

/* c V */
static inline double cw_cell_capacity(const CwSystem *system, int cell)
{
    return cw_capacity_at(system, cell) * system->equation->volume[cell];
}

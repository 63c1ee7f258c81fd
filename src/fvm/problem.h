/* What is to be solved, and how:
 *
 *     rho cp (dT/dt + div(U T)) - div(k grad T) = S
 *
 * With a diffusivity D alone, rho cp is 1 and k is D. A problem is filled once, then readied, and
 * then shared. */
#pragma once

#include "fvm/condition.h"
#include "fvm/gradient.h"
#include "fvm/high-order/polynomial.h"
#include "physics/material.h"
#include "fvm/terms/advection.h"
#include "fvm/terms/ddt.h"
#include "fvm/terms/laplacian.h"
#include "fvm/terms/source.h"
#include "linalg/solver.h"

struct CwProblem {
    CwMesh *mesh;
    CwAddressing *addressing;
    CwPolynomialScheme *polynomial; /* in place of the schemes in space below; or NULL */
    const double *volume;           /* of each cell, m³: that scheme's, or the mesh's */
    CwCondition *conditions;        /* per patch */
    GArray *sources;                /* of CwSource */

    gboolean is_in_watts;       /* the materials have k, rho and cp */
    GArray *materials;          /* of CwMaterial; the first is for the rest of the mesh */
    int *material_of;           /* per cell; NULL if there is only one */
    CwField *diffusivity_field; /* takes the first one's place; may be NULL */

    CwField *velocity; /* U; NULL without a flow */
    CwField *flow;     /* U . S on each face, OpenFOAM's phi; likewise */

    gboolean has_velocity_formulas;
    CwValue velocity_formulas[3]; /* that those two came from */

    double time_step; /* s */
    const CwTimeScheme *time_scheme;
    double time_parameter;
    gboolean renews_rate;   /* CrankNicolson does as in OpenFOAM v1912; see step.c */
    CwField *inverse_steps; /* rDeltaT, for localEuler; may be NULL */
    CwGradientMethod gradient, advection_gradient;
    const CwInterpolationScheme *interpolation;
    const CwNormalGradientScheme *normal_gradient;
    double correction_limit;
    const CwAdvectionScheme *advection;
    double advection_parameter;
    gboolean is_bounded;

    CwSolverSettings solver;
    int n_correctors;  /* extra solves in each step, each with a newer non-orthogonal correction */
    double relaxation; /* of the equation; 0 for none */
    double residual_target; /* residualControl; 0 for none */

    /* Set by cw_problem_ready(). */
    CwProperties fixed_properties; /* unless they change with time or T */
    CwBoundaryRule *fixed_rules;   /* unless they or the conditions do */

    double scale; /* the size of T at the start, walls included, or 1 if that is zero */
    gboolean is_nonlinear;
    gboolean stores_enthalpy; /* rho cp depends on T */
    gboolean matrix_varies;   /* from solve to solve, apart from a time scheme's first step */
    gboolean conditions_vary; /* with time */
};

/* Where a matrix has entries: cells are coupled through internal faces and across cyclic patches.
 */
CwAddressing *cw_address_cells(const CwMesh *mesh);

/* With each family's first row, one material, and insulated all round. */
CwProblem *cw_problem_new(const CwMesh *mesh, const CwAddressing *addressing);
CW_DECLARE_SHARED(CwProblem, cw_problem)

/* Call it once all is filled in. @T is the start; its boundary values are set here. */
void cw_problem_ready(CwProblem *problem, CwField *T, double time);

static inline const CwMaterial *cw_problem_material(const CwProblem *problem, int cell)
{
    return &g_array_index(problem->materials, CwMaterial,
                          problem->material_of != NULL ? problem->material_of[cell] : 0);
}

/* Into how many parts a loop over the mesh is cut, for as many threads. */
int cw_count_parts(const CwMesh *mesh);

/* The cells from @first up to @end. Each part writes only to its own, and in the order of the
 * faces, so the bits do not depend on the number of threads. */
typedef struct {
    int first, end;
} CwPart;

static inline CwPart cw_part_of(const CwMesh *mesh, int index, int n_parts)
{
    const gint64 n = mesh->n_cells;
    return (CwPart){(int)(n * index / n_parts), (int)(n * (index + 1) / n_parts)};
}

static inline gboolean cw_part_has(CwPart part, int cell)
{
    return cell >= part.first && cell < part.end;
}

/* Out of the face's owner, m³/s. */
static inline double cw_problem_flow(const CwProblem *problem, int face)
{
    return problem->flow != NULL ? problem->flow->values[face] : 0;
}

/* What @type is called on a patch: a wall that a flow crosses is not insulated. */
const CwChoice *cw_problem_name_condition(const CwProblem *problem, const CwConditionType *type,
                                          int patch);

/* What a boundary face's condition works from. */
CwBoundaryFace cw_problem_boundary_face(const CwProblem *problem, const CwProperties *properties,
                                        int face, double time);

/* What the conditions come to at @time, by cw_mesh_slot(). Free with g_free(). */
CwBoundaryRule *cw_problem_rules(const CwProblem *problem, const CwProperties *properties,
                                 double time);

/* Sets T's boundary values from its cells. */
void cw_apply_rules(const CwMesh *mesh, const CwBoundaryRule *rules, CwField *T);
void cw_problem_apply_conditions(const CwProblem *problem, CwField *T, double time);

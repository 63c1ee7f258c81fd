/* What is to be solved, and how: dT/dt - div(D grad T) = 0. Filled once and then shared. */
#pragma once

#include "fvm/condition.h"
#include "fvm/ddt.h"
#include "fvm/gradient.h"
#include "fvm/laplacian.h"
#include "linalg/solver.h"

typedef struct {
    CwMesh *mesh;
    CwAddressing *addressing;
    CwCondition *conditions; /* per patch */
    double diffusivity;      /* D, m²/s */
    double time_step;        /* s */

    const CwTimeScheme *time_scheme;
    const CwGradientScheme *gradient_scheme;
    const CwInterpolationScheme *interpolation;
    const CwNormalGradientScheme *normal_gradient;

    CwSolverSettings solver;
    int n_correctors; /* extra solves in each step, each with a newer non-orthogonal correction */
} CwProblem;

/* With each family's first row, and insulated all round. */
CwProblem *cw_problem_new(const CwMesh *mesh);
CW_DECLARE_SHARED(CwProblem, cw_problem)

/* What the conditions come to at @time, by cw_mesh_slot(). Free with g_free(). */
CwBoundaryRule *cw_problem_rules(const CwProblem *problem, double time);

/* Sets T's boundary values from its cells. */
void cw_apply_rules(const CwMesh *mesh, const CwBoundaryRule *rules, CwField *T);

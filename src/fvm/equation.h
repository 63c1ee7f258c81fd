/* The system A T = b of one solve, with all that went into it.
 *
 * The matrix is assembled from cw_term_in_cell() and cw_term_on_face(), and the inspector calls
 * the same two functions. So what is shown is what is solved. */
#pragma once

#include "fvm/problem.h"
#include "fvm/state.h"

typedef enum {
    CW_TERM_DDT,
    CW_TERM_LAPLACIAN, /* between cells */
    CW_TERM_BOUNDARY,  /* all that crosses the boundary */
    CW_N_TERMS,
    CW_ALL_TERMS = CW_N_TERMS,
} CwTerm;

/* Its rows are in the order of CwTerm. */
extern const CwFamily cw_terms;

struct CwEquation {
    CwProblem *problem;
    const CwMesh *mesh;    /* the problem's */
    CwState *before;       /* at the start of the step */
    double time;           /* at its end, s */
    CwField *latest;       /* the newest T, for the explicit parts; the solver starts from it */
    CwField *gradient;     /* of @latest; NULL where no term needs it */
    CwBoundaryRule *rules; /* by cw_mesh_slot() */
    CwMatrix *matrix;
    double *rhs;
};

CwEquation *cw_equation_new(const CwProblem *problem, const CwState *before, const CwField *latest);
CW_DECLARE_SHARED(CwEquation, cw_equation)

/* A term's share that belongs to no face. */
CwShare cw_term_in_cell(const CwEquation *equation, CwTerm term, int cell);

/* A term's flux out of the owner of a face that is not empty. */
CwShare cw_term_on_face(const CwEquation *equation, CwTerm term, int face);

/* Adds one term, or CW_ALL_TERMS, to @matrix and @rhs. */
void cw_equation_assemble(const CwEquation *equation, CwTerm term, CwMatrix *matrix, double *rhs);

/* The system A T = b of one solve, with all that went into it.
 *
 * The matrix is assembled from cw_term_in_cell() and cw_term_on_face(), and the inspector calls
 * the same two functions. So what is shown is what is solved. */
#pragma once

#include "fvm/problem.h"
#include "fvm/state.h"

typedef enum {
    CW_TERM_DDT,
    CW_TERM_DIV,       /* between cells */
    CW_TERM_LAPLACIAN, /* likewise */
    CW_TERM_BOUNDARY,  /* all that crosses the boundary */
    CW_TERM_SOURCE,
    CW_TERM_RELAXATION,
    CW_N_TERMS,
    CW_ALL_TERMS = CW_N_TERMS,
} CwTerm;

/* Its rows are in the order of CwTerm. */
extern const CwFamily cw_terms;

gboolean cw_problem_has_term(const CwProblem *problem, CwTerm term);

typedef struct CwLasting CwLasting;

struct CwEquation {
    CwProblem *problem;
    const CwMesh *mesh; /* the problem's */
    CwState *before;    /* at the start of the step */
    double time; /* at which the terms are taken: the step's end, or for an explicit scheme its
                    start */
    CwField *estimate; /* of the new T; the solver starts from it */
    CwField *latest;   /* the T of the explicit parts: that, or for an explicit scheme the old */
    CwField *gradient, *advection_gradient; /* of @latest; NULL where no term needs them */
    CwField *skew_sums; /* what @gradient adds to the right-hand side, if that has been kept */
    CwProperties properties;
    CwBoundaryRule *rules;  /* by cw_mesh_slot() */
    double *relaxation;     /* what it adds to each diagonal entry; may be NULL */
    CwLasting *lasting;     /* owns the matrix; see assembly.h */
    gboolean is_matrix_new; /* it is not an earlier equation's */
    CwMatrix *matrix;
    double *rhs;
};

CwEquation *cw_equation_new(const CwProblem *problem, const CwState *before, const CwField *latest);
/* The same, but quicker where the matrix is that of @earlier, which may be NULL. */
CwEquation *cw_equation_new_after(const CwEquation *earlier, const CwProblem *problem,
                                  const CwState *before, const CwField *latest);
/* The terms alone, with no system: for the flows at @state. */
CwEquation *cw_equation_new_at(const CwProblem *problem, const CwState *state, double time);
CW_DECLARE_SHARED(CwEquation, cw_equation)

/* A term's share that belongs to no face. */
CwShare cw_term_in_cell(const CwEquation *equation, CwTerm term, int cell);

/* A term's flux out of the owner of a face that is not empty. */
CwShare cw_term_on_face(const CwEquation *equation, CwTerm term, int face);

/* The same two before an explicit scheme puts in the old T. */
CwShare cw_implicit_in_cell(const CwEquation *equation, CwTerm term, int cell);
CwShare cw_implicit_on_face(const CwEquation *equation, CwTerm term, int face);

/* What the cells beyond the face's own two add to that flux. Only polynomials have any. */
void cw_far_on_face(const CwEquation *equation, CwTerm term, int face, CwStencilShare *far);
void cw_implicit_far_on_face(const CwEquation *equation, CwTerm term, int face,
                             CwStencilShare *far);
/* The heat that leaves the face's owner at @T. */
double cw_face_outflow(const CwEquation *equation, const CwField *T, int face);

/* Adds one term, or CW_ALL_TERMS, to @matrix and @rhs. */
void cw_equation_assemble(const CwEquation *equation, CwTerm term, CwMatrix *matrix, double *rhs);

/* rho cp V, or V alone. */
static inline double cw_heat_capacity(const CwEquation *equation, int cell)
{
    return cw_properties_capacity(&equation->properties, cell) * equation->problem->volume[cell];
}

static inline double cw_local_time_step(const CwEquation *equation, int cell)
{
    const CwTimeScheme *scheme = equation->problem->time_scheme;
    return scheme->is_local ? scheme->weights(equation, cell).time_step
                            : equation->problem->time_step;
}

/* Of a coefficient: W/K, or m³/s. */
static inline CwDimensions cw_coefficient_dimensions(const CwProblem *problem)
{
    const CwDimensions options[] = {CW_DIMENSIONS(0, 3, -1, 0), CW_DIMENSIONS(1, 2, -3, -1)};
    return options[problem->is_in_watts];
}

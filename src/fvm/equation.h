/* An equation for one scalar u, or one component of a vector, as a sum of terms:
 *
 *     c (du/dt + div(U u)) - div(D grad u) = S
 *
 * It is filled once, then finished, and then shared. A CwSystem is what it comes to in one solve.
 */
#pragma once

#include "fvm/condition.h"
#include "fvm/high-order/polynomial.h"
#include "fvm/terms/advection.h"
#include "fvm/terms/ddt.h"
#include "fvm/terms/laplacian.h"
#include "fvm/terms/source.h"
#include "linalg/solver.h"

/* Cells whose u is given; see held-cells.h. */
typedef struct {
    char *name;
    CwValue value;            /* of place and time */
    gboolean is_from_options; /* OpenFOAM's own files hold it */
} CwHold;

struct CwEquation {
    const char *name; /* of u, in a state and in messages */
    CwMesh *mesh;
    CwCondition *conditions;        /* per patch; no flux until they are set */
    CwPolynomialScheme *polynomial; /* in place of the terms' schemes in space; or NULL */
    CwAddressing *addressing;       /* of its matrix */
    const double *volume;           /* of each cell, m³: that scheme's, or the mesh's */

    GArray *holds; /* of CwHold; NULL for none */
    int *hold_of;  /* per cell, an index into those or -1; likewise */

    CwSolverSettings solver;
    int n_correctors;  /* extra solves in each step, each with a newer non-orthogonal correction */
    double relaxation; /* the factor; 0 for none */
    double residual_target; /* below which a steady run is over; 0 for none */

    GPtrArray *terms; /* of CwTerm; it owns them */
    /* Those of them that have a share in cells, those that have one on faces, and each by kind. */
    GPtrArray *in_cells, *on_faces, *sources;
    const CwSource *sides; /* the source that stands for the empty faces; may be NULL */
    const CwDdt *ddt;
    const CwDiv *div; /* may be NULL */
    const CwLaplacian *laplacian;
    /* Theirs, for short. */
    const CwTimeScheme *time_scheme;
    const CwCoefficient *capacity; /* c; NULL for 1 */
    const CwCoefficient *diffusivity;
    const CwField *flow; /* U . S on each face, m³/s; NULL without a flow */

    /* Set by cw_equation_finish(). */
    CwDependence depends;  /* of all terms and conditions together */
    guint rules_use;       /* what the conditions' rules change with */
    gboolean is_adrift;    /* it is steady, and in some part of the mesh no linear wall fixes u */
    double scale;          /* the size of u at the start, walls included, or 1 if that is zero */
    CwDimensions of_entry; /* of the matrix: a share over u */
};

/* Where a matrix has entries: cells are coupled through internal faces and across cyclic patches.
 */
CwAddressing *cw_address_cells(const CwMesh *mesh);

CwEquation *cw_equation_new(const char *name, const CwMesh *mesh, const CwAddressing *addressing);

/* Takes over @term. There may be many sources, but of other terms one each. */
void cw_equation_add(CwEquation *equation, CwTerm *term);

/* Takes over @scheme. */
void cw_equation_use_polynomials(CwEquation *equation, CwPolynomialScheme *scheme);

/* Sets the boundary values of @start, too. @others is as in CwInstant. */
void cw_equation_finish(CwEquation *equation, CwField *start, double time, const CwState *others);

gboolean cw_equation_has_term(const CwEquation *equation, CwTermKind kind);

/* Whether it advects by the textbooks' QUICK. */
static inline gboolean cw_equation_is_quadratic(const CwEquation *equation)
{
    return equation->div != NULL && equation->div->method.scheme->is_quadratic &&
           equation->polynomial == NULL;
}

/* Whether its fluxes reach beyond their faces' own two cells. */
static inline gboolean cw_equation_is_wide(const CwEquation *equation)
{
    return equation->polynomial != NULL || cw_equation_is_quadratic(equation);
}

/* Out of the face's owner, m³/s. */
static inline double cw_flow_through(const CwEquation *equation, int face)
{
    return equation->flow != NULL ? equation->flow->values[face] : 0;
}

/* What c changes with, as CwUses flags. */
static inline guint cw_capacity_uses(const CwEquation *equation)
{
    return equation->capacity != NULL ? equation->capacity->uses : 0;
}

/* The gradient of a formula on a mesh, by each method and exactly. */
#pragma once

#include "case/study/accuracy.h"

/* The first two are the rows of cw_gradient_schemes. */
typedef enum { CW_BY_GAUSS, CW_BY_LEAST_SQUARES, CW_BY_POLYNOMIAL, CW_N_METHODS } CwMethod;

/* All gradients are at the cells' centres. Where a stencil cannot fix a polynomial, it is NAN. */
typedef struct {
    int degree;
    CwField *exact;
    CwField *found[CW_N_METHODS];
    CwField *errors[CW_N_METHODS]; /* the length of the difference */
    CwNorms norms[CW_N_METHODS];
} CwGradients;

/* Each method gets what it would in the solver: the polynomials get @formula's cell means, and the
 * others its values at the centres of the cells and the boundary faces. */
CwGradients *cw_gradients_new(const CwMesh *mesh, const CwFormula *formula, double time, int degree,
                              GCancellable *cancellable, GError **error);
void cw_gradients_free(CwGradients *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CwGradients, cw_gradients_free)

/* Translated. */
const char *cw_method_title(CwMethod method);

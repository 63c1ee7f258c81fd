/* How far one field lies from another, or from the exact solution. */
#pragma once

#include "case/case.h"

typedef enum { CW_NORM_L1, CW_NORM_L2, CW_NORM_MAX, CW_N_NORMS } CwNorm;

/* L1 and L2 are means, weighted by volume, so all three have the field's unit. */
typedef struct {
    double of[CW_N_NORMS];
    int worst_cell;
} CwNorms;

#define CW_NO_NORMS ((CwNorms){{(double)NAN, (double)NAN, (double)NAN}, -1})

/* Translated. */
const char *cw_norm_title(CwNorm norm);
/* Of a value for each cell. If one is not finite there are none, and it is the worst cell. */
CwNorms cw_norms_of(const CwMesh *mesh, const double *values);

/* T less the mean of @exact for the polynomial scheme, or else less its value at the centre. */
CwField *cw_error_field(const CwHeat *heat, const CwFormula *exact, const CwState *state);

/* @T, which solves @fine, as the values that its scheme would have in the cells of @coarse. The
 * meshes need not be nested. */
CwField *cw_restrict_solution(const CwHeat *fine, const CwField *T, const CwMesh *coarse);

/* The gradient of a field in each cell. */
#pragma once

#include "fvm/field.h"

typedef struct {
    CwChoice choice;
    CwVec (*in_cell)(const CwMesh *mesh, const CwField *field, int cell);
} CwGradientScheme;

extern const CwFamily cw_gradient_schemes;

typedef struct {
    const CwGradientScheme *scheme;
    double
        limit; /* cellLimited's coefficient: 1 keeps face values within the neighbours'; 0 is off */
} CwGradientMethod;

/* A vector field on cells. On the boundary, its normal part comes from the boundary's values. */
CwField *cw_gradient(CwGradientMethod method, const CwMesh *mesh, const CwField *field);
/* The same, but zero on the boundary. */
CwField *cw_gradient_in_cells(CwGradientMethod method, const CwMesh *mesh, const CwField *field);
void cw_gradient_fill_boundary(const CwMesh *mesh, const CwField *field, CwField *gradient);

/* The gradient of a field in each cell. */
#pragma once

#include "fvm/field.h"

typedef struct {
    CwChoice choice;
    /* Fills the cells of @gradient, which starts as zero. */
    void (*compute)(const CwMesh *mesh, const CwField *field, CwField *gradient);
} CwGradientScheme;

extern const CwFamily cw_gradient_schemes;

/* A vector field on cells. On the boundary, its normal part comes from the boundary's values. */
CwField *cw_gradient(const CwGradientScheme *scheme, const CwMesh *mesh, const CwField *field);

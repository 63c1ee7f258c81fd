/* T in and about one cell, as a polynomial that stays within the cell's material. */
#pragma once

#include "case/measure/answer.h"

typedef struct {
    CwVec origin;
    CwMonomials monomials;
    double coefficients[CW_MAX_MONOMIALS];
    double low, high; /* it is cut off there; infinite where T is smooth */
} CwCellFit;

CwCellFit cw_cell_fit(const CwAnswer *answer, int cell);
double cw_cell_fit_at(const CwCellFit *fit, CwVec point);

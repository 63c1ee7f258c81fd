/* The monomials x^i y^j z^k up to a degree, in order of degree. The first is 1. */
#pragma once

#include "base/vec.h"

#include <glib.h>

enum { CW_MAX_MONOMIALS = 56 }; /* of degree 5 in 3D */

typedef struct {
    int degree, n;
    int power[CW_MAX_MONOMIALS][3];
    int lower[CW_MAX_MONOMIALS][3]; /* the monomial with one power less along that axis */
} CwMonomials;

/* Nothing varies along an axis that @is_idle. */
CwMonomials cw_monomials_new(int degree, const gboolean is_idle[3]);

void cw_monomials_at(const CwMonomials *self, CwVec point, double *values);
/* Adds their derivatives along @direction to @sums, given their @values at the point. */
void cw_monomials_add_slopes(const CwMonomials *self, const double *values, CwVec direction,
                             double *sums);
/* Turns their @means over some shape into those over that shape moved by @offset. */
void cw_monomials_shift(const CwMonomials *self, CwVec offset, double *means);

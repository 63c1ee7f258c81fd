/* The one place that decides what may be kept from solve to solve, and whether a step must iterate.
 * It goes by what the terms and the conditions declare, and by nothing else. */
#pragma once

#include "fvm/system.h"

/* Fills in the equation's `depends` and `rules_use`. */
void cw_gather_dependence(CwEquation *equation);

/* Whether all its systems have the same rules at the walls. */
gboolean cw_keeps_rules(const CwEquation *equation);
/* Whether @system has the matrix of @earlier, which may be NULL. */
gboolean cw_keeps_matrix(const CwSystem *system, const CwSystem *earlier);

/* Where OpenFOAM does something that no textbook does, and Cellwise follows it to get its numbers.
 * Each is in a file of its name. */
#pragma once

#include "fvm/system.h"

/* relaxation.c. The term adds system->relaxation times (u - the latest u), and that comes from the
 * matrix without it. Free it with g_free(). */
CwTerm *cw_relaxation(void);
double *cw_find_relaxation(const CwSystem *system);

/* early-walls.c */
CwField *cw_with_new_wall_values(const CwSystem *system, const CwField *latest);

/* crank-nicolson-correctors.c. The past for the solve after @last, in the step from @before. It is
 * that of @last unless the equation asks for this quirk. */
CwState *cw_past_for_next_solve(const CwState *before, const CwSystem *last);

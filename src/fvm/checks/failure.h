/* The ways in which a step can fail to mean anything, each put in words. */
#pragma once

#include "fvm/system.h"

/* Before the solve: are the numbers finite and in range? */
gboolean cw_check_system(const CwSystem *system, GError **error);

/* After it: has u run away? */
gboolean cw_check_solution(const CwSystem *system, const CwField *u, GError **error);

/* One whose u the matrix leaves open, which makes that singular; or -1. */
int cw_find_floating_cell(const CwSystem *system);

/* Where the equation is why the solver failed, says so in place of @error. */
void cw_explain_failed_solve(const CwSystem *system, const CwSolveReport *report, GError **error);

/* The ways in which a step can fail to mean anything, each put in words. */
#pragma once

#include "fvm/equation.h"

/* Before the solve: are the numbers finite and in range? */
gboolean cw_equation_check(const CwEquation *equation, GError **error);

/* After it: has T run away? */
gboolean cw_solution_check(const CwEquation *equation, const CwField *T, GError **error);

/* Where the advection scheme is why the solver failed, says so in place of @error. */
void cw_explain_failed_solve(const CwEquation *equation, const CwSolveReport *report,
                             GError **error);

/* What can be said against a problem before it is solved, and against its answer afterwards. */
#pragma once

#include "fvm/equation.h"

/* In a steady problem, a cell of a part whose T nothing ties to any level; else -1. */
int cw_find_unheld_cell(const CwEquation *equation);

/* Adds to @faults what will stop the first step, and to @warnings what will spoil the answer. */
void cw_diagnose_start(const CwProblem *problem, const CwState *start, CwNotes *faults,
                       CwNotes *warnings);

/* The maximum principle: without heating, no cell gets hotter than the start and the walls have
 * been; likewise colder. This follows the range on through the step that gave @T. */
CwBounds cw_follow_bounds(const CwEquation *equation, const CwField *T);

/* Warns if T has left that range. */
void cw_diagnose_bounds(const CwProblem *problem, const CwState *state, CwNotes *warnings);

/* Warns if a steady run that ends with this solve would have gone on changing. */
void cw_diagnose_end(const CwEquation *equation, const CwField *T, CwNotes *warnings);

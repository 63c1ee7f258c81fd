/* Saves memory in a run that nobody watches. */
#pragma once

#include "fvm/problem.h"

/* Frees what only pictures, the inspector and other schemes need of the problem's mesh. From then
 * on it can only be solved and written as fields, so nobody else may hold that mesh. */
void cw_problem_slim(CwProblem *problem);

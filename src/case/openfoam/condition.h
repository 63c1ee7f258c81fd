/* A patch's condition in the terms that OpenFOAM has. */
#pragma once

#include "case/case.h"

typedef struct {
    const CwChoice *type;
    char *values[CW_MAX_PARAMETERS]; /* of its parameters, in dictionary syntax */
} CwFoamCondition;

/* As it is at @state. One that varies with time alone becomes a table over the run's steps. */
CwFoamCondition cw_foam_condition(const CwCase *self, const CwState *state, int patch);
void cw_foam_condition_clear(CwFoamCondition *condition);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CwFoamCondition, cw_foam_condition_clear)

/* For each patch the entries of that, but for its value; "" unless cellwiseDict overrides T's file.
 */
GStrv cw_case_list_overrides(const CwCase *self, const CwState *state);

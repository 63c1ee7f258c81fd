/* Whether a cell's equation can be trusted to behave like the physics. */
#pragma once

#include "fvm/system.h"

/* Patankar's four rules, and the condition under which iterative solvers are sure to converge. */
typedef enum {
    CW_RULE_CONSISTENT,
    CW_RULE_POSITIVE,
    CW_RULE_SINK,
    CW_RULE_SUM,
    CW_RULE_DOMINANT,
    CW_N_RULES
} CwRule;

extern const CwFamily cw_rules;

/* What in an equation can be negative against the second rule. */
typedef enum {
    CW_CULPRIT_NEIGHBOUR,
    CW_CULPRIT_STENCIL,
    CW_CULPRIT_WALL,
    CW_CULPRIT_OLD,
    CW_CULPRIT_OLDER,
    CW_CULPRIT_DIAGONAL
} CwCulprit;

typedef struct {
    gboolean fails;
    double amount; /* the mismatch, the negative coefficient, S_P, or the shortfall */
    int face;      /* at fault, or -1 */
    CwCulprit culprit;
} CwVerdict;

/* Returns how many rules fail. */
int cw_judge_cell(const CwSystem *system, int cell, CwVerdict verdicts[CW_N_RULES]);

/* The longest steps for explicit Euler, in s, and the cells that set them. */
typedef struct {
    double stable, monotone; /* nothing grows; nothing overshoots either */
    int stable_cell, monotone_cell;
} CwStepLimits;

CwStepLimits cw_step_limits_of_cell(const CwSystem *system, int cell);
CwStepLimits cw_step_limits(const CwSystem *system);

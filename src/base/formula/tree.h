/* A formula as a tree, for the files that read, evaluate and examine one.
 *
 *     2*T + 1      is      ADD(MULTIPLY(NUMBER 2, VARIABLE T), NUMBER 1) */
#pragma once

#include "base/formula/formula.h"

typedef enum {
    CW_OP_NUMBER,
    CW_OP_VARIABLE,
    CW_OP_ADD,
    CW_OP_SUBTRACT,
    CW_OP_MULTIPLY,
    CW_OP_DIVIDE,
    CW_OP_POWER,
    CW_OP_LESS,
    CW_OP_AT_MOST,
    CW_OP_EQUAL,
    CW_OP_UNEQUAL,
    CW_OP_MIN,
    CW_OP_MAX,
    CW_OP_ATAN2,
    CW_OP_CHOICE, /* a ? b : c */
    CW_OP_FUNCTION,
    CW_OP_TABLE,
} CwOperation;

typedef enum { CW_X, CW_Y, CW_Z, CW_TIME, CW_UNKNOWN, CW_N_VARIABLES } CwVariable;

/* Where a function of one argument changes quickly. */
typedef enum {
    CW_BENDS_NEAR_ZERO, /* within about 1 of it, as tanh does */
    CW_SINGULAR_AT_ZERO,
    CW_BREAKS_AT_ZERO,
    CW_BREAKS_IN_STEPS,
    CW_PERIODIC,
} CwFeature;

typedef struct {
    const char *name;
    double (*at)(double argument);
    CwFeature feature;
} CwMathFunction;

/* NULL if there is none of that name. */
const CwMathFunction *cw_math_function(const char *name);

/* How a branch depends on T. A later value includes the earlier ones. */
typedef enum { CW_FREE_OF_T, CW_LINEAR_IN_T, CW_NONLINEAR_IN_T } CwDegree;

typedef struct CwBranch CwBranch;
struct CwBranch {
    CwOperation operation;
    const CwBranch *operands[3]; /* NULL after the last */
    CwDegree degree;
    double number;
    CwVariable variable;
    const CwMathFunction *function;
    const CwName *table;
};

struct CwFormula {
    char *text;
    guint uses;
    CwNames *names;
    GPtrArray *branches; /* owns them */
    const CwBranch *root;
};

/* Fills in the tree and the uses, from the text and the names. */
gboolean cw_formula_parse(CwFormula *formula, guint allowed, CwPlace place, GError **error);

double cw_branch_at(const CwBranch *branch, const CwSample *sample);

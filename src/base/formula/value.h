/* A quantity that the user gives for a set of cells or faces. */
#pragma once

#include "base/formula/formula.h"

typedef enum {
    CW_VALUE_CONSTANT,
    CW_VALUE_LIST, /* one number for each cell or face */
    CW_VALUE_FORMULA,
    CW_VALUE_TABLE, /* against time */
    CW_VALUE_BLEND, /* see blend.h */
} CwValueKind;

typedef struct CwBlend CwBlend;

/* All zero is the constant 0. The pointers are owned references to what never changes. */
typedef struct {
    CwValueKind kind;
    CwBeyond beyond; /* the ends of a table */
    double constant;
    GArray *numbers; /* of double */
    CwFormula *formula;
    CwTable *table;
    CwBlend *blend;
} CwValue;

static inline CwValue cw_value_constant(double constant)
{
    return (CwValue){.kind = CW_VALUE_CONSTANT, .constant = constant};
}

double cw_value_at(const CwValue *value, const CwSample *sample);

/* What it varies with, as CwUses flags. */
guint cw_value_get_uses(const CwValue *value);

gboolean cw_value_is_linear(const CwValue *value);

CwValue cw_value_copy(const CwValue *value);
void cw_value_clear(CwValue *value);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CwValue, cw_value_clear)

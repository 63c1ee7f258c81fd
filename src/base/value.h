/* A quantity that the user gives for a set of cells or faces. */
#pragma once

#include "base/vec.h"

#include <glib.h>

typedef enum {
    CW_VALUE_CONSTANT,
    CW_VALUE_LIST, /* one number for each cell or face */
} CwValueKind;

/* All zero is the constant 0. */
typedef struct {
    CwValueKind kind;
    double constant;
    GArray *numbers; /* of double; an owned reference, never changed */
} CwValue;

/* Where and when a value is wanted. */
typedef struct {
    int index;      /* of the cell, or of the face within its patch */
    CwVec position; /* m */
    double time;    /* s */
} CwSample;

static inline CwValue cw_value_constant(double constant)
{
    return (CwValue){.kind = CW_VALUE_CONSTANT, .constant = constant};
}

double cw_value_at(const CwValue *value, const CwSample *sample);
void cw_value_clear(CwValue *value);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CwValue, cw_value_clear)

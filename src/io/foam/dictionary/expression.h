/* The arithmetic of #calc and #eval. It is worked out here, and never compiled. */
#pragma once

#include "base/vec.h"
#include "io/foam/dictionary/dict.h"

enum { CW_MAX_EXPRESSION_BYTES = 10000 };

typedef enum {
    CW_DIALECT_CALC, /* C++, where 1/2 is 0 */
    CW_DIALECT_EVAL, /* every number is real */
} CwDialect;

typedef enum { CW_OPERAND_REAL, CW_OPERAND_WHOLE, CW_OPERAND_VECTOR } CwOperandKind;

typedef struct {
    CwOperandKind kind;
    double number;
    CwVec vector;
} CwOperand;

/* An expression, and what is needed to read it. */
typedef struct {
    const char *text;
    CwDialect dialect;
    const CwNode *scope; /* of its macros */
    CwPlace place;
    CwNotes *notes;
} CwExpression;

gboolean cw_expression_evaluate(const CwExpression *expression, CwOperand *result, GError **error);

/* operand.c */

static inline CwOperand cw_operand_real(double number)
{
    return (CwOperand){.kind = CW_OPERAND_REAL, .number = number};
}

static inline CwOperand cw_operand_whole(double number)
{
    return (CwOperand){.kind = CW_OPERAND_WHOLE, .number = trunc(number)};
}

static inline CwOperand cw_operand_vector(CwVec vector)
{
    return (CwOperand){.kind = CW_OPERAND_VECTOR, .vector = vector};
}

/* A number as it is written: whole if @text has no point and no exponent. */
CwOperand cw_operand_written(double number, const char *text, gsize length);

/* The value of an item, or of an entry with one item: a number, a vector or a switch. */
gboolean cw_operand_from_node(const CwNode *node, CwOperand *result);

/* These fail if the operands are of the wrong kind or number, or if the name is unknown. */
gboolean cw_operand_combine(const char *sign, CwOperand a, CwOperand b, CwOperand *result);
gboolean cw_operand_call(const char *name, const CwOperand *arguments, int count,
                         CwOperand *result);

/* The expressions of exprFixedValue, setExprFields and groovyBC, as Cellwise's own formulas. Only
 * plain ones of place and time have such a form. Nothing is compiled or run. */
#pragma once

#include "io/foam/dictionary/cursor.h"

/* Translates the entry @key of @dict, with the `variables` and `constants` beside it, into @width
 * @values: 1, or 3 for a vector. Whatever is not a plain formula fails as not supported. */
gboolean cw_read_field_expression(const CwNode *dict, const char *key, int width, CwValue *values,
                                  GError **error);

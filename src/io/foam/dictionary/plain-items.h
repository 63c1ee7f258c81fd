/* The fast way through long lists. It knows items only as programs write them, and stops without
 * complaint before anything else: a comment, a mistake, the end of the list. The lexer then takes
 * the next item, so that it alone decides what is allowed and what to say. */
#pragma once

#include "io/foam/dictionary/lexer.h"

/* Each appends some hundred items at most, and returns how many. */
guint cw_take_plain_labels(CwLexer *lexer, GArray *labels);
guint cw_take_plain_scalars(CwLexer *lexer, GArray *numbers, int width);

/* Items like 4(0 1 5 4). @ends gets the length that @labels has after each. */
guint cw_take_plain_faces(CwLexer *lexer, GArray *ends, GArray *labels);

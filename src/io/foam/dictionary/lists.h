/* OpenFOAM's long lists, in each of their forms: N(a b c), (a b c), N{a}, and binary. */
#pragma once

#include "io/foam/dictionary/lexer.h"

/* An array of double, @width to each item. Items wider than 1 stand in brackets. */
GArray *cw_read_scalars(CwLexer *lexer, int width, GError **error);

/* An array of int. */
GArray *cw_read_labels(CwLexer *lexer, GError **error);

/* Reads a list and appends it to @labels. */
gboolean cw_append_labels(CwLexer *lexer, GArray *labels, GError **error);

/* Reads a list of lists of labels. @starts gets where each begins in @labels, and where the last
 * ends. */
gboolean cw_append_faces(CwLexer *lexer, GArray *starts, GArray *labels, GError **error);

/* Reads the length that may stand before a list; -1 if there is none. */
gboolean cw_read_list_length(CwLexer *lexer, int *length, GError **error);

/* Fails unless a list that began at @place with @declared items had that many. */
gboolean cw_check_list_length(CwPlace place, int declared, guint found, GError **error);

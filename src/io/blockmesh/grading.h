/* How an edge of a block is divided. */
#pragma once

#include "io/foam/dictionary/cursor.h"

/* The sections of an edge. Free with g_array_unref(). */
typedef GArray CwGrading;

/* Reads an expansion ratio, or a list of (length cells ratio) sections. */
CwGrading *cw_grading_read(CwCursor *cursor, GError **error);

/* The @n_cells + 1 positions along the edge, from 0 to 1. Free with g_free(). Rounding can give
 * the sections other numbers of cells when they are shared out @from_end. */
double *cw_grading_divide(const CwGrading *grading, int n_cells, gboolean from_end);

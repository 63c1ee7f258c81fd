/* How an edge of a block is divided. */
#pragma once

#include "io/foam/cursor.h"

/* Reads an expansion ratio, or a list of (length cells ratio) sections, and returns the
 * @n_cells + 1 positions along the edge, from 0 to 1. Free with g_free(). */
double *cw_grading_read(CwCursor *cursor, int n_cells, GError **error);

/* Lines of unknowns, in which each is coupled to the next. TDMA solves one line at a time. */
#pragma once

#include "base/vec.h"
#include "linalg/matrix.h"

typedef struct {
    const int *rows;
    int n;
} CwLineOfRows;

typedef struct {
    GArray *rows; /* of int, one line after another */
    GArray *ends; /* of int: where in @rows each line ends */
} CwLines;

/* NULL unless the matrix is tridiagonal in some order, so that its lines hold all its entries. */
CwLines *cw_lines_of_tridiagonal(const CwAddressing *addressing);

/* Lines from south to north, or if there are none along another axis; with @takes_all_axes, those
 * along each axis in turn. They follow the couplings that run most nearly along their axis, so any
 * mesh has some. Without @positions, the unknowns are taken to stand in the order of their rows. */
CwLines *cw_lines_along_axes(const CwAddressing *addressing, const CwVec *positions,
                             gboolean takes_all_axes);

void cw_lines_free(CwLines *lines);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CwLines, cw_lines_free)

static inline int cw_lines_count(const CwLines *lines)
{
    return (int)lines->ends->len;
}

CwLineOfRows cw_lines_get(const CwLines *lines, int index);

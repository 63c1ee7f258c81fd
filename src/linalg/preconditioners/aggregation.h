/* Makes multigrid's coarse levels from the matrix alone, by joining strongly coupled rows. */
#pragma once

#include "linalg/matrix.h"

/* Joins the rows in aggregates of about four and returns the matrix between those. Each row's
 * aggregate goes into @aggregate; it is -1 for a row that has no neighbour to join. Returns NULL if
 * the matrix has at most @n_coarsest rows, or nothing is left of it. */
CwMatrix *cw_coarsen(const CwMatrix *matrix, gboolean is_symmetric, int n_coarsest, int *aggregate);

/* For each of GAMG's coarse levels, finest first, an array of int with the aggregate of each row of
 * @matrix. They count from 0, and -1 stands for none. */
GPtrArray *cw_list_aggregates(const CwMatrix *matrix, int n_coarsest);

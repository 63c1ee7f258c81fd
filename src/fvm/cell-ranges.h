/* Loops over faces that add into cells, shared among threads. Each thread looks at every face, but
 * writes only to its own range of cells, so the bits do not depend on the number of threads. */
#pragma once

#include "base/parallel.h"
#include "mesh/mesh.h"

/* The cells in a range: all of a small mesh, since threads would not pay. */
static inline int cw_cells_per_thread(const CwMesh *mesh)
{
    return mesh->n_cells < 50000 ? mesh->n_cells : mesh->n_cells / MIN(cw_count_threads(), 8) + 1;
}

static inline gboolean cw_is_within(int cell, int first, int end)
{
    return cell >= first && cell < end;
}

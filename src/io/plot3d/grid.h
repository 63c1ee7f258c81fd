/* Blocks of points in rows, columns and layers, and the mesh that they make together. */
#pragma once

#include "io/mesh-format.h"

typedef struct {
    int size[3]; /* points along i, j and k; i runs fastest */
    int first;   /* among the grid's points */
} CwGridBlock;

typedef struct {
    int n_blocks, n_points;
    CwGridBlock *blocks;
    CwVec *points;
} CwGrid;

static inline int cw_grid_block_count(const CwGridBlock *block)
{
    return block->size[0] * block->size[1] * block->size[2];
}

/* How far apart the numbers of neighbouring points are along @axis. */
static inline int cw_grid_block_stride(const CwGridBlock *block, int axis)
{
    return (axis > 0 ? block->size[0] : 1) * (axis > 1 ? block->size[1] : 1);
}

/* The place along @axis of the block's point @n. */
static inline int cw_grid_block_index(const CwGridBlock *block, int n, int axis)
{
    return n / cw_grid_block_stride(block, axis) % block->size[axis];
}

/* For each point, the one that stands for all in its place. */
int *cw_grid_merge_points(const CwGrid *grid);

/* Cells are numbered block by block, like the points. What is outside of each block's sides becomes
 * a patch, such as "iMin", or "block2_kMax" where there are several blocks. */
CwMesh *cw_grid_build(const CwGrid *grid, const CwMeshInput *input, GError **error);

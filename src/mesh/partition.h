/* Shares a mesh out among processes. */
#pragma once

#include "mesh/mesh.h"

/* The part of each cell, from 0. The parts are compact and equal in size to within a cell or so,
 * and none is empty unless there are more parts than cells. Free with g_free(). */
int *cw_mesh_partition(const CwMesh *mesh, int n_parts);

/* Which vertices, edges, faces and cells touch each other. A solver needs few of these lists, so
 * each is made when it is first asked for, and then kept with the mesh. Any thread may ask. */
#pragma once

#include "mesh/mesh.h"

int cw_mesh_count_entities(const CwMesh *mesh, CwEntityKind kind);

/* As cw_mesh_get_adjacent(), whose comment gives the order of each list. */
CwLabels cw_mesh_adjacent(const CwMesh *mesh, CwEntityKind kind, int index, CwEntityKind wanted);

CwVec cw_mesh_centre(const CwMesh *mesh, CwEntityKind kind, int index);

/* The zones that hold @cell, ascending. */
CwLabels cw_mesh_cell_zones(const CwMesh *mesh, int cell);

void cw_adjacency_free(CwAdjacency *adjacency);

/* What meets at a point, and the points of a cell. Each returns an ascending array of int. */
#pragma once

#include "mesh/mesh.h"

/* These two search the whole mesh, which spares every mesh a list that few need. */
GArray *cw_mesh_point_faces(const CwMesh *mesh, int point);
GArray *cw_mesh_point_cells(const CwMesh *mesh, int point);

GArray *cw_mesh_cell_points(const CwMesh *mesh, int cell);

/* Adds @label to such an array, unless it is there. */
void cw_insert_once(GArray *sorted, int label);

static inline CwLabels cw_labels_of(const GArray *array)
{
    return (CwLabels){(const int *)(gconstpointer)array->data, (int)array->len};
}

/* The cell whose centre is nearest. It looks at every cell. */
int cw_mesh_nearest_cell(const CwMesh *mesh, CwVec point);
/* The cell that holds @point, or -1. */
int cw_mesh_find_cell(const CwMesh *mesh, CwVec point);

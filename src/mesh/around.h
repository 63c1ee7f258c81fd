/* Questions about a mesh that its own lists do not answer. A GArray is of ascending int. */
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

static inline gboolean cw_labels_contain(CwLabels labels, int label)
{
    for (int i = 0; i < labels.n; i++)
        if (labels.at[i] == label)
            return TRUE;
    return FALSE;
}

/* Whether @face is on the front or back of a 1D, 2D or wedge mesh, across which nothing is solved.
 */
gboolean cw_face_is_front_or_back(const CwMesh *mesh, int face);

double cw_mesh_total_volume(const CwMesh *mesh);

/* The cell whose centre is nearest. It looks at every cell. */
int cw_mesh_nearest_cell(const CwMesh *mesh, CwVec point);
/* The cell that holds @point, or -1. */
int cw_mesh_find_cell(const CwMesh *mesh, CwVec point);

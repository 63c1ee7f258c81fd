/* Areas, volumes, centres and distances of any polyhedra. */
#pragma once

#include "mesh/mesh.h"

/* Rounds once, where scaling by 1 / @s rounds twice. */
static inline CwVec cw_vec_divide(CwVec a, double s)
{
    return (CwVec){a.x / s, a.y / s, a.z / s};
}

/* Fills in the mesh's geometric members; a part of cw_mesh_finish(). */
gboolean cw_mesh_measure(CwMesh *mesh, GCancellable *cancellable, GError **error);

/* The area vector and the centroid of a polygon, which need not be flat. */
void cw_polygon_measure(const CwVec *points, CwLabels corners, CwVec *area, CwVec *centre);

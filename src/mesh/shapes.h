/* Cells and faces as the simple shapes that element-based programs know. */
#pragma once

#include "mesh/build/builder.h"

/* The points run around the base, anticlockwise as seen from inside the cell. Then comes the apex,
 * or the point above each of those. */
typedef struct {
    CwShape shape;
    int n_points;
    int points[8];
} CwSolid;

/* FALSE if the cell is no tetrahedron, pyramid, prism or hexahedron. */
gboolean cw_mesh_cell_solid(const CwMesh *mesh, int cell, CwSolid *solid);

/* Corner @i of a face, counted anticlockwise as seen from outside @cell. @i may wrap around. */
int cw_mesh_outward_corner(const CwMesh *mesh, int face, int cell, int i);

/* Cuts a face with n points, which need not be convex, into n - 2 triangles that face the same
 * way. Returns three points for each. */
int *cw_mesh_face_triangles(const CwMesh *mesh, int face);

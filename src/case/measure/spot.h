/* Where a point lies in a mesh: in one cell, or on faces, an edge or a corner between several. */
#pragma once

#include "mesh/mesh.h"

enum { CW_MOST_CELLS_AT_SPOT = 96 };

typedef struct {
    CwVec at;         /* moved onto the wall, if it was just beyond */
    double tolerance; /* within which it counts as on a face, m */
    int n_cells;      /* that touch it */
    int cells[CW_MOST_CELLS_AT_SPOT];
} CwSpot;

/* @point, moved to the middle of the mesh along the idle axes. */
CwVec cw_point_flatten(const CwMesh *mesh, CwVec point);

/* In m; NAN unless the mesh is a plate. */
double cw_plate_depth(const CwMesh *mesh);

/* How many of it make a whole ring; NAN unless the mesh is a wedge. */
double cw_wedges_in_ring(const CwMesh *mesh);

/* A point that misses a wall by rounding, or lies on the arc that the wall's faces stand for, is on
 * that wall. For one further out, the error says where the mesh is. */
gboolean cw_spot_find(const CwMesh *mesh, CwVec point, CwSpot *spot, GError **error);
/* For a point that is known to touch @cell. */
CwSpot cw_spot_in_cell(const CwMesh *mesh, CwVec point, int cell);

/* For a face of one of its cells. */
gboolean cw_spot_is_on_face(const CwSpot *spot, const CwMesh *mesh, int face);

/* The point of @face that is nearest to @point; both are flattened. */
CwVec cw_face_nearest_point(const CwMesh *mesh, int face, CwVec point);

/* The textbooks name a cell's neighbours by the compass: west and east along x, south and north
 * along y, bottom and top along z. */
#pragma once

#include "mesh/mesh.h"

typedef enum {
    CW_WEST,
    CW_EAST,
    CW_SOUTH,
    CW_NORTH,
    CW_BOTTOM,
    CW_TOP,
    CW_N_DIRECTIONS,
    CW_NO_DIRECTION = CW_N_DIRECTIONS,
} CwDirection;

/* 'W' */
char cw_direction_letter(CwDirection direction);

/* Where @face lies from @cell; none unless its normal runs along an axis. */
CwDirection cw_face_direction(const CwMesh *mesh, int face, int cell);

/* The next cell that way, or -1. */
int cw_compass_neighbour(const CwMesh *mesh, int cell, CwDirection direction);

/* Whether each of the cell's neighbours has a direction to itself. */
gboolean cw_cell_has_compass(const CwMesh *mesh, int cell);
/* Whether that holds for all cells. */
gboolean cw_mesh_has_compass(const CwMesh *mesh);

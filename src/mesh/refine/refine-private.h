/* The stages of cw_mesh_refine(): cut the edges, then the faces, then the cells. */
#pragma once

#include "mesh/around.h"
#include "mesh/build/builder-private.h"
#include "mesh/refine/refine.h"

typedef struct {
    const CwMesh *old;
    int n_dimensions;
    GArray *points; /* of CwVec: the old ones, then the new */
    int *leader;    /* per old point: the same for points that an uncut edge joins */

    /* The parts of the old faces. A piece starts at an old point, unless it is the middle of a
     * triangle. Its holder is the child of the old owner. */
    CwSides pieces;
    int *first_piece;     /* n_faces + 1 offsets */
    int *piece_neighbour; /* for the pieces of internal faces */

    CwSides walls;           /* the faces between the children of one cell, held by their owners */
    GArray *wall_neighbours; /* of int */
    int *first_child;        /* n_cells + 1 offsets */
} CwRefiner;

gboolean cw_cell_is_tetrahedron(const CwMesh *mesh, int cell);
CwVec cw_average_point(const CwMesh *mesh, CwLabels points);
int cw_refiner_add_point(CwRefiner *refiner, CwVec point);

/* faces.c: fills in the leaders and the pieces, but not their cells. */
void cw_refiner_cut_faces(CwRefiner *refiner);
/* cells.c: gives the pieces their cells, and adds the walls. FALSE if it is cancelled. */
gboolean cw_refiner_cut_cells(CwRefiner *refiner, GCancellable *cancellable, GError **error);

/* The cells that a straight line passes through. */
#pragma once

#include "mesh/mesh.h"

typedef struct {
    int cell;
    double enters, leaves;     /* as distances along the line, m */
    int entry_face, exit_face; /* -1 where the line ends inside the cell */
} CwCrossing;

typedef struct {
    CwMesh *mesh;
    CwVec from, direction; /* the second is a unit vector */
    GArray *crossings;     /* of CwCrossing, in order along the line */
} CwTransect;

/* Cells count as convex. A line that runs along a face takes the cells on one side. */
CwTransect cw_transect_new(const CwMesh *mesh, CwVec from, CwVec to);
void cw_transect_clear(CwTransect *transect);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CwTransect, cw_transect_clear)

static inline CwVec cw_transect_point(const CwTransect *transect, double distance)
{
    return cw_vec_add_scaled(transect->from, distance, transect->direction);
}

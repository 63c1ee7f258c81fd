/* A face as one of its two cells sees it. */
#pragma once

#include "mesh/mesh.h"

typedef struct {
    int cell;
    int face;     /* beyond a cyclic patch, the twin, since the other side may be turned */
    CwVec normal; /* out of the cell */
    CwVec offset; /* from the cell's centre to the face's, m */
    double depth; /* of the centre below the face, m */
} CwFaceSide;

static inline CwFaceSide cw_side_of(const CwMesh *mesh, int face, int cell)
{
    const CwVec normal =
        cw_vec_scale(cw_vec_unit(mesh->face_area[face]), cw_mesh_face_sign(mesh, face, cell));
    const CwVec offset = cw_vec_sub(mesh->face_centre[face], mesh->cell_centre[cell]);
    return (CwFaceSide){cell, face, normal, offset, cw_vec_dot(normal, offset)};
}

/* For a face that has another cell. */
static inline CwFaceSide cw_side_beyond(const CwMesh *mesh, int face, int cell)
{
    return cw_side_of(mesh, face < mesh->n_internal ? face : cw_mesh_twin(mesh, face),
                      cw_mesh_other_cell(mesh, face, cell));
}

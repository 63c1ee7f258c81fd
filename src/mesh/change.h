/* A mesh made from another: scaled, renumbered, or with other patches. */
#pragma once

#include "mesh/mesh.h"

/* All zero changes nothing. */
typedef struct {
    double scale;
    const int *new_cell;    /* the new number of each cell */
    const CwPatch *patches; /* only their names, types, groups and partners count */
    int n_patches;
    const int *patch_of; /* for each boundary face, from the first */
    GCancellable *cancellable;
} CwMeshChange;

/* Internal faces are sorted anew; boundary faces keep their order within a patch. Of @mesh, only
 * n_cells and the members that are not derived need to be filled. */
CwMesh *cw_mesh_change(const CwMesh *mesh, const CwMeshChange *change, GError **error);

/* Meshes from a blockMeshDict, numbered as OpenFOAM's blockMesh numbers them. */
#pragma once

#include "io/foam/dict.h"
#include "mesh/mesh.h"

CwMesh *cw_blockmesh_build(const CwNode *dict, CwNotes *notes, GCancellable *cancellable,
                           GError **error);

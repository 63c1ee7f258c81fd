/* Meshes from a blockMeshDict, numbered as OpenFOAM's blockMesh numbers them. */
#pragma once

#include "io/foam/dictionary/dict.h"
#include "mesh/mesh.h"

CwMesh *cw_blockmesh_build(const CwNode *dict, CwNotes *notes, GCancellable *cancellable,
                           GError **error);

/* The same, with the points that blockMesh's file holds if controlDict has this writePrecision. */
CwMesh *cw_blockmesh_build_as_written(const CwNode *dict, int write_precision, CwNotes *notes,
                                      GCancellable *cancellable, GError **error);

/* Gives numbers that were read from up to 15 digits the last bit that they get in OpenFOAM. */
void cw_reread_as_openfoam(double *numbers, guint n);

/* Whether @mesh could have come from @dict, judged without meshing by the number of cells, the
 * patches' names and the extent. A dictionary that needs something unsupported gets the benefit
 * of the doubt; a faulty one does not. */
gboolean cw_blockmesh_describes(const CwNode *dict, const CwMesh *mesh);

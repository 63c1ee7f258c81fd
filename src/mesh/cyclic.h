/* Cyclic patches: two patches that stand for one surface, so that the mesh repeats. */
#pragma once

#include "mesh/mesh.h"

/* Fills in `twin`; a part of cw_mesh_finish(). A cyclic patch without a partner becomes foreign. */
gboolean cw_mesh_join_cyclics(CwMesh *mesh, GError **error);

/* Whether the faces that meet have the same size. Needs the geometry. */
gboolean cw_mesh_validate_cyclics(const CwMesh *mesh, GError **error);

/* A vector from the other side of @face, as it appears from the owner. It turns only where the
 * patches stand at an angle. */
CwVec cw_mesh_carry_over(const CwMesh *mesh, int face, CwVec vector);

/* From the other cell's centre to @face, as that appears from the owner. */
CwVec cw_mesh_other_offset(const CwMesh *mesh, int face);

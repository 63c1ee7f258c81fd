/* The checks within cw_mesh_finish(). */
#pragma once

#include "mesh/mesh.h"

/* Whether every label is in range, so that the arrays are safe to follow. */
gboolean cw_mesh_validate_labels(const CwMesh *mesh, GCancellable *cancellable, GError **error);

/* Its parts, for a reader that can tell which line a face or a patch came from. */
gboolean cw_mesh_validate_face_points(const CwMesh *mesh, int face, GError **error);
gboolean cw_mesh_validate_face_cell(const CwMesh *mesh, int face, int cell, GError **error);
gboolean cw_mesh_validate_patch(const CwMesh *mesh, int index, GError **error);

/* Whether every cell is closed and has a positive volume. Needs the geometry. */
gboolean cw_mesh_validate_cells(const CwMesh *mesh, GCancellable *cancellable, GError **error);

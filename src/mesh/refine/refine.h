/* A mesh with cells of half the size, in the directions that are solved.
 *
 * A 1D cell becomes two. In 2D and in wedges, a triangle becomes four like it, and any other
 * polygon a quadrilateral at each corner. In 3D a tetrahedron becomes eight, and any other cell one
 * at each corner. New points lie on the old edges and faces, so a curved boundary gets no rounder.
 */
#pragma once

#include "mesh/mesh.h"

#include <gio/gio.h>

/* Keeps patches and zones. The children of a cell follow each other, in the order of the old cells.
 * Unless it is NULL, @parent gets the old cell of each new one; free it with g_free(). */
CwMesh *cw_mesh_refine(const CwMesh *mesh, int **parent, GCancellable *cancellable, GError **error);

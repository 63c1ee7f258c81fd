/* The parts that a mesh falls into, where no face joins one to another. */
#pragma once

#include "mesh/mesh.h"

/* For each cell, the lowest cell of its part. Free with g_free(). */
int *cw_mesh_find_parts(const CwMesh *mesh);

/* Adds a note if there is more than one. */
void cw_mesh_note_parts(const CwMesh *mesh, CwNotes *notes);

/* Numbering cells so that neighbours have near numbers, which keeps the matrix's band narrow. */
#pragma once

#include "mesh/mesh.h"

/* The new number of each cell, by reverse Cuthill-McKee. Free with g_free(). */
int *cw_mesh_renumbering(const CwMesh *mesh);

/* The largest difference between the numbers of two neighbours. */
int cw_mesh_bandwidth(const CwMesh *mesh);

/* The numbers that an FVLib file puts on its vertices, edges and faces. Patches and zones can hold
 * only those of boundary faces and cells.
 *
 * Each is found by its set of the file's vertices, of which the mesh's point p is a copy of number
 * p % n_vertices. So the codes hold however the mesh's faces are sorted, and a face of a 2D mesh
 * finds the edge that it was swept from. Filled once and then shared. */
#pragma once

#include "mesh/mesh.h"

struct CwCodes {
    int n_dimensions, n_vertices; /* of the file */
    int highest;
    GHashTable *by_vertices;
};

CwCodes *cw_codes_new(int n_dimensions, int n_vertices);
CW_DECLARE_SHARED(CwCodes, cw_codes)

void cw_codes_add(CwCodes *codes, CwLabels vertices, int code);

/* The code of what has these @points, or 0. @codes may be NULL. */
int cw_codes_find(const CwCodes *codes, CwLabels points);

/* The code that all these @points have, or else 0. */
int cw_codes_find_shared(const CwCodes *codes, CwLabels points);

/* N for a patch or zone called "codeN"; 0 for any other. */
int cw_code_in_name(const char *name);

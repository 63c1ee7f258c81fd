/* The faces of a patch in a mesh that is not finished yet, measured and ready to be searched. */
#pragma once

#include "mesh/mesh.h"

typedef struct {
    int face;
    CwVec centre, area;
    double radius; /* to its farthest corner */
    double key;    /* how far the centre lies along a slanted line */
} CwFacet;

typedef struct {
    int size;
    CwFacet *facets;  /* in the patch's order */
    CwFacet **sorted; /* by key */
    CwVec centre, area;
    double total_area, largest_radius;
} CwSurface;

CwSurface *cw_surface_new(const CwMesh *mesh, const CwPatch *patch);
void cw_surface_free(CwSurface *surface);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CwSurface, cw_surface_free)

/* Sets a range of @sorted that holds every facet whose centre is within @radius of @point. */
void cw_surface_search(const CwSurface *surface, CwVec point, double radius, int *first, int *end);

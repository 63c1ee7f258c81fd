/* Gauss points in the parts of a mesh. See also the public header. */
#pragma once

#include "base/monomials.h"
#include "mesh/mesh.h"
#include "mesh/space/locator.h"

#include <cellwise/gauss.h>
#include <cellwise/space.h>

typedef struct CwSpaceIndex CwSpaceIndex;

struct CwSpace {
    CwMesh *mesh;
    int n_dimensions;       /* to integrate over; a wedge has three, as its cells taper */
    gboolean is_idle[3];    /* nothing varies along that axis */
    CwGaussPoint *rules[4]; /* by dimension */
    int n_rule_points[4];
    CwSpaceIndex *index; /* see index.c */
};

/* Its means are exact up to @degree at least. */
CwSpace *cw_space_new(const CwMesh *mesh, int degree);

typedef struct {
    CwVec at;
    double weight; /* an entity's add up to 1; in a hollow, some are negative */
    CwVec area;    /* on a face, the point's share of S */
} CwPlacedPoint;

/* An array of CwPlacedPoint. */
typedef GArray CwPlacedPoints;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CwPlacedPoints, g_array_unref)
CwPlacedPoints *cw_placed_points_new(void);

static inline const CwPlacedPoint *cw_placed_point(const CwPlacedPoints *points, guint index)
{
    return &g_array_index(points, CwPlacedPoint, index);
}

/* Overwrites @points. For a cell, returns its volume: where faces are warped, that differs a little
 * from OpenFOAM's. */
double cw_space_place_points(const CwSpace *space, CwEntity entity, CwPlacedPoints *points);
/* The means of the monomials in the offset from @origin. */
void cw_placed_points_moments(const CwPlacedPoints *points, const CwMonomials *monomials,
                              CwVec origin, double *means);

/* Moves @point into the mesh's middle along the empty axes. */
CwVec cw_space_flatten(const CwSpace *space, CwVec point);
CwVec cw_space_centre(const CwSpace *space, CwEntity entity);

/* index.c: what is only made when it is first asked for. */
CwSpaceIndex *cw_space_index_new(void);
void cw_space_index_free(CwSpaceIndex *index);
void cw_space_get_edge(const CwSpace *space, int edge, int vertices[2]);
/* As cw_locator_find(). Of those that differ only along an empty axis, it knows one. */
int cw_space_find_nearest(const CwSpace *space, CwEntityKind kind, CwVec target, int n,
                          int *nearest_first);

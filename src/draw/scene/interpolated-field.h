/* The colouring as a continuous field on what is in sight. A linear field comes out exactly. */
#pragma once

#include "draw/mesh/picture.h"

/* A point, and the field's value there. */
typedef struct {
    CwVec at;
    double value;
} CwSpot;

/* A polygon along whose edges the field is linear. */
typedef struct {
    const CwSpot *corners;
    int n;
    CwTile tile;
} CwFacet;

typedef void CwFacetFunc(const CwFacet *facet, gpointer data);

/* Covers the painted picture with facets, the nearest last. They are the tiles themselves, or the
 * squares of a grid on the screen if there are more than CW_MOST_VECTOR_TILES. */
void cw_interpolated_visit(const CwMeshPicture *picture, CwFacetFunc *visit, gpointer data);

/* Whether the edge from corner @i to the next crosses @level, and where. */
gboolean cw_facet_crosses(const CwFacet *facet, int i, double level, CwVec *at);
void cw_facet_range(const CwFacet *facet, double *low, double *high);

/* Reads the field pixel by pixel. Set @picture, and @tile to -1. */
typedef struct {
    const CwMeshPicture *picture;
    int tile;       /* under the last pixel, or -1 */
    CwVec gradient; /* in that tile's cell */
} CwInterpolatedReader;

/* FALSE where there is no tile. */
gboolean cw_interpolated_read(CwInterpolatedReader *reader, int x, int y, CwSpot *spot);

/* point-values.c: the value at one of @cell's points. It looks only at what meets there, and at
 * the boundary's values only if @has_walls. */
double cw_interpolated_at_point(const CwMesh *mesh, const CwField *field, gboolean has_walls,
                                int cell, int point);

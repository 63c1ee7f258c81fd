/* Which tile is in front at each pixel. It serves for picking, for telling what is hidden, and for
 * painting meshes with too many tiles for cairo to fill one by one. */
#pragma once

#include "draw/scene/scene.h"

typedef struct {
    CwScene *scene;
    CwProjection projection;
    int width, height;
    int *tile;       /* per pixel, row by row; -1 for none */
    float *depth;    /* per pixel, in pixels, larger being nearer; NULL for a flat scene */
    GArray *visible; /* of int: the tiles that reach into the picture and face the viewer */
} CwRaster;

/* Makes @raster, which starts as zero, show this view. It does nothing if it already does. */
void cw_raster_update(CwRaster *raster, const CwScene *scene, const CwProjection *projection,
                      int width, int height);

void cw_raster_clear(CwRaster *raster);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CwRaster, cw_raster_clear)

/* Whether @point is in the picture with no tile in front of it. */
gboolean cw_raster_shows(const CwRaster *raster, CwVec point);

/* -1 for none, also outside the picture. */
int cw_raster_tile_at(const CwRaster *raster, CwPoint point);

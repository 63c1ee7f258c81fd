/* Keeps a large 2D mesh quick to draw. Zoomed out, pixels are copied from a fine raster that is
 * made once. Zoomed in, only the tiles in the visible districts (squares of it) are scanned. */
#pragma once

#include "draw/scene/raster.h"

/* NULL for a scene that needs none. */
CwAtlas *cw_atlas_new(CwScene *scene);
void cw_atlas_free(CwAtlas *atlas);

/* Of int: the tiles that may reach into the picture. */
GArray *cw_atlas_list_tiles(const CwAtlas *atlas, const CwRaster *raster);

/* Sets the raster's pixels, unless the atlas is too coarse for its view. */
gboolean cw_atlas_copy(const CwAtlas *atlas, CwRaster *raster);

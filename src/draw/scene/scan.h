/* Turns tiles into the pixels of a raster, row by row. */
#pragma once

#include "draw/scene/raster.h"

/* @tiles, of int, are those to try; NULL means all. */
void cw_scan_tiles(CwRaster *raster, const GArray *tiles);

/* The first pixel whose centre is at or after @position. */
static inline int cw_first_pixel(double position, int size)
{
    if (!(position > 0.5 && position < size))
        return position >= size ? size : 0;
    const int pixel = (int)position;
    return pixel + (pixel + 0.5 < position);
}

/* Grows the box from @low to @high until it holds @point. */
static inline void cw_enclose(CwPoint point, CwPoint *low, CwPoint *high)
{
    *low = (CwPoint){MIN(low->x, point.x), MIN(low->y, point.y)};
    *high = (CwPoint){MAX(high->x, point.x), MAX(high->y, point.y)};
}

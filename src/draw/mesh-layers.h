/* The layers of cw_mesh_picture_paint(), from the bottom up. */
#pragma once

#include "draw/mesh-picture.h"

/* Beyond this many, tiles are painted as pixels and get no labels. */
enum { CW_MOST_VECTOR_TILES = 5000 };

void cw_paint_tiles(const CwMeshPicture *picture, CwCanvas *canvas);
void cw_paint_patch_lines(const CwMeshPicture *picture, CwCanvas *canvas);
void cw_paint_patch_labels(CwMeshPicture *picture, CwCanvas *canvas);
void cw_paint_regions(const CwMeshPicture *picture, CwCanvas *canvas);
void cw_paint_labels(CwMeshPicture *picture, CwCanvas *canvas);

/* The strip at the bottom. */
double cw_legend_height(const CwMeshPicture *picture, const CwTheme *theme);
void cw_paint_legend(const CwMeshPicture *picture, CwCanvas *canvas);

/* What a cell is painted in: its value's colour, or its role beside the selected face. */
CwColour cw_tile_colour(const CwMeshPicture *picture, const CwTheme *theme, CwTile tile);

/* Roughly the diameter of the largest circle in a tile, in pixels. */
double cw_tile_room(const CwMeshPicture *picture, CwTile tile);

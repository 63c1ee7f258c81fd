/* The layers of cw_mesh_picture_paint(), from the bottom up. */
#pragma once

#include "draw/mesh/picture.h"

/* A tile (scene.h) is a polygon in a cell's colour. Beyond this many, they get no labels and are
 * exported as pixels. */
enum { CW_MOST_VECTOR_TILES = 5000 };

/* Returns whether it has filled the tiles, in place of cw_paint_tiles(). */
gboolean cw_paint_smooth(const CwMeshPicture *picture, CwCanvas *canvas);
void cw_paint_tiles(const CwMeshPicture *picture, CwCanvas *canvas);
void cw_paint_tile_pixels(const CwMeshPicture *picture, CwCanvas *canvas);
void cw_paint_stencil(const CwMeshPicture *picture, CwCanvas *canvas);
void cw_paint_gauss_points(const CwMeshPicture *picture, CwCanvas *canvas);
/* Sets @colour only if @cell is lit as part of a stencil, and returns whether it is. */
gboolean cw_colour_in_stencil(const CwMeshPicture *picture, int cell, CwColour *colour);
void cw_paint_wedge_axis(const CwMeshPicture *picture, CwCanvas *canvas);
void cw_paint_outlines(const CwMeshPicture *picture, CwCanvas *canvas);
void cw_paint_axes(const CwMeshPicture *picture, CwCanvas *canvas);
/* In place of all other labels, for an isolated cell. */
void cw_paint_isolated_labels(const CwMeshPicture *picture, CwCanvas *canvas);
void cw_paint_isotherms(const CwMeshPicture *picture, CwCanvas *canvas);
void cw_paint_flux_arrows(const CwMeshPicture *picture, CwCanvas *canvas);
void cw_paint_patch_lines(const CwMeshPicture *picture, CwCanvas *canvas);
void cw_paint_patch_labels(CwMeshPicture *picture, CwCanvas *canvas);
void cw_paint_regions(const CwMeshPicture *picture, CwCanvas *canvas);
void cw_paint_labels(CwMeshPicture *picture, CwCanvas *canvas);

/* The strip above the frame of a 1D mesh. */
double cw_profile_height(const CwMeshPicture *picture, const CwCanvas *canvas);
void cw_paint_profile(const CwMeshPicture *picture, CwCanvas *canvas);

/* The strip at the bottom, with the scale bar and the colour bar. */
double cw_legend_height(const CwMeshPicture *picture, const CwTheme *theme);
void cw_paint_legend(const CwMeshPicture *picture, CwCanvas *canvas);

/* What a cell is painted in: its value's colour, or its role beside the selected face. */
CwColour cw_tile_colour(const CwMeshPicture *picture, const CwTheme *theme, CwTile tile);

/* The colour of the lines between tiles. */
CwColour cw_tile_ink(const CwMeshPicture *picture, const CwTheme *theme);

/* The lines fade as the tiles shrink, before they would hide the colours. */
static inline double cw_ink_share(double room)
{
    return 0.75 * CLAMP((room - 2) / 16, 0, 1);
}

/* Roughly the diameter of the largest circle in a tile, in pixels. */
double cw_tile_room(const CwMeshPicture *picture, CwTile tile);

CwTextStyle cw_point_label_style(void);

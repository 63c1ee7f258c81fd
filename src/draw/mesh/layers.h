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
/* Returns the pieces that it drew, for cw_paint_isotherm_labels(); or NULL. */
GArray *cw_paint_isotherms(const CwMeshPicture *picture, CwCanvas *canvas);
void cw_paint_isotherm_labels(const CwMeshPicture *picture, CwCanvas *canvas, const GArray *pieces);
void cw_paint_front(const CwMeshPicture *picture, CwCanvas *canvas);
void cw_paint_flux_arrows(const CwMeshPicture *picture, CwCanvas *canvas);
void cw_paint_patch_lines(const CwMeshPicture *picture, CwCanvas *canvas);
void cw_paint_patch_labels(CwMeshPicture *picture, CwCanvas *canvas);
void cw_paint_regions(const CwMeshPicture *picture, CwCanvas *canvas);
void cw_paint_region_names(const CwMeshPicture *picture, CwCanvas *canvas);
void cw_paint_labels(CwMeshPicture *picture, CwCanvas *canvas);

/* Marks a patch of a solid with a rim and sparse lines, through which its colours show. */
void cw_hatch_patch(const CwMeshPicture *picture, CwCanvas *canvas, int patch, CwColour colour);

/* Whether @tile belongs to a patch or a region, whose number is @part. */
typedef gboolean (*CwTileTest)(const CwMeshPicture *picture, CwTile tile, int part);
gboolean cw_tile_is_of_patch(const CwMeshPicture *picture, CwTile tile, int patch);
/* Beyond this many tiles in sight, following their edges takes too long. */
enum { CW_MOST_RIMMED_TILES = 8 * CW_MOST_VECTOR_TILES };
/* Adds to the path what is seen of the rim of a part of a solid's surface. */
void cw_trace_rim(const CwMeshPicture *picture, cairo_t *cr, CwTileTest belongs, int part);

/* The graph above a 1D mesh, which takes the top of @frame. */
gboolean cw_has_profile(const CwMeshPicture *picture);
double cw_profile_height(const CwMeshPicture *picture, CwBox frame);
void cw_paint_profile(const CwMeshPicture *picture, CwCanvas *canvas);

/* The scales left of and below a flat mesh. What has neither them nor a graph has a scale bar. */
gboolean cw_has_scales(const CwMeshPicture *picture);
void cw_paint_scales(const CwMeshPicture *picture, CwCanvas *canvas);
/* It stands over the mesh's corner, so it is painted after the mesh. */
void cw_paint_upright_name(const CwMeshPicture *picture, CwCanvas *canvas);
/* The scales along three edges of the box around a solid. */
gboolean cw_has_box_scales(const CwMeshPicture *picture);
void cw_paint_box_scales(const CwMeshPicture *picture, CwCanvas *canvas);
static inline gboolean cw_needs_scale_bar(const CwMeshPicture *picture)
{
    return !cw_has_scales(picture) && !cw_has_profile(picture);
}

/* In em, with its numbers and its name, where it stands beside the mesh. */
double cw_colour_bar_width(const CwShading *shading);
void cw_paint_legend(const CwMeshPicture *picture, CwCanvas *canvas);

/* Where a flat mesh appears, also beyond the canvas. */
CwBox cw_mesh_box(const CwMeshPicture *picture);

typedef struct {
    const char *name;
    double metres;
} CwLengthUnit;

/* The unit in which that length is a handy number. */
CwLengthUnit cw_length_unit_for(double metres);
/* "x (mm)", as markup. */
char *cw_name_axis(int axis, CwLengthUnit unit);

typedef struct {
    CwTextStyle style;
    const char *text;
    gboolean may_cover_cells;
    gboolean may_cross_labels; /* with its line */
} CwLabel;

/* Joins @label to @foot with a line. Returns its place, which is empty if there was no room. */
CwBox cw_paint_callout(const CwMeshPicture *picture, CwCanvas *canvas, CwPoint foot, CwLabel label);
gboolean cw_box_covers_cells(const CwRaster *raster, CwBox box);

/* In em, from a wall to its label. The faces' numbers and normals stand in between. */
static inline double cw_patch_label_gap(const CwMeshPicture *picture)
{
    return picture->show & (CW_SHOW_NORMALS | CW_SHOW_FACE_NUMBERS) ? 1.1 : 0.5;
}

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

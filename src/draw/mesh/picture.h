/* The picture of a mesh. */
#pragma once

#include "draw/colouring.h"
#include "draw/inspector/stencil-extent.h"
#include "draw/look.h"
#include "draw/scene/raster.h"
#include "draw/selection.h"

typedef enum {
    CW_SHOW_CELL_NUMBERS = 1 << 0,
    CW_SHOW_FACE_NUMBERS = 1 << 1,
    CW_SHOW_NORMALS = 1 << 2,
    CW_SHOW_OWNERS = 1 << 3,
    CW_SHOW_PATCHES = 1 << 4,
    CW_SHOW_POINT_NUMBERS = 1 << 5,
    CW_SHOW_LEGEND = 1 << 6, /* the colour bar, the scales and the names of things */
} CwShow;

typedef struct {
    /* Set by the caller; all borrowed. */
    const CwCase *document;
    double time;          /* s */
    const CwScene *scene; /* whole, cut or isolated */
    const CwShading *shading;
    const CwSnapshot *snapshot; /* may be NULL */
    CwLook look;
    CwCamera camera;
    guint show; /* CwShow flags */
    CwPick selected, hovered;
    CwDegrees degrees; /* of the patches' labels and the cells' T */

    gboolean is_overlay; /* the tiles are filled on a layer below, which must show through */

    /* Left by the last painting, for picking. They start as zero. */
    CwBox frame;            /* that the whole mesh fits into */
    CwBox sight;            /* what the scales and the legend leave for the mesh and its labels */
    CwPoint legend_corner;  /* its bottom right */
    gboolean is_bar_beside; /* the colour bar; or else it is below */
    double profile_height;  /* of the strip above a 1D mesh */
    CwRaster raster;
    GArray *patch_boxes; /* of CwBox: where each patch's label stands */
    double em;
    gboolean hides_labels;         /* some that are switched on did not fit */
    const CwStencilExtent *extent; /* of the selection, while it is being painted; or NULL */
} CwMeshPicture;

/* Where a point of the mesh appears. */
static inline CwPoint cw_picture_project(const CwMeshPicture *picture, CwVec point)
{
    return cw_project(&picture->raster.projection, point);
}

/* Sets the frame and the raster without painting. Of @canvas it needs the size and the theme. */
void cw_mesh_picture_lay_out(CwMeshPicture *picture, const CwCanvas *canvas);
void cw_mesh_picture_paint(CwMeshPicture *picture, CwCanvas *canvas);
CwPick cw_mesh_picture_pick(const CwMeshPicture *picture, CwPoint point);
/* The position and the cell's T under @point, in words; NULL where there is no cell.
 * T is left to the caller while a cell that is coloured by it is hovered. */
char *cw_mesh_picture_describe(const CwMeshPicture *picture, CwPoint point);
/* The width and height of a figure that the mesh fills, with neither above @longest. */
CwPoint cw_mesh_picture_fit_size(const CwMeshPicture *picture, const CwTheme *theme,
                                 double longest);
/* Whether the middle of a boundary face is in sight. */
gboolean cw_mesh_picture_shows_face(const CwMeshPicture *picture, int face);
/* In pixels, to a face of a flat scene. */
double cw_mesh_picture_distance_to_edge(const CwMeshPicture *picture, int face, CwPoint point);
void cw_mesh_picture_clear(CwMeshPicture *picture);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CwMeshPicture, cw_mesh_picture_clear)

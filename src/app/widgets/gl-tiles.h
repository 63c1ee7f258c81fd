/* Fills the tiles (the visible polygons) of a 3D picture with OpenGL. Everything else is painted
 * over it by cairo. */
#pragma once

#include "draw/mesh/picture.h"

#include <gtk/gtk.h>

#define CW_TYPE_GL_TILES (cw_gl_tiles_get_type())
G_DECLARE_FINAL_TYPE(CwGlTiles, cw_gl_tiles, CW, GL_TILES, GtkGLArea)

/* Shows the widget if it can fill this picture, and is the quicker way to; else hides it. */
void cw_gl_tiles_offer(CwGlTiles *self, const CwMeshPicture *picture);

/* If the widget is at work, has it fill @picture in the frame that is being put together, and
 * returns TRUE. @picture must be laid out for the widget's size, and last until then. */
gboolean cw_gl_tiles_fill(CwGlTiles *self, const CwMeshPicture *picture);

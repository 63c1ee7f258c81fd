/* The OpenGL calls that fill tiles, for OpenGL 3.2 and OpenGL ES 3. All need the context current.
 */
#pragma once

#include "draw/mesh/picture.h"

/* At most so many tiles: their colours fill the largest texture that every card takes. */
enum { CW_GL_TEXTURE_SIDE = 2048, CW_MOST_GL_TILES = CW_GL_TEXTURE_SIDE * CW_GL_TEXTURE_SIDE };

typedef struct CwGlPainter CwGlPainter;

CwGlPainter *cw_gl_painter_new(GError **error);
void cw_gl_painter_free(CwGlPainter *painter);

/* Fills a viewport of @size, with @fineness of its pixels along each of the picture's. */
void cw_gl_painter_fill(CwGlPainter *painter, const CwMeshPicture *picture, const CwTheme *theme,
                        CwPoint size, int fineness);

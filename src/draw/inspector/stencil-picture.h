/* A close-up of a cell with its neighbours, or of a face with its two cells. */
#pragma once

#include "draw/colouring.h"
#include "draw/scene/scene.h"
#include "draw/selection.h"

typedef struct {
    /* Set by the caller; all borrowed. */
    const CwScene *scene;
    const CwShading *shading;
    CwPick selected, hovered;

    GArray *targets; /* left by the last painting, for picking; starts as NULL */
} CwStencilPicture;

void cw_stencil_picture_paint(CwStencilPicture *picture, CwCanvas *canvas);
CwPick cw_stencil_picture_pick(const CwStencilPicture *picture, CwPoint point);
void cw_stencil_picture_clear(CwStencilPicture *picture);

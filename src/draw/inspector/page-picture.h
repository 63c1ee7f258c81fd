/* The inspector as one picture: the title, the stencil and the page. */
#pragma once

#include "draw/figure.h"
#include "draw/inspector/page.h"
#include "draw/inspector/stencil-picture.h"

typedef struct {
    const CwPage *page;
    CwStencilPicture *stencil; /* NULL for none */
} CwPagePicture;

/* As high as the page needs, and as wide as it reads well if @width is 0. Borrows @picture. */
CwFigure cw_page_picture_to_figure(CwPagePicture *picture, const CwTheme *theme, double width);

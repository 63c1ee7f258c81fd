/* The colours and type of the pictures. */
#pragma once

#include "draw/hidden.h"

typedef struct {
    double red, green, blue, alpha;
} CwColour;

typedef struct {
    gboolean is_dark;
    CwColour background, text, faint_text, line;
    CwColour blank; /* a cell without a value */
    CwColour selected, hovered;
    CwColour owner, neighbour;
    CwColour diagonal, upper, lower;
    char font[64];
    double em; /* the size of ordinary text, in pixels; all other sizes follow it */
    CwHidden hidden;
} CwTheme;

CwTheme cw_theme_new(gboolean is_dark);

/* From cold to hot for @share from 0 to 1. Lightness rises evenly, so it reads in grey too. */
CwColour cw_colour_of_share(double share);

CwColour cw_colour_of_patch(const CwTheme *theme, int patch);

/* Black or white, whichever is easier to read on @background. */
CwColour cw_colour_for_text_on(CwColour background);

CwColour cw_colour_mix(CwColour a, CwColour b, double share_of_b);

static inline CwColour cw_colour_faded(CwColour colour, double alpha)
{
    colour.alpha *= alpha;
    return colour;
}

/* As a pixel of an opaque cairo image. */
guint32 cw_colour_to_pixel(CwColour colour);

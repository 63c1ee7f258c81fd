/* cairo and Pango, with the few shapes that the pictures are made of. */
#pragma once

#include "draw/theme.h"

#include <math.h>
#include <pango/pangocairo.h>

/* In pixels, with y downwards. */
typedef struct {
    double x, y;
} CwPoint;

typedef struct {
    double x, y, width, height;
} CwBox;

typedef struct {
    cairo_t *cr;
    const CwTheme *theme;
    double width, height;
    PangoLayout *layout;
    guint8 *taken;      /* a coarse map of where labels stand */
    gboolean is_export; /* painting for a file or the clipboard, not for the screen */
} CwCanvas;

/* Fills the background. Borrows @cr and @theme. */
CwCanvas cw_canvas_begin(cairo_t *cr, const CwTheme *theme, double width, double height);
void cw_canvas_clear(CwCanvas *canvas);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CwCanvas, cw_canvas_clear)

typedef struct {
    CwColour colour;
    double size;    /* in em; 0 means 1 */
    double shift_x; /* -1 puts the text left of its point, 0 centres it, 1 puts it right */
    double shift_y; /* likewise, above to below */
    CwColour plate; /* a rounded plate behind it, unless transparent */
    gboolean is_bold;
    gboolean is_markup;
    gboolean is_turned;       /* reads upwards */
    gboolean is_never_hidden; /* as a cell's number or a tick, which a gap would give away */
} CwTextStyle;

/* Where the text would stand. */
CwBox cw_canvas_measure(CwCanvas *canvas, CwPoint at, const CwTextStyle *style, const char *text);

/* Draws the text and marks its place as taken. */
CwBox cw_canvas_text(CwCanvas *canvas, CwPoint at, const CwTextStyle *style, const char *text);

/* The same, but only if its place is free and wholly on the canvas. Returns whether it was. */
gboolean cw_canvas_label(CwCanvas *canvas, CwPoint at, const CwTextStyle *style, const char *text);
gboolean cw_canvas_number(CwCanvas *canvas, CwPoint at, const CwTextStyle *style, int number);

void cw_canvas_take(CwCanvas *canvas, CwBox box);
gboolean cw_canvas_is_taken(CwCanvas *canvas, CwBox box);
void cw_canvas_set_colour(const CwCanvas *canvas, CwColour colour);
void cw_canvas_fill_box(const CwCanvas *canvas, CwBox box, CwColour colour);
void cw_canvas_dot(const CwCanvas *canvas, CwPoint centre, double radius, CwColour colour);
void cw_canvas_line(const CwCanvas *canvas, CwPoint from, CwPoint to, double width,
                    CwColour colour);

/* Adds to the present path. */
void cw_trace_line(cairo_t *cr, CwPoint from, CwPoint to);

/* Until cairo_restore(), nothing is painted outside @box. */
void cw_canvas_save_and_clip(const CwCanvas *canvas, CwBox box);

void cw_canvas_stroke(const CwCanvas *canvas, double width, CwColour colour);
/* Strokes the present path with a dark rim, so that it shows on any colour. */
void cw_canvas_stroke_rimmed(const CwCanvas *canvas, double width, CwColour colour);

/* An arrow that shows on any colour. */
void cw_canvas_arrow(const CwCanvas *canvas, CwPoint from, CwPoint to);

/* @from moved by @distance in the unit @direction. */
static inline CwPoint cw_point_along(CwPoint from, CwPoint direction, double distance)
{
    return (CwPoint){from.x + distance * direction.x, from.y + distance * direction.y};
}

static inline double cw_point_distance(CwPoint a, CwPoint b)
{
    return hypot(a.x - b.x, a.y - b.y);
}

static inline gboolean cw_box_contains(CwBox box, CwPoint point)
{
    return point.x >= box.x && point.x < box.x + box.width && point.y >= box.y &&
           point.y < box.y + box.height;
}

static inline CwBox cw_box_grown(CwBox box, double margin)
{
    return (CwBox){box.x - margin, box.y - margin, box.width + 2 * margin, box.height + 2 * margin};
}

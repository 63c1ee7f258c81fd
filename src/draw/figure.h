/* A picture on its way to a file or the clipboard. */
#pragma once

#include "draw/canvas.h"

typedef void (*CwPaintFunc)(gpointer data, CwCanvas *canvas);

typedef struct {
    CwPaintFunc paint;
    gpointer data;
    CwTheme theme;
    double width, height;
    double scale; /* an image's pixels to each of those; SVG and PDF need none */
} CwFigure;

enum { CW_LEAST_FIGURE_SIDE = 200, CW_MOST_FIGURE_SIDE = 8000 };

/* Reads "800x500", or "800" for the longer side alone, which gives a @height of 0. */
gboolean cw_figure_parse_size(const char *text, int *width, int *height);

/* A @height of 0 becomes one that suits a plot. */
static inline CwPoint cw_figure_complete_size(double width, double height)
{
    return (CwPoint){width, height > 0 ? height : round(0.625 * width)};
}

/* The caller destroys it. */
cairo_surface_t *cw_figure_to_image(const CwFigure *figure);

/* Whether @path ends in .png, .svg or .pdf. */
gboolean cw_figure_check_path(const char *path, GError **error);

/* In the format that @path ends in. */
gboolean cw_figure_save(const CwFigure *figure, const char *path, GError **error);

/* A cairo_write_func_t for a CwOutput. */
cairo_status_t cw_write_for_cairo(void *output, const unsigned char *data, unsigned int size);

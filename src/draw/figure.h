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

/* The caller destroys it. */
cairo_surface_t *cw_figure_to_image(const CwFigure *figure);

/* Whether @path ends in .png, .svg or .pdf. */
gboolean cw_figure_check_path(const char *path, GError **error);

/* In the format that @path ends in. */
gboolean cw_figure_save(const CwFigure *figure, const char *path, GError **error);

#include "draw/figure.h"

#include "io/output.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>

static gboolean ends_in(const char *path, const char *extension)
{
    g_autofree char *lower = g_ascii_strdown(path, -1);
    return g_str_has_suffix(lower, extension);
}

gboolean cw_figure_check_path(const char *path, GError **error)
{
    if (ends_in(path, ".png") || ends_in(path, ".svg") || ends_in(path, ".pdf"))
        return TRUE;
    return cw_fail(error, (CwPlace){path, 0},
                   _("the name tells no picture format; end it in .png, .svg or .pdf"));
}

gboolean cw_figure_parse_size(const char *text, int *width, int *height)
{
    g_auto(GStrv) parts = g_strsplit(text, "x", 2);
    gint64 sides[2] = {0};
    for (int i = 0; parts[i] != NULL; i++)
        if (!g_ascii_string_to_signed(parts[i], 10, CW_LEAST_FIGURE_SIDE, CW_MOST_FIGURE_SIDE,
                                      &sides[i], NULL))
            return FALSE;
    *width = (int)sides[0];
    *height = (int)sides[1];
    return parts[0] != NULL;
}

static cairo_status_t paint_on(const CwFigure *figure, cairo_surface_t *surface, double scale)
{
    cairo_t *cr = cairo_create(surface);
    if (cairo_status(cr) == CAIRO_STATUS_SUCCESS) {
        cairo_scale(cr, scale, scale);
        g_auto(CwCanvas) canvas =
            cw_canvas_begin(cr, &figure->theme, figure->width, figure->height);
        canvas.is_export = TRUE;
        figure->paint(figure->data, &canvas);
    }
    const cairo_status_t status = cairo_status(cr);
    cairo_destroy(cr);
    return status;
}

cairo_surface_t *cw_figure_to_image(const CwFigure *figure)
{
    cairo_surface_t *image =
        cairo_image_surface_create(CAIRO_FORMAT_ARGB32, (int)(figure->width * figure->scale),
                                   (int)(figure->height * figure->scale));
    paint_on(figure, image, figure->scale);
    cairo_surface_flush(image);
    return image;
}

cairo_status_t cw_write_for_cairo(void *output, const unsigned char *data, unsigned int size)
{
    cw_output_bytes(output, (const char *)data, size);
    return CAIRO_STATUS_SUCCESS;
}

static cairo_status_t write_image(const CwFigure *figure, CwOutput *output)
{
    cairo_surface_t *image = cw_figure_to_image(figure);
    const cairo_status_t status =
        cairo_surface_write_to_png_stream(image, cw_write_for_cairo, output);
    cairo_surface_destroy(image);
    return status;
}

static cairo_status_t write_vectors(const CwFigure *figure, CwOutput *output, gboolean is_pdf)
{
    cairo_surface_t *surface =
        (is_pdf ? cairo_pdf_surface_create_for_stream : cairo_svg_surface_create_for_stream)(
            cw_write_for_cairo, output, figure->width, figure->height);
    cairo_status_t status = paint_on(figure, surface, 1);
    cairo_surface_finish(surface);
    if (status == CAIRO_STATUS_SUCCESS)
        status = cairo_surface_status(surface);
    cairo_surface_destroy(surface);
    return status;
}

gboolean cw_figure_save(const CwFigure *figure, const char *path, GError **error)
{
    if (!cw_figure_check_path(path, error))
        return FALSE;
    CwOutput *output = cw_output_new(path);
    const cairo_status_t status = ends_in(path, ".png")
                                      ? write_image(figure, output)
                                      : write_vectors(figure, output, ends_in(path, ".pdf"));
    if (status == CAIRO_STATUS_SUCCESS)
        return cw_output_finish(output, error);
    cw_output_abandon(output);
    return cw_fail(error, (CwPlace){path, 0}, _("cannot draw the picture (%s); try a smaller size"),
                   cairo_status_to_string(status));
}

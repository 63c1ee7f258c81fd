/* The scale bar and the colour bar. */
#include "draw/mesh/field.h"
#include "draw/mesh/layers.h"

#include "draw/typeset.h"

double cw_legend_height(const CwMeshPicture *picture, const CwTheme *theme)
{
    if (!(picture->show & CW_SHOW_LEGEND))
        return 0;
    return (picture->look.has_flux_arrows ? 4 : 2.7) * theme->em;
}

int cw_shading_count_digits(const CwShading *shading)
{
    const double size =
        MAX(fabs(shading->low - shading->zero), fabs(shading->high - shading->zero));
    return (int)CLAMP(ceil(log10(size / (shading->high - shading->low))) + 2, 3, 10);
}

static CwTypeset name_length(double metres)
{
    if (metres >= 1000)
        return cw_typeset_with(metres / 1000, 3, "km");
    if (metres >= 0.1)
        return cw_typeset_with(metres, 3, "m");
    return metres >= 1e-4 ? cw_typeset_with(metres * 1e3, 3, "mm")
                          : cw_typeset_with(metres * 1e6, 3, "µm");
}

static void paint_scale_bar(const CwMeshPicture *picture, CwCanvas *canvas, double y)
{
    const double em = picture->em;
    const double scale = picture->raster.projection.scale;
    const double metres = cw_round_step(MIN(7 * em, 0.2 * canvas->width) / scale);
    const double ends[2] = {1.2 * em, 1.2 * em + metres * scale};
    const CwColour ink = canvas->theme->text;
    cw_canvas_line(canvas, (CwPoint){ends[0], y}, (CwPoint){ends[1], y}, 1.5, ink);
    for (int i = 0; i < 2; i++)
        cw_canvas_line(canvas, (CwPoint){ends[i], y - 0.25 * em}, (CwPoint){ends[i], y + 0.25 * em},
                       1.5, ink);
    const CwTextStyle style = {.colour = ink, .size = 0.9, .shift_y = 1};
    cw_canvas_text(canvas, (CwPoint){(ends[0] + ends[1]) / 2, y + 0.55 * em}, &style,
                   name_length(metres).text);
}

static void paint_ticks(const CwShading *shading, CwCanvas *canvas, CwBox bar)
{
    const double low = shading->low - shading->zero;
    const double high = shading->high - shading->zero;
    const double span = high - low;
    const int digits = cw_shading_count_digits(shading);
    const CwTextStyle style = {.colour = canvas->theme->text, .size = 0.9, .shift_y = 1};
    const double y = bar.y + bar.height + 0.15 * canvas->theme->em;
    const CwBox first =
        cw_canvas_text(canvas, (CwPoint){bar.x, y}, &style, cw_typeset(low, digits).text);
    const CwBox last = cw_canvas_text(canvas, (CwPoint){bar.x + bar.width, y}, &style,
                                      cw_typeset(high, digits).text);
    const double room = MAX(first.width, last.width) + 0.6 * canvas->theme->em;
    const double step = cw_round_step(2.5 * span * room / bar.width);
    for (int i = 0; i < 20; i++) {
        const double value = (ceil(low / step) + i) * step;
        const double x = bar.x + bar.width * (value - low) / span;
        if (!(x - bar.x >= room && bar.x + bar.width - x >= room))
            continue;
        cw_canvas_line(canvas, (CwPoint){x, y - 0.4 * canvas->theme->em}, (CwPoint){x, y}, 1,
                       style.colour);
        cw_canvas_text(canvas, (CwPoint){x, y}, &style, cw_typeset(value, digits).text);
    }
}

static void paint_colour_bar(const CwMeshPicture *picture, CwCanvas *canvas, double y)
{
    enum { N_STOPS = 36 };
    const double em = picture->em;
    const CwTextStyle style = {.colour = canvas->theme->text, .shift_x = -1, .is_bold = TRUE};
    const double label_width =
        cw_canvas_measure(canvas, (CwPoint){0, y}, &style, picture->shading->label).width;
    const double width = MAX(
        MIN(24 * em, MIN(0.45 * canvas->width, canvas->width - label_width - 12.5 * em)), 4 * em);
    const CwBox bar = {canvas->width - width - 2.8 * em, y - 0.4 * em, width, 0.8 * em};
    cairo_pattern_t *ramp = cairo_pattern_create_linear(bar.x, 0, bar.x + bar.width, 0);
    for (int i = 0; i <= N_STOPS; i++) {
        const CwColour colour = cw_shading_ramp(picture->shading, (double)i / N_STOPS);
        cairo_pattern_add_color_stop_rgb(ramp, (double)i / N_STOPS, colour.red, colour.green,
                                         colour.blue);
    }
    cairo_rectangle(canvas->cr, bar.x, bar.y, bar.width, bar.height);
    cairo_set_source(canvas->cr, ramp);
    cairo_fill(canvas->cr);
    cairo_pattern_destroy(ramp);
    cw_canvas_text(canvas, (CwPoint){bar.x - 0.7 * em, y}, &style, picture->shading->label);
    paint_ticks(picture->shading, canvas, bar);
}

void cw_paint_legend(const CwMeshPicture *picture, CwCanvas *canvas)
{
    if (!(picture->show & CW_SHOW_LEGEND))
        return;
    const double y = canvas->height - 2 * picture->em;
    if (picture->look.has_flux_arrows)
        cw_paint_flux_key(picture, canvas, (CwPoint){1.2 * picture->em, y - 1.3 * picture->em});
    paint_scale_bar(picture, canvas, y);
    if (cw_picture_has_scale(picture))
        paint_colour_bar(picture, canvas, y);
}

/* The scale bar and the colour bar. */
#include "draw/mesh/field.h"
#include "draw/mesh/layers.h"

#include "draw/typeset.h"

static const double BAR_THICKNESS = 0.8, NUMBER_SIZE = 0.85; /* em */

int cw_shading_count_digits(const CwShading *shading)
{
    const double size =
        MAX(fabs(shading->low - shading->zero), fabs(shading->high - shading->zero));
    return (int)CLAMP(ceil(log10(size / (shading->high - shading->low))) + 2, 3, 10);
}

static void paint_scale_bar(const CwMeshPicture *picture, CwCanvas *canvas, double y)
{
    const double em = picture->em;
    const double scale = picture->raster.projection.scale;
    const double metres = cw_round_step(MIN(7 * em, 0.2 * canvas->width) / scale);
    const double ends[2] = {1.2 * em, 1.2 * em + metres * scale};
    const CwLengthUnit unit = cw_length_unit_for(metres);
    const CwColour ink = canvas->theme->text;
    cw_canvas_line(canvas, (CwPoint){ends[0], y}, (CwPoint){ends[1], y}, 1.5, ink);
    for (int i = 0; i < 2; i++)
        cw_canvas_line(canvas, (CwPoint){ends[i], y - 0.25 * em}, (CwPoint){ends[i], y + 0.25 * em},
                       1.5, ink);
    const CwTextStyle style = {.colour = ink, .size = 0.9, .shift_y = 1};
    cw_canvas_text(canvas, (CwPoint){(ends[0] + ends[1]) / 2, y + 0.55 * em}, &style,
                   cw_typeset_with(metres / unit.metres, 3, unit.name).text);
}

/* A name as short as "T (°C)" fits above an upright bar. A longer one runs along it. */
static gboolean has_short_name(const CwShading *shading)
{
    return g_utf8_strlen(shading->label, -1) <= 6;
}

/* It allows for the longest number, so that the mesh stands still while the range changes. */
double cw_colour_bar_width(const CwShading *shading)
{
    const double size =
        MAX(fabs(shading->low - shading->zero), fabs(shading->high - shading->zero));
    const gboolean is_plain = size >= 0.1 && size < 1e4 && !shading->is_signed;
    const int n_figures = MAX(cw_shading_count_digits(shading), 4) + (is_plain ? 1 : 5);
    return BAR_THICKNESS + 0.6 + 0.58 * NUMBER_SIZE * n_figures +
           (has_short_name(shading) ? 0 : 1.3);
}

/* The place on the bar's edge that has a @share of the range, on the side of the numbers. */
static CwPoint place_on(CwBox bar, double share)
{
    return bar.height > bar.width ? (CwPoint){bar.x + bar.width, bar.y + (1 - share) * bar.height}
                                  : (CwPoint){bar.x + share * bar.width, bar.y + bar.height};
}

static void paint_ticks(const CwShading *shading, CwCanvas *canvas, CwBox bar)
{
    const double em = canvas->theme->em;
    const double low = shading->low - shading->zero;
    const double span = shading->high - shading->low;
    const int digits = cw_shading_count_digits(shading);
    const gboolean is_upright = bar.height > bar.width;
    const CwPoint outward = {is_upright, !is_upright};
    CwTextStyle style = {.colour = canvas->theme->text,
                         .size = NUMBER_SIZE,
                         .shift_x = outward.x,
                         .shift_y = outward.y};
    double room = 0; /* that a number needs, as a share of the bar */
    for (int end = 0; end < 2; end++) {
        const CwBox box =
            cw_canvas_text(canvas, cw_point_along(place_on(bar, end), outward, 0.3 * em), &style,
                           cw_typeset(low + end * span, digits).text);
        room = MAX(room, is_upright ? 1.3 * em / bar.height : (box.width + 0.6 * em) / bar.width);
    }
    style.is_never_hidden = TRUE;
    const double step = cw_round_step((is_upright ? 4 : 2.5) * span * room);
    for (int i = 0; i < 20; i++) {
        const double value = (ceil(low / step) + i) * step;
        const double share = (value - low) / span;
        if (!(share >= room && 1 - share >= room))
            continue;
        const CwPoint at = place_on(bar, share);
        cw_canvas_line(canvas, cw_point_along(at, outward, -0.25 * em),
                       cw_point_along(at, outward, 0.15 * em), 1, style.colour);
        cw_canvas_text(canvas, cw_point_along(at, outward, 0.3 * em), &style,
                       cw_typeset(value, digits).text);
    }
}

static void paint_bar(const CwShading *shading, CwCanvas *canvas, CwBox bar)
{
    enum { N_STOPS = 36 };
    const CwPoint low = place_on(bar, 0);
    const CwPoint high = place_on(bar, 1);
    cairo_pattern_t *ramp = cairo_pattern_create_linear(low.x, low.y, high.x, high.y);
    for (int i = 0; i <= N_STOPS; i++) {
        const CwColour colour = cw_shading_ramp(shading, (double)i / N_STOPS);
        cairo_pattern_add_color_stop_rgb(ramp, (double)i / N_STOPS, colour.red, colour.green,
                                         colour.blue);
    }
    cairo_rectangle(canvas->cr, bar.x, bar.y, bar.width, bar.height);
    cairo_set_source(canvas->cr, ramp);
    cairo_fill(canvas->cr);
    cairo_pattern_destroy(ramp);
    paint_ticks(shading, canvas, bar);
}

static void paint_bar_beside(const CwMeshPicture *picture, CwCanvas *canvas)
{
    const double em = picture->em;
    const CwShading *shading = picture->shading;
    const CwBox frame = picture->frame;
    const double length = CLAMP(frame.height - 1.5 * em, 2 * em, 26 * em);
    const CwBox bar = {picture->legend_corner.x - (cw_colour_bar_width(shading) - 0.2) * em,
                       frame.y + (frame.height - length + 1.5 * em) / 2, BAR_THICKNESS * em,
                       length};
    paint_bar(shading, canvas, bar);
    const gboolean is_short = has_short_name(shading);
    const CwTextStyle style = {.colour = canvas->theme->text,
                               .is_bold = TRUE,
                               .shift_x = is_short ? 1 : -1,
                               .is_turned = !is_short};
    cw_canvas_text(canvas,
                   is_short ? (CwPoint){bar.x, bar.y - 1.3 * em}
                            : (CwPoint){picture->legend_corner.x - 0.2 * em, bar.y + length / 2},
                   &style, shading->label);
}

static void paint_bar_below(const CwMeshPicture *picture, CwCanvas *canvas, double y)
{
    const double em = picture->em;
    const CwTextStyle style = {.colour = canvas->theme->text, .shift_x = -1, .is_bold = TRUE};
    const double name =
        cw_canvas_measure(canvas, (CwPoint){0, y}, &style, picture->shading->label).width +
        0.7 * em;
    const double left = (cw_needs_scale_bar(picture) ? 9 : 1) * em;
    const double room = canvas->width - left - name - 2.8 * em;
    const double length = CLAMP(room, 4 * em, 26 * em);
    const CwBox bar = {left + name + (room - length) / 2, y - 0.4 * em, length, BAR_THICKNESS * em};
    paint_bar(picture->shading, canvas, bar);
    cw_canvas_text(canvas, (CwPoint){bar.x - 0.7 * em, y}, &style, picture->shading->label);
}

void cw_paint_legend(const CwMeshPicture *picture, CwCanvas *canvas)
{
    if (!(picture->show & CW_SHOW_LEGEND))
        return;
    const double em = picture->em;
    const gboolean is_bar_below = cw_picture_has_scale(picture) && !picture->is_bar_beside;
    const double y = picture->legend_corner.y - 1.85 * em;
    if (cw_needs_scale_bar(picture))
        paint_scale_bar(picture, canvas, y);
    if (is_bar_below)
        paint_bar_below(picture, canvas, y);
    if (picture->is_bar_beside)
        paint_bar_beside(picture, canvas);
    const double key_y = y + (is_bar_below || cw_needs_scale_bar(picture) ? -1.3 : 1.15) * em;
    if (picture->look.has_flux_arrows)
        cw_paint_flux_key(picture, canvas, (CwPoint){1.2 * em, key_y});
}

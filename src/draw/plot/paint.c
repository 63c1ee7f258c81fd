/* Lays out a plot and paints its axes, curves and legend. */
#include "draw/plot/plot.h"

#include "base/report.h"

static CwTextStyle small_text(const CwCanvas *canvas, double shift_x, double shift_y)
{
    return (CwTextStyle){
        .colour = canvas->theme->text, .size = 0.9, .shift_x = shift_x, .shift_y = shift_y};
}

static double width_of(CwCanvas *canvas, const char *text)
{
    const CwTextStyle style = small_text(canvas, 0, 0);
    return cw_canvas_measure(canvas, (CwPoint){0, 0}, &style, text).width;
}

/* Cut in the middle to fit @room, since names often differ at the end. */
static char *shorten(CwCanvas *canvas, const char *text, double room)
{
    char *shown = g_strdup(text);
    const glong length = g_utf8_strlen(text, -1);
    for (glong kept = MIN(length / 2, 60); kept > 0 && width_of(canvas, shown) > room; kept--) {
        g_autofree char *head = g_utf8_substring(text, 0, kept);
        g_free(shown);
        shown = g_strconcat(head, "…", g_utf8_offset_to_pointer(text, length - kept), NULL);
    }
    return shown;
}

static void set_pen(const CwCanvas *canvas, const CwCurve *curve)
{
    const CwTheme *theme = canvas->theme;
    const double dashes[] = {0.35 * theme->em, 0.35 * theme->em};
    cw_canvas_set_colour(canvas, curve->colour < 0 ? theme->text
                                                   : cw_colour_of_patch(theme, curve->colour));
    cairo_set_line_width(canvas->cr, 0.125 * theme->em);
    cairo_set_dash(canvas->cr, dashes, curve->style == CW_CURVE_DASHED ? 2 : 0, 0);
}

static void mark(const CwCanvas *canvas, CwPoint at)
{
    cairo_new_path(canvas->cr);
    cairo_arc(canvas->cr, at.x, at.y, 0.19 * canvas->theme->em, 0, 2 * G_PI);
    cairo_fill(canvas->cr);
}

/* Returns whether the curve has such a point and it can be shown. */
static gboolean locate(const CwPlot *plot, const CwCurve *curve, guint index, CwPoint *at)
{
    if (index >= curve->points->len)
        return FALSE;
    const CwPoint pixel = cw_plot_to_pixel(plot, g_array_index(curve->points, CwPoint, index));
    /* cairo's coordinates are fixed-point numbers. */
    *at = (CwPoint){CLAMP(pixel.x, -1e5, 1e5), CLAMP(pixel.y, -1e5, 1e5)};
    return !isnan(at->x) && !isnan(at->y);
}

/* Of the points in one column of pixels only the first, last, lowest and highest are joined. */
static void paint_line(const CwPlot *plot, const CwCurve *curve, const CwCanvas *canvas)
{
    CwPoint first;
    CwPoint at;
    for (guint i = 0; i < curve->points->len;) {
        if (!locate(plot, curve, i++, &first)) {
            cairo_new_sub_path(canvas->cr);
            continue;
        }
        CwPoint top = first;
        CwPoint bottom = first;
        CwPoint last = first;
        for (; locate(plot, curve, i, &at) && floor(at.x) == floor(first.x); i++) {
            top = at.y < top.y ? at : top;
            bottom = at.y > bottom.y ? at : bottom;
            last = at;
        }
        const gboolean falls = last.y > first.y;
        const CwPoint path[] = {first, falls ? top : bottom, falls ? bottom : top, last};
        for (gsize k = 0; k < G_N_ELEMENTS(path); k++)
            cairo_line_to(canvas->cr, path[k].x, path[k].y);
    }
    cairo_stroke(canvas->cr);
}

static void paint_curve(const CwPlot *plot, const CwCurve *curve, const CwCanvas *canvas)
{
    const double em = canvas->theme->em;
    set_pen(canvas, curve);
    if (curve->style != CW_CURVE_POINTS)
        paint_line(plot, curve, canvas);
    const gboolean has_room = curve->points->len < plot->frame.width / (0.5 * em);
    if (curve->style != CW_CURVE_POINTS && curve->points->len != 1 &&
        !(curve->style == CW_CURVE_MARKED && has_room))
        return;
    CwPoint last = {HUGE_VAL, HUGE_VAL};
    for (guint i = 0; i < curve->points->len; i++) {
        CwPoint at;
        if (locate(plot, curve, i, &at) && cw_point_distance(at, last) > 0.1 * em) {
            mark(canvas, at);
            last = at;
        }
    }
}

/* @at is the middle of the entry's left edge. */
static void paint_entry(CwCanvas *canvas, const CwCurve *curve, CwPoint at, double room)
{
    const double em = canvas->theme->em;
    cairo_save(canvas->cr);
    set_pen(canvas, curve);
    if (curve->style != CW_CURVE_POINTS) {
        cairo_move_to(canvas->cr, at.x, at.y);
        cairo_line_to(canvas->cr, at.x + 1.2 * em, at.y);
        cairo_stroke(canvas->cr);
    }
    if (curve->style == CW_CURVE_POINTS || curve->style == CW_CURVE_MARKED)
        mark(canvas, (CwPoint){at.x + 0.6 * em, at.y});
    cairo_restore(canvas->cr);
    const CwTextStyle style = small_text(canvas, 1, 0);
    g_autofree char *name = shorten(canvas, curve->name, room);
    cw_canvas_text(canvas, (CwPoint){at.x + 1.6 * em, at.y}, &style, name);
}

/* In rows along the top. Returns how many it takes. */
static int flow_legend(const GPtrArray *named, CwCanvas *canvas, gboolean paints)
{
    const double em = canvas->theme->em;
    double x = HUGE_VAL;
    int n_rows = 0;
    for (guint i = 0; i < named->len; i++) {
        const CwCurve *curve = named->pdata[i];
        const double width = 2.6 * em + width_of(canvas, curve->name);
        if (x + width > canvas->width) {
            x = em;
            n_rows++;
        }
        if (paints)
            paint_entry(canvas, curve, (CwPoint){x, (1.15 * n_rows - 0.3) * em},
                        canvas->width - 3 * em);
        x += width;
    }
    return n_rows;
}

/* In a column at the right. Returns its width. */
static double stack_legend(const GPtrArray *named, CwCanvas *canvas)
{
    const double em = canvas->theme->em;
    const guint n_fit = (guint)MAX(1, canvas->height / (1.15 * em) - 0.5);
    const guint n_shown = named->len <= n_fit ? named->len : n_fit - 1;
    g_autofree char *rest = g_strdup_printf(_("and %u more"), named->len - n_shown);
    double room = width_of(canvas, rest);
    for (guint i = 0; i < n_shown; i++)
        room = fmax(room, width_of(canvas, ((const CwCurve *)named->pdata[i])->name));
    room = MIN(room, 0.36 * canvas->width);
    const double x = canvas->width - room - 2.1 * em;
    for (guint i = 0; i < n_shown; i++)
        paint_entry(canvas, named->pdata[i], (CwPoint){x, (1.15 * i + 0.85) * em}, room);
    const CwTextStyle style = small_text(canvas, 1, 0);
    if (n_shown < named->len)
        cw_canvas_text(canvas, (CwPoint){x + 1.6 * em, (1.15 * n_shown + 0.85) * em}, &style, rest);
    return canvas->width - x;
}

/* Returns the part of the canvas that is left. */
static CwBox paint_legend(const CwPlot *plot, CwCanvas *canvas)
{
    g_autoptr(GPtrArray) named = g_ptr_array_new();
    for (guint c = 0; c < plot->curves->len; c++)
        if (*((const CwCurve *)plot->curves->pdata[c])->name != '\0')
            g_ptr_array_add(named, plot->curves->pdata[c]);
    const double row = 1.15 * canvas->theme->em;
    const double height = row * flow_legend(named, canvas, FALSE);
    if (height > MAX(row, 0.16 * canvas->height))
        return (CwBox){0, 0, canvas->width - stack_legend(named, canvas), canvas->height};
    flow_legend(named, canvas, TRUE);
    return (CwBox){0, height, canvas->width, canvas->height - height};
}

static void find_ranges(CwPlot *plot)
{
    plot->x_axis = cw_plot_axis_new(plot->is_log_x);
    plot->y_axis = cw_plot_axis_new(plot->is_log_y);
    cw_plot_axis_include(&plot->x_axis, plot->x_low);
    cw_plot_axis_include(&plot->x_axis, plot->x_high);
    for (guint c = 0; c < plot->curves->len; c++) {
        const GArray *points = ((const CwCurve *)plot->curves->pdata[c])->points;
        for (guint i = 0; i < points->len; i++) {
            const CwPoint point = g_array_index(points, CwPoint, i);
            if (point.x < plot->x_low || point.x > plot->x_high ||
                isnan(cw_plot_axis_position(&plot->x_axis, point.x)))
                continue;
            cw_plot_axis_include(&plot->x_axis, point.x);
            cw_plot_axis_include(&plot->y_axis, point.y);
        }
    }
    cw_plot_axis_widen(&plot->x_axis, 0);
    cw_plot_axis_widen(&plot->y_axis, 0.05);
}

static double widest_tick(const CwPlotAxis *axis, CwCanvas *canvas)
{
    double width = 0;
    for (int i = 0; i < axis->n_ticks; i++)
        width = fmax(width, width_of(canvas, cw_plot_axis_name_tick(axis, i).text));
    return width;
}

static void lay_out(CwPlot *plot, CwCanvas *canvas, CwBox room)
{
    const double em = canvas->theme->em;
    const double height = room.height - 3.4 * em;
    cw_plot_axis_divide(&plot->y_axis, height / (1.6 * em), 0);
    const double left = 2.1 * em + widest_tick(&plot->y_axis, canvas);
    const double least_step = plot->is_whole_x ? 1 : 0;
    cw_plot_axis_divide(&plot->x_axis, (room.width - left) / (4 * em), least_step);
    const double tick = widest_tick(&plot->x_axis, canvas);
    const double width = room.width - left - MAX(em, tick / 2 + 0.2 * em);
    cw_plot_axis_divide(&plot->x_axis, width / MAX(4 * em, tick + em), least_step);
    plot->frame =
        (CwBox){round(left) + 0.5, round(room.y + 0.7 * em) + 0.5, round(width), round(height)};
}

static void paint_axes(const CwPlot *plot, CwCanvas *canvas)
{
    const double em = canvas->theme->em;
    const CwBox frame = plot->frame;
    const double bottom = frame.y + frame.height;
    const CwColour grid = cw_colour_faded(canvas->theme->line, 0.35);
    CwTextStyle style = small_text(canvas, 0, 1);
    style.is_never_hidden = TRUE;
    for (int i = 0; i < plot->x_axis.n_ticks; i++) {
        const double x =
            frame.x + round(frame.width * cw_plot_axis_share(&plot->x_axis, plot->x_axis.ticks[i]));
        cw_canvas_line(canvas, (CwPoint){x, frame.y}, (CwPoint){x, bottom}, 1, grid);
        cw_canvas_label(canvas, (CwPoint){x, bottom + 0.35 * em}, &style,
                        cw_plot_axis_name_tick(&plot->x_axis, i).text);
    }
    g_autofree char *x_label = shorten(canvas, plot->x_label, frame.width);
    cw_canvas_text(canvas, (CwPoint){frame.x + frame.width / 2, bottom + 1.45 * em}, &style,
                   x_label);
    style = small_text(canvas, -1, 0);
    style.is_never_hidden = TRUE;
    for (int i = 0; i < plot->y_axis.n_ticks; i++) {
        const double y =
            bottom - round(frame.height * cw_plot_axis_share(&plot->y_axis, plot->y_axis.ticks[i]));
        cw_canvas_line(canvas, (CwPoint){frame.x, y}, (CwPoint){frame.x + frame.width, y}, 1, grid);
        cw_canvas_label(canvas, (CwPoint){frame.x - 0.4 * em, y}, &style,
                        cw_plot_axis_name_tick(&plot->y_axis, i).text);
    }
    style = small_text(canvas, 0, 0);
    style.is_turned = TRUE;
    g_autofree char *y_label = shorten(canvas, plot->y_label, frame.height + em);
    cw_canvas_text(canvas, (CwPoint){0.9 * em, frame.y + frame.height / 2}, &style, y_label);
    cairo_rectangle(canvas->cr, frame.x, frame.y, frame.width, frame.height);
    cw_canvas_stroke(canvas, 1, canvas->theme->line);
}

void cw_plot_paint(CwPlot *plot, CwCanvas *canvas)
{
    const double em = canvas->theme->em;
    find_ranges(plot);
    lay_out(plot, canvas, paint_legend(plot, canvas));
    if (plot->frame.width < em || plot->frame.height < em) {
        plot->frame = (CwBox){0};
        return;
    }
    paint_axes(plot, canvas);
    const CwBox clip = cw_box_grown(plot->frame, 0.2 * em);
    cw_canvas_save_and_clip(canvas, clip);
    const double x = cw_plot_to_pixel(plot, (CwPoint){plot->cursor, NAN}).x;
    if (x >= clip.x && x <= clip.x + clip.width)
        cw_canvas_line(canvas, (CwPoint){x, clip.y}, (CwPoint){x, clip.y + clip.height}, 0.11 * em,
                       canvas->theme->faint_text);
    for (guint c = 0; c < plot->curves->len; c++)
        paint_curve(plot, plot->curves->pdata[c], canvas);
    cairo_restore(canvas->cr);
}

#include "draw/canvas.h"

#include "draw/powers.h"

enum { GRAIN = 2 }; /* pixels to a square of the map of labels */

static int count_squares(double pixels)
{
    return (int)(pixels / GRAIN) + 1;
}

CwCanvas cw_canvas_begin(cairo_t *cr, const CwTheme *theme, double width, double height)
{
    const CwCanvas canvas = {
        .cr = cr,
        .theme = theme,
        .width = width,
        .height = height,
        .layout = pango_cairo_create_layout(cr),
        .taken = g_malloc0_n((gsize)count_squares(width), (gsize)count_squares(height))};
    pango_layout_set_alignment(canvas.layout, PANGO_ALIGN_CENTER);
    cw_canvas_fill_box(&canvas, (CwBox){0, 0, width, height}, theme->background);
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
    cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
    return canvas;
}

void cw_canvas_clear(CwCanvas *canvas)
{
    g_clear_object(&canvas->layout);
    g_clear_pointer(&canvas->taken, g_free);
}

void cw_canvas_set_colour(const CwCanvas *canvas, CwColour colour)
{
    cairo_set_source_rgba(canvas->cr, colour.red, colour.green, colour.blue, colour.alpha);
}

/* Returns whether any of @box was taken, and takes it all if @takes. */
static gboolean visit(CwCanvas *canvas, CwBox box, gboolean takes)
{
    const int stride = count_squares(canvas->width);
    const int left = (int)ceil(CLAMP(box.x, 0, canvas->width) / GRAIN);
    const int right = (int)(CLAMP(box.x + box.width, 0, canvas->width) / GRAIN);
    const int top = (int)ceil(CLAMP(box.y, 0, canvas->height) / GRAIN);
    const int bottom = (int)(CLAMP(box.y + box.height, 0, canvas->height) / GRAIN);
    gboolean was_taken = FALSE;
    for (int y = top; y < bottom; y++) {
        for (int x = left; x < right; x++) {
            was_taken = was_taken || canvas->taken[y * stride + x];
            if (takes)
                canvas->taken[y * stride + x] = TRUE;
        }
    }
    return was_taken;
}

gboolean cw_canvas_is_taken(CwCanvas *canvas, CwBox box)
{
    return visit(canvas, box, FALSE);
}

void cw_canvas_take(CwCanvas *canvas, CwBox box)
{
    visit(canvas, box, TRUE);
}

static double size_of(const CwCanvas *canvas, const CwTextStyle *style)
{
    return canvas->theme->em * (style->size > 0 ? style->size : 1);
}

/* Most labels are plain numbers, and there are too many of them to parse each as markup. */
static void set_text(PangoLayout *layout, const char *text, gboolean is_markup)
{
    pango_layout_set_attributes(layout, NULL);
    if (is_markup || cw_has_power(text)) {
        g_autofree char *markup =
            is_markup ? cw_markup_raise_powers(text) : cw_text_raise_powers(text);
        pango_layout_set_markup(layout, markup, -1);
    } else {
        pango_layout_set_text(layout, text, -1);
    }
}

CwBox cw_canvas_measure(CwCanvas *canvas, CwPoint at, const CwTextStyle *style, const char *text)
{
    const double size = size_of(canvas, style);
    g_autoptr(PangoFontDescription) font = pango_font_description_new();
    pango_font_description_set_family(font, canvas->theme->font);
    pango_font_description_set_absolute_size(font, size * PANGO_SCALE);
    pango_font_description_set_weight(font,
                                      style->is_bold ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL);
    pango_layout_set_font_description(canvas->layout, font);
    g_autofree char *shown = style->is_never_hidden
                                 ? NULL
                                 : cw_hide_numbers(&canvas->theme->hidden, text, style->is_markup);
    set_text(canvas->layout, shown != NULL ? shown : text, style->is_markup);

    int width = 0;
    int height = 0;
    pango_layout_get_pixel_size(canvas->layout, &width, &height);
    /* Fonts leave more room above and below than a label needs. */
    const double along = width + (style->plate.alpha > 0 ? 0.4 * size : 0);
    const double across = MIN(height, 1.12 * size * pango_layout_get_line_count(canvas->layout));
    CwBox box = {0, 0, style->is_turned ? across : along, style->is_turned ? along : across};
    box.x = at.x + (style->shift_x - 1) * box.width / 2;
    box.y = at.y + (style->shift_y - 1) * box.height / 2;
    return box;
}

static void fill_plate(const CwCanvas *canvas, CwBox box, CwColour colour)
{
    const double r = 0.25 * canvas->theme->em;
    cairo_new_path(canvas->cr);
    cairo_arc(canvas->cr, box.x + r, box.y + r, r, G_PI, 1.5 * G_PI);
    cairo_arc(canvas->cr, box.x + box.width - r, box.y + r, r, 1.5 * G_PI, 2 * G_PI);
    cairo_arc(canvas->cr, box.x + box.width - r, box.y + box.height - r, r, 0, 0.5 * G_PI);
    cairo_arc(canvas->cr, box.x + r, box.y + box.height - r, r, 0.5 * G_PI, G_PI);
    cw_canvas_set_colour(canvas, colour);
    cairo_fill(canvas->cr);
}

/* The text that was measured last. */
static void show(CwCanvas *canvas, CwBox box, const CwTextStyle *style)
{
    int width = 0;
    int height = 0;
    pango_layout_get_pixel_size(canvas->layout, &width, &height);
    if (style->plate.alpha > 0)
        fill_plate(canvas, box, style->plate);
    cairo_save(canvas->cr);
    cairo_translate(canvas->cr, round(box.x + box.width / 2), round(box.y + box.height / 2));
    if (style->is_turned)
        cairo_rotate(canvas->cr, -G_PI / 2);
    cairo_move_to(canvas->cr, -floor(width / 2.0), -floor(height / 2.0));
    cw_canvas_set_colour(canvas, style->colour);
    pango_cairo_show_layout(canvas->cr, canvas->layout);
    cairo_restore(canvas->cr);
    cairo_new_path(canvas->cr);
    cw_canvas_take(canvas, box);
}

CwBox cw_canvas_text(CwCanvas *canvas, CwPoint at, const CwTextStyle *style, const char *text)
{
    const CwBox box = cw_canvas_measure(canvas, at, style, text);
    show(canvas, box, style);
    return box;
}

gboolean cw_canvas_label(CwCanvas *canvas, CwPoint at, const CwTextStyle *style, const char *text)
{
    if (!cw_box_contains((CwBox){0, 0, canvas->width, canvas->height}, at))
        return FALSE;
    const CwBox box = cw_canvas_measure(canvas, at, style, text);
    if (box.x < 0 || box.y < 0 || box.x + box.width > canvas->width ||
        box.y + box.height > canvas->height || visit(canvas, box, FALSE))
        return FALSE;
    show(canvas, box, style);
    return TRUE;
}

gboolean cw_canvas_number(CwCanvas *canvas, CwPoint at, const CwTextStyle *style, int number)
{
    char text[16];
    g_snprintf(text, sizeof text, "%d", number);
    CwTextStyle of_name = *style;
    of_name.is_never_hidden = TRUE;
    return cw_canvas_label(canvas, at, &of_name, text);
}

void cw_trace_line(cairo_t *cr, CwPoint from, CwPoint to)
{
    cairo_move_to(cr, from.x, from.y);
    cairo_line_to(cr, to.x, to.y);
}

void cw_canvas_save_and_clip(const CwCanvas *canvas, CwBox box)
{
    cairo_save(canvas->cr);
    cairo_rectangle(canvas->cr, box.x, box.y, box.width, box.height);
    cairo_clip(canvas->cr);
}

void cw_canvas_stroke(const CwCanvas *canvas, double width, CwColour colour)
{
    cairo_set_line_width(canvas->cr, width);
    cw_canvas_set_colour(canvas, colour);
    cairo_stroke(canvas->cr);
}

void cw_canvas_fill_box(const CwCanvas *canvas, CwBox box, CwColour colour)
{
    cairo_rectangle(canvas->cr, box.x, box.y, box.width, box.height);
    cw_canvas_set_colour(canvas, colour);
    cairo_fill(canvas->cr);
}

void cw_canvas_dot(const CwCanvas *canvas, CwPoint centre, double radius, CwColour colour)
{
    cairo_new_path(canvas->cr);
    cairo_arc(canvas->cr, centre.x, centre.y, radius, 0, 2 * G_PI);
    cw_canvas_set_colour(canvas, colour);
    cairo_fill(canvas->cr);
}

void cw_canvas_line(const CwCanvas *canvas, CwPoint from, CwPoint to, double width, CwColour colour)
{
    cw_trace_line(canvas->cr, from, to);
    cw_canvas_stroke(canvas, width, colour);
}

void cw_canvas_stroke_rimmed(const CwCanvas *canvas, double width, CwColour colour)
{
    cairo_set_source_rgba(canvas->cr, 0, 0, 0, 0.8);
    cairo_set_line_width(canvas->cr, width + 0.14 * canvas->theme->em);
    cairo_stroke_preserve(canvas->cr);
    cw_canvas_stroke(canvas, width, colour);
}

void cw_canvas_arrow(const CwCanvas *canvas, CwPoint from, CwPoint to)
{
    const double length = cw_point_distance(from, to);
    if (length < 1)
        return;
    const CwPoint along = {(to.x - from.x) / length, (to.y - from.y) / length};
    const double head = MIN(0.45 * length, 0.36 * canvas->theme->em);
    const CwPoint base = cw_point_along(to, along, -head);
    cw_trace_line(canvas->cr, from, to);
    cairo_move_to(canvas->cr, base.x - 0.7 * head * along.y, base.y + 0.7 * head * along.x);
    cairo_line_to(canvas->cr, to.x, to.y);
    cairo_line_to(canvas->cr, base.x + 0.7 * head * along.y, base.y - 0.7 * head * along.x);
    cw_canvas_stroke_rimmed(canvas, 0.11 * canvas->theme->em, (CwColour){1, 1, 1, 1});
}

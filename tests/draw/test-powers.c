#include "draw/canvas.h"
#include "draw/powers.h"
#include "draw/typeset.h"

static void test_which_are_raised(void)
{
    static const char *const pairs[][2] = {{"4×10⁻⁵ m²/s", "4×10^−5 m²/s"},
                                           {"10⁻¹⁰ < 10²³ & m⁻¹", "10^−10 < 10^23 & m^−1"},
                                           {"x²y³", "x²y³"},
                                           {"", ""}};
    for (gsize i = 0; i < G_N_ELEMENTS(pairs); i++) {
        g_autofree char *markup = cw_text_raise_powers(pairs[i][0]);
        g_autofree char *text = NULL;
        g_assert_true(pango_parse_markup(markup, -1, 0, NULL, &text, NULL, NULL));
        g_assert_cmpstr(text, ==, pairs[i][1]);
    }
}

/* The ink of @text on the canvas, in pixels, and what Pango was given for it. */
static PangoRectangle ink_of(const char *text, gboolean is_markup, const char *expected)
{
    const CwTheme theme = cw_theme_new(FALSE);
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, 200, 50);
    cairo_t *cr = cairo_create(surface);
    g_auto(CwCanvas) canvas = cw_canvas_begin(cr, &theme, 200, 50);
    const CwTextStyle style = {.size = 2, .is_markup = is_markup};
    cw_canvas_measure(&canvas, (CwPoint){100, 25}, &style, text);
    g_assert_cmpstr(pango_layout_get_text(canvas.layout), ==, expected);
    PangoRectangle ink;
    pango_layout_get_pixel_extents(canvas.layout, &ink, NULL);
    ink.y -= PANGO_PIXELS(pango_layout_get_baseline(canvas.layout));
    cairo_destroy(cr);
    cairo_surface_destroy(surface);
    return ink;
}

static void test_canvas(void)
{
    const PangoRectangle base = ink_of("4×10", FALSE, "4×10");
    const PangoRectangle large = ink_of(cw_typeset(4e7, 3).text, FALSE, "4×10^7");
    const PangoRectangle small = ink_of(cw_typeset(4e-7, 3).text, FALSE, "4×10^−7");
    g_assert_cmpint(small.y, <, base.y);
    g_assert_cmpint(small.width, >, large.width + 4);
    ink_of("<i>a</i> = 1×10⁻⁴", TRUE, "a = 1×10^−4");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/powers/which-are-raised", test_which_are_raised);
    g_test_add_func("/powers/canvas", test_canvas);
    return g_test_run();
}

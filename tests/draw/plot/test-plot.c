#include "support/support.h"

#include "draw/plot/plot.h"

static void paint(CwPlot *plot, int width, int height)
{
    const CwTheme theme = cw_theme_new(FALSE);
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, width, height);
    cairo_t *cr = cairo_create(surface);
    g_auto(CwCanvas) canvas = cw_canvas_begin(cr, &theme, width, height);
    cw_plot_paint(plot, &canvas);
    g_assert_cmpint(cairo_status(cr), ==, CAIRO_STATUS_SUCCESS);
    cairo_destroy(cr);
    cairo_surface_destroy(surface);
}

static void test_reading(void)
{
    g_autoptr(CwPlot) plot = cw_plot_new("t (s)", "r");
    plot->is_log_y = TRUE;
    CwCurve *curve = cw_plot_add_curve(plot, "fall", CW_CURVE_MARKED, 0);
    for (int i = 0; i <= 10; i++)
        cw_curve_add(curve, i, pow(10, -i));
    g_assert_true(isnan(cw_plot_x_at(plot, (CwPoint){100, 100})));
    paint(plot, 585, 220);
    const CwPoint pixel = cw_plot_to_pixel(plot, (CwPoint){5, 1e-5});
    assert_close(pixel.y, plot->frame.y + plot->frame.height / 2, 1e-9);
    assert_close(cw_plot_x_at(plot, pixel), 5, 1e-9);
    g_autofree char *text = cw_plot_describe(plot, pixel);
    g_assert_cmpstr(text, ==, "fall: t (s) = 5, r = 1×10⁻⁵");
    g_assert_null(cw_plot_describe(plot, (CwPoint){0, 0}));
    g_assert_cmpstr(cw_plot_axis_name_tick(&plot->y_axis, 0).text, ==, "10⁻¹⁰");
}

static void check_ticks(const CwPlotAxis *axis)
{
    g_assert_cmpint(axis->n_ticks, >=, 2);
    for (int i = 0; i < axis->n_ticks; i++) {
        g_assert_cmpfloat_with_epsilon(cw_plot_axis_share(axis, axis->ticks[i]), 0.5, 0.501);
        if (i > 0)
            g_assert_cmpstr(cw_plot_axis_name_tick(axis, i).text, !=,
                            cw_plot_axis_name_tick(axis, i - 1).text);
    }
}

static void test_awkward_data(void)
{
    const double values[] = {0, 300, 300.000001, -1e300, 1e300, 1e-320, 0.7, NAN, HUGE_VAL};
    const gsize n = G_N_ELEMENTS(values);
    for (gsize i = 0; i < 2 * n * n; i++) {
        g_autoptr(CwPlot) plot = cw_plot_new("x", "y");
        plot->is_log_x = plot->is_log_y = i >= n * n;
        CwCurve *curve = cw_plot_add_curve(plot, "a", (CwCurveStyle)(i % 4), -1);
        cw_curve_add(curve, values[i % n], values[i % n]);
        cw_curve_add(curve, values[i / n % n], values[i / n % n]);
        paint(plot, 585, 220);
        check_ticks(&plot->x_axis);
        check_ticks(&plot->y_axis);
        paint(plot, 20, 20);
    }
}

static void test_csv(void)
{
    use_comma_locale();
    g_autoptr(CwPlot) plot = cw_plot_new("x", "T");
    cw_curve_add(cw_plot_add_curve(plot, "=\"a\",", CW_CURVE_LINE, 0), 0.5, 1.25);
    cw_curve_add(cw_plot_add_curve(plot, "b", CW_CURVE_LINE, 1), 0.5, NAN);
    CwCurve *longer = cw_plot_add_curve(plot, "", CW_CURVE_LINE, 2);
    cw_curve_add(longer, 1, 2);
    cw_curve_add(longer, 3, 4);
    cw_curve_add(longer, NAN, NAN);
    g_autofree char *csv = cw_plot_to_csv(plot);
    g_assert_cmpstr(csv, ==,
                    "\"x\",\"'=\"\"a\"\",: T\",\"b: T\",\"x\",\"T\"\n0.5,1.25,,1,2\n,,,3,4\n");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/plot/reading", test_reading);
    g_test_add_func("/plot/awkward-data", test_awkward_data);
    g_test_add_func("/plot/csv", test_csv);
    return g_test_run();
}

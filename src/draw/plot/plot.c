#include "draw/plot/plot.h"

#include "base/number.h"

#include <string.h>

static void free_curve(gpointer data)
{
    CwCurve *curve = data;
    g_free(curve->name);
    g_array_unref(curve->points);
    g_free(curve);
}

CwPlot *cw_plot_new(const char *x_label, const char *y_label)
{
    CwPlot *plot = g_new(CwPlot, 1);
    *plot = (CwPlot){.x_label = g_strdup(x_label),
                     .y_label = g_strdup(y_label),
                     .curves = g_ptr_array_new_with_free_func(free_curve),
                     .cursor = NAN,
                     .x_low = NAN,
                     .x_high = NAN};
    return plot;
}

void cw_plot_free(CwPlot *plot)
{
    if (plot == NULL)
        return;
    g_free(plot->x_label);
    g_free(plot->y_label);
    g_ptr_array_unref(plot->curves);
    g_free(plot);
}

CwCurve *cw_plot_add_curve(CwPlot *plot, const char *name, CwCurveStyle style, int colour)
{
    CwCurve *curve = g_new(CwCurve, 1);
    *curve = (CwCurve){g_utf8_make_valid(name != NULL ? name : "", -1), style, colour,
                       g_array_new(FALSE, FALSE, sizeof(CwPoint))};
    g_ptr_array_add(plot->curves, curve);
    return curve;
}

void cw_curve_add(CwCurve *curve, double x, double y)
{
    const CwPoint point = {x, y};
    g_array_append_val(curve->points, point);
}

static double share_of(const CwPlotAxis *axis, double value)
{
    return cw_plot_axis_share(axis, cw_plot_axis_position(axis, value));
}

CwPoint cw_plot_to_pixel(const CwPlot *plot, CwPoint point)
{
    const CwBox frame = plot->frame;
    return (CwPoint){frame.x + frame.width * share_of(&plot->x_axis, point.x),
                     frame.y + frame.height * (1 - share_of(&plot->y_axis, point.y))};
}

double cw_plot_x_at(const CwPlot *plot, CwPoint pixel)
{
    if (plot->frame.width <= 0)
        return NAN;
    const CwPlotAxis *axis = &plot->x_axis;
    const double share = CLAMP((pixel.x - plot->frame.x) / plot->frame.width, 0, 1);
    const double position = axis->low + share * (axis->high - axis->low);
    return axis->is_log ? pow(10, position) : position;
}

char *cw_plot_describe(const CwPlot *plot, CwPoint pixel)
{
    const CwBox frame = cw_box_grown(plot->frame, 1);
    if (plot->frame.width <= 0 || !cw_box_contains(frame, pixel))
        return NULL;
    const CwCurve *nearest = NULL;
    CwPoint found = {0};
    double least = HUGE_VAL;
    for (guint c = 0; c < plot->curves->len; c++) {
        const CwCurve *curve = plot->curves->pdata[c];
        for (guint i = 0; i < curve->points->len; i++) {
            const CwPoint point = g_array_index(curve->points, CwPoint, i);
            const CwPoint at = cw_plot_to_pixel(plot, point);
            if (cw_box_contains(frame, at) && cw_point_distance(at, pixel) < least) {
                least = cw_point_distance(at, pixel);
                nearest = curve;
                found = point;
            }
        }
    }
    if (nearest == NULL)
        return NULL;
    return g_strdup_printf("%s%s%s = %s, %s = %s", nearest->name,
                           *nearest->name != '\0' ? ": " : "", plot->x_label,
                           cw_typeset(found.x, MAX(6, plot->x_axis.digits)).text, plot->y_label,
                           cw_typeset(found.y, MAX(6, plot->y_axis.digits)).text);
}

static void append_heading(GString *csv, const char *text)
{
    g_string_append(csv, csv->len > 0 ? ",\"" : "\"");
    /* A spreadsheet would run such a name as a formula. */
    if (*text != '\0' && strchr("=+-@\t\r", *text) != NULL)
        g_string_append_c(csv, '\'');
    for (const char *at = text; *at != '\0'; at++) {
        if (*at == '"')
            g_string_append_c(csv, '"');
        g_string_append_c(csv, g_ascii_iscntrl(*at) ? ' ' : *at);
    }
    g_string_append_c(csv, '"');
}

static gboolean have_same_x(const CwCurve *a, const CwCurve *b)
{
    gboolean is_same = a->points->len == b->points->len;
    for (guint i = 0; is_same && i < a->points->len; i++)
        is_same = g_array_index(a->points, CwPoint, i).x == g_array_index(b->points, CwPoint, i).x;
    return is_same;
}

/* The last comma of a row becomes its end. */
static void append_value(GString *csv, double value)
{
    if (isfinite(value))
        g_string_append(csv, cw_digits_exact(value).text);
    g_string_append_c(csv, ',');
}

char *cw_plot_to_csv(const CwPlot *plot)
{
    GString *csv = g_string_new(NULL);
    const guint n_curves = plot->curves->len;
    g_autofree gboolean *needs_x = g_new(gboolean, n_curves);
    guint n_rows = 0;
    for (guint c = 0; c < n_curves; c++) {
        const CwCurve *curve = plot->curves->pdata[c];
        needs_x[c] = c == 0 || !have_same_x(curve, plot->curves->pdata[c - 1]);
        if (needs_x[c])
            append_heading(csv, plot->x_label);
        g_autofree char *heading =
            g_strconcat(curve->name, *curve->name != '\0' ? ": " : "", plot->y_label, NULL);
        append_heading(csv, heading);
        /* A gap at a curve's end needs no row. */
        guint length = curve->points->len;
        while (length > 0 && isnan(g_array_index(curve->points, CwPoint, length - 1).x))
            length--;
        n_rows = MAX(n_rows, length);
    }
    g_string_append_c(csv, '\n');
    for (guint row = 0; row < n_rows; row++) {
        for (guint c = 0; c < n_curves; c++) {
            const GArray *points = ((const CwCurve *)plot->curves->pdata[c])->points;
            const CwPoint point =
                row < points->len ? g_array_index(points, CwPoint, row) : (CwPoint){NAN, NAN};
            if (needs_x[c])
                append_value(csv, point.x);
            append_value(csv, point.y);
        }
        csv->str[csv->len - 1] = '\n';
    }
    return g_string_free(csv, FALSE);
}

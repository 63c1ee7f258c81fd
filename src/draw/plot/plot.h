/* Curves on a pair of axes, with a legend. */
#pragma once

#include "draw/canvas.h"
#include "draw/plot/axis.h"

typedef enum {
    CW_CURVE_LINE,
    CW_CURVE_DASHED,
    CW_CURVE_POINTS,
    CW_CURVE_MARKED /* line and points */
} CwCurveStyle;

typedef struct {
    char *name; /* an empty one stays out of the legend */
    CwCurveStyle style;
    int colour;     /* index of cw_colour_of_patch(); -1 for the text's */
    GArray *points; /* of CwPoint, in the axes' units */
} CwCurve;

typedef struct {
    char *x_label, *y_label; /* plain text with the unit */
    gboolean is_log_x, is_log_y;
    gboolean is_whole_x; /* x counts something, so no tick stands between integers */
    GPtrArray *curves;
    double cursor;        /* an upright line at this x; NAN for none */
    double x_low, x_high; /* NAN: from the data */

    /* Left by painting. */
    CwBox frame;
    CwPlotAxis x_axis, y_axis;
} CwPlot;

CwPlot *cw_plot_new(const char *x_label, const char *y_label);
void cw_plot_free(CwPlot *plot);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CwPlot, cw_plot_free)

/* The plot owns the curve. */
CwCurve *cw_plot_add_curve(CwPlot *plot, const char *name, CwCurveStyle style, int colour);

/* A value that its axis cannot show, such as NAN, breaks the line. */
void cw_curve_add(CwCurve *curve, double x, double y);

void cw_plot_paint(CwPlot *plot, CwCanvas *canvas);

/* Where a point was painted; a coordinate is NAN if its axis cannot show it. */
CwPoint cw_plot_to_pixel(const CwPlot *plot, CwPoint point);

/* The x under @pixel, within the axis; NAN before painting. */
double cw_plot_x_at(const CwPlot *plot, CwPoint pixel);

/* The point nearest to @pixel, for a read-out; NULL if there is none or @pixel is off the frame. */
char *cw_plot_describe(const CwPlot *plot, CwPoint pixel);

/* A column for each curve, after a column of x unless the curve before has the same. */
char *cw_plot_to_csv(const CwPlot *plot);

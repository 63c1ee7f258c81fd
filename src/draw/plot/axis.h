/* One axis of a plot: its range and its ticks. */
#pragma once

#include "draw/typeset.h"

#include <glib.h>

enum { CW_MOST_TICKS = 24 };

/* @low, @high and @ticks are positions: the values themselves, or their logarithms. */
typedef struct {
    gboolean is_log;
    double low, high;
    double ticks[CW_MOST_TICKS];
    int n_ticks;
    int digits; /* that tell the ticks apart */
} CwPlotAxis;

/* An axis that holds nothing yet. */
CwPlotAxis cw_plot_axis_new(gboolean is_log);

/* NAN for a value that cannot be shown. */
double cw_plot_axis_position(const CwPlotAxis *axis, double value);

void cw_plot_axis_include(CwPlotAxis *axis, double value);

/* Gives an empty or a constant range some width, then adds a share @margin at both ends. */
void cw_plot_axis_widen(CwPlotAxis *axis, double margin);

/* Sets round ticks: no more than @most if possible, and at least @least_step apart. */
void cw_plot_axis_divide(CwPlotAxis *axis, double most, double least_step);

CwTypeset cw_plot_axis_name_tick(const CwPlotAxis *axis, int tick);

/* From 0 at the low end to 1 at the high end. */
static inline double cw_plot_axis_share(const CwPlotAxis *axis, double position)
{
    return (position - axis->low) / (axis->high - axis->low);
}

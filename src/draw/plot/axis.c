#include "draw/plot/axis.h"

#include <math.h>
#include <string.h>

CwPlotAxis cw_plot_axis_new(gboolean is_log)
{
    return (CwPlotAxis){.is_log = is_log, .low = HUGE_VAL, .high = -HUGE_VAL};
}

double cw_plot_axis_position(const CwPlotAxis *axis, double value)
{
    /* The limit keeps differences finite. */
    if (!(fabs(value) <= 1e305) || (axis->is_log && value <= 0))
        return NAN;
    return axis->is_log ? log10(value) : value;
}

void cw_plot_axis_include(CwPlotAxis *axis, double value)
{
    const double position = cw_plot_axis_position(axis, value);
    axis->low = fmin(axis->low, position);
    axis->high = fmax(axis->high, position);
}

void cw_plot_axis_widen(CwPlotAxis *axis, double margin)
{
    if (!(axis->low <= axis->high)) {
        axis->low = 0;
        axis->high = 1;
    }
    /* Rounding in a constant must not fill the axis. */
    const double size = MAX(fabs(axis->high), axis->is_log ? 1 : 0);
    if (axis->high - axis->low <= 1e-11 * size + 1e-290) {
        const double half = axis->is_log || size < 1e-280 ? 1 : 0.01 * size;
        axis->low -= half;
        axis->high += half;
    }
    const double extra = margin * (axis->high - axis->low);
    axis->low -= extra;
    axis->high += extra;
}

static void place_ticks(CwPlotAxis *axis, double low, double high, double step)
{
    const double first = ceil(low / step - 1e-6);
    axis->n_ticks = (int)CLAMP(floor(high / step + 1e-6) - first + 1, 0, CW_MOST_TICKS);
    for (int i = 0; i < axis->n_ticks; i++)
        axis->ticks[i] = (first + i) * step;
}

void cw_plot_axis_divide(CwPlotAxis *axis, double most, double least_step)
{
    /* A logarithmic axis that is too short for two powers of ten gets evenly spaced values. */
    const gboolean is_short = axis->is_log && floor(axis->high) - ceil(axis->low) < 1;
    const double low = is_short ? pow(10, axis->low) : axis->low;
    const double high = is_short ? pow(10, axis->high) : axis->high;
    const double wanted = (high - low) / CLAMP(is_short ? most / 2 : most, 2, 12);
    double step = cw_round_step(wanted);
    if (step < wanted)
        step = cw_round_step(2.6 * step);
    least_step = axis->is_log && !is_short ? 1 : least_step;
    step = MAX(step, least_step);
    place_ticks(axis, low, high, step);
    if (axis->n_ticks < 2) {
        step = MAX(cw_round_step(0.6 * step), least_step);
        place_ticks(axis, low, high, step);
    }
    const double digits = ceil(log10(MAX(fabs(low), fabs(high)) / step)) + 1;
    axis->digits = (int)fmin(fmax(digits, 1), 15);
    for (int i = 0; is_short && i < axis->n_ticks; i++)
        axis->ticks[i] = log10(MAX(axis->ticks[i], low));
}

CwTypeset cw_plot_axis_name_tick(const CwPlotAxis *axis, int tick)
{
    const double position = axis->ticks[tick];
    CwTypeset name = cw_typeset(axis->is_log ? pow(10, position) : position, axis->digits);
    const gsize skipped = strlen("1×");
    if (axis->is_log && g_str_has_prefix(name.text, "1×"))
        memmove(name.text, name.text + skipped, sizeof name.text - skipped);
    return name;
}

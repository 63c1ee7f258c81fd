#include "base/formula/table.h"

#include <math.h>

CwTable *cw_table_new(void)
{
    return g_atomic_rc_box_new0(CwTable);
}

CwTable *cw_table_new_curve(int size)
{
    CwTable *table = cw_table_new();
    table->n_axes = 1;
    table->axes[0] = (CwTableAxis){NULL, size, cw_new(double, size)};
    table->values = cw_new(double, size);
    return table;
}

gboolean cw_table_axis_spread(CwTableAxis *axis, double low, double high)
{
    axis->points = cw_new(double, axis->size);
    axis->points[0] = low;
    for (int i = 1; i < axis->size; i++) {
        const double share = (double)i / (axis->size - 1);
        axis->points[i] = (1 - share) * low + share * high;
        if (!(axis->points[i] > axis->points[i - 1]))
            return FALSE;
    }
    return TRUE;
}

static void clear_table(CwTable *table)
{
    for (int i = 0; i < CW_MAX_TABLE_VARIABLES; i++) {
        g_free(table->axes[i].name);
        g_free(table->axes[i].points);
    }
    g_free(table->name);
    g_free(table->values);
}
CW_DEFINE_SHARED(CwTable, cw_table, clear_table)

/* The interval that @x lies in, or is nearest to, and how far along it. */
static int locate(const CwTableAxis *axis, double x, CwBeyond beyond, double *share)
{
    const double *points = axis->points;
    int low = 0;
    int high = axis->size - 1;
    const double period = points[high] - points[0];
    /* As in OpenFOAM, a table repeats only after its end. */
    if (beyond == CW_BEYOND_REPEAT && period > 0 && x > points[high])
        x -= period * floor((x - points[0]) / period);
    while (high - low > 1) {
        const int middle = (low + high) / 2;
        if (points[middle] <= x)
            low = middle;
        else
            high = middle;
    }
    const double width = points[high] - points[low];
    /* Only a step at one of the ends leaves no width. */
    *share = width > 0 ? (x - points[low]) / width : high > low && x >= points[high];
    if (beyond != CW_BEYOND_EXTRAPOLATE)
        *share = CLAMP(*share, 0, 1);
    return low;
}

/* Over the axes from @axis on, within the block of values number @block. */
static double interpolate(const CwTable *table, int axis, gsize block, const double *at,
                          CwBeyond beyond)
{
    if (axis >= MIN(table->n_axes, CW_MAX_TABLE_VARIABLES))
        return table->values[block];
    double share = 0;
    const gsize below = block * (gsize)table->axes[axis].size +
                        (gsize)locate(&table->axes[axis], at[axis], beyond, &share);
    const double first = interpolate(table, axis + 1, below, at, beyond);
    return share == 0
               ? first
               : first + share * (interpolate(table, axis + 1, below + 1, at, beyond) - first);
}

double cw_table_at(const CwTable *table, const double *at, CwBeyond beyond)
{
    return interpolate(table, 0, 0, at, beyond);
}

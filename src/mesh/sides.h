/* Additions to the lists of points that the builder keeps, for others who collect polygons. */
#pragma once

#include "mesh/around.h"
#include "mesh/builder-private.h"

/* Leaves out each point that repeats the next. Adds nothing, and is FALSE, if fewer than
 * @fewest are left. */
static inline gboolean cw_sides_add(CwSides *sides, int holder, CwLabels points, int fewest)
{
    const guint start = sides->points->len;
    g_array_set_size(sides->points, start + (guint)points.n);
    int *kept = cw_ints(sides->points) + start;
    int n = 0;
    for (int i = 0; i < points.n; i++)
        if (points.at[i] != points.at[i + 1 < points.n ? i + 1 : 0])
            kept[n++] = points.at[i];
    g_array_set_size(sides->points, n < fewest ? start : start + (guint)n);
    if (n < fewest)
        return FALSE;
    g_array_append_val(sides->start, sides->points->len);
    g_array_append_val(sides->holder, holder);
    return TRUE;
}

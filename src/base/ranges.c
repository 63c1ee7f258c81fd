#include "base/ranges.h"

enum { RANGE = 1 << 14, ITEMS_FOR_THREADS = 100000 };

gboolean cw_for_ranges(int n, CwRangeFunc work, gpointer data, GCancellable *cancellable,
                       GError **error)
{
    if (n < ITEMS_FOR_THREADS)
        return !g_cancellable_set_error_if_cancelled(cancellable, error) && work(data, 0, n, error);

    int failed = G_MAXINT;
    GError *failure = NULL;
#pragma omp parallel for schedule(dynamic)
    for (int range = 0; range <= (n - 1) / RANGE; range++) {
        const int first = range * RANGE;
        g_autoptr(GError) cause = NULL;
        if (range > g_atomic_int_get(&failed) ||
            (!g_cancellable_set_error_if_cancelled(cancellable, &cause) &&
             work(data, first, first + MIN(RANGE, n - first), &cause)))
            continue;
#pragma omp critical
        if (range < failed) {
            g_atomic_int_set(&failed, range);
            g_clear_error(&failure);
            failure = g_steal_pointer(&cause);
        }
    }
    if (failure != NULL)
        g_propagate_error(error, failure);
    return failed == G_MAXINT;
}

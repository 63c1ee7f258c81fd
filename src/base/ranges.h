/* Long loops, cut into ranges that threads share and between which Cancel is heard. */
#pragma once

#include <gio/gio.h>

/* Works on the items from @first up to, but without, @end. */
typedef gboolean (*CwRangeFunc)(gpointer data, int first, int end, GError **error);

/* Covers the items 0 to @n - 1, in no particular order. A short loop starts no threads. If several
 * ranges fail, the error is that of the first, as it would be in a plain loop. */
gboolean cw_for_ranges(int n, CwRangeFunc work, gpointer data, GCancellable *cancellable,
                       GError **error);

/* For a loop that must run in order: looks at @cancellable once in many values of @i. */
static inline gboolean cw_is_cancelled_at(int i, GCancellable *cancellable, GError **error)
{
    return i % 4096 == 0 && g_cancellable_set_error_if_cancelled(cancellable, error);
}

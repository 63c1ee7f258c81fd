/* The one way to run a loop in parallel.
 *
 * A loop is cut into ranges, and each thread takes the next range that is left. The cuts depend
 * only on the loop's length and grain, so a result is the same for any number of threads. */
#pragma once

#include <gio/gio.h>

/* Works on the items from @first up to, but without, @end. */
typedef void (*CwLoop)(gconstpointer data, int first, int end);

/* Covers the items 0 to @n - 1, in no particular order, in even ranges of at most @grain items. A
 * loop of one range starts no thread. */
void cw_parallel_for(int n, int grain, CwLoop loop, gconstpointer data);

/* For items that each take a few dozen operations: fewer are done before a thread has woken. */
enum { CW_GRAIN = 50000 };

/* Memory is slower than arithmetic, so a loop may add up two things in one pass. */
typedef struct {
    double first, second;
} CwSums;

/* The same for a loop that adds. The ranges' sums are added in the order of the ranges. */
typedef CwSums (*CwSumLoop)(gconstpointer data, int first, int end);
CwSums cw_parallel_sum(int n, int grain, CwSumLoop loop, gconstpointer data);

/* The same, with CW_GRAIN, for a loop that can fail or be cancelled. If several ranges fail, the
 * error is that of the first, as it would be in a plain loop. */
typedef gboolean (*CwTryLoop)(gpointer data, int first, int end, GError **error);
gboolean cw_parallel_try(int n, CwTryLoop loop, gpointer data, GCancellable *cancellable,
                         GError **error);

/* Calls @work on this thread while the others stand by, which speeds up a series of short parallel
 * loops: on a busy machine, none of them then waits for a thread that has no core. */
void cw_with_threads(void (*work)(gpointer data), gpointer data);

/* How many threads share the loops that this thread starts. */
int cw_count_threads(void);
void cw_set_threads(int count);

/* For a loop that must run in order: looks at @cancellable once in many values of @i. */
static inline gboolean cw_is_cancelled_at(int i, GCancellable *cancellable, GError **error)
{
    return i % 4096 == 0 && g_cancellable_set_error_if_cancelled(cancellable, error);
}

#include "base/parallel.h"

#include <omp.h>

int cw_count_threads(void)
{
    return omp_get_max_threads();
}

void cw_set_threads(int count)
{
    omp_set_num_threads(count);
}

void cw_with_threads(void (*work)(gpointer data), gpointer data)
{
    if (omp_in_parallel() || cw_count_threads() == 1) {
        work(data);
        return;
    }
#pragma omp parallel
#pragma omp master
    work(data);
}

static int count_ranges(int n, int grain)
{
    return n <= grain ? 1 : (n - 1) / MAX(grain, 1) + 1;
}

static int range_start(int n, int n_ranges, int range)
{
    return (int)((gint64)n * range / n_ranges);
}

typedef struct {
    int n, n_ranges;
    CwLoop loop;
    gconstpointer data;
    int next_range; /* atomic */
} Queue;

static void take_ranges(Queue *queue)
{
    int range = 0;
    while ((range = g_atomic_int_add(&queue->next_range, 1)) < queue->n_ranges)
        queue->loop(queue->data, range_start(queue->n, queue->n_ranges, range),
                    range_start(queue->n, queue->n_ranges, range + 1));
}

/* A task that no other thread has begun by the end falls to this one, and finds nothing left. */
static void share_ranges(gpointer data)
{
    Queue *queue = data;
    for (int i = 1; i < MIN(omp_get_num_threads(), queue->n_ranges); i++) {
#pragma omp task
        take_ranges(queue);
    }
    take_ranges(queue);
#pragma omp taskwait
}

void cw_parallel_for(int n, int grain, CwLoop loop, gconstpointer data)
{
    if (n <= grain)
        loop(data, 0, n);
    else
        cw_with_threads(share_ranges, &(Queue){n, count_ranges(n, grain), loop, data, 0});
}

typedef struct {
    int n, n_ranges;
    CwSumLoop loop;
    gconstpointer data;
    CwSums *sums; /* of each range */
} Summation;

static void sum_ranges(gconstpointer data, int first, int end)
{
    const Summation *s = data;
    for (int range = first; range < end; range++)
        s->sums[range] = s->loop(s->data, range_start(s->n, s->n_ranges, range),
                                 range_start(s->n, s->n_ranges, range + 1));
}

CwSums cw_parallel_sum(int n, int grain, CwSumLoop loop, gconstpointer data)
{
    if (n <= grain)
        return loop(data, 0, n);
    const int n_ranges = count_ranges(n, grain);
    g_autofree CwSums *sums = g_new0(CwSums, (gsize)n_ranges);
    cw_parallel_for(n_ranges, 1, sum_ranges, &(Summation){n, n_ranges, loop, data, sums});
    CwSums total = {0, 0};
    for (int range = 0; range < n_ranges; range++) {
        total.first += sums[range].first;
        total.second += sums[range].second;
    }
    return total;
}

typedef struct {
    CwTryLoop loop;
    gpointer data;
    GCancellable *cancellable;
    GMutex lock;
    int failed_at; /* the start of the first range that is known to fail */
    GError *error;
} Attempt;

static void try_range(gconstpointer data, int first, int end)
{
    Attempt *attempt = (Attempt *)data;
    g_autoptr(GError) error = NULL;
    if (first > g_atomic_int_get(&attempt->failed_at) ||
        (!g_cancellable_set_error_if_cancelled(attempt->cancellable, &error) &&
         attempt->loop(attempt->data, first, end, &error)))
        return;
    g_mutex_lock(&attempt->lock);
    if (first < attempt->failed_at) {
        g_atomic_int_set(&attempt->failed_at, first);
        g_clear_error(&attempt->error);
        attempt->error = g_steal_pointer(&error);
    }
    g_mutex_unlock(&attempt->lock);
}

gboolean cw_parallel_try(int n, CwTryLoop loop, gpointer data, GCancellable *cancellable,
                         GError **error)
{
    Attempt attempt = {loop, data, cancellable, .failed_at = G_MAXINT};
    g_mutex_init(&attempt.lock);
    cw_parallel_for(n, CW_GRAIN, try_range, &attempt);
    g_mutex_clear(&attempt.lock);
    if (attempt.error != NULL)
        g_propagate_error(error, attempt.error);
    return attempt.failed_at == G_MAXINT;
}

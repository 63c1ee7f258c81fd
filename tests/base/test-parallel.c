#include "support/support.h"

#include "base/memory.h"
#include "base/parallel.h"

enum { MANY = 1000003 };

static gboolean count_visits(gpointer visits, int first, int end, GError **error G_GNUC_UNUSED)
{
    for (int i = first; i < end; i++)
        ((int *)visits)[i]++;
    return TRUE;
}

static void test_each_item_once(void)
{
    static const int sizes[] = {0, 1, 1 << 17, MANY};
    for (gsize k = 0; k < G_N_ELEMENTS(sizes); k++) {
        g_autofree int *visits = cw_new(int, MANY + 1);
        g_assert_true(cw_parallel_try(sizes[k], count_visits, visits, NULL, NULL));
        for (int i = 0; i <= MANY; i++)
            g_assert_cmpint(visits[i], ==, i < sizes[k]);
    }
}

typedef struct {
    int *visits;
    int grain;
    GThread *caller;
} Tally;

static void tally_range(gconstpointer data, int first, int end)
{
    const Tally *tally = data;
    g_assert_cmpint(end - first, <=, tally->grain);
    g_assert_true(tally->grain < 100 || g_thread_self() == tally->caller);
    for (int i = first; i < end; i++)
        g_atomic_int_inc(&tally->visits[i]);
}

static void tally_hundred(gconstpointer tally, int first, int end)
{
    for (int i = first; i < end; i++)
        cw_parallel_for(100, ((const Tally *)tally)->grain, tally_range, tally);
}

static void test_grains_and_nesting(void)
{
    cw_set_threads(3);
    for (int grain = 1; grain <= 100; grain += 33) {
        int visits[101] = {0};
        cw_parallel_for(5, grain, tally_hundred, &(Tally){visits, grain, g_thread_self()});
        for (int i = 0; i <= 100; i++)
            g_assert_cmpint(visits[i], ==, i < 100 ? 5 : 0);
    }
}

static CwSums add_inverse_squares(gconstpointer data G_GNUC_UNUSED, int first, int end)
{
    double sum = 0;
    for (int i = first; i < end; i++)
        sum += 1 / ((i + 1.0) * (i + 1.0));
    return (CwSums){sum, end - first};
}

static void test_sum_with_any_threads(void)
{
    cw_set_threads(1);
    const CwSums alone = cw_parallel_sum(MANY, 1000, add_inverse_squares, NULL);
    g_assert_cmpfloat_with_epsilon(alone.first, G_PI * G_PI / 6 - 1.0 / MANY, 1e-11);
    g_assert_cmpfloat(alone.second, ==, MANY);
    cw_set_threads(3);
    g_assert_cmpfloat(cw_parallel_sum(MANY, 1000, add_inverse_squares, NULL).first, ==,
                      alone.first);
}

/* The first range to fail is the slowest to say so. */
static gboolean fail_from_half(gpointer data G_GNUC_UNUSED, int first, int end, GError **error)
{
    if (first <= MANY / 2 && MANY / 2 < end)
        g_usleep(20000);
    return end <= MANY / 2 || cw_fail(error, CW_NOWHERE, "item %d", MAX(first, MANY / 2));
}

static void test_first_error_wins(void)
{
    g_autoptr(GError) error = NULL;
    g_assert_false(cw_parallel_try(MANY, fail_from_half, NULL, NULL, &error));
    assert_fails_with(error, "item 500001");
}

static gboolean cancel(gpointer cancellable, int first G_GNUC_UNUSED, int end G_GNUC_UNUSED,
                       GError **error G_GNUC_UNUSED)
{
    g_cancellable_cancel(cancellable);
    return TRUE;
}

static void test_cancel(void)
{
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_autoptr(GError) error = NULL;
    g_assert_false(cw_parallel_try(G_MAXINT, cancel, cancellable, cancellable, &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/parallel/each-item-once", test_each_item_once);
    g_test_add_func("/parallel/grains-and-nesting", test_grains_and_nesting);
    g_test_add_func("/parallel/sum-with-any-threads", test_sum_with_any_threads);
    g_test_add_func("/parallel/first-error-wins", test_first_error_wins);
    g_test_add_func("/parallel/cancel", test_cancel);
    return g_test_run();
}

#include "support/support.h"

#include "case/run/history.h"

#include <malloc.h>

enum { N_STEPS = 40 };

static GBytes *copy_temperature(const CwRun *run)
{
    return g_bytes_new(cw_run_get_temperature(run),
                       cw_case_count_cells(cw_run_get_case(run)) * sizeof(double));
}

/* With room for only a few states, and an edit half way. */
static void test_the_past_comes_back_bit_for_bit(void)
{
    g_autoptr(CwCase) document = open_example("skewed");
    g_autoptr(CwRun) run =
        cw_run_new_with_history(document, 4 * cw_state_count_bytes(document->start));
    g_autoptr(GPtrArray) seen = g_ptr_array_new_with_free_func((GDestroyNotify)g_bytes_unref);
    for (int step = 0; step < N_STEPS; step++) {
        g_ptr_array_add(seen, copy_temperature(run));
        if (step == N_STEPS / 2) {
            set_setting(&document, "material/DT", "1e-6");
            g_assert_true(cw_run_set_case(run, document));
        }
        g_assert_true(cw_run_step(run, NULL, NULL));
    }
    g_autoptr(GRand) random = g_rand_new_with_seed(7);
    for (int round = 0; round < 30; round++) {
        const int step = g_rand_int_range(random, 0, N_STEPS);
        g_assert_true(cw_run_seek(run, step, NULL, NULL));
        g_autoptr(GBytes) again = copy_temperature(run);
        g_assert_true(g_bytes_equal(again, seen->pdata[step]));
    }
}

static void test_history_keeps_to_its_budget(void)
{
    g_autoptr(CwCase) document = open_example("box");
    const gsize budget = 10 * cw_state_count_bytes(document->start);
    CwHistory *history = cw_history_new(document, budget);
    for (int step = 1; step <= 1000; step++) {
        g_autoptr(CwState) state = cw_state_new(step, step, CW_T, cw_temperature(document->start));
        cw_history_add(history, &(CwStep){.state = state});
        g_assert_cmpuint(cw_history_count_bytes(history), <=, budget);
    }
    g_assert_cmpint(cw_history_state_before(history, 1000)->step, >, 800);
    cw_history_free(history);
}

static gsize count_allocated_bytes(void)
{
    const struct mallinfo2 heap = mallinfo2();
    return heap.uordblks + heap.hblkhd;
}

/* The history swings between half full and full, so the peaks are compared. */
static void test_memory_stays_flat(void)
{
    enum { HALF = 50000 };
    g_autoptr(CwCase) document = open_example("rod");
    g_autoptr(CwRun) run = cw_run_new_with_history(document, CW_HISTORY_BUDGET);
    gsize peaks[2] = {0, 0};
    for (int step = 0; step < 2 * HALF; step++) {
        g_assert_true(cw_run_step(run, NULL, NULL));
        if (step % 250 == 0) {
            cw_snapshot_unref(cw_run_snapshot(run));
            peaks[step / HALF] = MAX(peaks[step / HALF], count_allocated_bytes());
        }
    }
    g_assert_cmpuint(peaks[1], <=, peaks[0] + 100 * 1024);
}

static void test_new_start_restarts(void)
{
    g_autoptr(CwCase) document = open_example("box");
    g_autoptr(CwRun) run = cw_run_new(document);
    g_assert_true(cw_run_step(run, NULL, NULL));
    set_setting(&document, "start/T", "300");
    g_assert_false(cw_run_set_case(run, document));
    g_assert_cmpfloat(cw_run_get_time(run), ==, 0);
    g_assert_cmpfloat(cw_run_get_temperature(run)[0], ==, 300);
}

static void test_cancelled_step_changes_nothing(void)
{
    g_autoptr(CwCase) document = open_example("box");
    g_autoptr(CwRun) run = cw_run_new(document);
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_autoptr(GError) error = NULL;
    g_cancellable_cancel(cancellable);
    g_assert_false(cw_run_step(run, cancellable, &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
    g_assert_cmpfloat(cw_run_get_time(run), ==, 0);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/run/the-past-comes-back-bit-for-bit", test_the_past_comes_back_bit_for_bit);
    g_test_add_func("/run/history-keeps-to-its-budget", test_history_keeps_to_its_budget);
    g_test_add_func("/run/memory-stays-flat", test_memory_stays_flat);
    g_test_add_func("/run/new-start-restarts", test_new_start_restarts);
    g_test_add_func("/run/cancelled-step-changes-nothing", test_cancelled_step_changes_nothing);
    return g_test_run();
}

#include "support/support.h"

#include "mesh/packed-labels.h"

enum { N = 1000 };

static void check_round_trip(const int *labels, int n, int period)
{
    const CwPackedLabels packed = cw_pack_labels(labels, n, period);
    g_autofree int *unpacked = cw_unpack_labels(packed);
    g_assert_cmpmem(unpacked, (gsize)n * sizeof(int), labels, (gsize)n * sizeof(int));
    g_free(packed.bytes);
}

static void test_round_trip(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    int regular[N];
    int scattered[N];
    int extreme[N];
    for (int i = 0; i < N; i++) {
        regular[i] = i / 4 + 1000 * (i % 4);
        scattered[i] = g_rand_int_range(random, 0, G_MAXINT) >> (i % 31);
        extreme[i] = i % 2 == 0 ? G_MAXINT : 0;
    }
    for (int period = 1; period <= 24; period += 23) {
        for (int n = 0; n <= N; n = 3 * n + 1) {
            check_round_trip(regular, n, period);
            check_round_trip(scattered, n, period);
            check_round_trip(extreme, n, period);
        }
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/packed-labels/round-trip", test_round_trip);
    return g_test_run();
}

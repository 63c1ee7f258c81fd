#include "support/support.h"

#include "mesh/space/locator.h"

static gboolean comes_before(const CwVec *points, CwVec target, int a, int b)
{
    const CwVec to_a = cw_vec_sub(points[a], target);
    const CwVec to_b = cw_vec_sub(points[b], target);
    const double gap = cw_vec_dot(to_a, to_a) - cw_vec_dot(to_b, to_b);
    return gap < 0 || (gap == 0 && a < b);
}

/* Whole coordinates make many ties, and points that coincide. */
static CwVec random_point(GRand *random, int reach)
{
    return (CwVec){g_rand_int_range(random, -reach, reach), g_rand_int_range(random, -reach, reach),
                   g_rand_int_range(random, 0, reach / 2)};
}

static void test_agrees_with_counting(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int n = 0; n < 300; n++) {
        g_autofree CwVec *points = cw_new(CwVec, n);
        for (int i = 0; i < n; i++)
            points[i] = random_point(random, 2 + n % 5);
        g_autoptr(CwLocator) locator = cw_locator_new(points, n);
        const CwVec target = random_point(random, 8);
        int found[7] = {-1};
        g_assert_cmpint(cw_locator_find(locator, target, 0, found), ==, 0);
        g_assert_cmpint(cw_locator_find(locator, target, 7, found), ==, MIN(n, 7));
        g_assert_cmpint(cw_locator_nearest(locator, target), ==, found[0]);
        for (int rank = 0; rank < MIN(n, 7); rank++) {
            int n_before = 0;
            for (int i = 0; i < n; i++)
                n_before += comes_before(points, target, i, found[rank]);
            g_assert_cmpint(n_before, ==, rank);
        }
    }
}

/* Quadratic work would take minutes. */
static void test_large_grid(void)
{
    enum { SIDE = 400, N = SIDE * SIDE };
    g_autofree CwVec *points = cw_new(CwVec, N);
    for (int i = 0; i < N; i++)
        points[i] = (CwVec){i % SIDE, floor((double)i / SIDE), 0};
    g_autoptr(CwLocator) locator = cw_locator_new(points, N);
    for (int i = 0; i < N; i++)
        g_assert_cmpint(cw_locator_nearest(locator, cw_vec_add(points[i], (CwVec){0.5, 0.5, 1000})),
                        ==, i);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/locator/agrees-with-counting", test_agrees_with_counting);
    g_test_add_func("/locator/large-grid", test_large_grid);
    return g_test_run();
}

#include "support/support.h"

#include <cellwise/gauss.h>

/* The mean of s1^i s2^j s3^k over a simplex is n! i! j! k! / (n + i + j + k)!. */
static void check_rule(int dimension, int degree)
{
    int n = 0;
    g_autofree CwGaussPoint *points = cw_gauss_rule(dimension, degree, &n);
    for (int i = 0; i <= degree; i++)
        for (int j = 0; j <= (dimension > 1 ? degree - i : 0); j++)
            for (int k = 0; k <= (dimension > 2 ? degree - i - j : 0); k++) {
                double mean = 0;
                for (int q = 0; q < n; q++)
                    mean += points[q].weight * pow(points[q].shares[1], i) *
                            pow(points[q].shares[2], j) * pow(points[q].shares[3], k);
                assert_close(mean,
                             tgamma(dimension + 1) * tgamma(i + 1) * tgamma(j + 1) * tgamma(k + 1) /
                                 tgamma(dimension + i + j + k + 1),
                             1e-13);
            }
    for (int q = 0; q < n; q++)
        g_assert_true(points[q].weight > 0 && points[q].shares[0] > 0);
}

static void test_rules_are_exact_to_their_degree(void)
{
    for (int dimension = 1; dimension <= 3; dimension++)
        for (int degree = 0; degree <= 12; degree++)
            check_rule(dimension, degree);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/gauss/rules-are-exact-to-their-degree", test_rules_are_exact_to_their_degree);
    return g_test_run();
}

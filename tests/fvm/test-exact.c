/* Against exact solutions. */
#include "support/support.h"

#include "fvm/row.h"

static double largest_error(const CwCase *document, int step, const char *exact)
{
    g_autoptr(CwSnapshot) snapshot = solve_to(document, step);
    g_autoptr(CwFormula) formula =
        cw_formula_new(exact, NULL, CW_USES_PLACE | CW_USES_TIME, CW_NOWHERE, NULL);
    double largest = 0;
    for (int cell = 0; cell < document->mesh->n_cells; cell++)
        largest =
            MAX(largest,
                fabs(cw_temperature(snapshot->state)->values[cell] -
                     cw_formula_at(formula, &(CwSample){cell, document->mesh->cell_centre[cell],
                                                        snapshot->state->time, 0})));
    return largest;
}

/* The sine is a mode of the discrete rod too, so with its own rate only the error in time is left.
 */
static double order_in_time(const char *scheme)
{
    double errors[2];
    for (int i = 0; i < 2; i++) {
        g_autofree char *extras = g_strdup_printf("ddtScheme %s; initial \"sin(pi*x)\";", scheme);
        g_autoptr(CwCase) document = open_unit_rod(4, extras);
        set_setting(&document, "time/deltaT", i == 0 ? "0.002" : "0.001");
        errors[i] = largest_error(document, 100 << i, "sin(pi*x)*exp(-64*sin(pi/8)^2*t)");
    }
    return log2(errors[0] / errors[1]);
}

static void test_orders_in_time(void)
{
    assert_close(order_in_time("Euler"), 1, 0.03);
    assert_close(order_in_time("explicitEuler"), 1, 0.03);
    assert_close(order_in_time("backward"), 2, 0.03);
    assert_close(order_in_time("CrankNicolson 1"), 2, 0.03);
}

static void check_second_order(const char *set_up, const char *exact, double largest)
{
    double errors[2];
    for (int i = 0; i < 2; i++) {
        g_autofree char *extras =
            g_strconcat("ddtScheme steadyState; solver direct;", set_up, NULL);
        g_autoptr(CwCase) document = open_unit_rod(80 << i, extras);
        errors[i] = largest_error(document, 1, exact);
    }
    g_assert_cmpfloat(errors[1], <, largest);
    assert_close(log2(errors[0] / errors[1]), 2, 0.05);
}

static void test_order_in_space(void)
{
    check_second_order("source \"pi^2*sin(pi*x)\";", "sin(pi*x)", 1e-4);
}

/* m = 3, and a tip that loses heat with h/(m k) = 1/3. */
static void test_cooled_fin(void)
{
    check_second_order("material { k 2; rho 5; cp 7; } heatSource \"-18*(T - 300)\"; boundary { "
                       "left { value 400; } right { type convection; h 2; ambient 300; } }",
                       "300 + 100*(cosh(3*(1-x)) + sinh(3*(1-x))/3)/(cosh(3) + sinh(3)/3)", 0.01);
}

/* Kirchhoff's transform: T + T²/2 is a straight line, which the mean of k gets exactly. With a
 * source it is a parabola. */
static void test_conductivity_that_depends_on_temperature(void)
{
    g_autoptr(CwCase) document =
        open_unit_rod(10, "ddtScheme steadyState; material { k \"1 + T\"; rho 1; cp 1; }"
                          "boundary { right { value 1; } }");
    g_assert_cmpfloat(largest_error(document, 1, "sqrt(1 + 3*x) - 1"), <, 1e-11);
    check_second_order("material { k \"1 + T\"; rho 1; cp 1; } heatSource 2;",
                       "sqrt(1 + 2*x*(1 - x)) - 1", 1e-4);
}

static void test_nonlinear_source(void)
{
    check_second_order(
        "source \"-2*T^3\"; initial 1; boundary { left { value 1; } right { value 0.5; } }",
        "1/(1 + x)", 1e-4);
}

/* 900 W/m² through k = 10 and then k = 1, with very different heat capacities. */
static void test_composite_wall(void)
{
    g_autoptr(CwCase) document = open_unit_rod(
        10, "ddtScheme steadyState; material { k 10; rho 1; cp 1; }"
            "regions { outer { select boxToCell; box (0.4 0 0) (1 1 1); k 1; rho 1000; } "
            "} boundary { left { type heatFlux; q 900; } }");
    g_assert_cmpfloat(largest_error(document, 1, "x < 0.4 ? 540 + 90*(0.4 - x) : 900*(1 - x)"), <,
                      1e-9);
}

static void test_local_steps_reach_the_steady_state(void)
{
    g_autoptr(CwCase) document =
        open_unit_rod(10, "ddtScheme localEuler 50; boundary { right { value 1; } }");
    g_autoptr(CwSnapshot) first = solve_to(document, 0);
    assert_close(cw_local_time_step(first->system, 0), 50 * 0.1 * 0.1, 1e-12);
    g_assert_cmpfloat(largest_error(document, 30, "x"), <, 1e-10);
}

static void test_relaxation_keeps_the_solution(void)
{
    g_autoptr(CwCase) document =
        open_unit_rod(4, "ddtScheme steadyState; relaxation 0.8; boundary { right { value 1; } }");
    g_assert_cmpfloat(largest_error(document, 1, "x"), >, 0.01);
    g_assert_cmpfloat(largest_error(document, 200, "x"), <, 1e-10);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/exact/orders-in-time", test_orders_in_time);
    g_test_add_func("/exact/order-in-space", test_order_in_space);
    g_test_add_func("/exact/cooled-fin", test_cooled_fin);
    g_test_add_func("/exact/conductivity-that-depends-on-temperature",
                    test_conductivity_that_depends_on_temperature);
    g_test_add_func("/exact/nonlinear-source", test_nonlinear_source);
    g_test_add_func("/exact/composite-wall", test_composite_wall);
    g_test_add_func("/exact/local-steps-reach-the-steady-state",
                    test_local_steps_reach_the_steady_state);
    g_test_add_func("/exact/relaxation-keeps-the-solution", test_relaxation_keeps_the_solution);
    return g_test_run();
}

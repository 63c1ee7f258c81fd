#include "support/support.h"

#include "draw/inspector/page.h"
#include "draw/typeset.h"

static char *page_text(int step, CwPickKind kind, int index)
{
    g_autoptr(CwCase) document = open_example("box");
    g_autoptr(CwSnapshot) snapshot = solve_to(document, step);
    g_autoptr(CwPage) page = cw_page_new(snapshot, (CwPick){kind, index}, CW_KELVIN);
    return cw_page_to_text(page);
}

static void test_cell(void)
{
    g_autofree char *text = page_text(0, CW_PICK_CELL, 19);
    assert_contains(text, "about to be solved");
    assert_contains(text, "2.2×10⁻⁵ T_19 − 4×10⁻⁷ T_9 − 4×10⁻⁷ T_18 − 4×10⁻⁷ T_29 = 0.0059184");
    assert_contains(text, "V/Δt = 1×10⁻⁶ / 0.05 = 2×10⁻⁵");
    g_assert_null(strstr(text, "OpenFOAM"));
}

static void test_openfoam_names(void)
{
    g_autoptr(CwCase) document = open_example("box");
    g_autoptr(CwSnapshot) snapshot = solve_to(document, 0);
    g_autoptr(CwPage) page =
        cw_page_new_in(snapshot, (CwPick){CW_PICK_CELL, 19}, CW_KELVIN, CW_NOTATION_OPENFOAM);
    g_autofree char *text = cw_page_to_text(page);
    assert_contains(text, "114600");
    assert_contains(text, "2.12×10⁻⁵");
}

/* F = 4×10⁻⁶ m³/s leaves at 300 K. In °C it carries 26.85 F, and not 300 F. */
static void test_carried_heat_in_celsius(void)
{
    g_autoptr(CwCase) document = open_example("advection");
    g_autoptr(CwSnapshot) snapshot = solve_to(document, 1);
    const int outlet = cw_mesh_find_patch(document->mesh, "right");
    g_autoptr(CwPage) page = cw_page_new(snapshot, (CwPick){CW_PICK_PATCH, outlet}, CW_CELSIUS);
    g_autofree char *text = cw_page_to_text(page);
    assert_contains(text, "1.074×10⁻⁴");
    const CwStepSummary *summary = snapshot->past->pdata[snapshot->past->len - 1];
    assert_close(cw_step_summary_inflow(summary, outlet, CW_ZERO_CELSIUS), -26.85 * 4e-6, 1e-6);
}

static void test_face(void)
{
    g_autofree char *text = page_text(1, CW_PICK_FACE, 31);
    assert_contains(text, "owner 16, neighbour 17");
    assert_contains(text, "4×10⁻⁵ · 1×10⁻⁴ · 100 = 4×10⁻⁷");
}

static void test_typeset(void)
{
    static const struct {
        double value;
        const char *text;
    } rows[] = {{0, "0"},
                {-4e-7, "−4×10⁻⁷"},
                {0.00546, "0.00546"},
                {9.99999e-4, "0.001"},
                {1.23456e12, "1.235×10¹²"}};
    for (gsize i = 0; i < G_N_ELEMENTS(rows); i++) {
        const CwTypeset set = cw_typeset(rows[i].value, 4);
        g_assert_cmpstr(set.text, ==, rows[i].text);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    use_comma_locale();
    g_test_add_func("/sheet/cell", test_cell);
    g_test_add_func("/sheet/openfoam-names", test_openfoam_names);
    g_test_add_func("/sheet/carried-heat-in-celsius", test_carried_heat_in_celsius);
    g_test_add_func("/sheet/face", test_face);
    g_test_add_func("/sheet/typeset", test_typeset);
    return g_test_run();
}

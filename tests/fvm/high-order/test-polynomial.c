/* A scheme of degree d must give the cell means of any solution that is such a polynomial. */
#include "support/support.h"

#include "case/shape.h"
#include "fvm/row.h"
#include "mesh/change.h"

static CwCase *new_case(const char *shape, const char *settings)
{
    CwCase *document = cw_case_new(
        (const CwGenerator *)cw_family_find(&cw_generators, shape, CW_NOWHERE, NULL), NULL);
    g_auto(GStrv) words = g_strsplit(settings, " ", -1);
    for (int i = 0; words[i] != NULL; i += 2) {
        g_autofree char *id = g_strconcat("mesh/", words[i], NULL);
        set_setting(&document, id, words[i + 1]);
    }
    return document;
}

/* The largest error of the cell means. On the way it checks that each cell's heat balances. */
static double solve_with(const CwCase *plain, const char *extras, int step)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *text = g_strconcat("solver direct; material { DT 1; }", extras, NULL);
    g_autoptr(CwFiles) schemes = files_with_text(
        plain->files, CW_SCHEMES_DICT,
        "ddtSchemes { default steadyState; } gradSchemes { default Gauss linear; } divSchemes { "
        "default Gauss upwind; } laplacianSchemes { default Gauss linear corrected; }");
    g_autoptr(CwFiles) files = files_with_text(schemes, CW_EXTRAS_DICT, text);
    g_autoptr(CwCase) document = cw_case_read(files, "", &plain->meshed, NULL, &error);
    g_assert_no_error(error);
    g_autoptr(CwSnapshot) snapshot = solve_to(document, step);
    const CwValue exact = {.kind = CW_VALUE_FORMULA, .formula = document->exact};
    double largest = 0;
    for (int cell = 0; cell < document->mesh->n_cells; cell++) {
        g_autofree CwRow *row = cw_row_new(snapshot->system, cw_temperature(snapshot->state), cell);
        const double mean =
            cw_value_in(document->heat->energy->polynomial, (CwEntity){CW_CELL, cell}, &exact,
                        (CwSample){.time = snapshot->state->time});
        g_assert_cmpfloat_with_epsilon(row->inflow + row->made, row->outflow + row->stored,
                                       1e-9 * fabs(row->diagonal));
        largest = MAX(largest, fabs(cw_temperature(snapshot->state)->values[cell] - mean));
    }
    return largest;
}

/* T = s^d with s = 1 + x - 2y + z/2, as far as the mesh has those axes, in the flow (2 + y, 1, 0).
 */
static void check_power(const CwCase *plain, int degree)
{
    const int n = plain->mesh->n_dimensions;
    const char *s = n == 1 ? "(1+x)" : n == 2 ? "(1+x-2*y)" : "(1+x-2*y+z/2)";
    g_autofree char *T = g_strdup_printf("%s^%d", s, degree);
    g_autofree char *slope = g_strdup_printf("%d*%s^%d", degree, s, degree - 1);
    g_autofree char *extras =
        g_strdup_printf("scheme { type polynomial; degree %d; } exact \"%s\"; velocity (%s 0);"
                        "source \"%s*%s - %s*%d*%s^%d\";"
                        "boundary { \"left|top|bottom|front|back|hole\" { value \"%s\"; } right { "
                        "%s \"%s%s%s/3\"; } }",
                        degree, T, n == 1 ? "2 0" : "\"2+y\" 1", n == 1 ? "2" : "y", slope,
                        n == 1   ? "1"
                        : n == 2 ? "5"
                                 : "5.25",
                        degree * (degree - 1), s, MAX(degree - 2, 0), T,
                        degree % 2 ? "type convection; k 1; h 3; ambient" : "gradient",
                        degree % 2 ? T : "3*", degree % 2 ? "+" : "", slope);
    g_assert_cmpfloat(solve_with(plain, extras, 1), <, 1e-9);
}

static void test_powers_are_exact(void)
{
    static const char *const meshes[][2] = {
        {"rod", "length 1 grading 3"},
        {"rectangle", "width 1 height 1 cellsX 8 cellsY 7 grading 3"},
        {"rectangle", "width 1 height 0.02 cellsX 8 cellsY 8"},
        {"rectangle", "width 1 height 1 cellsX 7 cellsY 7 cellShape triangles"},
        {"plateWithHole", "width 1 height 1 diameter 0.4 cellShape polygons"},
        {"box", "width 1 height 1 depth 1 cellsX 6 cellsY 6 cellsZ 6"}};
    for (gsize i = 0; i < G_N_ELEMENTS(meshes); i++) {
        g_autoptr(CwCase) plain = new_case(meshes[i][0], meshes[i][1]);
        for (int degree = 1; degree <= (plain->mesh->n_dimensions < 3 ? 5 : 3); degree++)
            check_power(plain, degree);
    }
}

static void test_warped_faces(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(5);
    g_autoptr(CwCase) plain =
        new_case("box", "width 1 height 1 depth 1 cellsX 5 cellsY 5 cellsZ 5");
    CwMesh *mesh = plain->meshed.mesh;
    g_autofree CwVec *points = cw_copy(CwVec, mesh->points, mesh->n_points);
    for (int i = 0; i < mesh->n_points; i++)
        if (points[i].x < 0.99)
            mesh->points[i] = cw_vec_add_scaled(
                points[i], 0.05,
                (CwVec){g_rand_double(random), g_rand_double(random), g_rand_double(random)});
    plain->meshed.mesh = cw_mesh_change(mesh, &(CwMeshChange){0}, NULL);
    plain->mesh = plain->meshed.mesh;
    cw_mesh_unref(mesh);
    check_power(plain, 3);
}

/* k dT/dx = 4 all along the interface, with a kink in T. */
static void test_two_materials(void)
{
    g_autoptr(CwCase) plain = new_case("rectangle", "width 1 height 1 cellsX 10 cellsY 6");
    const char *extras =
        "scheme { type polynomial; degree 3; }"
        "regions { soft { select boxToCell; min (0.5 -1 -1); max (2 2 1); DT 4; } }"
        "exact \"x < 0.5 ? 4*(x-0.5) + (x-0.5)^3 + y*y : x-0.5 + y*y\";"
        "source \"x < 0.5 ? -6*(x-0.5) - 2 : -8\";"
        "boundary { \"left|right|top|bottom\" { value \"x < 0.5 ? 4*(x-0.5) + (x-0.5)^3 + y*y : "
        "x-0.5 + y*y\"; } }";
    g_assert_cmpfloat(solve_with(plain, extras, 1), <, 1e-10);
}

static void test_conductivity_that_varies_in_space(void)
{
    g_autoptr(CwCase) plain = new_case("rectangle", "width 1 height 1 cellsX 6 cellsY 6");
    const char *extras =
        "scheme { type polynomial; degree 3; } material { DT \"1 + y\"; } exact \"x*x*y\"; source "
        "\"-2*y*(1+y) - x*x\";"
        "boundary { \"left|top|bottom\" { value \"x*x*y\"; } right { gradient \"2*y\"; } }";
    g_assert_cmpfloat(solve_with(plain, extras, 1), <, 1e-11);
}

static void test_axisymmetric(void)
{
    g_autoptr(CwCase) plain = new_case("cylinder", "length 1 radius 1");
    g_autoptr(GString) extras =
        g_string_new("scheme { type polynomial; degree 2; } exact \"y*y - 2*x*x\"; boundary {");
    for (int p = 0; p < plain->mesh->n_patches; p++)
        if (plain->mesh->patches[p].kind == CW_PATCH_PLAIN)
            g_string_append_printf(extras, " %s { value \"y*y - 2*x*x\"; }",
                                   plain->mesh->patches[p].name);
    g_assert_cmpfloat(solve_with(plain, g_string_append(extras, "}")->str, 1), <, 1e-11);
}

/* T is linear in time, which both Euler schemes follow exactly. */
static void test_in_time(void)
{
    g_autoptr(CwCase) plain = new_case("rectangle", "width 1 height 1 cellsX 6 cellsY 6");
    set_entry(&plain, CW_CONTROL_DICT, "deltaT", "0.001");
    for (int is_explicit = 0; is_explicit < 2; is_explicit++) {
        g_autofree char *extras =
            g_strconcat("ddtScheme ", is_explicit ? "explicitEuler" : "Euler",
                        "; scheme { type polynomial; degree 3; } exact \"x^3 + 6*x*t\"; initial "
                        "\"x^3\"; boundary { \"left|right\" { value \"x^3 + 6*x*t\"; } }",
                        NULL);
        g_assert_cmpfloat(solve_with(plain, extras, 5), <, 1e-12);
    }
}

/* Only the sink holds the mean of T. With a weak one, rounding would be a tenth of the error. */
static void test_order_across_a_periodic_boundary(void)
{
    double errors[2];
    for (int level = 0; level < 2; level++) {
        g_autoptr(CwCase) plain =
            new_case("rod", level == 0 ? "length 1 cells 40" : "length 1 cells 80");
        set_setting(&plain, "boundary/left/type", "cyclic");
        errors[level] = solve_with(
            plain,
            "scheme { type polynomial; degree 5; } velocity (3 0 0); exact \"sin(2*pi*x)\"; source "
            "\"6*pi*cos(2*pi*x) + (4*pi^2 + 40)*sin(2*pi*x) - 40*T\";",
            1);
    }
    g_assert_cmpfloat(log2(errors[0] / errors[1]), >, 5.8);
}

static void test_too_few_cells_name_a_face(void)
{
    g_autoptr(CwCase) document = open_example("box");
    g_autoptr(GError) error = NULL;
    set_file(&document, CW_EXTRAS_DICT, "scheme { type polynomial; degree 3; }");
    g_assert_false(cw_case_check_solvable(document, &error));
    assert_fails_with(error, "cellwiseDict:1: the cells about face 0");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/polynomial/powers-are-exact", test_powers_are_exact);
    g_test_add_func("/polynomial/warped-faces", test_warped_faces);
    g_test_add_func("/polynomial/two-materials", test_two_materials);
    g_test_add_func("/polynomial/conductivity-that-varies-in-space",
                    test_conductivity_that_varies_in_space);
    g_test_add_func("/polynomial/axisymmetric", test_axisymmetric);
    g_test_add_func("/polynomial/in-time", test_in_time);
    g_test_add_func("/polynomial/order-across-a-periodic-boundary",
                    test_order_across_a_periodic_boundary);
    g_test_add_func("/polynomial/too-few-cells-name-a-face", test_too_few_cells_name_a_face);
    return g_test_run();
}

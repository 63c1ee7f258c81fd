/* What is typed and read in the user's units. The worked examples are those of Versteeg and
 * Malalasekera, An Introduction to Computational Fluid Dynamics, second edition. */
#include "support/edits.h"

#include "case/settings/celsius.h"
#include "draw/inspector/degrees.h"
#include "draw/scene/scene.h"
#include "mesh/around.h"

typedef const char *const Edit[2];

static void type_in_celsius(CwCase **document, const char *id, const char *typed)
{
    g_autofree char *text = cw_mark_degrees(typed, CW_CELSIUS);
    set_setting(document, id, text);
}

static CwCase *state(const char *shape, const Edit *edits)
{
    CwCase *document = new_case(shape);
    for (; (*edits)[0] != NULL; edits++)
        type_in_celsius(&document, (*edits)[0], (*edits)[1]);
    return document;
}

static void assert_refused(const CwCase *document, const char *id, const char *text,
                           const char *cause)
{
    g_autoptr(GError) error = NULL;
    g_assert_null(cw_case_set(document, id, text, NULL, &error));
    assert_fails_with(error, cause);
}

static void assert_celsius(const CwSnapshot *snapshot, int first, const double *expected, int n,
                           double tolerance)
{
    for (int i = 0; i < n; i++)
        g_assert_cmpfloat_with_epsilon(cw_temperature(snapshot->state)->values[first + i] - 273.15,
                                       expected[i], tolerance);
}

static char *page_text(const CwSnapshot *snapshot, CwPickKind kind, int index, CwDegrees degrees)
{
    g_autoptr(CwPage) page = cw_page_new(snapshot, (CwPick){kind, index}, degrees);
    return cw_page_to_text(page);
}

static void test_heated_slab(void)
{
    g_autoptr(CwCase) document = state("rod", (Edit[]){{"mesh/length", "2 cm"},
                                                       {"mesh/cells", "5"},
                                                       {"schemes/ddt", "steadyState"},
                                                       {"material/kind", "custom"},
                                                       {"material/k", "0.5"},
                                                       {"sources/heatSource", "1000 kW/m3"},
                                                       {"boundary/left/value", "100"},
                                                       {"boundary/right/type", "fixedValue"},
                                                       {"boundary/right/value", "200"},
                                                       {NULL, NULL}});
    g_autoptr(CwSnapshot) snapshot = solve_to(document, 1);
    assert_celsius(snapshot, 0, (double[]){150, 218, 254, 258, 230}, 5, 1e-6);
    g_autofree char *text = page_text(snapshot, CW_PICK_CELL, 0, CW_CELSIUS);
    assert_contains(text, "375 T_0 − 125 T_1 = 29000");
    assert_contains(text, "= 250 · 100 = 25000");

    /* The wall's stage of a walk adds 250 W/K times 100 °C. */
    g_auto(CwWalk) walk = {.ahead = solve_to(document, 0)};
    cw_walk_plan(&walk, document->mesh, 0);
    g_autoptr(CwPage) stage =
        cw_walk_page_new(&walk, cw_walk_find(&walk, CW_STAGE_BOUNDARY), CW_CELSIUS);
    g_autofree char *working = cw_page_to_text(stage);
    g_assert_true(g_regex_match_simple("b \\(W\\) +25000 +25000", working, 0, 0));

    g_autoptr(CwScene) scene = cw_scene_new(document->mesh);
    const CwCamera camera = cw_camera_home(scene);
    const CwProjection view = cw_projection_new(scene, &camera, (CwBox){0, 0, 500, 500});
    const CwPoint corner = cw_project(&view, document->mesh->high);
    g_assert_cmpfloat_with_epsilon(corner.x, 500, 1e-6);
    assert_close(cw_unproject(&view, corner).y, 0.5, 1e-9);
}

static void test_fin(void)
{
    g_autoptr(CwCase) document = state("rod", (Edit[]){{"mesh/length", "1"},
                                                       {"mesh/cells", "5"},
                                                       {"schemes/ddt", "steadyState"},
                                                       {"material/kind", "custom"},
                                                       {"material/k", "1"},
                                                       {"sources/heatSource", "25*(20-T)"},
                                                       {"boundary/left/value", "100"},
                                                       {NULL, NULL}});
    g_autoptr(CwSnapshot) snapshot = solve_to(document, 1);
    assert_celsius(snapshot, 0, (double[]){64.2276, 36.9106, 26.5041, 22.6016, 21.3008}, 5, 1e-4);
    g_autofree char *text = page_text(snapshot, CW_PICK_CELL, 0, CW_CELSIUS);
    assert_contains(text, "20 T_0 − 5 T_1 = 1100");
    assert_contains(text, "S_C = 500 W/m³");

    g_auto(CwStore) store = cw_store_new(document);
    g_autofree char *folder = save_anew(&store, document);
    g_autoptr(CwCase) reopened = open_case(folder);
    assert_same_case(reopened, document);
    assert_shown(reopened, CW_CELSIUS, "sources/heatSource", "25*(20-T)");
}

static void test_plate(void)
{
    g_autoptr(CwCase) document = state("rectangle", (Edit[]){{"mesh/width", "0.3"},
                                                             {"mesh/height", "40 cm"},
                                                             {"mesh/depth", "1cm"},
                                                             {"mesh/cellsX", "3"},
                                                             {"mesh/cellsY", "4"},
                                                             {"schemes/ddt", "steadyState"},
                                                             {"material/kind", "custom"},
                                                             {"material/k", "1000"},
                                                             {"boundary/left/type", "heatFlux"},
                                                             {"boundary/left/q", "500 kW/m2"},
                                                             {"boundary/top/type", "fixedValue"},
                                                             {"boundary/top/value", "100"},
                                                             {NULL, NULL}});
    g_autoptr(CwSnapshot) snapshot = solve_to(document, 1);
    assert_celsius(snapshot, 0, (double[]){260.04, 227.80, 212.16}, 3, 0.006);
    assert_celsius(snapshot, 9, (double[]){146.32, 129.70, 123.98}, 3, 0.006);
    g_autofree char *text = page_text(snapshot, CW_PICK_PATCH, 0, CW_CELSIUS);
    assert_contains(text, "2000 W\n");
    g_assert_true(g_regex_match_simple("per metre of depth +(200000|2.*10⁵) W/m\n", text, 0, 0));
}

/* The shares of b add up, and T in °C solves the row, whatever the schemes. */
static void test_rows(void)
{
    static const char *const schemes[] = {"Euler", "backward", "explicitEuler", "steadyState"};
    g_autoptr(CwCase) document = state("rod", (Edit[]){{"mesh/cells", "4"},
                                                       {"boundary/left/value", "80"},
                                                       {"sources/source", "0.01*(20 - T)"},
                                                       {"flow/kind", "given"},
                                                       {"flow/x", "1 mm/s"},
                                                       {NULL, NULL}});
    for (gsize i = 0; i < G_N_ELEMENTS(schemes); i++) {
        set_setting(&document, "schemes/ddt", schemes[i]);
        g_autoptr(CwSnapshot) snapshot = solve_to(document, 2);
        const CwSystem *system = snapshot->system;
        const double *T = cw_temperature(snapshot->state)->values;
        const int *column = system->matrix->addressing->column;
        double entries[2];
        const double b = cw_row_entries_from(system, CW_ALL_TERMS, 0, 273.15, entries);
        assert_close(entries[0] * (T[column[0]] - 273.15) + entries[1] * (T[column[1]] - 273.15), b,
                     1e-6);
        double sum = 0;
        for (CwTermKind term = 0; term < CW_N_TERMS; term++)
            sum += cw_row_entries_from(system, term, 0, 273.15, NULL);
        assert_close(sum, b, 1e-9);
        /* The wall conducts D / 0.0125 m and carries 0.001 m³/s, each times 80 °C. */
        if (!system->equation->time_scheme->is_explicit)
            assert_close(cw_row_entries_from(system, CW_TERM_BOUNDARY, 0, 273.15, NULL),
                         (8e-4 + 1e-3) * 80, 1e-9);
    }
}

/* Between walls at 0 °C nothing is left of b, though the stencils are wide. */
static void test_polynomial(void)
{
    g_autoptr(CwCase) document =
        state("rod", (Edit[]){{"start/T", "0"}, {"boundary/left/value", "0"}, {NULL, NULL}});
    set_entry(&document, CW_EXTRAS_DICT, "scheme", "{ type polynomial; degree 3; }");
    g_autoptr(CwSnapshot) snapshot = solve_to(document, 1);
    g_assert_nonnull(snapshot->system->equation->polynomial);
    g_autofree char *cell = page_text(snapshot, CW_PICK_CELL, 0, CW_CELSIUS);
    g_autofree char *face =
        page_text(snapshot, CW_PICK_FACE, document->mesh->patches[0].start, CW_CELSIUS);
    assert_contains(cell, "p = 0\n");
    g_assert_null(strstr(cell, "273"));
    g_assert_null(strstr(face, "273"));
    g_assert_true(g_regex_match_simple("b\\[0\\] +0\n", face, 0, 0));
}

static void test_formulas(void)
{
    /* Where, in °C, and in kelvin. */
    static const char *const formulas[][3] = {
        {"sources/source", "25*(20-T)", "25*(20-(T - 273.15))"},
        {"sources/source", "T", "T - 273.15"},
        {"sources/source", "-T^2 + 1e-3*t", "-(T - 273.15)^2 + 1e-3*t"},
        {"sources/source", "1e-9*(T + 273.15)^4", "1e-9*T^4"},
        {"sources/source", "(2*T + 273.15)", "(2*(T - 273.15) + 273.15)"},
        {"sources/source", "exp(T + 273.15) - max(T,0)", "exp(T) - max(T - 273.15,0)"},
        {"sources/source", "T < 5 ? Tb : 0", "(T - 273.15) < 5 ? Tb : 0"},
        {"sources/source", "oven(t) - T", "(oven(t) - 273.15) - (T - 273.15)"},
        {"material/DT", "law(T)", "law(T)"},
        {"material/DT", "law(20)", "law(20 + 273.15)"},
        {"material/DT", "law(x < 1 ? T : 20)", NULL},
        {"material/DT", "raw(T)", "raw(T - 273.15)"},
        {"boundary/left/value", "oven(t)", "oven(t)"},
        {"boundary/left/value", "20 + rise(t)", "273.15 + (20 + rise(t))"},
        {"boundary/left/value", "raw(t)", "273.15 + (raw(t))"},
        {"start/T", "100*x", "273.15 + (100*x)"},
        {"exact/T", "t < 1 ? 0 : 9", "273.15 + (t < 1 ? 0 : 9)"}};
    g_autoptr(CwCase) document = new_case("rod");
    set_file(&document, "constant/oven.csv", "t (s),T (°C)\n0,20\n60,80\n");
    set_file(&document, "constant/rise.csv", "t (s),Temperature rise (K)\n0,0\n60,8\n");
    set_file(&document, "constant/law.csv", "T (°C),D (m2/s)\n0,1e-5\n100,2e-5\n");
    set_file(&document, "constant/raw.csv", "0,1e-5\n100,2e-5\n");
    set_entry(&document, CW_EXTRAS_DICT, "constants", "{ Tb 3; }");
    set_entry(&document, CW_EXTRAS_DICT, "tables",
              "{ oven { file \"constant/oven.csv\"; } rise { file \"constant/rise.csv\"; } "
              "law { file \"constant/law.csv\"; } raw { file \"constant/raw.csv\"; } }");
    for (gsize i = 0; i < G_N_ELEMENTS(formulas); i++) {
        type_in_celsius(&document, formulas[i][0], formulas[i][1]);
        assert_shown(document, CW_KELVIN, formulas[i][0],
                     formulas[i][2] != NULL ? formulas[i][2]
                                            : "law((x < 1 ? (T - 273.15) : 20) + 273.15)");
        if (formulas[i][2] != NULL)
            assert_shown(document, CW_CELSIUS, formulas[i][0], formulas[i][1]);
    }
    set_setting(&document, "start/T", "300 + x");
    assert_shown(document, CW_CELSIUS, "start/T", "26.85 + x");
    set_setting(&document, "start/T", "x < 1 ? 300 : 400");
    assert_shown(document, CW_CELSIUS, "start/T", "(x < 1 ? 300 : 400) - 273.15");
    type_in_celsius(&document, "boundary/right/type", "uniformFixedValue");
    type_in_celsius(&document, "boundary/right/form", "table");
    type_in_celsius(&document, "boundary/right/pairs", "((0 20) (60 -5))");
    assert_shown(document, CW_KELVIN, "boundary/right/pairs", "((0 293.15) (60 268.15))");
    assert_shown(document, CW_CELSIUS, "boundary/right/pairs", "((0 20) (60 -5))");
    assert_refused(document, "sources/source", CW_IN_CELSIUS "2*(T", "\"2*(T\"");
}

static void test_quantities(void)
{
    static const char *const typed[][3] = {
        {"mesh/length", "7 cm", "0.07"},           {"mesh/length", "2,5mm", "0.0025"},
        {"mesh/length", "1e1 in", "0.254"},        {"mesh/area", "3 cm²", "0.0003"},
        {"time/endTime", "5 min", "300"},          {"material/k", "3 W/mK", "3"},
        {"material/k", "2 W/(cm °C)", "200"},      {"material/cp", "4.2 kJ/kg/K", "4200"},
        {"material/rho", "2.7 g cm^-3", "2700"},   {"boundary/left/value", "212 °F", "373.15"},
        {"boundary/left/value", "-5°C", "268.15"}, {"boundary/left/value", "350 K", "350"},
        {"boundary/left/value", "350", "623.15"}};
    g_autoptr(CwCase) document = state("rod", (Edit[]){{"material/kind", "water"}, {NULL, NULL}});
    for (gsize i = 0; i < G_N_ELEMENTS(typed); i++) {
        type_in_celsius(&document, typed[i][0], typed[i][1]);
        assert_shown(document, CW_KELVIN, typed[i][0], typed[i][2]);
    }
    assert_refused(document, "mesh/length", "5 min", "measured in m, but '5 min' comes to s");
    assert_refused(document, "sources/heatSource", "5 kW/m2", "comes to W/m²");
    assert_refused(document, "mesh/cells", "5 cm", "without a unit");
    assert_refused(document, "mesh/length", "5 furlongs", "known unit");
    assert_refused(document, "start/T", "-500 °F", "absolute zero");
}

static void test_thickness(void)
{
    g_autoptr(CwCase) plate = new_case("rectangle");
    g_autoptr(CwCase) rod = state("rod", (Edit[]){{"mesh/area", "0.01"}, {NULL, NULL}});
    assert_close(cw_mesh_total_volume(plate->mesh), 0.1 * 0.06, 1e-12);
    assert_close(cw_mesh_total_volume(rod->mesh), 0.1 * 0.01, 1e-12);

    /* However thin, a layer of 1 m² is a sound mesh. */
    set_setting(&rod, "mesh/area", "1");
    set_setting(&rod, "mesh/length", "2 µm");
    assert_close(cw_mesh_total_volume(rod->mesh), 2e-6, 1e-9);
    g_assert_cmpint(rod->mesh->n_dimensions, ==, 1);
    g_assert_cmpuint(rod->cautions->len + rod->notes->len, ==, 0);

    /* A case that states no depth keeps the one that its mesh has. */
    set_setting(&plate, "mesh/depth", "0.01");
    set_entry(&plate, CW_EXTRAS_DICT, "shape/depth", NULL);
    assert_shown(plate, CW_KELVIN, "mesh/depth", "0.01");
    set_setting(&plate, "mesh/width", "5");
    assert_close(cw_mesh_total_volume(plate->mesh), 5 * 0.06 * 0.01, 1e-12);
}

static void test_regions(void)
{
    static const char *const points[] = {"0.02 0.01",  "0.02, 0.01", "0,02 0,01",     "0.02,0.01",
                                         "2 cm 10 mm", "(2 1) cm",   "(0.02 0.01 -1)"};
    g_autoptr(CwCase) document = state("rectangle", (Edit[]){{"regions/add", ""},
                                                             {"regions/add", ""},
                                                             {"region/region1/initial", "5"},
                                                             {"region/region1/name", "steel stud"},
                                                             {NULL, NULL}});
    g_assert_cmpstr(g_array_index(document->regions, CwRegion, 0).name, ==, "steel_stud");
    assert_shown(document, CW_CELSIUS, "region/steel_stud/initial", "5");
    assert_refused(document, "region/region2/name", "steel_stud", "Another region");
    assert_refused(document, "region/region2/name", "a/b", "starts with a letter");
    set_setting(&document, "region/region2/name", "Dämmung");
    set_setting(&document, "region/Dämmung/max", "0.05 0.04");
    for (gsize i = 0; i < G_N_ELEMENTS(points); i++) {
        set_setting(&document, "region/Dämmung/min", "0 0");
        set_setting(&document, "region/Dämmung/min", points[i]);
        assert_shown(document, CW_KELVIN, "region/Dämmung/min", "0.02 0.01");
        g_assert_cmpint(g_array_index(document->regions, CwRegion, 1).size, ==, 9);
    }
    assert_refused(document, "region/Dämmung/min", "0.02", "two or three");
    assert_refused(document, "region/Dämmung/min", "1 2 s", "two or three");
    set_setting(&document, "region/Dämmung/select", "cylinderToCell");
    set_setting(&document, "region/Dämmung/p1", "2 3 cm");
    assert_shown(document, CW_KELVIN, "region/Dämmung/p2", "0.02 0.03");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/units/example-4.2", test_heated_slab);
    g_test_add_func("/units/example-4.3", test_fin);
    g_test_add_func("/units/example-7.2", test_plate);
    g_test_add_func("/units/rows", test_rows);
    g_test_add_func("/units/polynomial", test_polynomial);
    g_test_add_func("/units/formulas", test_formulas);
    g_test_add_func("/units/quantities", test_quantities);
    g_test_add_func("/units/thickness", test_thickness);
    g_test_add_func("/units/regions", test_regions);
    return g_test_run();
}

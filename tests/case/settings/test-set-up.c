/* New cases, and edits whose effect is known. */
#include "support/edits.h"

#include "case/openfoam/export.h"
#include "case/settings/celsius.h"
#include "case/settings/form.h"
#include "case/shape.h"

/* How far the mesh has got from its start at 300 K to the wall's 400 K. */
static double progress(const CwCase *document, int step)
{
    g_autoptr(CwSnapshot) snapshot = solve_to(document, step);
    double heat = 0;
    double volume = 0;
    for (int cell = 0; cell < document->mesh->n_cells; cell++) {
        heat +=
            (cw_temperature(snapshot->state)->values[cell] - 300) * document->mesh->volume[cell];
        volume += document->mesh->volume[cell];
    }
    return heat / volume / 100;
}

static void test_worth_watching(void)
{
    for (int i = 0; cw_generators.row(i) != NULL; i++) {
        g_autoptr(CwCase) document = new_case(cw_generators.row(i)->name);
        const int n_steps = cw_control_steps_left(&document->control, 0);
        g_test_message("%s", document->title);
        g_assert_cmpuint(document->notes->len, ==, 0);
        g_assert_true(n_steps >= 100 && n_steps <= 500);
        g_assert_cmpfloat(progress(document, n_steps / 4), <, 0.8);
        g_assert_cmpfloat(progress(document, n_steps), >, 0.5);
    }
}

/* A small copper plate in air cools as one lump, with the time constant rho cp V / (h A). */
static void test_advice_for_slow_walls(void)
{
    g_autoptr(CwCase) document = new_case("rectangle");
    set_setting(&document, "material/kind", "copper");
    set_setting(&document, "boundary/left/type", "convection");
    set_setting(&document, "boundary/left/h", "10");
    set_setting(&document, "time/suggest", "");
    const double ratio = document->control.end_time / (8933 * 385 * 0.1 / 10);
    g_assert_true(ratio > 0.7 && ratio < 3);
}

static double region_volume(const CwCase *document, int index)
{
    double volume = 0;
    for (int cell = 0; cell < document->mesh->n_cells; cell++)
        volume += g_array_index(document->regions, CwRegion, index).covers[cell] *
                  document->mesh->volume[cell];
    return volume;
}

static double patch_area(const CwMesh *mesh, const char *name)
{
    const CwPatch *patch = &mesh->patches[cw_mesh_find_patch(mesh, name)];
    double area = 0;
    for (int i = 0; i < patch->size; i++)
        area += cw_vec_length(mesh->face_area[patch->start + i]);
    return area;
}

static void test_new_mesh_keeps_set_up(void)
{
    static const char *const edits[][2] = {{"mesh/refine", ""},
                                           {"mesh/renumber", ""},
                                           {"mesh/cellShape", "triangles"},
                                           {"mesh/cellsX", "40"},
                                           {"mesh/cellShape", "quadrilaterals"}};
    g_autoptr(CwCase) document = new_case("rectangle");
    const int first = document->mesh->patches[cw_mesh_find_patch(document->mesh, "top")].start;
    g_autofree char *faces = g_strdup_printf("%d %d: vent", first, first + 1);
    set_setting(&document, "boundaries/make", faces);
    set_setting(&document, "boundary/vent/type", "convection");
    set_setting(&document, "boundary/vent/h", "25");
    set_setting(&document, "boundary/left/name", "heater");
    set_setting(&document, "regions/paint",
                "select labelToCell; value (11 12 13 21 22 23 31 32 33);");
    set_setting(&document, "region/region1/initial", "500");
    const double volume = region_volume(document, 0);
    for (gsize i = 0; i < G_N_ELEMENTS(edits); i++) {
        set_setting(&document, edits[i][0], edits[i][1]);
        const CwMesh *mesh = document->mesh;
        assert_shown(document, CW_KELVIN, "boundary/vent/h", "25");
        assert_shown(document, CW_KELVIN, "boundary/heater/value", "400");
        assert_shown(document, CW_KELVIN, "region/region1/initial", "500");
        assert_close(region_volume(document, 0), volume, 0.15);
        assert_close(patch_area(mesh, "top"), 4 * patch_area(mesh, "vent"), 0.25);
    }
}

static void test_celsius(void)
{
    static const char *const typed[][3] = {
        {"20", "293.15", "20"},
        {"-0,1", "273.05", "-0.1"},
        {"20 + (x)*(y)", "273.15 + (20 + (x)*(y))", "20 + (x)*(y)"}};
    g_autoptr(CwCase) document = new_case("rod");
    for (gsize i = 0; i < G_N_ELEMENTS(typed); i++) {
        g_autofree char *text = cw_mark_degrees(typed[i][0], CW_CELSIUS);
        set_setting(&document, "boundary/left/value", text);
        assert_shown(document, CW_KELVIN, "boundary/left/value", typed[i][1]);
        assert_shown(document, CW_CELSIUS, "boundary/left/value", typed[i][2]);
    }
    g_autofree char *too_cold = cw_mark_degrees("-274", CW_CELSIUS);
    g_autoptr(GError) error = NULL;
    g_assert_null(cw_case_set(document, "start/T", too_cold, NULL, &error));
    assert_fails_with(error, "absolute zero");
}

static void test_differences(void)
{
    static const char *const edits[][3] = {{"schemes/ddt", "explicitEuler", "time scheme"},
                                           {"material/DT", "1e-8*T", "material"},
                                           {"sources/source", "x*t", "source"},
                                           {"schemes/more/relaxation", "0.5", "relaxation"},
                                           {"boundary/left/value", "300 + y*t", "“left”"}};
    for (gsize i = 0; i < G_N_ELEMENTS(edits); i++) {
        g_autoptr(CwCase) document = new_case("rectangle");
        set_setting(&document, edits[i][0], edits[i][1]);
        g_autoptr(CwNotes) differences = cw_case_list_differences(document);
        g_assert_cmpuint(differences->len, ==, 1);
        assert_contains(differences->pdata[0], edits[i][2]);
    }
}

/* laplacianFoam reads no U, so the choice of that field must change the application. */
static void test_flow_from_leftover_field(void)
{
    g_autofree char *path = copy_test_case("flow-upwind");
    g_autoptr(CwCase) original = open_case(path);
    g_auto(CwDraft) draft = cw_draft_begin(original);
    g_assert_true(
        cw_draft_set(&draft, CW_CONTROL_DICT, CW_PATH("application"), "laplacianFoam", NULL));
    g_autoptr(CwCase) document = cw_draft_finish(&draft, NULL, NULL);
    assert_shown(document, CW_KELVIN, "flow/kind", "none");
    set_setting(&document, "flow/kind", "file");
    assert_shown(document, CW_KELVIN, "flow/kind", "file");
    g_assert_cmpstr(document->application, ==, "scalarTransportFoam");
    set_setting(&document, "flow/kind", "none");
    g_assert_null(document->heat->flow);
    g_assert_cmpuint(document->cautions->len, ==, 0);
}

static gboolean shows_density(const CwCase *document)
{
    g_autoptr(GPtrArray) settings = cw_case_list_settings(document);
    return !cw_settings_find(settings, "material/rho")->is_idle;
}

static void test_density_where_it_counts(void)
{
    static const char *const edits[][2] = {{"flow/kind", "given"}, {"time/kind", "transient"}};
    g_autoptr(CwCase) steady = new_case("rod");
    set_setting(&steady, "material/kind", "copper");
    set_setting(&steady, "time/kind", "steady");
    set_setting(&steady, "sources/heatSource", "1000");
    g_assert_false(shows_density(steady));
    for (gsize i = 0; i < G_N_ELEMENTS(edits); i++) {
        g_autoptr(CwCase) edited = cw_case_ref(steady);
        set_setting(&edited, edits[i][0], edits[i][1]);
        g_assert_true(shows_density(edited));
    }
    g_autoptr(CwCase) with_rate = new_case("rod");
    set_setting(&with_rate, "sources/source", "1");
    set_setting(&with_rate, "material/kind", "copper");
    set_setting(&with_rate, "time/kind", "steady");
    g_assert_true(shows_density(with_rate));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/set-up/worth-watching", test_worth_watching);
    g_test_add_func("/set-up/advice", test_advice_for_slow_walls);
    g_test_add_func("/set-up/new-mesh", test_new_mesh_keeps_set_up);
    g_test_add_func("/set-up/celsius", test_celsius);
    g_test_add_func("/set-up/departures", test_differences);
    g_test_add_func("/set-up/leftover-flow", test_flow_from_leftover_field);
    g_test_add_func("/set-up/density", test_density_where_it_counts);
    return g_test_run();
}

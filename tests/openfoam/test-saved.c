/* OpenFOAM runs a saved case as it is and gets our T, unless we have said that it will not. */
#include "support/edits.h"

#include "case/openfoam/export.h"
#include "case/settings/form.h"
#include "case/shape.h"
#include "io/foam/field-file.h"
#include "io/output.h"

enum { N_STEPS = 4 };

static void run_program(const char *folder, const char *program)
{
    g_auto(GStrv) environment = g_environ_setenv(
        g_environ_setenv(g_get_environ(), "WM_PROJECT_DIR", "/usr/share/openfoam", FALSE), "PWD",
        folder, TRUE);
    const char *command[] = {program, NULL};
    g_autofree char *log = NULL;
    g_autofree char *complaint = NULL;
    int status = 0;
    g_assert_true(g_spawn_sync(folder, (char **)command, environment, G_SPAWN_SEARCH_PATH, NULL,
                               NULL, &log, &complaint, &status, NULL));
    if (status != 0)
        g_error("%s failed: %s", program, complaint);
}

static void run_openfoam(const char *folder)
{
    g_autoptr(CwCase) saved = open_case(folder);
    g_autoptr(CwDict) control = cw_dict_read(saved->files, CW_CONTROL_DICT, NULL, NULL);
    if (saved->steps_taken->len > 0 && cw_files_has(saved->files, "system/topoSetDict"))
        run_program(folder, "topoSet");
    if (saved->steps_taken->len > 0 && cw_files_has(saved->files, CW_SET_FIELDS_DICT))
        run_program(folder, "setFields");
    run_program(folder, cw_node_word(control->root, "application", NULL));
}

/* Saves, runs OpenFOAM there, and compares its last result. */
static void assert_agreement(const CwCase *document, const CwField *T)
{
    g_autofree char *folder = g_dir_make_tmp("cellwise-test-XXXXXX", NULL);
    g_autoptr(GFile) file = g_file_new_for_path(folder);
    g_auto(CwStore) store = cw_store_new(document);
    g_autoptr(GError) error = NULL;
    cw_store_save_as(&store, document, file, &error);
    g_assert_no_error(error);
    g_test_message("saved in %s", folder);
    run_openfoam(folder);

    g_auto(GStrv) times = cw_store_list_results(&store, document);
    g_assert_nonnull(times[0]);
    g_autofree char *name = g_build_filename(times[g_strv_length(times) - 1], "T", NULL);
    g_autoptr(CwFiles) files = cw_files_new(file);
    g_autoptr(CwDict) result = cw_dict_read(files, name, NULL, &error);
    g_assert_no_error(error);
    g_autoptr(GArray) theirs =
        cw_read_field_numbers(result->root, "internalField", T->size, 1, &error);
    g_assert_no_error(error);
    assert_same_values(&g_array_index(theirs, double, 0), T, 1e-6);
    cw_remove_tree(folder, NULL);
}

static void assert_whole_run_agrees(const CwCase *document)
{
    g_autoptr(CwNotes) differences = cw_case_list_differences(document);
    g_assert_cmpuint(differences->len, ==, 0);
    g_autoptr(CwSnapshot) end = solve_to(document, cw_control_steps_left(&document->control, 0));
    assert_agreement(document, cw_temperature(end->state));
}

static void test_new_cases(void)
{
    for (int i = 0; cw_generators.row(i) != NULL; i++) {
        g_autoptr(CwCase) document = new_case(cw_generators.row(i)->name);
        g_assert_cmpstr(document->heat->energy->solver.type->choice.name, ==, "auto");
        assert_whole_run_agrees(document);
    }
}

static void test_plate(void)
{
    static const char *const ways[][3] = {{"DT", "region/region1/initial", "500"},
                                          {"DT", "region/region1/source", "2"},
                                          {"steel", "region/region1/heatSource", "5e6"}};
    for (gsize i = 0; i < G_N_ELEMENTS(ways); i++) {
        g_autoptr(CwCase) document = new_case("plateWithHole");
        set_setting(&document, "material/kind", ways[i][0]);
        set_setting(&document, "regions/box",
                    "select boxToCell; min (-1 -1 -1); max (0.025 0.04 1);");
        g_assert_cmpint(g_array_index(document->regions, CwRegion, 0).size, >, 0);
        set_setting(&document, ways[i][1], ways[i][2]);
        set_setting(&document, "boundary/right/type", "convection");
        set_setting(&document, "boundary/right/h", "800");
        assert_whole_run_agrees(document);
    }
}

/* A few steps, with the linear solver's error out of the way. */
static CwCase *shorten_run(const CwCase *document)
{
    const CwDigits end = cw_digits_exact(N_STEPS * document->control.time_step);
    const char *const control[][2] = {{"endTime", end.text},
                                      {"writeControl", "timeStep"},
                                      {"writeInterval", "1"},
                                      {"writePrecision", "15"}};
    const char *const solver[][2] = {{"tolerance", "1e-13"}, {"relTol", "0"}, {"maxIter", "20000"}};
    g_auto(CwDraft) draft = cw_draft_begin(document);
    for (gsize i = 0; i < G_N_ELEMENTS(control); i++)
        g_assert_true(
            cw_draft_set(&draft, CW_CONTROL_DICT, CW_PATH(control[i][0]), control[i][1], NULL));
    for (gsize i = 0; i < G_N_ELEMENTS(solver); i++)
        g_assert_true(cw_draft_set(&draft, CW_SOLUTION_DICT, CW_PATH("solvers", "T", solver[i][0]),
                                   solver[i][1], NULL));
    return cw_draft_finish(&draft, NULL, NULL);
}

/* NULL if there is nothing to compare. */
static CwField *solve_unless_departing(const CwCase *document)
{
    g_autoptr(CwNotes) differences = cw_case_list_differences(document);
    g_autoptr(CwRun) run = cw_run_new(document);
    gboolean is_sound = differences->len == 0;
    while (is_sound && !cw_run_is_finished(run))
        is_sound = cw_run_step(run, NULL, NULL) && cw_run_has_converged(run);
    return is_sound ? cw_field_ref(cw_temperature(cw_run_get_step(run)->state)) : NULL;
}

static void test_random_edits(gconstpointer seed)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(GPOINTER_TO_UINT(seed));
    g_autoptr(CwCase) document = draw_case(GPOINTER_TO_UINT(seed));
    for (int i = 0; i < 24; i++) {
        g_autoptr(CwCase) edited = cw_case_ref(document);
        edit_at_random(&edited, random);
        g_autoptr(CwCase) shortened = shorten_run(edited);
        g_autoptr(CwField) T = solve_unless_departing(shortened);
        if (T == NULL) {
            g_test_message("undo");
            continue;
        }
        cw_case_unref(document);
        document = cw_case_ref(edited);
        if (i == 11) {
            g_auto(CwStore) store = cw_store_new(edited);
            g_autofree char *folder = save_anew(&store, edited);
            cw_case_unref(document);
            document = open_case(folder);
        }
    }
    g_autoptr(CwCase) last = shorten_run(document);
    g_autoptr(CwField) T = solve_unless_departing(last);
    g_assert_nonnull(T);
    assert_agreement(last, T);
}

static void test_solid_keeps_its_material(void)
{
    g_autoptr(CwCase) document = open_unit_rod(4, "");
    set_entry(&document, CW_EXTRAS_DICT, "material", NULL);
    set_file(&document, "constant/physicalProperties",
             "thermoType { type heSolidThermo; mixture pureMixture; transport constIsoSolid; "
             "thermo eConst; equationOfState rhoConst; } mixture { transport { kappa 40; } "
             "thermodynamics { Cv 5; } equationOfState { rho 80; } }");
    set_entry(&document, CW_CONTROL_DICT, "application", "solidFoam");
    assert_shown(document, CW_KELVIN, "material/k", "40");
    set_setting(&document, "material/cp", "7");
    g_auto(CwStore) store = cw_store_new(document);
    g_autofree char *folder = save_anew(&store, document);
    g_autoptr(CwCase) saved = open_case(folder);
    g_autofree char *cv = value_at(saved->solid_file, "mixture/thermodynamics/Cv");
    g_assert_cmpstr(cv, ==, "7");
    g_assert_cmpint(cw_node_count(cw_node_find(saved->extras, "material")), ==, 0);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/saved/new", test_new_cases);
    g_test_add_func("/saved/plate", test_plate);
    add_seeded_tests("/saved/edits", 8, test_random_edits);
    g_test_add_func("/saved/solid", test_solid_keeps_its_material);
    return g_test_run();
}

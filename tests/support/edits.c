#include "edits.h"

#include "case/settings/celsius.h"
#include "case/settings/form.h"
#include "case/shape.h"

#include <string.h>

CwCase *new_case(const char *generator)
{
    g_autoptr(GError) error = NULL;
    CwCase *document = cw_case_new(
        (const CwGenerator *)cw_family_find(&cw_generators, generator, CW_NOWHERE, NULL), &error);
    g_assert_no_error(error);
    return document;
}

void assert_shown(const CwCase *document, CwDegrees degrees, const char *id, const char *value)
{
    g_autoptr(GPtrArray) settings = cw_case_list_settings(document);
    if (degrees == CW_CELSIUS)
        cw_settings_to_celsius(settings, document);
    g_assert_nonnull(cw_settings_find(settings, id));
    g_assert_cmpstr(cw_settings_find(settings, id)->value, ==, value);
}

static void read_folder(GHashTable *tree, const char *root, const char *subfolder)
{
    g_autofree char *folder = g_build_filename(root, subfolder, NULL);
    g_autoptr(GDir) names = g_dir_open(folder, 0, NULL);
    g_assert_nonnull(names);
    for (const char *next = g_dir_read_name(names); next != NULL; next = g_dir_read_name(names)) {
        g_autofree char *name = g_build_filename(subfolder, next, NULL);
        g_autofree char *path = g_build_filename(root, name, NULL);
        char *data = NULL;
        gsize size = 0;
        if (g_file_test(path, G_FILE_TEST_IS_DIR))
            read_folder(tree, root, name);
        else if (g_file_get_contents(path, &data, &size, NULL))
            g_hash_table_insert(tree, g_steal_pointer(&name), g_bytes_new_take(data, size));
    }
}

GHashTable *read_tree(const char *folder)
{
    GHashTable *tree =
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)g_bytes_unref);
    read_folder(tree, folder, "");
    return tree;
}

const char *find_changed_file(GHashTable *expected, GHashTable *found)
{
    GHashTableIter iter;
    gpointer name = NULL;
    gpointer bytes = NULL;
    g_hash_table_iter_init(&iter, expected);
    while (g_hash_table_iter_next(&iter, &name, &bytes))
        if (!g_hash_table_contains(found, name) ||
            !g_bytes_equal(bytes, g_hash_table_lookup(found, name)))
            return name;
    return NULL;
}

char *copy_test_case(const char *name)
{
    g_autofree char *scratch = make_scratch_folder();
    char *path = g_build_filename(scratch, name, NULL);
    const char *command[] = {"cp", "-r", g_test_get_filename(G_TEST_DIST, "cases", name, NULL),
                             path, NULL};
    int status = 0;
    g_assert_true(g_spawn_sync(NULL, (char **)command, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, NULL,
                               NULL, &status, NULL));
    g_assert_cmpint(status, ==, 0);
    return path;
}

CwCase *open_case(const char *path)
{
    g_autoptr(GError) error = NULL;
    CwCase *document = cw_case_open(path, NULL, &error);
    g_assert_no_error(error);
    return document;
}

CwCase *draw_case(guint seed)
{
    static const char *const names[] = {
        "two-materials", "flow-upwind", "source-sink", "ramp",           "skewed",
        "cyclic",        "wedge",       "graded-flux", "crank-nicolson", "flow-linear-upwind",
        "cube"};
    guint n_generators = 1;
    while (cw_generators.row((int)n_generators) != NULL)
        n_generators++;
    if (seed % 2 == 0)
        return new_case(cw_generators.row((int)(seed / 2 % n_generators))->name);
    g_autofree char *path = copy_test_case(names[seed / 2 % G_N_ELEMENTS(names)]);
    return open_case(path);
}

static int pick(GRand *random, guint n)
{
    return g_rand_int_range(random, 0, (int)n);
}

static char *draw_number(const CwSetting *setting, GRand *random)
{
    static const struct {
        guint uses;
        const char *factor;
    } formulas[] = {{CW_USES_PLACE, "(1.2 + 0.3*sin(40*x + 9*y))"},
                    {CW_USES_TIME, "(1.2 + 0.3*sin(t))"},
                    {CW_USES_UNKNOWN, "(1.5 - T/2000)"}};
    double value = 0;
    if (setting->blank != NULL && pick(random, 6) == 0)
        return g_strdup("");
    if (setting->range == CW_RANGE_FRACTION)
        return g_strdup_printf("0,%d", 1 + pick(random, 9));
    if (!cw_number_parse(setting->value, &value) || value == 0)
        value = g_strcmp0(setting->unit, "K") == 0            ? 350
                : g_str_has_suffix(setting->id, "DT")         ? 1e-5
                : g_str_has_suffix(setting->id, "heatSource") ? 1e5
                : g_str_has_suffix(setting->id, "source")     ? 0.1
                                                              : 2;
    value *= g_rand_double_range(random, 0.6, 1.4);
    if (setting->range == CW_RANGE_COUNT)
        return g_strdup(cw_digits(ceil(value), 9).text);
    const int formula = pick(random, 3 * G_N_ELEMENTS(formulas));
    if (formula < (int)G_N_ELEMENTS(formulas) && (setting->formula_uses & formulas[formula].uses))
        return g_strconcat(cw_digits(value, 3).text, "*", formulas[formula].factor, NULL);
    return g_strdup(cw_digits(value, 3).text);
}

/* What the window's tools send. */
static char *draw_selection(const CwMesh *mesh, const char *id, GRand *random)
{
    const int cell = pick(random, (guint)mesh->n_cells);
    const int face = mesh->slot_face[pick(random, (guint)mesh->n_slots)];
    const double reach = 0.2137 * cw_vec_distance(mesh->low, mesh->high);
    g_autofree char *centre = cw_vector_to_text(mesh->cell_centre[cell]);
    g_autofree char *corner =
        cw_vector_to_text(cw_vec_add(mesh->cell_centre[cell], (CwVec){reach, reach, reach}));
    if (g_str_equal(id, "boundaries/make"))
        return g_strdup_printf("%d %d: part%d", face, face + 1, pick(random, 3));
    if (g_str_equal(id, "regions/box"))
        return g_strdup_printf("select boxToCell; min (-9 -9 -9); max %s;", corner);
    if (g_str_equal(id, "regions/circle"))
        return g_strdup_printf("select sphereToCell; centre %s; radius %s;", centre,
                               cw_digits(reach, 4).text);
    if (g_str_equal(id, "regions/paint"))
        return g_strdup_printf("select labelToCell; value (%d %d);", cell / 2, cell);
    return g_strdup("");
}

/* NULL for a setting that is left alone. */
static char *draw_text(const CwCase *document, const CwSetting *setting, GRand *random)
{
    enum { MOST_CELLS_TO_REFINE = 130 };
    const CwMesh *mesh = document->mesh;
    if (setting->kind == CW_SETTING_NUMBER)
        return draw_number(setting, random);
    if (setting->kind == CW_SETTING_CHOICE)
        return g_strdup(
            ((const CwChoice *)setting->options->pdata[pick(random, setting->options->len)])->name);
    if (setting->kind == CW_SETTING_SWITCH)
        return g_strdup(g_str_equal(setting->value, "on") ? "off" : "on");
    if (setting->kind == CW_SETTING_TEXT && g_str_has_suffix(setting->id, "/name"))
        return g_rand_boolean(random)
                   ? g_strdup(mesh->patches[pick(random, (guint)mesh->n_patches)].name)
                   : g_strdup_printf("my wall %d", pick(random, 3));
    if (setting->kind != CW_SETTING_ACTION || setting->apply == NULL ||
        (g_str_equal(setting->id, "mesh/refine") && mesh->n_cells > MOST_CELLS_TO_REFINE))
        return NULL;
    return draw_selection(mesh, setting->id, random);
}

void edit_at_random(CwCase **document, GRand *random)
{
    /* Each section gets its turn, however few settings it has. */
    g_autoptr(GPtrArray) settings = cw_case_list_settings(*document);
    const CwSection section =
        g_rand_boolean(random) ? (CwSection)pick(random, CW_N_SECTIONS) : CW_N_SECTIONS;
    const CwSetting *setting = NULL;
    g_autofree char *text = NULL;
    while (text == NULL) {
        setting = settings->pdata[pick(random, settings->len)];
        if (section == CW_N_SECTIONS || setting->section == section)
            text = draw_text(*document, setting, random);
    }
    g_autoptr(GError) error = NULL;
    CwCase *edited = cw_case_set(*document, setting->id, text, NULL, &error);
    g_test_message("%s = %s%s%s", setting->id, text, edited == NULL ? " refused: " : "",
                   edited == NULL ? error->message : "");
    if (edited == NULL)
        return;
    cw_case_unref(*document);
    *document = edited;
}

static guint number_from(const char *variable, guint usual)
{
    return g_getenv(variable) != NULL ? (guint)g_ascii_strtoull(g_getenv(variable), NULL, 10)
                                      : usual;
}

void add_seeded_tests(const char *prefix, guint usual, GTestDataFunc test)
{
    for (guint seed = number_from("CELLWISE_FIRST_SEED", 0);
         seed < number_from("CELLWISE_SEEDS", usual); seed++) {
        g_autofree char *path = g_strdup_printf("%s/%u", prefix, seed);
        g_test_add_data_func(path, GUINT_TO_POINTER(seed), test);
    }
}

char *save_anew(CwStore *store, const CwCase *document)
{
    g_autofree char *scratch = make_scratch_folder();
    g_autoptr(GFile) folder = g_file_new_build_filename(scratch, "saved", NULL);
    g_autoptr(GError) error = NULL;
    cw_store_save_as(store, document, folder, &error);
    g_assert_no_error(error);
    return g_file_get_path(folder);
}

void save(CwStore *store, const CwCase *document)
{
    g_autoptr(GError) error = NULL;
    cw_store_save(store, document, &error);
    g_assert_no_error(error);
}

void assert_same_values(const double *found, const CwField *expected, double tolerance)
{
    double low = 0;
    double high = 0;
    cw_field_range(expected, &low, &high);
    /* A field that has become uniform, or zero, has only rounding for its range. */
    const double range = MAX(high - low, 1e-3 * MAX(fabs(high), 1e-3));
    double largest = 0;
    for (int cell = 0; cell < expected->size; cell++)
        if (!(fabs(found[cell] - expected->values[cell]) <= largest))
            largest = fabs(found[cell] - expected->values[cell]);
    g_assert_cmpfloat(largest, <=, tolerance * range);
}

/* Facts may tell how the case was read, which a save can change. */
static char *spell_settings(const CwCase *document)
{
    g_autoptr(GPtrArray) settings = cw_case_list_settings(document);
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < settings->len; i++) {
        const CwSetting *setting = settings->pdata[i];
        g_autofree char *entry = cw_setting_spell_entry(setting, document);
        if (entry != NULL)
            g_assert_true(g_str_has_prefix(entry, setting->file));
        if (setting->kind != CW_SETTING_FACT)
            g_string_append_printf(text, "%s = %s\n", setting->id, setting->value);
    }
    return g_string_free(text, FALSE);
}

void assert_same_case(const CwCase *found, const CwCase *expected)
{
    g_autofree char *found_settings = spell_settings(found);
    g_autofree char *expected_settings = spell_settings(expected);
    g_assert_cmpstr(found_settings, ==, expected_settings);
    g_assert_cmpint(found->mesh->n_cells, ==, expected->mesh->n_cells);
    g_assert_cmpuint(found->obstacles->len, ==, expected->obstacles->len);
    g_autoptr(CwRun) run = cw_run_new(found);
    g_autoptr(CwRun) expected_run = cw_run_new(expected);
    const gboolean solves = cw_run_seek(expected_run, 3, NULL, NULL);
    g_assert_cmpint(cw_run_seek(run, 3, NULL, NULL), ==, solves);
    assert_same_values(cw_temperature(cw_run_get_step(run)->state)->values,
                       cw_temperature(cw_run_get_step(expected_run)->state), 1e-12);
}

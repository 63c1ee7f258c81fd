#include "library/samples.h"

static CwCase *open_at(const char *path)
{
    g_autoptr(GError) error = NULL;
    CwCase *document = cw_case_open(path, NULL, &error);
    g_assert_no_error(error);
    return document;
}

static CwCase *edit(const CwCase *document, const char *id, const char *value)
{
    g_autoptr(GError) error = NULL;
    CwCase *edited = cw_case_with_setting(document, id, value, NULL, &error);
    g_assert_no_error(error);
    return edited;
}

/* What the folder then holds. */
static CwCase *save_and_open(const CwCase *document, const char *path)
{
    g_autoptr(GError) error = NULL;
    cw_case_save(document, path, &error);
    g_assert_no_error(error);
    return open_at(path);
}

static void assert_setting(const CwCase *document, const char *id, const char *expected)
{
    g_autofree char *value = cw_case_get_setting(document, id, NULL);
    g_assert_cmpstr(value, ==, expected);
}

static void test_settings(void)
{
    g_autoptr(CwCase) box = open_example("box");
    g_auto(GStrv) ids = cw_case_list_setting_ids(box);
    g_assert_true(g_strv_contains((const char *const *)ids, "boundary/right/value"));
    g_auto(GStrv) types = cw_case_list_setting_choices(box, "boundary/right/type", NULL);
    g_assert_true(g_strv_contains((const char *const *)types, "zeroGradient"));

    g_autoptr(CwCase) edited = edit(box, "boundary/right/value", "400");
    assert_setting(edited, "boundary/right/value", "400");
    assert_setting(box, "boundary/right/value", "573");

    g_autoptr(GError) error = NULL;
    g_assert_null(cw_case_get_setting(box, "no/such", &error));
    assert_fails_with(error, "no/such");
    g_assert_null(cw_case_with_setting(box, "boundary/right/type", "warm", NULL, &error));
    assert_fails_with(error, "warm");
}

static void test_saving(void)
{
    g_autoptr(CwCase) example = open_example("box");
    g_autofree char *path = scratch_path("box");
    g_autoptr(CwCase) box = save_and_open(example, path);

    g_autoptr(CwCase) hotter = edit(box, "boundary/right/value", "600");
    g_autoptr(CwCase) first = save_and_open(hotter, path);
    assert_setting(first, "boundary/right/value", "600");

    /* A second edit of the case as it was opened leaves nothing of the first. */
    g_autoptr(CwCase) longer = edit(box, "time/endTime", "200");
    g_autoptr(CwCase) second = save_and_open(longer, path);
    assert_setting(second, "time/endTime", "200");
    assert_setting(second, "boundary/right/value", "573");

    g_autoptr(CwCase) finer = edit(box, "mesh/refine", "");
    const int n_cells = cw_mesh_count(cw_case_get_mesh(finer), CW_CELL);
    g_assert_cmpint(n_cells, >, 30);
    g_autoptr(CwCase) third = save_and_open(finer, path);
    g_assert_cmpint(cw_case_count_cells(third), ==, n_cells);
    g_autoptr(CwCase) restored = save_and_open(box, path);
    g_assert_cmpint(cw_case_count_cells(restored), ==, 30);

    g_autoptr(GError) error = NULL;
    g_assert_false(cw_case_save(example, path, &error));
    assert_fails_with(error, "this name is taken");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/case/settings", test_settings);
    g_test_add_func("/case/saving", test_saving);
    return g_test_run();
}

/* The inputs with which the fuzzer has found faults. A fault shows as a crash, a critical or a
 * sanitizer's report. */
#include "input.c" // NOLINT(bugprone-suspicious-include): a test is one source file

static void test_input(gconstpointer path)
{
    g_autofree char *data = NULL;
    gsize size = 0;
    g_assert_true(g_file_get_contents(path, &data, &size, NULL));
    read_input((const guint8 *)data, size);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_autofree char *inputs = g_test_build_filename(G_TEST_DIST, "fuzz", "inputs", NULL);
    g_autoptr(GDir) folder = g_dir_open(inputs, 0, NULL);
    g_assert_nonnull(folder);
    for (const char *name = g_dir_read_name(folder); name != NULL; name = g_dir_read_name(folder)) {
        g_autofree char *test = g_strconcat("/inputs/", name, NULL);
        g_test_add_data_func_full(test, g_build_filename(inputs, name, NULL), test_input, g_free);
    }
    return g_test_run();
}

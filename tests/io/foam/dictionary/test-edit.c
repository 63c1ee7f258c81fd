#include "support/support.h"

#include "io/foam/dictionary/edit.h"

static void check_edit(const char *before, const char *path, const char *value, const char *after)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(CwFiles) files = files_with_text(NULL, "dict", before);
    g_auto(GStrv) keys = g_strsplit(path, "/", -1);
    g_autoptr(CwFiles) edited =
        cw_dict_edit(files, "dict", (const char *const *)keys, value, &error);
    g_assert_no_error(error);
    g_autoptr(GBytes) text = cw_files_read(edited, "dict", NULL);
    g_assert_cmpstr(g_bytes_get_data(text, NULL), ==, after);
}

static void test_other_bytes_stay(void)
{
    check_edit("// hot\na   1 ; /* K */\r\nb 2;", "a", "7", "// hot\na   7 ; /* K */\r\nb 2;");
    check_edit("a 1;\nb 2;\nc 3;\n", "b", NULL, "a 1;\nc 3;\n");
    check_edit("a { b 1; }", "a/c", "2", "a { b 1; c 2; }");
    check_edit("a 1;\r\n", "b", "2", "a 1;\r\nb               2;\r\n");
}

static void test_macros_keep_their_meaning(void)
{
    check_edit("a 1;\nb $a;\n", "a", "2", "a 2;\nb 1;\n");
    check_edit("a 1;\nb $a;\n", "b", "2", "a 1;\nb 2;\n");
}

static void test_pattern_is_copied(void)
{
    check_edit("\".*\" { a 1; b 2; }\n", "x/b", "3",
               "\".*\" { a 1; b 2; }\nx\n{\n    a               1;\n    b               3;\n}\n");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/edit/other-bytes-stay", test_other_bytes_stay);
    g_test_add_func("/edit/macros-keep-their-meaning", test_macros_keep_their_meaning);
    g_test_add_func("/edit/pattern-is-copied", test_pattern_is_copied);
    return g_test_run();
}

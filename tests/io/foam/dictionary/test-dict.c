#include "support/support.h"

#include "io/foam/dictionary/cursor.h"

static void test_meanings(void)
{
    static const char *const rows[][3] = {
        {"a /* x */ 1; // y\n", "a", "1"},
        {"b 2; a $b;", "a", "2"},
        {"b 2; a (-$b ${b});", "a", "(-2 2)"},
        {"b { c 3; } a $b.c;", "a", "3"},
        {"c 1; b { c 3; d { a $/c; } }", "b/d/a", "1"},
        {"b { c 3; d { c 4; a $../c; } }", "b/d/a", "3"},
        {"b { c 3; } a { $b; d 4; }", "a", "{ c 3; d 4; }"},
        {"\"(x|y).*\" 1; \"y.*\" 2;", "yes", "2"},
        {"\".*\" 1; x 2; \"x\" 3;", "other", "1"},
        {"a { b 1; c 2; } a { b 5; }", "a", "{ b 5; c 2; }"},
        {"#inputMode overwrite\na { b 1; c 2; } a { b 5; }", "a", "{ b 5; }"},
        {"a 1; b 2; #remove a\n", "a", NULL},
        {"a DT [0 2 -1 0 0 0 0] 4e-05;", "a", "DT [0 2 -1 0 0 0 0] 4e-05"},
        {"div(phi,T) Gauss upwind;", "div(phi,T)", "Gauss upwind"},
        {"a nonuniform List<scalar> 3{0.5};", "a", "nonuniform List<scalar> 3(0.5 0.5 0.5)"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(rows); i++) {
        g_autoptr(GError) error = NULL;
        g_autoptr(CwDict) dict = read_dict_text(rows[i][0], &error);
        g_assert_no_error(error);
        g_autofree char *value = value_at(dict, rows[i][1]);
        g_assert_cmpstr(value, ==, rows[i][2]);
    }
}

static void test_mistakes(void)
{
    static const char *const rows[][2] = {
        {"a 1;\nb 2\n", "dict:2: the entry 'b' does not end"},
        {"\n\na { b 1;", "dict:3: the { here is never closed"},
        {"a (1 2;\n", "dict:1: the ( here is still open"},
        {"hot 1;\na $hott;", "dict:2: $hott is not defined; did you mean $hot?"},
        {"a \"b;", "never closed"},
        {"\n#include \"dict\"", "dict:2: 'dict' includes itself"},
        {"#include \"other\"", "'other' does not exist"},
        {"#inclde \"other\"", "did you mean #include?"},
        {"a List<scalar> 3(1 2);", "said to have 3 items, but it has 2"},
        {"a List<scalar> 1(0,5);", "decimal point"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(rows); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(read_dict_text(rows[i][0], &error));
        assert_fails_with(error, rows[i][1]);
    }
}

static void test_include(void)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(CwFiles) inner = files_with_text(NULL, "0/include/values", "hot 573;\nbad x;");
    g_autoptr(CwFiles) files =
        files_with_text(inner, "0/T", "#include \"include/values\"\na $hot;");
    g_autoptr(CwDict) dict = cw_dict_read(files, "0/T", NULL, &error);
    double value = 0;
    g_assert_true(cw_node_number(dict->root, "a", CW_RANGE_ANY, &value, &error));
    g_assert_cmpfloat(value, ==, 573);
    g_assert_false(cw_node_number(dict->root, "bad", CW_RANGE_ANY, &value, &error));
    assert_fails_with(error, "0/include/values:2: expected a number");
}

static void test_macros_cannot_explode(void)
{
    g_autoptr(GString) text = g_string_new("a0 (1 1);");
    for (int i = 1; i < 60; i++)
        g_string_append_printf(text, "a%d ($a%d $a%d);", i, i - 1, i - 1);
    g_autoptr(GError) error = NULL;
    g_assert_null(read_dict_text(text->str, &error));
    assert_fails_with(error, "expand beyond");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    use_comma_locale();
    g_test_add_func("/dict/meanings", test_meanings);
    g_test_add_func("/dict/mistakes", test_mistakes);
    g_test_add_func("/dict/include", test_include);
    g_test_add_func("/dict/macros-cannot-explode", test_macros_cannot_explode);
    return g_test_run();
}

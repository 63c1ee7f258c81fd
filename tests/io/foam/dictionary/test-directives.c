#include "support/support.h"

static const char DEFINITIONS[] = "n 7; x 2.0; v (1 2 2); d { e 3; } w left; ";

static CwDict *read_after_definitions(const char *text, GError **error)
{
    g_autofree char *whole = g_strconcat(DEFINITIONS, text, NULL);
    return read_dict_text(whole, error);
}

/* Each row is a text and the value that it gives to "a". */
static void check_values(const char *const rows[][2], gsize n_rows)
{
    for (gsize i = 0; i < n_rows; i++) {
        g_autoptr(GError) error = NULL;
        g_test_message("%s", rows[i][0]);
        g_autoptr(CwDict) dict = read_after_definitions(rows[i][0], &error);
        g_assert_no_error(error);
        g_autofree char *value = value_at(dict, "a");
        g_assert_cmpstr(value, ==, rows[i][1]);
    }
}

static void test_arithmetic(void)
{
    static const char *const rows[][2] = {
        {"a #calc \"1/2\";", "0"},
        {"a #calc \"-$n/2\";", "-3"},
        {"a #calc \"$n/$x\";", "3.5"},
        {"a #calc \"1./2 + .25 + 1e1/4\";", "3.25"},
        {"a #calc \"scalar($n)/2 + (double)1/4 + static_cast<double>(1)/8\";", "3.875"},
        {"a #calc \"label(3.9)/2 + $n % 4\";", "4"},
        {"a #calc \"2 - 3 - 4*(1 + 1)\";", "-9"},
        {"a #calc \"Foam::sqrt(16.0) + std::pow(2, 3) + max(1, min(5, 2))\";", "14"},
        {"a #calc \"radToDeg(Foam::constant::mathematical::pi) + cos(degToRad(180))\";", "179"},
        {"a #calc \"$d/e + $d.e + ${d/e} + $:d.e + $!d/e + $<scalar>n/2\";", "18.5"},
        {"s { b #calc \"$../n + $..n\"; } a $s/b;", "14"},
        {"a #calc \"$n > 5 && !($x == 3) ? 1 : 1/0\";", "1"},
        {"a #calc \"2*$<vector>v - vector(1, 0, 0)\";", "(1 4 4)"},
        {"a #calc #{ mag($v) + $v.y() + ($v & $v) #};", "14"},
        {"a #eval \"1/2\";", "0.5"},
        {"a #eval{ $n/2 /* half */ + floor(pi()) };", "6.5"},
        {"a #eval #{ $[(vector) v] ^ vector(0, 0, 1) #};", "(2 -1 0)"},
        {"a (${{ ${n} + 1 }} #neg $x #neg $v #eval{-0});", "(8 -2 (-1 -2 -2) 0)"},
        {"a #word \"${w}_$n\";", "left_7"},
        {"a #word { side $n };", "side7"},
        {"a ${n:-1} ${m:-2} ${n:+3} ${m:+4};", "7 2 3"},
    };
    use_comma_locale();
    check_values(rows, G_N_ELEMENTS(rows));
}

static void test_conditions(void)
{
    static const char *const rows[][2] = {
        {"#if true\n a 1;\n #else\n a $missing;\n #endif", "1"},
        {"#if #eval{ $n < 3 }\n a 1;\n #elif ${{ $n < 8 }}\n a 2;\n #else\n a 3;\n #endif", "2"},
        {"#if off\n #if on\n a 1;\n #else\n a 2;\n #endif\n #else\n a 3;\n #endif", "3"},
        {"#ifeq $w \"left\"\n a 1;\n #endif", "1"},
        {"#ifeq $x 3\n a 1;\n #endif", NULL},
        {"a (1 #ifeq $x 2\n 2 #else 3 #endif 4);", "(1 2 4)"},
    };
    check_values(rows, G_N_ELEMENTS(rows));
}

static void test_constraint_types(void)
{
    static const char *const rows[][2] = {
        {"b { #includeEtc \"caseDicts/setConstraintTypes\" } a $b/wedge/type;", "wedge"},
        {"b { #include \"${WM_PROJECT_DIR}/etc/caseDicts/setConstraintTypes\" } a $b/empty/type;",
         "empty"},
    };
    check_values(rows, G_N_ELEMENTS(rows));
}

static void test_mistakes(void)
{
    static const char *const rows[][2] = {
        {"\na #calc \"1/0\";", "dict:2: the expression has no finite value"},
        {"a #calc \"2^3\";", "pow(a, b)"},
        {"a #calc \"(1 + 2\";", "ends where ) should follow"},
        {"a #calc \"1 2\";", "expected an operator"},
        {"a #calc \"$nn\";", "$nn is not defined"},
        {"a #calc \"$w\";", "$w is not a number"},
        {"a #calc \"exit(1)\";", "'exit' is not supported"},
        {"a #eval{ $v + 1 };", "which of them are vectors"},
        {"a #eval{ 1;", "never closed"},
        {"a #calc;", "expected a text"},
        {"a #neg $w;", "#neg needs a number"},
        {"\n#if true\n a 1;", "dict:2: the condition here is never closed"},
        {"\n#if false\n a 1;", "dict:2: the condition here is never closed"},
        {"#else", "has no #if"},
        {"#if $w\n #endif", "must be true, false or a number"},
        {"#includeEtc \"caseDicts/other\"", "#includeEtc \"caseDicts/other\" needs a file"},
        {"#includeFunc probes", "#includeFunc is not supported"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(rows); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(read_after_definitions(rows[i][0], &error));
        assert_fails_with(error, rows[i][1]);
    }
}

static void test_limits(void)
{
    static const char *const rows[][3] = {
        {"a #eval{", "(", "nested too deeply"},    {"a #eval{", "-", "nested too deeply"},
        {"a #eval{", "1?1:", "nested too deeply"}, {"a #eval{", "1 + 1 + 1 + ", "more than 10000"},
        {"a ", "#neg ", "nested more than"},       {"a ", "#include ", "nested more than"}};
    for (gsize i = 0; i < G_N_ELEMENTS(rows); i++) {
        g_autoptr(GError) error = NULL;
        g_autoptr(GString) text = g_string_new(rows[i][0]);
        for (int k = 0; k < 1000; k++)
            g_string_append(text, rows[i][1]);
        g_string_append(text, "1};");
        g_assert_null(read_dict_text(text->str, &error));
        assert_fails_with(error, rows[i][2]);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/directives/arithmetic", test_arithmetic);
    g_test_add_func("/directives/conditions", test_conditions);
    g_test_add_func("/directives/constraint-types", test_constraint_types);
    g_test_add_func("/directives/mistakes", test_mistakes);
    g_test_add_func("/directives/limits", test_limits);
    return g_test_run();
}

/* The operators, functions and constants of expressions. */
#include "io/foam/dictionary/expression.h"

#include "io/foam/dictionary/cursor.h"

#include <string.h>

CwOperand cw_operand_written(double number, const char *text, gsize length)
{
    return strspn(text, "+-0123456789") >= length ? cw_operand_whole(number)
                                                  : cw_operand_real(number);
}

static gboolean is_among(const char *word, const char *list)
{
    const gsize length = strlen(word);
    for (const char *at = list; *at != '\0'; at += strspn(at, " ")) {
        const gsize here = strcspn(at, " ");
        if (here == length && strncmp(at, word, length) == 0)
            return TRUE;
        at += here;
    }
    return FALSE;
}

static gboolean give(CwOperand *result, CwOperand value)
{
    *result = value;
    return TRUE;
}

static gboolean find_switch(const char *word, CwOperand *result)
{
    if (is_among(word, "true on yes y"))
        return give(result, cw_operand_whole(1));
    return is_among(word, "false off no n none") && give(result, cw_operand_whole(0));
}

gboolean cw_operand_from_node(const CwNode *node, CwOperand *result)
{
    if (node->kind == CW_NODE_ENTRY && cw_node_count(node) == 1)
        node = cw_node_item(node, 0);
    if (node->kind == CW_NODE_NUMBER)
        return give(result, cw_operand_written(node->number, node->text, strlen(node->text)));
    if (node->kind == CW_NODE_WORD)
        return find_switch(node->text, result);
    if (node->kind != CW_NODE_LIST || cw_node_count(node) != 3)
        return FALSE;
    CwCursor list = {node, 0, ""};
    CwVec v = {0};
    return cw_cursor_number(&list, CW_RANGE_ANY, &v.x, NULL) &&
           cw_cursor_number(&list, CW_RANGE_ANY, &v.y, NULL) &&
           cw_cursor_number(&list, CW_RANGE_ANY, &v.z, NULL) && give(result, cw_operand_vector(v));
}

static gboolean combine_vectors(const char *sign, CwOperand a, CwOperand b, CwOperand *result)
{
    if (a.kind != CW_OPERAND_VECTOR)
        return *sign == '*' && give(result, cw_operand_vector(cw_vec_scale(b.vector, a.number)));
    if (b.kind != CW_OPERAND_VECTOR)
        return is_among(sign, "* /") &&
               give(result, cw_operand_vector(
                                cw_vec_scale(a.vector, *sign == '*' ? b.number : 1 / b.number)));
    if (is_among(sign, "+ -"))
        return give(result, cw_operand_vector(
                                cw_vec_add_scaled(a.vector, *sign == '+' ? 1 : -1, b.vector)));
    if (g_str_equal(sign, "&"))
        return give(result, cw_operand_real(cw_vec_dot(a.vector, b.vector)));
    return *sign == '^' && give(result, cw_operand_vector(cw_vec_cross(a.vector, b.vector)));
}

static gboolean compare(const char *sign, double a, double b)
{
    if (is_among(sign, "&& ||"))
        return *sign == '&' ? a != 0 && b != 0 : a != 0 || b != 0;
    return is_among(sign, a < b ? "< <= !=" : a > b ? "> >= !=" : "<= >= ==");
}

/* Whole only if both operands are. */
static CwOperand like(CwOperand a, CwOperand b, double number)
{
    return a.kind == CW_OPERAND_WHOLE && b.kind == CW_OPERAND_WHOLE ? cw_operand_whole(number)
                                                                    : cw_operand_real(number);
}

gboolean cw_operand_combine(const char *sign, CwOperand a, CwOperand b, CwOperand *result)
{
    if (a.kind == CW_OPERAND_VECTOR || b.kind == CW_OPERAND_VECTOR)
        return combine_vectors(sign, a, b, result);
    switch (*sign) {
    case '+':
        return give(result, like(a, b, a.number + b.number));
    case '-':
        return give(result, like(a, b, a.number - b.number));
    case '*':
        return give(result, like(a, b, a.number * b.number));
    case '/':
        return give(result, like(a, b, a.number / b.number));
    case '%':
        return give(result, like(a, b, fmod(a.number, b.number)));
    default:
        return !is_among(sign, "& ^") &&
               give(result, cw_operand_whole(compare(sign, a.number, b.number)));
    }
}

static gboolean find_constant(const char *name, CwOperand *result)
{
    static const struct {
        const char *names;
        double value;
    } constants[] = {
        {"pi M_PI", G_PI},          {"twoPi", 2 * G_PI},      {"piByTwo M_PI_2", G_PI_2},
        {"M_PI_4", G_PI_4},         {"e M_E", G_E},           {"M_SQRT2", G_SQRT2},
        {"M_SQRT1_2", G_SQRT2 / 2}, {"degToRad", G_PI / 180}, {"radToDeg", 180 / G_PI},
        {"SMALL", 1e-15},           {"GREAT", 1e15},          {"VSMALL", 1e-300}};
    for (gsize i = 0; i < G_N_ELEMENTS(constants); i++)
        if (is_among(name, constants[i].names))
            return give(result, cw_operand_real(constants[i].value));
    return is_among(name, "true false") && find_switch(name, result);
}

static gboolean call_on_vector(const char *name, CwOperand a, CwOperand *result)
{
    if (is_among(name, "x y z"))
        return give(result, cw_operand_real(cw_vec_component(a.vector, *name - 'x')));
    if (g_str_equal(name, "mag"))
        return give(result, cw_operand_real(cw_vec_length(a.vector)));
    if (g_str_equal(name, "magSqr"))
        return cw_operand_combine("&", a, a, result);
    if (g_str_equal(name, "normalised"))
        return give(result, cw_operand_vector(cw_vec_unit(a.vector)));
    return is_among(name, "vector point") && give(result, a);
}

static gboolean call_from_libm(const char *name, double x, CwOperand *result)
{
    static const struct {
        const char *name;
        double (*function)(double);
    } functions[] = {
        {"sin", sin},     {"cos", cos},     {"tan", tan},     {"asin", asin}, {"acos", acos},
        {"atan", atan},   {"sinh", sinh},   {"cosh", cosh},   {"tanh", tanh}, {"asinh", asinh},
        {"acosh", acosh}, {"atanh", atanh}, {"exp", exp},     {"log", log},   {"log10", log10},
        {"log2", log2},   {"sqrt", sqrt},   {"cbrt", cbrt},   {"fabs", fabs}, {"floor", floor},
        {"ceil", ceil},   {"round", round}, {"trunc", trunc}, {"erf", erf},   {"erfc", erfc}};
    for (gsize i = 0; i < G_N_ELEMENTS(functions); i++)
        if (g_str_equal(name, functions[i].name))
            return give(result, cw_operand_real(functions[i].function(x)));
    return FALSE;
}

static gboolean call_on_number(const char *name, CwOperand a, CwOperand *result)
{
    const double x = a.number;
    const struct {
        const char *names;
        CwOperand value;
    } answers[] = {{"scalar double float", cw_operand_real(x)},
                   {"label int long", cw_operand_whole(x)},
                   {"lround", cw_operand_whole(round(x))},
                   {"bool", cw_operand_whole(x != 0)},
                   {"degToRad", cw_operand_real(x * G_PI / 180)},
                   {"radToDeg", cw_operand_real(x * 180 / G_PI)},
                   {"mag abs", like(a, a, fabs(x))},
                   {"sqr magSqr pow2", like(a, a, x * x)},
                   {"pow3", like(a, a, x * x * x)},
                   {"pow4", like(a, a, x * x * x * x)},
                   {"sign", like(a, a, x >= 0 ? 1 : -1)},
                   {"pos", like(a, a, x > 0)},
                   {"pos0", like(a, a, x >= 0)},
                   {"neg", like(a, a, x < 0)},
                   {"neg0", like(a, a, x <= 0)}};
    for (gsize i = 0; i < G_N_ELEMENTS(answers); i++)
        if (is_among(name, answers[i].names))
            return give(result, answers[i].value);
    return call_from_libm(name, x, result);
}

static gboolean call_on_two(const char *name, CwOperand a, CwOperand b, CwOperand *result)
{
    if (is_among(name, "min max"))
        return give(
            result,
            like(a, b, (a.number < b.number) == g_str_equal(name, "min") ? a.number : b.number));
    if (g_str_equal(name, "pow"))
        return give(result, cw_operand_real(pow(a.number, b.number)));
    if (g_str_equal(name, "atan2"))
        return give(result, cw_operand_real(atan2(a.number, b.number)));
    if (g_str_equal(name, "hypot"))
        return give(result, cw_operand_real(hypot(a.number, b.number)));
    return g_str_equal(name, "fmod") && give(result, cw_operand_real(fmod(a.number, b.number)));
}

gboolean cw_operand_call(const char *name, const CwOperand *arguments, int count, CwOperand *result)
{
    const CwOperand *a = arguments;
    for (int i = 0; i < count; i++)
        if (a[i].kind == CW_OPERAND_VECTOR)
            return count == 1 && call_on_vector(name, a[0], result);
    switch (count) {
    case 0:
        return find_constant(name, result);
    case 1:
        return call_on_number(name, a[0], result);
    case 2:
        return call_on_two(name, a[0], a[1], result);
    default:
        return count == 3 && is_among(name, "vector point") &&
               give(result, cw_operand_vector((CwVec){a[0].number, a[1].number, a[2].number}));
    }
}

/* By recursive descent. Each part comes back as the text of one formula, or of three for a vector,
 * or as NULL at the first thing that has no translation. */
#include "io/foam/field-expression.h"

#include "base/number.h"
#include "io/foam/dictionary/usage.h"
#include "io/layout.h"

#include <string.h>

enum { LONGEST_FORMULA = 20000, DEEPEST = 60 };

typedef struct {
    const CwNode *dict;
    GHashTable *variables; /* name to GStrv */
    const char *at;
    int depth;
} Reader;

static GStrv read_choice(Reader *reader);

/* Takes over the texts; @y and @z are NULL for a scalar. */
static GStrv make(char *x, char *y, char *z)
{
    return g_memdup2((char *[]){x, y, z, NULL}, 4 * sizeof(char *));
}

static gboolean is_scalar(GStrv part)
{
    return part != NULL && part[1] == NULL;
}

/* @form with the components of the parts in place of A, B and C. A scalar serves for all three. */
static GStrv combine(const char *form, GStrv a, GStrv b, GStrv c)
{
    GStrv parts[] = {a, b, c};
    g_auto(GStrv) result = make(NULL, NULL, NULL);
    const gboolean is_vector =
        a[1] != NULL || (b != NULL && b[1] != NULL) || (c != NULL && c[1] != NULL);
    for (int k = 0; k < (is_vector ? 3 : 1); k++) {
        GString *text = g_string_new(NULL);
        for (const char *at = form; *at != '\0'; at++) {
            GStrv part = *at >= 'A' && *at <= 'C' ? parts[*at - 'A'] : NULL;
            if (part != NULL)
                g_string_append(text, part[is_scalar(part) ? 0 : k]);
            else
                g_string_append_c(text, *at);
        }
        result[k] = g_string_free(text, FALSE);
        if (strlen(result[k]) > LONGEST_FORMULA)
            return NULL;
    }
    return g_steal_pointer(&result);
}

static GStrv dot(GStrv a, GStrv b)
{
    g_auto(GStrv) products = combine("A*B", a, b, NULL);
    g_autofree char *sum = products != NULL ? g_strjoinv(" + ", products) : NULL;
    return sum != NULL ? make(g_strconcat("(", sum, ")", NULL), NULL, NULL) : NULL;
}

static gboolean accept(Reader *reader, const char *text)
{
    while (g_ascii_isspace(*reader->at))
        reader->at++;
    const gboolean found = strncmp(reader->at, text, strlen(text)) == 0;
    reader->at += found ? strlen(text) : 0;
    return found;
}

static char *read_name(Reader *reader)
{
    accept(reader, "");
    const char *start = reader->at;
    while (g_ascii_isalnum(*reader->at) || *reader->at == '_')
        reader->at++;
    return g_strndup(start, (gsize)(reader->at - start));
}

static char *spell_number(double number)
{
    return g_strdup_printf(number < 0 ? "(%s)" : "%s", cw_digits_exact(number).text);
}

/* $name, ${name} or $[(vector) name]: a number or a vector in a dictionary round the expression. */
static GStrv read_macro(Reader *reader)
{
    const char *close = accept(reader, "{") ? "}" : accept(reader, "[") ? "]" : "";
    if (!accept(reader, "(vector)"))
        accept(reader, "(scalar)");
    const gboolean is_constant = accept(reader, "constants.");
    g_autofree char *name = read_name(reader);
    const CwNode *dict = is_constant ? cw_node_find(reader->dict, "constants") : reader->dict;
    while (dict != NULL && cw_node_match(dict, name) == NULL)
        dict = dict->parent;
    double number = 0;
    CwVec vector;
    if (dict == NULL || !accept(reader, close))
        return NULL;
    if (cw_node_number(dict, name, CW_RANGE_ANY, &number, NULL))
        return make(spell_number(number), NULL, NULL);
    return cw_node_vector(dict, name, &vector, NULL)
               ? make(spell_number(vector.x), spell_number(vector.y), spell_number(vector.z))
               : NULL;
}

static GStrv call_on_scalars(const char *name, GStrv arguments[3], int count)
{
    static const struct {
        const char *name;
        int count;
        const char *form;
    } forms[] = {{"mag", 1, "abs(A)"},           {"sqr", 1, "(A^2)"},
                 {"magSqr", 1, "(A^2)"},         {"pos", 1, "(A > 0)"},
                 {"pos0", 1, "(A >= 0)"},        {"neg", 1, "(A < 0)"},
                 {"neg0", 1, "(A <= 0)"},        {"sign", 1, "(A >= 0 ? 1 : -1)"},
                 {"ceil", 1, "(-floor(-A))"},    {"cbrt", 1, "(sign(A)*abs(A)^(1/3))"},
                 {"degToRad", 1, "(A*pi/180)"},  {"radToDeg", 1, "(A*180/pi)"},
                 {"pow", 2, "pow(A, B)"},        {"atan2", 2, "atan2(A, B)"},
                 {"min", 2, "min(A, B)"},        {"max", 2, "max(A, B)"},
                 {"hypot", 2, "sqrt(A^2 + B^2)"}};
    static const char *const same[] = {"sin",   "cos",  "tan",   "asin",  "acos",  "atan", "sinh",
                                       "cosh",  "tanh", "asinh", "acosh", "atanh", "exp",  "log",
                                       "log10", "sqrt", "erf",   "erfc",  "floor", NULL};
    if (count == 3 && g_str_equal(name, "vector"))
        return make(g_strdup(arguments[0][0]), g_strdup(arguments[1][0]),
                    g_strdup(arguments[2][0]));
    for (gsize i = 0; i < G_N_ELEMENTS(forms); i++)
        if (count == forms[i].count && g_str_equal(name, forms[i].name))
            return combine(forms[i].form, arguments[0], arguments[1], NULL);
    g_autofree char *form = g_strconcat(name, "(A)", NULL);
    return count == 1 && g_strv_contains(same, name) ? combine(form, arguments[0], NULL, NULL)
                                                     : NULL;
}

static GStrv read_call(Reader *reader, const char *name)
{
    if (accept(reader, ")"))
        return g_str_equal(name, "pos")    ? make(g_strdup("x"), g_strdup("y"), g_strdup("z"))
               : g_str_equal(name, "time") ? make(g_strdup("t"), NULL, NULL)
               : g_str_equal(name, "pi")   ? make(g_strdup("pi"), NULL, NULL)
                                           : NULL;
    g_auto(GStrv) a = read_choice(reader);
    const gboolean has_b = is_scalar(a) && accept(reader, ",");
    g_auto(GStrv) b = has_b ? read_choice(reader) : NULL;
    const gboolean has_c = is_scalar(b) && accept(reader, ",");
    g_auto(GStrv) c = has_c ? read_choice(reader) : NULL;
    if (a == NULL || has_b != is_scalar(b) || has_c != is_scalar(c) || !accept(reader, ")"))
        return NULL;
    if (is_scalar(a))
        return call_on_scalars(name, (GStrv[]){a, b, c}, 1 + has_b + has_c);
    g_auto(GStrv) square = dot(a, a);
    if (square != NULL && g_str_equal(name, "mag"))
        return combine("sqrtA", square, NULL, NULL);
    return g_str_equal(name, "magSqr") ? g_steal_pointer(&square) : NULL;
}

static GStrv read_simple(Reader *reader)
{
    if (accept(reader, "$"))
        return read_macro(reader);
    if (accept(reader, "(")) {
        g_auto(GStrv) inside = read_choice(reader);
        return inside != NULL && accept(reader, ")") ? g_steal_pointer(&inside) : NULL;
    }
    const char *start = reader->at;
    if (!g_ascii_isalpha(*start) && *start != '_') {
        double number = 0;
        const char *end = cw_number_scan(start, start + strlen(start), &number);
        reader->at = end != NULL ? end : start;
        return end != NULL ? make(spell_number(number), NULL, NULL) : NULL;
    }
    g_autofree char *name = read_name(reader);
    const gboolean is_call = accept(reader, "(");
    const char *inside = reader->at;
    GStrv result = is_call                     ? read_call(reader, name)
                   : g_str_equal(name, "pi")   ? make(g_strdup("pi"), NULL, NULL)
                   : g_str_equal(name, "true") ? make(g_strdup("1"), NULL, NULL)
                   : g_str_equal(name, "false")
                       ? make(g_strdup("0"), NULL, NULL)
                       : g_strdupv(g_hash_table_lookup(reader->variables, name));
    /* The message quotes from the name that is not known. */
    if (result == NULL && (reader->at == inside || reader->at[-1] == ')'))
        reader->at = start;
    return result;
}

static GStrv read_signed(Reader *reader)
{
    const char *form = accept(reader, "-")   ? "(-A)"
                       : accept(reader, "!") ? "(A == 0)"
                       : accept(reader, "+") ? "A"
                                             : NULL;
    if (++reader->depth > DEEPEST)
        return NULL;
    g_auto(GStrv) part = form != NULL ? read_signed(reader) : read_simple(reader);
    reader->depth--;
    if (part != NULL && form != NULL)
        return combine(form, part, NULL, NULL);
    for (int k = 0; part != NULL && !is_scalar(part) && k < 3; k++)
        if (accept(reader, (const char[]){'.', "xyz"[k], '\0'})) {
            accept(reader, "()");
            return make(g_strdup(part[k]), NULL, NULL);
        }
    return g_steal_pointer(&part);
}

static GStrv operate(const char *sign, GStrv a, GStrv b)
{
    const gboolean fits = strchr("+-", *sign) != NULL ? is_scalar(a) == is_scalar(b)
                          : *sign == '*'              ? is_scalar(a) || is_scalar(b)
                          : *sign == '/'              ? is_scalar(b)
                                                      : is_scalar(a) && is_scalar(b);
    g_autofree char *form = g_strconcat("(A ", sign, " B)", NULL);
    if (g_str_equal(sign, "&"))
        return !is_scalar(a) && !is_scalar(b) ? dot(a, b) : NULL;
    return fits ? combine(form, a, b, NULL) : NULL;
}

/* @level counts from the loosest binding. */
static GStrv read_operation(Reader *reader, int level)
{
    static const char *const signs[][5] = {
        {"||"}, {"&&"}, {"==", "!="}, {"<=", ">=", "<", ">"}, {"+", "-"}, {"*", "/", "&"}};
    if (level == G_N_ELEMENTS(signs))
        return read_signed(reader);
    GStrv result = read_operation(reader, level + 1);
    for (int i = 0; result != NULL && signs[level][i] != NULL; i++) {
        accept(reader, "");
        if ((level > 1 && strncmp(reader->at, "&&", 2) == 0) || !accept(reader, signs[level][i]))
            continue;
        g_auto(GStrv) left = result;
        g_auto(GStrv) right = read_operation(reader, level + 1);
        result = right != NULL ? operate(signs[level][i], left, right) : NULL;
        i = -1;
    }
    return result;
}

static GStrv read_choice(Reader *reader)
{
    g_auto(GStrv) condition = read_operation(reader, 0);
    if (!is_scalar(condition) || !accept(reader, "?"))
        return g_steal_pointer(&condition);
    g_auto(GStrv) yes = ++reader->depth <= DEEPEST ? read_choice(reader) : NULL;
    g_auto(GStrv) no = yes != NULL && accept(reader, ":") ? read_choice(reader) : NULL;
    reader->depth--;
    return no != NULL && is_scalar(yes) == is_scalar(no)
               ? combine("(A ? B : C)", condition, yes, no)
               : NULL;
}

static gboolean refuse(const Reader *reader, const CwNode *node, GError **error)
{
    g_autofree char *cut = g_strndup(reader->at, MIN(strcspn(reader->at, "\n"), 40));
    g_autofree char *rest = g_utf8_make_valid(cut, -1);
    return cw_unsupported(
        error, node->place,
        _("only plain formulas of place and time are read, and this one stops being one "
          "at '%s'; rewrite it, or give a formula in system/cellwiseDict"),
        rest);
}

static char *text_of(const CwNode *node)
{
    g_autoptr(GString) text = g_string_new(node != NULL ? node->text : NULL);
    g_string_replace(text, "#{", "", 0);
    g_string_replace(text, "#}", "", 0);
    g_string_replace(text, "\\\n", " ", 0);
    return cw_blank_comments(text->str);
}

/* "a = 1; b = 2*a", or a list of such. */
static gboolean read_variables(Reader *reader, const CwNode *node, GError **error)
{
    for (int i = 0; i < cw_node_count(node); i++)
        if (!read_variables(reader, cw_node_item(node, i), error))
            return FALSE;
    if (node == NULL || node->items != NULL || node->kind == CW_NODE_NUMBER)
        return TRUE;
    g_autofree char *text = text_of(node);
    reader->at = text;
    while (accept(reader, ";") || *reader->at != '\0') {
        g_autofree char *name = read_name(reader);
        if (*name == '\0' && (*reader->at == '\0' || *reader->at == ';'))
            continue;
        GStrv value = accept(reader, "=") ? read_choice(reader) : NULL;
        if (value == NULL)
            return refuse(reader, node, error);
        g_hash_table_insert(reader->variables, g_steal_pointer(&name), value);
    }
    return TRUE;
}

/* A formula that uses neither place nor time becomes its number. */
static gboolean make_value(const char *text, CwPlace place, CwValue *value, GError **error)
{
    g_autoptr(CwFormula) formula =
        cw_formula_new(text, NULL, CW_USES_PLACE | CW_USES_TIME, place, error);
    if (formula == NULL)
        return FALSE;
    cw_value_clear(value);
    *value = cw_formula_get_uses(formula) == 0
                 ? cw_value_constant(cw_formula_at(formula, &(CwSample){0}))
                 : (CwValue){.kind = CW_VALUE_FORMULA, .formula = cw_formula_ref(formula)};
    return isfinite(value->constant) ||
           cw_fail(error, place, _("this expression has no finite value; check it"));
}

gboolean cw_read_field_expression(const CwNode *dict, const char *key, int width, CwValue *values,
                                  GError **error)
{
    CwCursor cursor;
    if (!cw_node_open(dict, key, &cursor, error))
        return FALSE;
    g_autoptr(GHashTable) variables =
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)g_strfreev);
    Reader reader = {dict, variables, "", 0};
    g_autofree char *text = text_of(cw_cursor_peek(&cursor));
    cursor.index++;
    cw_node_excuse(cw_node_peek(dict, "constants"));
    if (!cw_cursor_end(&cursor, error) ||
        !read_variables(&reader, cw_node_find(dict, "variables"), error))
        return FALSE;
    reader.at = text;
    g_auto(GStrv) formulas = read_choice(&reader);
    accept(&reader, "");
    if (formulas == NULL || *reader.at != '\0' || (int)g_strv_length(formulas) != width)
        return refuse(&reader, cursor.node, error);
    for (int k = 0; k < width; k++)
        if (!make_value(formulas[k], cursor.node->place, &values[k], error))
            return FALSE;
    return TRUE;
}

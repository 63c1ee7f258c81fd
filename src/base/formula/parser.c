/* Reads a formula by recursive descent. From the loosest binding to the tightest:
 *
 *     ? :      ||      &&      < <= > >= == !=      + -      * /      a sign      ^
 *
 * Each read_...() returns NULL once it has set the error. */
#include "base/formula/tree.h"

#include "base/limits.h"
#include "base/number.h"

#include <string.h>

typedef struct {
    CwFormula *formula;
    const char *at;
    guint allowed;
    int depth;
    CwPlace place;
    GError **error;
} Reader;

#define refuse(reader, ...)                                                                        \
    (cw_set_error((reader)->error, CW_ERROR_INPUT, (reader)->place, __VA_ARGS__), NULL)

static const CwBranch *read_choice(Reader *reader);
static const CwBranch *read_signed(Reader *reader);

/* The proof of linearity: sums of linear parts are linear, and so is such a part times, over or
 * chosen by something without T. All else that holds T counts as nonlinear. */
static CwDegree find_degree(const CwBranch *branch)
{
    CwDegree of[3] = {CW_FREE_OF_T, CW_FREE_OF_T, CW_FREE_OF_T};
    for (int i = 0; i < 3 && branch->operands[i] != NULL; i++)
        of[i] = branch->operands[i]->degree;
    const CwDegree highest = MAX(of[0], MAX(of[1], of[2]));
    const CwOperation operation = branch->operation;
    if (operation == CW_OP_VARIABLE)
        return branch->variable == CW_UNKNOWN ? CW_LINEAR_IN_T : CW_FREE_OF_T;
    const gboolean keeps_degree =
        operation == CW_OP_ADD || operation == CW_OP_SUBTRACT ||
        (operation == CW_OP_MULTIPLY && MIN(of[0], of[1]) == CW_FREE_OF_T) ||
        (operation == CW_OP_DIVIDE && of[1] == CW_FREE_OF_T) ||
        (operation == CW_OP_CHOICE && of[0] == CW_FREE_OF_T);
    return keeps_degree || highest == CW_FREE_OF_T ? highest : CW_NONLINEAR_IN_T;
}

static const CwBranch *grow(const Reader *reader, CwBranch branch)
{
    branch.degree = find_degree(&branch);
    CwBranch *kept = g_memdup2(&branch, sizeof branch);
    g_ptr_array_add(reader->formula->branches, kept);
    return kept;
}

static const CwBranch *number(const Reader *reader, double value)
{
    return grow(reader, (CwBranch){.operation = CW_OP_NUMBER, .number = value});
}

static const CwBranch *join(const Reader *reader, CwOperation operation, const CwBranch *a,
                            const CwBranch *b)
{
    return a != NULL && b != NULL
               ? grow(reader, (CwBranch){.operation = operation, .operands = {a, b}})
               : NULL;
}

static const CwBranch *choose(const Reader *reader, const CwBranch *condition, const CwBranch *yes,
                              const CwBranch *no)
{
    return yes != NULL && no != NULL ? grow(reader, (CwBranch){.operation = CW_OP_CHOICE,
                                                               .operands = {condition, yes, no}})
                                     : NULL;
}

static char peek(Reader *reader)
{
    while (g_ascii_isspace(*reader->at))
        reader->at++;
    return *reader->at;
}

static gboolean accept(Reader *reader, const char *text)
{
    peek(reader);
    const gboolean found = g_str_has_prefix(reader->at, text);
    reader->at += found ? strlen(text) : 0;
    return found;
}

static const CwBranch *refuse_here(Reader *reader, const char *expected)
{
    const char *text = reader->formula->text;
    const char next = peek(reader);
    if (next == ',')
        return refuse(reader,
                      _("the formula \"%s\" has a stray comma; in formulas, write a decimal point"),
                      text);
    if (next == '=' || next == '"')
        return refuse(reader,
                      _("the formula \"%s\" must be just one expression, such as 300 + "
                        "20*sin(pi*x)"),
                      text);
    if (next == '\0')
        return refuse(reader, _("cannot read the formula \"%s\": it ends where %s should follow"),
                      text, expected);
    return refuse(reader, _("cannot read the formula \"%s\": expected %s before '%s'"), text,
                  expected, reader->at);
}

static const CwBranch *refuse_name(const Reader *reader, const char *name)
{
    static const char *const usual[] = {"x",   "y",   "z",  "t",    "pi",  "sin", "cos",
                                        "tan", "exp", "ln", "sqrt", "abs", "min", "max"};
    const CwNames *names = reader->formula->names;
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    for (gsize i = 0; i < G_N_ELEMENTS(usual); i++)
        g_strv_builder_add(builder, usual[i]);
    for (guint i = 0; i < names->len; i++)
        g_strv_builder_add(builder, g_array_index(names, CwName, i).name);
    g_auto(GStrv) known = g_strv_builder_end(builder);
    if (g_strv_contains((const char *const *)known, name) || cw_math_function(name) != NULL)
        return refuse(reader,
                      _("cannot read the formula \"%s\": '%s' has the wrong number of arguments; "
                        "write them in brackets after a function, and a * after anything else"),
                      reader->formula->text, name);
    g_autofree char *cure = cw_suggest(name, (const char *const *)known);
    return refuse(reader, _("'%s' means nothing in the formula \"%s\"; %s"), name,
                  reader->formula->text, cure);
}

/* One of the case's own, which come before the built-in ones. */
static const CwName *find_name(const Reader *reader, const char *word, gboolean of_table)
{
    for (guint i = 0; i < reader->formula->names->len; i++) {
        const CwName *name = &g_array_index(reader->formula->names, CwName, i);
        if (g_str_equal(name->name, word) && (name->table != NULL) == of_table)
            return name;
    }
    return NULL;
}

static const CwBranch *look_up(const Reader *reader, const char *word)
{
    static const char letters[CW_N_VARIABLES + 1] = "xyztT";
    static const CwUses uses[CW_N_VARIABLES] = {CW_USES_PLACE, CW_USES_PLACE, CW_USES_PLACE,
                                                CW_USES_TIME, CW_USES_UNKNOWN};
    const CwName *constant = find_name(reader, word, FALSE);
    if (constant != NULL)
        return number(reader, constant->constant);
    if (g_str_equal(word, "pi") || g_str_equal(word, "_pi") || g_str_equal(word, "_e"))
        return number(reader, word[1] == 'e' ? G_E : G_PI);
    const char *letter = word[1] == '\0' ? strchr(letters, word[0]) : NULL;
    if (letter == NULL)
        return refuse_name(reader, word);
    const CwVariable variable = (CwVariable)(letter - letters);
    if (!(reader->allowed & uses[variable]))
        return refuse(reader, _("the formula \"%s\" cannot depend on %s here; take it out"),
                      reader->formula->text, word);
    reader->formula->uses |= uses[variable];
    return grow(reader, (CwBranch){.operation = CW_OP_VARIABLE, .variable = variable});
}

static const CwBranch *fold(const Reader *reader, CwOperation operation, const GPtrArray *arguments)
{
    const CwBranch *result = arguments->pdata[0];
    for (guint i = 1; i < arguments->len; i++)
        result = join(reader, operation, result, arguments->pdata[i]);
    return result;
}

static const CwBranch *call(const Reader *reader, const char *word, const GPtrArray *arguments)
{
    static const struct {
        const char *name;
        CwOperation operation;
        guint n_arguments; /* 0 for any number */
    } operations[] = {{"pow", CW_OP_POWER, 2},
                      {"atan2", CW_OP_ATAN2, 2},
                      {"min", CW_OP_MIN, 0},
                      {"max", CW_OP_MAX, 0},
                      {"sum", CW_OP_ADD, 0}};
    CwBranch branch = {.function = cw_math_function(word), .table = find_name(reader, word, TRUE)};
    if (branch.table != NULL || branch.function != NULL) {
        if ((int)arguments->len != (branch.table != NULL ? branch.table->table->n_axes : 1))
            return refuse_name(reader, word);
        branch.operation = branch.table != NULL ? CW_OP_TABLE : CW_OP_FUNCTION;
        for (guint i = 0; i < arguments->len; i++)
            branch.operands[i] = arguments->pdata[i];
        return grow(reader, branch);
    }
    if (g_str_equal(word, "avg"))
        return join(reader, CW_OP_DIVIDE, fold(reader, CW_OP_ADD, arguments),
                    number(reader, arguments->len));
    for (gsize i = 0; i < G_N_ELEMENTS(operations); i++)
        if (g_str_equal(word, operations[i].name) &&
            (operations[i].n_arguments == 0 || operations[i].n_arguments == arguments->len))
            return fold(reader, operations[i].operation, arguments);
    return refuse_name(reader, word);
}

static const CwBranch *read_named(Reader *reader)
{
    const char *start = reader->at;
    while (g_ascii_isalnum(*reader->at) || *reader->at == '_')
        reader->at++;
    g_autofree char *word = g_strndup(start, (gsize)(reader->at - start));
    if (!accept(reader, "("))
        return look_up(reader, word);
    g_autoptr(GPtrArray) arguments = g_ptr_array_new();
    do {
        const CwBranch *argument = read_choice(reader);
        if (argument == NULL)
            return NULL;
        g_ptr_array_add(arguments, (gpointer)argument);
    } while (accept(reader, ","));
    return accept(reader, ")") ? call(reader, word, arguments) : refuse_here(reader, ")");
}

static const CwBranch *read_simple(Reader *reader)
{
    const char first = peek(reader);
    if (g_ascii_isalpha(first) || first == '_')
        return read_named(reader);
    if (accept(reader, "(")) {
        const CwBranch *inside = read_choice(reader);
        return inside == NULL || accept(reader, ")") ? inside : refuse_here(reader, ")");
    }
    double value = 0;
    const char *end = cw_number_scan(reader->at, reader->at + strlen(reader->at), &value);
    if (end == NULL)
        return refuse_here(reader, _("a number"));
    reader->at = end;
    return number(reader, value);
}

/* -2^2 is -4, and 2^3^2 is 2^9. */
static const CwBranch *read_power(Reader *reader)
{
    const CwBranch *base = read_simple(reader);
    return base != NULL && accept(reader, "^")
               ? join(reader, CW_OP_POWER, base, read_signed(reader))
               : base;
}

static const CwBranch *read_signed(Reader *reader)
{
    if (++reader->depth > CW_MAX_NESTING)
        return refuse(reader, _("the formula \"%s\" is nested too deeply; simplify it"),
                      reader->formula->text);
    const CwBranch *result =
        accept(reader, "-") ? join(reader, CW_OP_MULTIPLY, number(reader, -1), read_signed(reader))
        : accept(reader, "+") ? read_signed(reader)
                              : read_power(reader);
    reader->depth--;
    return result;
}

static const CwBranch *read_product(Reader *reader)
{
    const CwBranch *result = read_signed(reader);
    while (result != NULL && (peek(reader) == '*' || peek(reader) == '/')) {
        const CwOperation operation = *reader->at++ == '*' ? CW_OP_MULTIPLY : CW_OP_DIVIDE;
        result = join(reader, operation, result, read_signed(reader));
    }
    return result;
}

static const CwBranch *read_sum(Reader *reader)
{
    const CwBranch *result = read_product(reader);
    while (result != NULL && (peek(reader) == '+' || peek(reader) == '-')) {
        const CwOperation operation = *reader->at++ == '+' ? CW_OP_ADD : CW_OP_SUBTRACT;
        result = join(reader, operation, result, read_product(reader));
    }
    return result;
}

typedef struct {
    const char *sign;
    CwOperation operation;
    int direction; /* 1 if the right side is the greater, -1 if the left, else 0 */
} Comparison;

static const Comparison *accept_comparison(Reader *reader)
{
    static const Comparison comparisons[] = {{"<=", CW_OP_AT_MOST, 1}, {">=", CW_OP_AT_MOST, -1},
                                             {"<", CW_OP_LESS, 1},     {">", CW_OP_LESS, -1},
                                             {"==", CW_OP_EQUAL, 0},   {"!=", CW_OP_UNEQUAL, 0}};
    for (gsize i = 0; i < G_N_ELEMENTS(comparisons); i++)
        if (accept(reader, comparisons[i].sign))
            return &comparisons[i];
    return NULL;
}

/* a < b < c means a < b and b < c, as on paper. */
static const CwBranch *read_comparisons(Reader *reader)
{
    const CwBranch *left = read_sum(reader);
    const CwBranch *result = left;
    const Comparison *last = NULL;
    for (const Comparison *next = NULL;
         result != NULL && (next = accept_comparison(reader)) != NULL; last = next) {
        if (last != NULL && last->direction * next->direction != 1)
            return refuse(reader,
                          _("the formula \"%s\" has %s after %s, which can be read in two ways; "
                            "add brackets, or join the comparisons with &&"),
                          reader->formula->text, next->sign, last->sign);
        const CwBranch *right = read_sum(reader);
        const CwBranch *link = next->direction < 0 ? join(reader, next->operation, right, left)
                                                   : join(reader, next->operation, left, right);
        result = last != NULL ? join(reader, CW_OP_MULTIPLY, result, link) : link;
        left = right;
    }
    return result;
}

/* Any number but 0 is true. */
static const CwBranch *truth(const Reader *reader, const CwBranch *branch)
{
    return join(reader, CW_OP_UNEQUAL, branch, number(reader, 0));
}

static const CwBranch *read_and(Reader *reader)
{
    const CwBranch *result = read_comparisons(reader);
    while (result != NULL && accept(reader, "&&"))
        result = choose(reader, result, truth(reader, read_comparisons(reader)), number(reader, 0));
    return result;
}

static const CwBranch *read_or(Reader *reader)
{
    const CwBranch *result = read_and(reader);
    while (result != NULL && accept(reader, "||"))
        result = choose(reader, result, number(reader, 1), truth(reader, read_and(reader)));
    return result;
}

static const CwBranch *read_choice(Reader *reader)
{
    const CwBranch *condition = read_or(reader);
    if (condition == NULL || !accept(reader, "?"))
        return condition;
    const CwBranch *yes = read_choice(reader);
    if (yes == NULL)
        return NULL;
    return accept(reader, ":") ? choose(reader, condition, yes, read_choice(reader))
                               : refuse_here(reader, ":");
}

/* The middle of a < b < c is worked out twice, so chains within chains double the work each. */
static double count_work(const CwBranch *branch, double most)
{
    double work = 1;
    for (int i = 0; i < 3 && branch->operands[i] != NULL && work <= most; i++)
        work += count_work(branch->operands[i], most - work);
    return work;
}

gboolean cw_formula_parse(CwFormula *formula, guint allowed, CwPlace place, GError **error)
{
    const double most_work = 10.0 * CW_MAX_FORMULA_LENGTH;
    if (strlen(formula->text) > CW_MAX_FORMULA_LENGTH)
        return cw_fail(error, place, _("a formula may have at most %d characters; shorten it"),
                       CW_MAX_FORMULA_LENGTH);
    Reader reader = {formula, formula->text, allowed, 0, place, error};
    formula->root = read_choice(&reader);
    if (formula->root != NULL && peek(&reader) != '\0')
        formula->root = refuse_here(&reader, _("an operator"));
    if (formula->root != NULL && count_work(formula->root, most_work) > most_work)
        formula->root = refuse(&reader, _("the formula \"%s\" is nested too deeply; simplify it"),
                               formula->text);
    return formula->root != NULL;
}

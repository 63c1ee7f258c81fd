/* Reads an expression by recursive descent, with C's precedence, and works it out as it goes. */
#include "io/foam/dictionary/expression.h"

#include "base/limits.h"
#include "base/number.h"
#include "io/foam/dictionary/parser.h"

#include <string.h>

enum { MOST_ARGUMENTS = 3 };

typedef struct {
    const CwExpression *expression;
    const char *at, *end;
    int depth;
    GError **error;
} Reader;

static gboolean read_choice(Reader *reader, CwOperand *value);
static gboolean read_signed(Reader *reader, CwOperand *value);

/* Skips spaces and comments. */
static char peek(Reader *reader)
{
    CwLexer lexer = {.at = reader->at, .end = reader->end};
    const char next = cw_lexer_peek(&lexer);
    reader->at = lexer.at;
    return next;
}

static gboolean accept_text(Reader *reader, const char *text)
{
    peek(reader);
    const gboolean found = strncmp(reader->at, text, strlen(text)) == 0;
    reader->at += found ? strlen(text) : 0;
    return found;
}

static gboolean fail_expected(Reader *reader, const char *what)
{
    const CwPlace place = reader->expression->place;
    if (peek(reader) == '\0')
        return cw_fail(reader->error, place,
                       _("the expression ends where %s should follow; add it"), what);
    g_autofree char *rest = g_utf8_make_valid(reader->at, MIN(reader->end - reader->at, 20));
    return cw_fail(reader->error, place,
                   _("expected %s in the expression, but found '%s'; correct it"), what, rest);
}

static gboolean expect(Reader *reader, const char *text)
{
    return accept_text(reader, text) || fail_expected(reader, text);
}

/* Without any namespace, as in Foam::constant::mathematical::pi. */
static char *read_name(Reader *reader)
{
    const char *start = NULL;
    const char *end = NULL;
    accept_text(reader, "::");
    do {
        peek(reader);
        for (start = end = reader->at; g_ascii_isalnum(*end) || *end == '_';)
            end++;
        reader->at = end;
    } while (end > start && accept_text(reader, "::"));
    return g_strndup(start, (gsize)(end - start));
}

static gboolean call(const Reader *reader, const char *name, const CwOperand *arguments, int count,
                     CwOperand *value)
{
    const CwPlace place = reader->expression->place;
    if (cw_operand_call(name, arguments, count, value))
        return TRUE;
    if (count == 0)
        return cw_unsupported(reader->error, place,
                              _("'%.40s' is not supported in an expression; write its value, or "
                                "put a $ before the name of an entry"),
                              name);
    return cw_unsupported(reader->error, place,
                          _("the function '%.40s' is not supported with these arguments; check "
                            "them and its name, or write its value"),
                          name);
}

static gboolean convert(const Reader *reader, const char *type, CwOperand *value)
{
    const CwOperand argument = *value;
    return call(reader, type, &argument, 1, value);
}

/* A constant or a function. */
static gboolean read_named(Reader *reader, CwOperand *value)
{
    g_autofree char *name = read_name(reader);
    if (g_str_equal(name, "static_cast") && accept_text(reader, "<")) {
        g_free(name);
        name = read_name(reader);
        if (!expect(reader, ">"))
            return FALSE;
    }
    CwOperand arguments[MOST_ARGUMENTS] = {0};
    int count = 0;
    if (accept_text(reader, "(") && !accept_text(reader, ")")) {
        do {
            if (!read_choice(reader, &arguments[count++]))
                return FALSE;
        } while (count < MOST_ARGUMENTS && accept_text(reader, ","));
        if (!expect(reader, ")"))
            return FALSE;
    }
    return call(reader, name, arguments, count, value);
}

static gboolean read_entry(Reader *reader, CwOperand *value)
{
    const CwExpression *expression = reader->expression;
    const CwNode *entry =
        cw_macro_scan(expression->scope, &reader->at, expression->place, reader->error);
    return entry != NULL &&
           (cw_operand_from_node(entry, value) ||
            cw_unsupported(reader->error, expression->place,
                           _("$%s is not a number or a vector, which is all that an expression "
                             "can use; write out the result"),
                           entry->key));
}

/* The forks give a macro's type as $<vector>a and as $[(vector) a]. */
static gboolean read_macro(Reader *reader, CwOperand *value)
{
    g_autofree char *type = NULL;
    const gboolean is_bracketed = accept_text(reader, "[");
    if (accept_text(reader, is_bracketed ? "(" : "<")) {
        type = read_name(reader);
        if (!expect(reader, is_bracketed ? ")" : ">"))
            return FALSE;
        peek(reader);
    }
    return read_entry(reader, value) && (!is_bracketed || expect(reader, "]")) &&
           (type == NULL || convert(reader, type, value));
}

/* After the bracket, which may be that of a cast such as (int). */
static gboolean read_bracketed(Reader *reader, CwOperand *value)
{
    static const char *const types[] = {"scalar", "double", "float", "label", "int", "long", NULL};
    Reader ahead = *reader;
    g_autofree char *type = read_name(&ahead);
    if (!g_strv_contains(types, type) || !accept_text(&ahead, ")"))
        return read_choice(reader, value) && expect(reader, ")");
    reader->at = ahead.at;
    return read_signed(reader, value) && convert(reader, type, value);
}

static gboolean read_simple(Reader *reader, CwOperand *value)
{
    const char first = peek(reader);
    if (accept_text(reader, "("))
        return read_bracketed(reader, value);
    if (accept_text(reader, "$"))
        return read_macro(reader, value);
    if (g_ascii_isalpha(first) || first == ':')
        return read_named(reader, value);
    double number = 0;
    const char *end = cw_number_scan(reader->at, reader->end, &number);
    if (end == NULL)
        return fail_expected(reader, _("a number"));
    *value = cw_operand_written(number, reader->at, (gsize)(end - reader->at));
    reader->at = end;
    return TRUE;
}

/* With any ".x()" after it. */
static gboolean read_component(Reader *reader, CwOperand *value)
{
    if (!read_simple(reader, value))
        return FALSE;
    if (value->kind != CW_OPERAND_VECTOR || !accept_text(reader, "."))
        return TRUE;
    g_autofree char *name = read_name(reader);
    return expect(reader, "(") && expect(reader, ")") && convert(reader, name, value);
}

static gboolean combine(const Reader *reader, const char *sign, CwOperand a, CwOperand b,
                        CwOperand *value)
{
    const CwExpression *expression = reader->expression;
    if (expression->dialect == CW_DIALECT_EVAL && a.kind == CW_OPERAND_WHOLE)
        a.kind = CW_OPERAND_REAL;
    if (!cw_operand_combine(sign, a, b, value))
        return cw_fail(reader->error, expression->place,
                       *sign == '^'
                           ? _("%s is the cross product of two vectors; write a power as pow(a, b)")
                           : _("%s cannot join these values; check which of them are vectors"),
                       sign);
    if (*sign == '/' && value->kind == CW_OPERAND_WHOLE && fabs(fmod(a.number, b.number)) > 0)
        cw_note(expression->notes, expression->place,
                _("#calc divides whole numbers as C++ does, so %s/%s is %s"),
                cw_digits_exact(a.number).text, cw_digits_exact(b.number).text,
                cw_digits_exact(value->number).text);
    return TRUE;
}

static gboolean descend(Reader *reader)
{
    return ++reader->depth <= CW_MAX_NESTING ||
           cw_fail(reader->error, reader->expression->place,
                   _("the expression is nested too deeply; split it into several entries"));
}

static gboolean read_signed(Reader *reader, CwOperand *value)
{
    const char sign = peek(reader);
    const gboolean is_signed = sign == '-' || sign == '+' || sign == '!';
    reader->at += is_signed;
    if (!descend(reader) ||
        !(is_signed ? read_signed(reader, value) : read_component(reader, value)))
        return FALSE;
    reader->depth--;
    if (sign == '!')
        return combine(reader, "==", cw_operand_whole(0), *value, value);
    return sign != '-' || combine(reader, "*", cw_operand_whole(-1), *value, value);
}

/* Reads operands for as long as the operators between them have at least the rank @lowest. */
static gboolean read_operations(Reader *reader, int lowest, CwOperand *value)
{
    static const struct {
        const char *sign;
        int rank;
    } operators[] = {{"||", 1}, {"&&", 2}, {"^", 3},  {"&", 4}, {"==", 5},
                     {"!=", 5}, {"<=", 6}, {">=", 6}, {"<", 6}, {">", 6},
                     {"+", 7},  {"-", 7},  {"*", 8},  {"/", 8}, {"%", 8}};
    if (!read_signed(reader, value))
        return FALSE;
    while (TRUE) {
        Reader ahead = *reader;
        gsize i = 0;
        while (i < G_N_ELEMENTS(operators) && !accept_text(&ahead, operators[i].sign))
            i++;
        if (i == G_N_ELEMENTS(operators))
            return TRUE;
        /* To #eval, the products of vectors are products like any other. */
        const gboolean is_product = reader->expression->dialect == CW_DIALECT_EVAL &&
                                    (operators[i].rank == 3 || operators[i].rank == 4);
        const int rank = is_product ? 8 : operators[i].rank;
        if (rank < lowest)
            return TRUE;
        CwOperand right = {0};
        reader->at = ahead.at;
        if (!read_operations(reader, rank + 1, &right) ||
            !combine(reader, operators[i].sign, *value, right, value))
            return FALSE;
    }
}

/* "condition ? a : b", or just the first part. */
static gboolean read_choice(Reader *reader, CwOperand *value)
{
    CwOperand yes = {0};
    CwOperand no = {0};
    if (!read_operations(reader, 0, value))
        return FALSE;
    if (!accept_text(reader, "?"))
        return TRUE;
    if (!convert(reader, "bool", value) || !descend(reader) || !read_choice(reader, &yes) ||
        !expect(reader, ":") || !read_choice(reader, &no))
        return FALSE;
    reader->depth--;
    *value = value->number != 0 ? yes : no;
    if (value->kind == CW_OPERAND_WHOLE && yes.kind != no.kind)
        value->kind = CW_OPERAND_REAL;
    return TRUE;
}

gboolean cw_expression_evaluate(const CwExpression *expression, CwOperand *result, GError **error)
{
    const gsize length = strlen(expression->text);
    Reader reader = {expression, expression->text, expression->text + length, 0, error};
    if (length > CW_MAX_EXPRESSION_BYTES)
        return cw_fail(
            error, expression->place,
            _("the expression has more than %d characters; split it into several entries"),
            CW_MAX_EXPRESSION_BYTES);
    if (!read_choice(&reader, result))
        return FALSE;
    if (peek(&reader) != '\0')
        return fail_expected(&reader, _("an operator"));
    return isfinite(result->number + cw_vec_length(result->vector)) ||
           cw_fail(error, expression->place,
                   _("the expression has no finite value; look for a division by zero or the "
                     "root of a negative number"));
}

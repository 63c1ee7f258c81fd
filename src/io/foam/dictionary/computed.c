/* The directives that work out a value: #calc, #eval, ${{ }}, #neg and #word. */
#include "io/foam/dictionary/expression.h"
#include "io/foam/dictionary/parser.h"

#include <string.h>

static void append_number(CwParser *parser, CwNode *list, double number, CwPlace place)
{
    /* Adding zero turns -0 into 0. */
    g_ptr_array_add(list->items, cw_parser_new_number(parser, number + 0.0, place));
}

static void append_operand(CwParser *parser, CwNode *list, CwOperand value, CwPlace place)
{
    if (value.kind != CW_OPERAND_VECTOR) {
        append_number(parser, list, value.number, place);
        return;
    }
    CwNode *vector = cw_parser_new_node(parser, CW_NODE_LIST, place);
    for (int axis = 0; axis < 3; axis++)
        append_number(parser, vector, cw_vec_component(value.vector, axis), place);
    g_ptr_array_add(list->items, vector);
}

static gboolean append_result(CwParser *parser, CwNode *list, const CwExpression *expression,
                              GError **error)
{
    CwOperand value = {0};
    if (!cw_expression_evaluate(expression, &value, error))
        return FALSE;
    append_operand(parser, list, value, expression->place);
    return TRUE;
}

/* The text of a word, or the text within " ", { } or #{ #}. */
static char *read_text(CwParser *parser, GError **error)
{
    CwLexer *lexer = &parser->source->lexer;
    const char first = cw_lexer_peek(lexer);
    CwToken token;
    if (first == '{')
        return cw_lexer_braced_text(lexer, error);
    if (strchr("();}", first) != NULL) {
        cw_lexer_fail_expected(lexer, _("a text in \" \" or { }"), error);
        return NULL;
    }
    return cw_lexer_next(lexer, &token, error) ? cw_token_text(&token) : NULL;
}

gboolean cw_computed_expression(CwParser *parser, const CwNode *scope, CwNode *list,
                                const char *name, CwPlace place, GError **error)
{
    g_autofree char *text = name[0] == '$'
                                ? g_strndup(name + strlen("${{"), strlen(name) - strlen("${{}}"))
                                : read_text(parser, error);
    const CwExpression expression = {text,
                                     g_str_equal(name, "#calc") ? CW_DIALECT_CALC : CW_DIALECT_EVAL,
                                     scope, place, parser->notes};
    return text != NULL && append_result(parser, list, &expression, error);
}

gboolean cw_computed_negative(CwParser *parser, const CwNode *scope, CwNode *list, GError **error)
{
    const CwPlace place = parser->source->lexer.place;
    const CwNode *argument = cw_parse_argument(parser, scope, error);
    CwOperand value = {0};
    if (argument == NULL)
        return FALSE;
    if (!cw_operand_from_node(argument, &value) ||
        !cw_operand_combine("*", cw_operand_whole(-1), value, &value))
        return cw_fail(error, place, _("#neg needs a number or a vector; correct what follows it"));
    append_operand(parser, list, value, place);
    return TRUE;
}

gboolean cw_computed_word(CwParser *parser, const CwNode *scope, CwNode *list, GError **error)
{
    const CwPlace place = parser->source->lexer.place;
    g_autofree char *text = read_text(parser, error);
    g_autoptr(GString) joined = g_string_new(NULL);
    if (text == NULL)
        return FALSE;
    for (const char *at = text; *at != '\0';) {
        if (*at++ != '$') {
            g_string_append_c(joined, at[-1]);
            continue;
        }
        const CwNode *entry = cw_macro_scan(scope, &at, place, error);
        if (entry == NULL)
            return FALSE;
        g_autofree char *part = cw_node_to_text(entry);
        g_string_append(joined, part);
        if (joined->len > CW_MAX_EXPRESSION_BYTES)
            return cw_fail(error, place, _("this word has more than %d characters; shorten it"),
                           CW_MAX_EXPRESSION_BYTES);
    }
    g_auto(GStrv) pieces = g_strsplit_set(joined->str, " \t\r\n\"'/;{}", -1);
    CwNode *word = cw_parser_new_node(parser, CW_NODE_WORD, place);
    word->text = cw_parser_keep(parser, g_strjoinv("", pieces));
    g_ptr_array_add(list->items, word);
    return TRUE;
}

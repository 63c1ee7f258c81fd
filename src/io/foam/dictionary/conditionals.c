/* #if, #ifeq, #elif, #else and #endif. The branch that holds is read as if they were not there,
 * and the others are skipped. */
#include "io/foam/dictionary/expression.h"
#include "io/foam/dictionary/parser.h"

#include <string.h>

static gboolean is_directive(const CwToken *token, const char *name)
{
    return token->kind == CW_TOKEN_WORD && (gsize)(token->end - token->start) == strlen(name) &&
           strncmp(token->start, name, strlen(name)) == 0;
}

static gboolean fail_unclosed(CwPlace place, GError **error)
{
    return cw_fail(error, place, _("the condition here is never closed; add an #endif"));
}

/* Skips to this condition's next #elif, #else or #endif, which is put in @token. */
static gboolean skip_branch(CwInclusion *source, CwPlace place, CwToken *token, GError **error)
{
    for (int depth = 0; cw_lexer_next(&source->lexer, token, error);) {
        if (token->kind == CW_TOKEN_END)
            return fail_unclosed(place, error);
        if (depth == 0 && (is_directive(token, "#elif") || is_directive(token, "#else") ||
                           is_directive(token, "#endif")))
            return TRUE;
        depth += is_directive(token, "#if") + is_directive(token, "#ifeq") +
                 is_directive(token, "#ifEq") - is_directive(token, "#endif");
    }
    return FALSE;
}

static gboolean read_switch(CwParser *parser, const CwNode *scope, gboolean *holds, GError **error)
{
    const CwPlace place = parser->source->lexer.place;
    const CwNode *argument = cw_parse_argument(parser, scope, error);
    CwOperand value = {0};
    if (argument == NULL)
        return FALSE;
    if (!cw_operand_from_node(argument, &value) || value.kind == CW_OPERAND_VECTOR)
        return cw_fail(error, place,
                       _("a condition must be true, false or a number; write a test as #eval{ }"));
    *holds = fabs(value.number) > 0.5;
    return TRUE;
}

static gboolean read_equality(CwParser *parser, const CwNode *scope, gboolean *holds,
                              GError **error)
{
    const CwNode *a = cw_parse_argument(parser, scope, error);
    const CwNode *b = a != NULL ? cw_parse_argument(parser, scope, error) : NULL;
    if (b == NULL)
        return FALSE;
    /* A word equals the same text in quotes. */
    *holds = cw_node_equal(a, b) || (a->text != NULL && cw_node_is_word(b, a->text));
    return TRUE;
}

static gboolean open_condition(CwParser *parser, const CwNode *scope, const char *name,
                               CwPlace place, GError **error)
{
    CwInclusion *source = parser->source;
    gboolean holds = FALSE;
    if (!(g_str_equal(name, "#if") ? read_switch : read_equality)(parser, scope, &holds, error))
        return FALSE;
    while (!holds) {
        CwToken token;
        if (!skip_branch(source, place, &token, error))
            return FALSE;
        if (is_directive(&token, "#endif"))
            return TRUE;
        holds = is_directive(&token, "#else");
        if (!holds && !read_switch(parser, scope, &holds, error))
            return FALSE;
    }
    if (source->n_conditions++ == 0)
        source->outer_condition = place;
    return TRUE;
}

/* At the end of the branch that was read. */
static gboolean close_condition(CwInclusion *source, const char *name, CwPlace place,
                                GError **error)
{
    if (source->n_conditions == 0)
        return cw_fail(error, place, _("this %s has no #if; remove it, or add one"), name);
    source->n_conditions--;
    CwToken token;
    for (gboolean is_over = g_str_equal(name, "#endif"); !is_over;
         is_over = is_directive(&token, "#endif"))
        if (!skip_branch(source, place, &token, error))
            return FALSE;
    return TRUE;
}

gboolean cw_is_condition(const char *name)
{
    static const char *const names[] = {"#if", "#ifeq", "#ifEq", "#elif", "#else", "#endif", NULL};
    return g_strv_contains(names, name);
}

gboolean cw_condition_follow(CwParser *parser, const CwNode *scope, const char *name, CwPlace place,
                             GError **error)
{
    return g_str_has_prefix(name, "#if") ? open_condition(parser, scope, name, place, error)
                                         : close_condition(parser->source, name, place, error);
}

gboolean cw_conditions_check_closed(const CwInclusion *source, GError **error)
{
    return source->n_conditions == 0 || fail_unclosed(source->outer_condition, error);
}

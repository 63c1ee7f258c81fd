#include "io/foam/dictionary/lexer.h"

#include "base/number.h"
#include "io/input.h"

#include <math.h>
#include <string.h>

CwLexer cw_lexer_start(GBytes *text, const char *label)
{
    gsize size = 0;
    const char *data = g_bytes_get_data(text, &size);
    if (size == 0)
        data = "";
    return (CwLexer){
        .at = data, .end = data + size, .place = {label, 1}, .label_bytes = 4, .scalar_bytes = 8};
}

static void move_to(CwLexer *lexer, const char *target)
{
    for (; lexer->at < target; lexer->at++)
        lexer->place.line += *lexer->at == '\n' || (*lexer->at == '\r' && lexer->at[1] != '\n');
}

static const char *find(const CwLexer *lexer, const char *from, const char *closing)
{
    return g_strstr_len(from, lexer->end - from, closing);
}

/* Where the space or comment at the lexer ends; NULL if there is none, or it is never closed. */
static const char *end_of_gap(const CwLexer *lexer)
{
    const char *at = lexer->at;
    if (g_ascii_isspace(*at))
        return at + 1;
    if (at[0] == '\xc2' && at[1] == '\xa0') /* a no-break space, pasted from a web page */
        return at + 2;
    if (at[0] == '/' && at[1] == '/')
        return at + strcspn(at, "\r\n");
    const char *closing = at[0] == '/' && at[1] == '*' ? find(lexer, at + 2, "*/") : NULL;
    return closing != NULL ? closing + 2 : NULL;
}

char cw_lexer_peek(CwLexer *lexer)
{
    for (const char *next = end_of_gap(lexer); next != NULL; next = end_of_gap(lexer))
        move_to(lexer, next);
    return *lexer->at;
}

static gboolean ends_word(const char *at)
{
    return g_ascii_isspace(*at) || strchr("\";{}[", *at) != NULL ||
           (at[0] == '\xc2' && at[1] == '\xa0') || (at[0] == '/' && (at[1] == '/' || at[1] == '*'));
}

/* Of the [1] in wall[1]; NULL for the dimensions in DT[0 2 -1 0 0 0 0]. */
static const char *end_of_index(const char *at)
{
    for (at++; !ends_word(at); at++)
        if (*at == ']')
            return at;
    return NULL;
}

/* A word may hold brackets, as div(phi,T) does, if they close within it. */
static const char *end_of_word(const char *at)
{
    const char *unclosed = NULL;
    int depth = 0;
    for (; !ends_word(at) || (*at == '[' && end_of_index(at) != NULL); at++) {
        if (*at == ')' && depth-- == 0)
            return at;
        if (*at == '(' && depth++ == 0)
            unclosed = at;
    }
    return depth > 0 ? unclosed : at;
}

/* ${a${b}} */
static const char *end_of_braced_macro(const char *at)
{
    for (int depth = 0; *at != '\0'; at++) {
        depth += (*at == '{') - (*at == '}');
        if (*at == '}' && depth == 0)
            return at + 1;
    }
    return NULL;
}

static const char *end_of_string(const char *at)
{
    for (at++; *at != '\0'; at++) {
        if (*at == '"')
            return at + 1;
        if (*at == '\\' && at[1] != '\0')
            at++;
    }
    return NULL;
}

static const char *end_of_bracket(const CwLexer *lexer, const char *closing)
{
    const char *found = find(lexer, lexer->at + strlen(closing), closing);
    return found != NULL ? found + strlen(closing) : NULL;
}

static gboolean ends_number(const char *at)
{
    return *at == '(' || *at == ')' || ends_word(at);
}

/* Sets the token's kind and returns its end, or NULL if it is never closed. */
static const char *classify(const CwLexer *lexer, CwToken *token)
{
    const char *at = lexer->at;
    token->kind = CW_TOKEN_WORD;
    if (strchr("(){};", *at) != NULL) {
        token->kind = CW_TOKEN_MARK;
        return at + 1;
    }
    if (*at == '"') {
        token->kind = CW_TOKEN_STRING;
        return end_of_string(at);
    }
    if (*at == '[' || (at[0] == '#' && at[1] == '{')) {
        token->kind = *at == '[' ? CW_TOKEN_UNITS : CW_TOKEN_CODE;
        return end_of_bracket(lexer, *at == '[' ? "]" : "#}");
    }
    if (at[0] == '/' && at[1] == '*')
        return NULL;
    if (strncmp(at, "${", 2) == 0 || strncmp(at, "-${", 3) == 0)
        return end_of_braced_macro(at);
    const char *end = cw_number_scan(at, lexer->end, &token->number);
    if (end == NULL || !ends_number(end))
        return end_of_word(at);
    token->kind = CW_TOKEN_NUMBER;
    return end;
}

gboolean cw_lexer_next(CwLexer *lexer, CwToken *token, GError **error)
{
    const char first = cw_lexer_peek(lexer);
    *token = (CwToken){
        .kind = CW_TOKEN_END, .place = lexer->place, .start = lexer->at, .end = lexer->at};
    if (lexer->at == lexer->end)
        return TRUE;
    if (first == '\0')
        return cw_fail(error, lexer->place,
                       _("found binary data where text should be; the file may be damaged"));
    const char *end = classify(lexer, token);
    if (end == NULL)
        return cw_fail(error, lexer->place, _("the %.*s here is never closed; close it"),
                       strchr("/#$", first) != NULL ? 2 : 1, lexer->at);
    token->end = end;
    move_to(lexer, end);
    return TRUE;
}

char *cw_lexer_braced_text(CwLexer *lexer, GError **error)
{
    const CwToken token = {.start = lexer->at, .end = end_of_braced_macro(lexer->at)};
    if (token.end == NULL)
        return cw_fail_null(error, lexer->place, _("the { here is never closed; add a }"));
    move_to(lexer, token.end);
    return cw_text_to_utf8(token.start + 1, (gsize)(token.end - token.start) - 2);
}

gboolean cw_lexer_accept(CwLexer *lexer, char mark)
{
    if (cw_lexer_peek(lexer) != mark)
        return FALSE;
    lexer->at++;
    return TRUE;
}

const char *cw_number_advice(const char *text)
{
    double value = 0;
    if (strchr(text, ',') != NULL && cw_number_parse_typed(text, &value))
        return _("write a decimal point, not a comma");
    char *end = NULL;
    value = g_ascii_strtod(text, &end);
    if (*end == '\0' && !isfinite(value))
        return _("use a finite number");
    return NULL;
}

gboolean cw_lexer_fail_expected(CwLexer *lexer, const char *what, GError **error)
{
    CwToken token;
    if (!cw_lexer_next(lexer, &token, error))
        return FALSE;
    if (token.kind == CW_TOKEN_END)
        return cw_fail(error, token.place,
                       _("expected %s, but the file ends; it may have been cut short"), what);
    g_autofree char *text = cw_token_text(&token);
    const char *advice = cw_number_advice(text);
    return cw_fail(error, token.place, _("expected %s, but found '%.40s'; %s"), what, text,
                   advice != NULL ? advice : _("correct it"));
}

gboolean cw_lexer_expect(CwLexer *lexer, char mark, GError **error)
{
    const char quoted[] = {'\'', mark, '\'', '\0'};
    return cw_lexer_accept(lexer, mark) || cw_lexer_fail_expected(lexer, quoted, error);
}

gboolean cw_lexer_number(CwLexer *lexer, double *value, GError **error)
{
    cw_lexer_peek(lexer);
    const char *end = cw_number_scan(lexer->at, lexer->end, value);
    if (end == NULL || !ends_number(end))
        return cw_lexer_fail_expected(lexer, _("a number"), error);
    lexer->at = end;
    return TRUE;
}

gboolean cw_lexer_label(CwLexer *lexer, int *value, GError **error)
{
    const gboolean is_negative = cw_lexer_peek(lexer) == '-';
    const char *first = lexer->at + is_negative;
    const char *at = first;
    gint64 size = 0;
    for (; *at >= '0' && *at <= '9' && size <= G_MAXINT; at++)
        size = 10 * size + (*at - '0');
    if (at == first || size > G_MAXINT || !ends_number(at))
        return cw_lexer_fail_expected(lexer, _("a whole number below 2147483648"), error);
    *value = (int)(is_negative ? -size : size);
    lexer->at = at;
    return TRUE;
}

char *cw_token_text(const CwToken *token)
{
    const gsize margin = token->kind == CW_TOKEN_CODE
                             ? 2
                             : token->kind == CW_TOKEN_STRING || token->kind == CW_TOKEN_UNITS;
    g_autofree char *text =
        cw_text_to_utf8(token->start + margin, (gsize)(token->end - token->start) - 2 * margin);
    if (token->kind != CW_TOKEN_STRING)
        return g_steal_pointer(&text);
    GString *unescaped = g_string_new(text);
    g_string_replace(unescaped, "\\\"", "\"", 0);
    g_string_replace(unescaped, "\\\n", "", 0);
    return g_string_free(unescaped, FALSE);
}

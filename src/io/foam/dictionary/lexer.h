/* Splits an OpenFOAM file into tokens. */
#pragma once

#include "base/report.h"

#include <gio/gio.h>

typedef enum {
    CW_TOKEN_END,
    CW_TOKEN_MARK, /* one of ( ) { } ; */
    CW_TOKEN_NUMBER,
    CW_TOKEN_WORD, /* also $macros and #directives */
    CW_TOKEN_STRING,
    CW_TOKEN_UNITS, /* [ ... ] */
    CW_TOKEN_CODE,  /* #{ ... #} */
} CwTokenKind;

typedef struct {
    CwTokenKind kind;
    CwPlace place;
    const char *start, *end; /* in the file, with any quotes or brackets */
    double number;
} CwToken;

typedef struct {
    const char *at, *end; /* a zero byte stands at @end */
    CwPlace place;
    GCancellable *cancellable; /* heard within long lists; may be NULL */
    gint64 n_repeated;         /* numbers that lists of the form N{a} have stood for so far */

    /* From the file's header. */
    gboolean is_binary, is_big_endian;
    int label_bytes, scalar_bytes;
} CwLexer;

/* Borrows both. */
CwLexer cw_lexer_start(GBytes *text, const char *label);

gboolean cw_lexer_next(CwLexer *lexer, CwToken *token, GError **error);

/* Skips spaces and comments and returns the next character, or 0 at the end. */
char cw_lexer_peek(CwLexer *lexer);

/* Takes the next character if it is @mark. */
gboolean cw_lexer_accept(CwLexer *lexer, char mark);
gboolean cw_lexer_expect(CwLexer *lexer, char mark, GError **error);

gboolean cw_lexer_number(CwLexer *lexer, double *value, GError **error);
gboolean cw_lexer_label(CwLexer *lexer, int *value, GError **error);

/* At an opening brace: the text up to the one that closes it, without either. */
char *cw_lexer_braced_text(CwLexer *lexer, GError **error);

/* Fails with "expected @what, but found ...", about what comes next. */
gboolean cw_lexer_fail_expected(CwLexer *lexer, const char *what, GError **error);

/* The token as UTF-8, without its quotes or brackets. */
char *cw_token_text(const CwToken *token);

static inline gboolean cw_token_is_mark(const CwToken *token, char mark)
{
    return token->kind == CW_TOKEN_MARK && *token->start == mark;
}

/* The cure for @text where a number should be, or NULL if none is known. */
const char *cw_number_advice(const char *text);

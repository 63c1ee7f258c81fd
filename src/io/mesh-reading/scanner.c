#include "io/mesh-reading/scanner.h"

#include "base/number.h"
#include "io/input.h"

#include <string.h>

enum { LONGEST_QUOTE = 40, LONGEST_NUMBER = 64 };

gboolean cw_span_is(CwSpan span, const char *text)
{
    return span.length == strlen(text) && strncmp(span.at, text, span.length) == 0;
}

CwSpan cw_span_trim(CwSpan span)
{
    while (span.length > 0 && g_ascii_isspace(span.at[span.length - 1]))
        span.length--;
    while (span.length > 0 && g_ascii_isspace(*span.at))
        span = (CwSpan){span.at + 1, span.length - 1};
    return span;
}

char *cw_span_text(CwSpan span)
{
    return cw_text_to_utf8(span.at, span.length);
}

gboolean cw_span_integer(CwSpan span, int base, gint64 *value)
{
    const gsize first = span.length > 0 && (*span.at == '-' || *span.at == '+');
    gint64 size = 0;
    for (gsize i = first; i < span.length; i++) {
        const int digit = g_ascii_xdigit_value(span.at[i]);
        if (digit < 0 || digit >= base || size > G_MAXINT64 / 32)
            return FALSE;
        size = size * base + digit;
    }
    *value = first > 0 && *span.at == '-' ? -size : size;
    return span.length > first;
}

gboolean cw_span_number(CwSpan span, double *value)
{
    const char *end = span.at + span.length;
    const char *stop = cw_number_scan(span.at, end, value);
    if (stop == NULL || stop == end)
        return stop != NULL;
    if (g_ascii_toupper(*stop) != 'D' || span.length > LONGEST_NUMBER)
        return FALSE;
    char copy[LONGEST_NUMBER];
    memcpy(copy, span.at, span.length);
    copy[stop - span.at] = 'e';
    return cw_number_scan(copy, copy + span.length, value) == copy + span.length;
}

gboolean cw_starts_negative_number(const char *at, const char *end)
{
    if (at == end || *at != '-')
        return FALSE;
    do
        at++;
    while (at < end && g_ascii_isdigit(*at));
    return at < end && *at == '.';
}

CwScanner cw_scanner_new(GBytes *text, const char *label)
{
    gsize size = 0;
    const char *data = g_bytes_get_data(text, &size);
    const char *start = data != NULL ? data : "";
    return (CwScanner){.at = start, .end = start + size, .place = {label, 1}};
}

void cw_scanner_clear(CwScanner *scanner)
{
    g_clear_error(&scanner->error);
}

gboolean cw_scanner_finish(CwScanner *scanner, GError **error)
{
    if (cw_scanner_ok(scanner))
        return TRUE;
    g_propagate_error(error, g_steal_pointer(&scanner->error));
    return FALSE;
}

void cw_scanner_fail(CwScanner *scanner, CwError code, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *message = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    if (cw_scanner_ok(scanner))
        cw_set_error(&scanner->error, code, scanner->place, "%s", message);
    scanner->at = scanner->end;
}

void cw_scanner_fail_expected(CwScanner *scanner, const char *what)
{
    const CwSpan word = cw_scanner_word(scanner);
    g_autofree char *found = cw_span_text((CwSpan){word.at, MIN(word.length, LONGEST_QUOTE)});
    if (word.length == 0)
        cw_scanner_fail(scanner, CW_ERROR_INPUT,
                        _("expected %s, but the file ends; copy or export it again"), what);
    else
        cw_scanner_fail(scanner, CW_ERROR_INPUT,
                        _("expected %s, but found '%s'; mend the file or export it again"), what,
                        found);
}

/* A line ends with LF, CR LF or CR. */
static void advance(CwScanner *scanner)
{
    const char passed = *scanner->at++;
    const gboolean is_before_feed = scanner->at < scanner->end && *scanner->at == '\n';
    if (scanner->place.line > 0 && (passed == '\n' || (passed == '\r' && !is_before_feed)))
        scanner->place.line++;
}

static gboolean is_at_line_end(const CwScanner *scanner)
{
    return scanner->at == scanner->end || *scanner->at == '\n' || *scanner->at == '\r';
}

gboolean cw_scanner_more(CwScanner *scanner)
{
    while (scanner->at < scanner->end && g_ascii_isspace(*scanner->at))
        advance(scanner);
    return scanner->at < scanner->end;
}

gboolean cw_scanner_more_on_line(CwScanner *scanner)
{
    while (!is_at_line_end(scanner) && g_ascii_isspace(*scanner->at))
        scanner->at++;
    return !is_at_line_end(scanner);
}

static gboolean is_punctuation(const CwScanner *scanner, char character)
{
    return scanner->punctuation != NULL && !g_ascii_isalnum(character) && character != '\0' &&
           strchr(scanner->punctuation, character) != NULL;
}

typedef enum { WORD, NUMERAL } Token;

static inline CwSpan peek(CwScanner *scanner, Token token)
{
    if (cw_scanner_more(scanner) && is_punctuation(scanner, *scanner->at))
        return (CwSpan){scanner->at, 1};
    const char *stop = scanner->at;
    while (stop < scanner->end && !g_ascii_isspace(*stop) && !is_punctuation(scanner, *stop)) {
        stop++;
        if (token == NUMERAL && cw_starts_negative_number(stop, scanner->end))
            break;
    }
    return (CwSpan){scanner->at, (gsize)(stop - scanner->at)};
}

CwSpan cw_scanner_word(CwScanner *scanner)
{
    const CwSpan word = peek(scanner, WORD);
    scanner->at += word.length;
    return word;
}

CwSpan cw_scanner_numeral(CwScanner *scanner)
{
    const CwSpan word = peek(scanner, NUMERAL);
    scanner->at += word.length;
    return word;
}

gboolean cw_scanner_accept(CwScanner *scanner, const char *word)
{
    if (!cw_span_is(peek(scanner, WORD), word))
        return FALSE;
    scanner->at += strlen(word);
    return TRUE;
}

void cw_scanner_expect(CwScanner *scanner, const char *word)
{
    if (cw_scanner_accept(scanner, word))
        return;
    g_autofree char *quoted = g_strdup_printf("'%s'", word);
    cw_scanner_fail_expected(scanner, quoted);
}

static gint64 read_integer(CwScanner *scanner, const char *what, gint64 least, gint64 most)
{
    const CwSpan word = peek(scanner, NUMERAL);
    gint64 value = 0;
    if (!cw_span_integer(word, 10, &value) || value < least || value > most) {
        cw_scanner_fail_expected(scanner, what);
        return 0;
    }
    scanner->at += word.length;
    return value;
}

gint64 cw_scanner_label(CwScanner *scanner, const char *what)
{
    return read_integer(scanner, what, G_MININT64, G_MAXINT64);
}

int cw_scanner_int(CwScanner *scanner, const char *what)
{
    return (int)read_integer(scanner, what, -G_MAXINT, G_MAXINT);
}

int cw_scanner_count(CwScanner *scanner, const char *what)
{
    const int count = (int)read_integer(scanner, what, 0, G_MAXINT);
    if (count <= scanner->end - scanner->at)
        return count;
    cw_scanner_fail(scanner, CW_ERROR_INPUT,
                    _("%s is %d, but the file is too short for that; copy or export it again"),
                    what, count);
    return 0;
}

double cw_scanner_number(CwScanner *scanner, const char *what)
{
    const CwSpan word = peek(scanner, NUMERAL);
    double value = 0;
    if (!cw_span_number(word, &value)) {
        cw_scanner_fail_expected(scanner, what);
        return 0;
    }
    scanner->at += word.length;
    return value;
}

CwVec cw_scanner_point(CwScanner *scanner)
{
    const char *what = _("a coordinate");
    const double x = cw_scanner_number(scanner, what);
    const double y = cw_scanner_number(scanner, what);
    return (CwVec){x, y, cw_scanner_number(scanner, what)};
}

CwSpan cw_scanner_line(CwScanner *scanner)
{
    const char *start = scanner->at;
    while (!is_at_line_end(scanner))
        scanner->at++;
    const CwSpan line = {start, (gsize)(scanner->at - start)};
    if (scanner->end - scanner->at >= 2 && strncmp(scanner->at, "\r\n", 2) == 0)
        scanner->at++;
    if (scanner->at < scanner->end)
        advance(scanner);
    return cw_span_trim(line);
}

void cw_scanner_skip_past(CwScanner *scanner, const char *text)
{
    const gsize length = strlen(text);
    while ((gsize)(scanner->end - scanner->at) >= length) {
        if (*scanner->at == *text && memcmp(scanner->at, text, length) == 0) {
            scanner->at += length;
            return;
        }
        advance(scanner);
    }
    scanner->at = scanner->end;
    cw_scanner_expect(scanner, text);
}

void cw_scanner_bytes(CwScanner *scanner, void *bytes, gsize size)
{
    if ((gsize)(scanner->end - scanner->at) >= size) {
        memcpy(bytes, scanner->at, size);
        scanner->at += size;
        return;
    }
    memset(bytes, 0, size);
    scanner->at = scanner->end;
    cw_scanner_fail_expected(scanner, _("more binary data"));
}

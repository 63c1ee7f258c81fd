/* Reads the words, numbers and lines of a mesh file, and knows which line it is on.
 *
 * The first fault is kept. From then on the scanner is at its end, and gives zeros and empty
 * words, so a reader need only test cw_scanner_ok() in its loops and before it uses what it read.
 * Each @what is translated and completes "expected ...", as in _("the number of points"). */
#pragma once

#include "base/report.h"
#include "base/vec.h"

typedef struct {
    const char *at, *end;
    CwPlace place;           /* where @at is; a line of 0 is not counted on, as in binary data */
    const char *punctuation; /* characters that are words by themselves; may be NULL */
    GError *error;
} CwScanner;

/* A piece of the text, not ended by a zero. */
typedef struct {
    const char *at;
    gsize length;
} CwSpan;

/* Borrows both arguments. */
CwScanner cw_scanner_new(GBytes *text, const char *label);
void cw_scanner_clear(CwScanner *scanner);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CwScanner, cw_scanner_clear)

static inline gboolean cw_scanner_ok(const CwScanner *scanner)
{
    return scanner->error == NULL;
}

/* Hands over the fault, if there is one, and is then FALSE. */
gboolean cw_scanner_finish(CwScanner *scanner, GError **error);

/* Keeps a fault at the present line. */
void cw_scanner_fail(CwScanner *scanner, CwError code, const char *format, ...) G_GNUC_PRINTF(3, 4);
/* Keeps "expected @what, but found" the next word. */
void cw_scanner_fail_expected(CwScanner *scanner, const char *what);

/* Skips white space, line ends too, and tells whether anything is left. */
gboolean cw_scanner_more(CwScanner *scanner);
/* The same within the present line. */
gboolean cw_scanner_more_on_line(CwScanner *scanner);

/* These skip white space first. The word is empty at the end of the text. */
CwSpan cw_scanner_word(CwScanner *scanner);
/* The same, but it also ends where a negative number touches it, as in 1.5e+00-2.5e-120. */
CwSpan cw_scanner_numeral(CwScanner *scanner);
gboolean cw_scanner_accept(CwScanner *scanner, const char *word);
void cw_scanner_expect(CwScanner *scanner, const char *word);
gint64 cw_scanner_label(CwScanner *scanner, const char *what);
int cw_scanner_int(CwScanner *scanner, const char *what);
/* A number of items to come: not negative, and no more than there are bytes left. */
int cw_scanner_count(CwScanner *scanner, const char *what);
double cw_scanner_number(CwScanner *scanner, const char *what);
CwVec cw_scanner_point(CwScanner *scanner);

/* The rest of the present line, without white space around it. Moves on to the next line. */
CwSpan cw_scanner_line(CwScanner *scanner);
/* Moves past the next @text, wherever it stands; a fault if there is none. */
void cw_scanner_skip_past(CwScanner *scanner, const char *text);
/* Copies @size bytes of binary data, or zeros after a fault. */
void cw_scanner_bytes(CwScanner *scanner, void *bytes, gsize size);

gboolean cw_span_is(CwSpan span, const char *text);
CwSpan cw_span_trim(CwSpan span);
/* A copy in UTF-8. */
char *cw_span_text(CwSpan span);
/* Whether the whole span is an integer in that @base. */
gboolean cw_span_integer(CwSpan span, int base, gint64 *value);
/* Whether the whole span is a finite number, which may be Fortran's 1.5D+00. */
gboolean cw_span_number(CwSpan span, double *value);

/* Whether the text from @at to @end starts with a negative number that has a decimal point. In
 * columns of fixed width, such a number can fill its column and touch the one before it. */
gboolean cw_starts_negative_number(const char *at, const char *end);

/* From the labels that a file gives its points or cells, which may have gaps, to indices. */
typedef struct CwLabelMap CwLabelMap;

CwLabelMap *cw_label_map_new(void);
void cw_label_map_free(CwLabelMap *map);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CwLabelMap, cw_label_map_free)

/* @index is not negative. FALSE if the label had an index, which is then replaced. */
gboolean cw_label_map_set(CwLabelMap *map, gint64 label, int index);
/* -1 for an unknown label. */
int cw_label_map_get(const CwLabelMap *map, gint64 label);

/* The same for points, with a fault if the label is used twice or is unknown. */
void cw_scanner_define_point(CwScanner *scanner, CwLabelMap *map, gint64 label, int index);
int cw_scanner_find_point(CwScanner *scanner, const CwLabelMap *map, gint64 label);

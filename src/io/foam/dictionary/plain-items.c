/* The scan functions return where the thing ends, or NULL if it is not there. None needs to watch
 * for the end of the text, since the zero byte there belongs to nothing. */
#include "io/foam/dictionary/plain-items.h"

#include "base/number.h"

enum { BATCH = 1024, MOST_CORNERS = 64, MOST_DIGITS = 9 };

/* Moves to the next item, from the end of one. */
static inline void pass_to(CwLexer *lexer, const char *at)
{
    for (; *at == '\n' || *at == ' ' || (*at == '\r' && at[1] == '\n'); at++)
        lexer->place.line += *at == '\n';
    lexer->at = at;
}

static inline gboolean ends_item(const char *at)
{
    return at != NULL && (*at == '\n' || *at == ' ' || *at == '\r' || *at == ')');
}

static inline const char *scan_label(const char *first, int *label)
{
    const char *at = first;
    guint sum = 0;
    for (guint digit = 0; (digit = (guchar)*at - (guint)'0') <= 9; at++)
        sum = 10 * sum + digit;
    *label = (int)sum;
    return at > first && at - first <= MOST_DIGITS ? at : NULL;
}

static inline const char *scan_face(const char *at, int *n, int *labels)
{
    at = scan_label(at, n);
    if (at == NULL || *n == 0 || *n > MOST_CORNERS)
        return NULL;
    for (int i = 0; at != NULL && i < *n; i++)
        at = *at == (i == 0 ? '(' : ' ') ? scan_label(at + 1, &labels[i]) : NULL;
    return at != NULL && *at == ')' ? at + 1 : NULL;
}

static inline const char *scan_scalars(const char *at, const char *end, int width, double *numbers)
{
    if (width == 1)
        return cw_number_scan(at, end, numbers);
    for (int i = 0; at != NULL && i < width; i++)
        at = *at == (i == 0 ? '(' : ' ') ? cw_number_scan(at + 1, end, &numbers[i]) : NULL;
    return at != NULL && *at == ')' ? at + 1 : NULL;
}

guint cw_take_plain_labels(CwLexer *lexer, GArray *labels)
{
    CwLexer ahead = *lexer; /* a copy can live in registers */
    int batch[BATCH];
    guint n = 0;
    for (; n < BATCH; n++) {
        const char *end = scan_label(ahead.at, &batch[n]);
        if (!ends_item(end))
            break;
        pass_to(&ahead, end);
    }
    g_array_append_vals(labels, batch, n);
    *lexer = ahead;
    return n;
}

guint cw_take_plain_scalars(CwLexer *lexer, GArray *numbers, int width)
{
    double batch[BATCH];
    int n = 0;
    for (; n + width <= BATCH; n += width) {
        const char *end = scan_scalars(lexer->at, lexer->end, width, &batch[n]);
        if (!ends_item(end))
            break;
        pass_to(lexer, end);
    }
    g_array_append_vals(numbers, batch, (guint)n);
    return (guint)(n / width);
}

guint cw_take_plain_faces(CwLexer *lexer, GArray *ends, GArray *labels)
{
    CwLexer ahead = *lexer;
    int batch[BATCH];
    guint batch_ends[BATCH];
    guint n_faces = 0;
    guint n = 0;
    while (n + MOST_CORNERS <= BATCH) {
        int n_corners = 0;
        const char *end = scan_face(ahead.at, &n_corners, &batch[n]);
        if (end == NULL)
            break;
        pass_to(&ahead, end);
        n += (guint)n_corners;
        batch_ends[n_faces++] = labels->len + n;
    }
    g_array_append_vals(labels, batch, n);
    g_array_append_vals(ends, batch_ends, n_faces);
    *lexer = ahead;
    return n_faces;
}

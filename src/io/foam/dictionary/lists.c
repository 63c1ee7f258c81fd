#include "io/foam/dictionary/lists.h"

#include "base/limits.h"
#include "base/memory.h"
#include "base/parallel.h"
#include "io/foam/dictionary/plain-items.h"

#include <math.h>
#include <string.h>

enum { LABELS = 0, WIDEST_ITEM = 9 };

/* @width is LABELS for ints, and otherwise the number of doubles in an item. */
static gboolean append_item(CwLexer *lexer, GArray *array, int width, GError **error)
{
    if (width == LABELS) {
        int label = 0;
        if (!cw_lexer_label(lexer, &label, error))
            return FALSE;
        g_array_append_val(array, label);
        return TRUE;
    }
    double numbers[WIDEST_ITEM] = {0};
    if (width > 1 && !cw_lexer_expect(lexer, '(', error))
        return FALSE;
    for (int i = 0; i < width; i++)
        if (!cw_lexer_number(lexer, &numbers[i], error))
            return FALSE;
    g_array_append_vals(array, numbers, (guint)width);
    return width == 1 || cw_lexer_expect(lexer, ')', error);
}

/* A list's length may be wrong, so it is believed only as far as the rest of the file could hold
 * @count numbers: each takes two bytes or more. */
static void reserve(const CwLexer *lexer, GArray *array, gint64 count)
{
    enum { WORTH_IT = 1000 };
    if (count >= WORTH_IT)
        cw_array_reserve(array, (gsize)MIN(count, (lexer->end - lexer->at) / 2));
}

static double binary_number(const CwLexer *lexer, gboolean is_label, int size)
{
    union {
        char bytes[8];
        gint32 int32;
        gint64 int64;
        float single;
        double full;
    } raw = {0};
    const gboolean swaps = lexer->is_big_endian != (G_BYTE_ORDER == G_BIG_ENDIAN);
    for (int i = 0; i < size; i++)
        raw.bytes[i] = lexer->at[swaps ? size - 1 - i : i];
    if (is_label)
        return size == 4 ? (double)raw.int32 : (double)raw.int64;
    return size == 4 ? (double)raw.single : raw.full;
}

static gboolean append_binary(CwLexer *lexer, GArray *array, int width, int length, GError **error)
{
    const int size = width == LABELS ? lexer->label_bytes : lexer->scalar_bytes;
    const gint64 count = (gint64)length * MAX(width, 1);
    if (count * size >= lexer->end - lexer->at || lexer->at[count * size] != ')')
        return cw_fail(error, lexer->place,
                       _("this binary list does not hold its %d items; the file is cut short, or "
                         "its header's 'arch' is wrong"),
                       length);
    for (gint64 i = 0; i < count; i++, lexer->at += size) {
        if (cw_is_cancelled_at((int)i, lexer->cancellable, error))
            return FALSE;
        const double number = binary_number(lexer, width == LABELS, size);
        if (!isfinite(number) || (width == LABELS && fabs(number) > G_MAXINT))
            return cw_fail(
                error, lexer->place,
                _("number %d of this binary list is out of range; the file may be damaged"),
                (int)i);
        if (width == LABELS)
            g_array_append_vals(array, &(int){(int)number}, 1);
        else
            g_array_append_val(array, number);
    }
    lexer->at++;
    return TRUE;
}

/* N{a} */
static gboolean append_repeated(CwLexer *lexer, GArray *array, int width, int length,
                                GError **error)
{
    const guint first = array->len;
    const guint per_item = (guint)MAX(width, 1);
    lexer->n_repeated += (gint64)length * per_item;
    if (lexer->n_repeated > CW_MAX_REPEATED)
        return cw_fail(
            error, lexer->place,
            _("a list of %d equal items is too long; check its length, or write it as uniform"),
            length);
    if (!append_item(lexer, array, width, error))
        return FALSE;
    g_array_set_size(array, first + (guint)length * per_item);
    const gsize element = g_array_get_element_size(array);
    char *item = array->data + first * element;
    for (gsize i = 1; i < (gsize)length; i++)
        memcpy(item + i * per_item * element, item, per_item * element);
    return cw_lexer_expect(lexer, '}', error);
}

gboolean cw_read_list_length(CwLexer *lexer, int *length, GError **error)
{
    *length = -1;
    return !g_ascii_isdigit(cw_lexer_peek(lexer)) || cw_lexer_label(lexer, length, error);
}

gboolean cw_check_list_length(CwPlace place, int declared, guint found, GError **error)
{
    return declared < 0 || (guint)declared == found ||
           cw_fail(error, place,
                   _("the list is said to have %d items, but it has %u; correct its length"),
                   declared, found);
}

static gboolean append_list(CwLexer *lexer, GArray *array, int width, GError **error)
{
    int length = 0;
    if (!cw_read_list_length(lexer, &length, error))
        return FALSE;
    const CwPlace place = lexer->place;
    if (length >= 0 && cw_lexer_accept(lexer, '{'))
        return append_repeated(lexer, array, width, length, error);
    if (length == 0 && cw_lexer_peek(lexer) != '(') /* binary files leave the brackets out */
        return TRUE;
    if (!cw_lexer_expect(lexer, '(', error))
        return FALSE;
    reserve(lexer, array, (gint64)length * MAX(width, 1));
    if (lexer->is_binary && length >= 0)
        return append_binary(lexer, array, width, length, error);
    guint found = 0;
    while (!cw_lexer_accept(lexer, ')')) {
        const guint taken = width == LABELS ? cw_take_plain_labels(lexer, array)
                                            : cw_take_plain_scalars(lexer, array, width);
        if (g_cancellable_set_error_if_cancelled(lexer->cancellable, error) ||
            (taken == 0 && !append_item(lexer, array, width, error)))
            return FALSE;
        found += MAX(taken, 1);
    }
    return cw_check_list_length(place, length, found, error);
}

gboolean cw_append_faces(CwLexer *lexer, GArray *starts, GArray *labels, GError **error)
{
    enum { USUAL_CORNERS = 4 };
    int length = 0;
    if (!cw_read_list_length(lexer, &length, error))
        return FALSE;
    const CwPlace place = lexer->place;
    if (!cw_lexer_expect(lexer, '(', error))
        return FALSE;
    reserve(lexer, starts, (gint64)length + 1);
    reserve(lexer, labels, (gint64)length * USUAL_CORNERS);
    g_array_append_val(starts, labels->len);
    while (!cw_lexer_accept(lexer, ')')) {
        if (g_cancellable_set_error_if_cancelled(lexer->cancellable, error))
            return FALSE;
        if (!lexer->is_binary && cw_take_plain_faces(lexer, starts, labels) > 0)
            continue;
        if (!append_list(lexer, labels, LABELS, error))
            return FALSE;
        g_array_append_val(starts, labels->len);
    }
    return cw_check_list_length(place, length, starts->len - 1, error);
}

GArray *cw_read_scalars(CwLexer *lexer, int width, GError **error)
{
    g_return_val_if_fail(width >= 1 && width <= WIDEST_ITEM, NULL);
    g_autoptr(GArray) array = g_array_new(FALSE, FALSE, sizeof(double));
    return append_list(lexer, array, width, error) ? g_steal_pointer(&array) : NULL;
}

gboolean cw_append_labels(CwLexer *lexer, GArray *labels, GError **error)
{
    return append_list(lexer, labels, LABELS, error);
}

GArray *cw_read_labels(CwLexer *lexer, GError **error)
{
    g_autoptr(GArray) array = g_array_new(FALSE, FALSE, sizeof(int));
    return cw_append_labels(lexer, array, error) ? g_steal_pointer(&array) : NULL;
}

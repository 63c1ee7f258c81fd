#include "base/report.h"

#include <string.h>

enum { LONGEST_COMPARED_WORD = 64 };

GQuark cw_error_quark(void)
{
    return g_quark_from_static_string("cellwise-error");
}

static char *with_place(CwPlace place, const char *message)
{
    g_autofree char *text = NULL;
    if (place.file == NULL)
        text = g_strdup(message);
    else if (place.line <= 0)
        text = g_strdup_printf("%s: %s", place.file, message);
    else
        text = g_strdup_printf("%s:%d: %s", place.file, place.line, message);
    /* Messages quote users' files, which can hold any bytes. */
    return g_utf8_make_valid(text, -1);
}

void cw_set_error(GError **error, CwError code, CwPlace place, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *message = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_autofree char *text = with_place(place, message);
    g_set_error_literal(error, CW_ERROR, (int)code, text);
}

void cw_locate_error(GError **error, CwPlace place)
{
    if (error == NULL || *error == NULL)
        return;
    char *text = with_place(place, (*error)->message);
    g_free((*error)->message);
    (*error)->message = text;
}

CwNotes *cw_notes_new(void)
{
    return g_ptr_array_new_with_free_func(g_free);
}

void cw_note(CwNotes *notes, CwPlace place, const char *format, ...)
{
    if (notes == NULL)
        return;
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *message = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_autofree char *text = with_place(place, message);
    if (!g_ptr_array_find_with_equal_func(notes, text, g_str_equal, NULL))
        g_ptr_array_add(notes, g_steal_pointer(&text));
}

void cw_notes_extend(CwNotes *notes, const CwNotes *more)
{
    for (guint i = 0; i < more->len; i++)
        cw_note(notes, CW_NOWHERE, "%s", (const char *)more->pdata[i]);
}

/* Levenshtein's distance, blind to case, keeping one row of the table. */
static int edit_distance(const char *a, const char *b)
{
    int row[LONGEST_COMPARED_WORD + 1];
    const int length = (int)MIN(strlen(b), (size_t)LONGEST_COMPARED_WORD);
    for (int j = 0; j <= LONGEST_COMPARED_WORD; j++)
        row[j] = j;
    for (int i = 0; i < LONGEST_COMPARED_WORD && a[i] != '\0'; i++) {
        int diagonal = row[0]++;
        for (int j = 0; j < length; j++) {
            const int swap = diagonal + (g_ascii_tolower(a[i]) != g_ascii_tolower(b[j]));
            const int gap = MIN(row[j], row[j + 1]) + 1;
            diagonal = row[j + 1];
            row[j + 1] = MIN(swap, gap);
        }
    }
    return row[length];
}

const char *cw_nearest_word(const char *word, const char *const *known)
{
    const size_t length = strlen(word);
    int limit = length < 3 ? 1 : length < 5 ? 2 : 3;
    const char *nearest = NULL;
    for (; *known != NULL; known++) {
        const int distance = edit_distance(word, *known);
        if (distance < limit) {
            limit = distance;
            nearest = *known;
        }
    }
    return nearest;
}

char *cw_suggest(const char *word, const char *const *known)
{
    const char *nearest = cw_nearest_word(word, known);
    if (nearest != NULL)
        return g_strdup_printf(_("did you mean '%s'?"), nearest);
    g_autoptr(GString) list = g_string_new(NULL);
    for (; *known != NULL; known++)
        g_string_append_printf(list, "%s%s", list->len > 0 ? ", " : "", *known);
    return g_strdup_printf(_("use one of: %s"), list->str);
}

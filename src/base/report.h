/* Errors and notes that name their place in a file. */
#pragma once

#include <cellwise/error.h>
#include <glib/gi18n-lib.h>

typedef struct {
    const char *file; /* NULL where no file is at fault */
    int line;         /* from 1; 0 for the file as a whole */
} CwPlace;

#define CW_NOWHERE ((CwPlace){NULL, 0})

/* Sets @error to "file:line: message". */
void cw_set_error(GError **error, CwError code, CwPlace place, const char *format, ...)
    G_GNUC_PRINTF(4, 5);

static inline gboolean cw_false(void)
{
    return FALSE;
}

/* Both are FALSE, so that a reader can end with `return cw_fail(...)`. */
#define cw_fail(error, ...) (cw_set_error(error, CW_ERROR_INPUT, __VA_ARGS__), cw_false())
#define cw_unsupported(error, ...)                                                                 \
    (cw_set_error(error, CW_ERROR_UNSUPPORTED, __VA_ARGS__), cw_false())

/* The same for a function that returns a pointer: both are NULL. */
#define cw_fail_null(error, ...) (cw_set_error(error, CW_ERROR_INPUT, __VA_ARGS__), NULL)
#define cw_unsupported_null(error, ...)                                                            \
    (cw_set_error(error, CW_ERROR_UNSUPPORTED, __VA_ARGS__), NULL)

/* Puts @place before an error that came from code which knows no files. */
void cw_locate_error(GError **error, CwPlace place);

/* Remarks that do not stop the work: an array of owned strings. */
typedef GPtrArray CwNotes;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CwNotes, g_ptr_array_unref)

CwNotes *cw_notes_new(void);

/* Adds "file:line: message" unless it is there already. @notes may be NULL. */
void cw_note(CwNotes *notes, CwPlace place, const char *format, ...) G_GNUC_PRINTF(3, 4);

void cw_notes_extend(CwNotes *notes, const CwNotes *more);

/* The cure for an unknown @word: the nearest of the NULL-terminated @known, or else their list. */
char *cw_suggest(const char *word, const char *const *known);

/* The entry of @known that @word is probably a misspelling of, or NULL. */
const char *cw_nearest_word(const char *word, const char *const *known);

/* Takes typed values out of a dictionary, with errors that say what was expected. */
#pragma once

#include "base/dimensions.h"
#include "base/formula/value.h"
#include "io/foam/dictionary/dict.h"

/* A place among the items of an ENTRY or a LIST. */
typedef struct {
    const CwNode *node;
    int index;
    const char *key; /* of the entry, for messages */
} CwCursor;

static inline CwCursor cw_cursor_start(const CwNode *entry)
{
    return (CwCursor){entry, 0, entry->key};
}

/* The next item, or NULL. */
static inline const CwNode *cw_cursor_peek(const CwCursor *cursor)
{
    return cw_node_item(cursor->node, cursor->index);
}

static inline gboolean cw_cursor_is_at(const CwCursor *cursor, CwNodeKind kind)
{
    return cw_cursor_peek(cursor) != NULL && cw_cursor_peek(cursor)->kind == kind;
}

/* Of the next item, or of the last if there is none. */
CwPlace cw_cursor_place(const CwCursor *cursor);

/* Takes the next item if it is @word. */
gboolean cw_cursor_accept(CwCursor *cursor, const char *word);

/* Fails with "expected @what". */
gboolean cw_cursor_expected(const CwCursor *cursor, const char *what, GError **error);
#define cw_cursor_fail(cursor, what, error) (cw_cursor_expected(cursor, what, error), cw_false())

gboolean cw_cursor_number(CwCursor *cursor, CwRange range, double *value, GError **error);
gboolean cw_cursor_count(CwCursor *cursor, int *value, GError **error);
gboolean cw_cursor_vector(CwCursor *cursor, CwVec *value, GError **error);
gboolean cw_cursor_dimensions(CwCursor *cursor, CwDimensions *value, GError **error);

/* A WORD or a STRING; NULL on failure. */
const char *cw_cursor_word(CwCursor *cursor, GError **error);
const CwChoice *cw_cursor_choice(CwCursor *cursor, const CwFamily *family, GError **error);
const CwNode *cw_cursor_dict(CwCursor *cursor, GError **error);

/* Steps over a list, and its length if one is written, and sets @inside, which may be @cursor
 * itself, to its first item. */
gboolean cw_cursor_list(CwCursor *cursor, CwCursor *inside, GError **error);

/* Fails if items are left, which usually means a missing semicolon. */
gboolean cw_cursor_end(const CwCursor *cursor, GError **error);

/* The entry, or NULL with an error that offers a near spelling. */
const CwNode *cw_node_require(const CwNode *dict, const char *key, GError **error);
const CwNode *cw_node_require_dict(const CwNode *dict, const char *key, GError **error);

/* A cursor on a required entry that is no dictionary. */
gboolean cw_node_open(const CwNode *dict, const char *key, CwCursor *cursor, GError **error);

/* Required entries that hold a single value. */
gboolean cw_node_number(const CwNode *dict, const char *key, CwRange range, double *value,
                        GError **error);
gboolean cw_node_vector(const CwNode *dict, const char *key, CwVec *value, GError **error);
const char *cw_node_word(const CwNode *dict, const char *key, GError **error);
const CwChoice *cw_node_choice(const CwNode *dict, const char *key, const CwFamily *family,
                               GError **error);

/* Entries that may be missing, @dict too; then @value stays as it is. */
gboolean cw_node_optional_number(const CwNode *dict, const char *key, CwRange range, double *value,
                                 GError **error);
gboolean cw_node_optional_dict(const CwNode *dict, const char *key, const CwNode **value,
                               GError **error);
gboolean cw_node_optional_count(const CwNode *dict, const char *key, int *value, GError **error);
gboolean cw_node_optional_switch(const CwNode *dict, const char *key, gboolean *value,
                                 GError **error);

/* The position of the entry's word among the NULL-terminated @words. */
gboolean cw_node_optional_keyword(const CwNode *dict, const char *key, const char *const *words,
                                  int *value, GError **error);

/* "[name] [dimensions] number", where any dimensions must equal @expected. */
gboolean cw_node_quantity(const CwNode *dict, const char *key, CwDimensions expected, CwRange range,
                          double *value, GError **error);

/* Fails with a message that shows both units. */
gboolean cw_check_dimensions(const char *name, CwDimensions found, CwDimensions expected,
                             CwPlace place, GError **error);

/* Notes each key of @dict that is not among @known but nearly so, as it is probably misspelt. */
void cw_node_note_misspellings(const CwNode *dict, const char *const *known, CwNotes *notes);

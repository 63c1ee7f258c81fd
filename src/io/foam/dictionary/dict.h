/* OpenFOAM dictionaries, as trees with their macros and includes worked in.
 *
 *     a uniform (1 2 3);      an ENTRY with two items: a WORD and a LIST of NUMBERs
 *     b { c 1; }              a DICT with the key "b", whose items are its entries
 *     d ( x { e 1; } );       in a LIST, a name and its dictionary are two items */
#pragma once

#include "base/choice.h"
#include "io/files.h"
#include "io/foam/dictionary/lexer.h"

typedef enum {
    CW_NODE_DICT,
    CW_NODE_ENTRY,
    CW_NODE_LIST,
    CW_NODE_NUMBER,
    CW_NODE_WORD,
    CW_NODE_STRING,
    CW_NODE_UNITS,
    CW_NODE_ARRAY, /* List<scalar> and the like; @text is that word */
    CW_NODE_CODE,  /* #{ #} or #codeStream, which is never run */
} CwNodeKind;

/* Where an entry stands in the dictionary's own file, in bytes, so that it can be edited. */
typedef struct {
    gboolean is_set;                  /* not if it came from an include or a macro */
    gsize key, value, value_end, end; /* a DICT's value_end is its closing brace */
} CwSpan;

typedef struct CwNode CwNode;
struct CwNode {
    CwNodeKind kind;
    CwPlace place;
    const char *key;      /* of an entry; NULL for an item */
    GRegex *pattern;      /* of an entry whose key is a quoted regular expression */
    const CwNode *parent; /* of a DICT */
    CwSpan span;
    gboolean is_macro; /* of an entry that some $name refers to */

    GPtrArray *items;  /* DICT, ENTRY, LIST */
    GHashTable *index; /* DICT: its items by key */
    GHashTable *uses;  /* DICT, while it is watched; see usage.h */
    const char *text;  /* as written, for the kinds without items */
    double number;
    GArray *numbers; /* ARRAY: of double, @width to each item */
    int width;
};

/* A file's tree, and the owner of its nodes. Never changed once it is shared. */
typedef struct {
    CwNode *root;
    char *name; /* in the case, as "0/T" */
    GBytes *text;
    GPtrArray *nodes;
    GStringChunk *strings;
} CwDict;

CW_DECLARE_SHARED(CwDict, cw_dict)

CwDict *cw_dict_read(const CwFiles *files, const char *name, CwNotes *notes, GError **error);

/* For files that hold a bare list after their header. Reads the header, if there is one, into a
 * dictionary of its own, and tells @lexer what format follows. */
CwDict *cw_dict_read_header(CwLexer *lexer, GError **error);

/* Reads "{ ... }" at @lexer. */
CwDict *cw_dict_read_braces(CwLexer *lexer, GError **error);

static inline int cw_node_count(const CwNode *node)
{
    return node != NULL && node->items != NULL ? (int)node->items->len : 0;
}

/* NULL past the end. */
static inline const CwNode *cw_node_item(const CwNode *node, int index)
{
    return index >= 0 && index < cw_node_count(node) ? g_ptr_array_index(node->items, (guint)index)
                                                     : NULL;
}

/* The value in an entry such as "DT [0 2 -1 0 0 0 0] 4e-5", or NULL. */
static inline const CwNode *cw_node_last(const CwNode *node)
{
    return cw_node_item(node, cw_node_count(node) - 1);
}

/* The entry with that very key. Both lookups return NULL if @dict is NULL or no DICT. */
const CwNode *cw_node_find_exact(const CwNode *dict, const char *key);

/* That, or else the last entry whose pattern matches. */
const CwNode *cw_node_find(const CwNode *dict, const char *key);

/* The same, unseen by a watch on the dictionary. */
const CwNode *cw_node_match(const CwNode *dict, const char *key);

/* Whether @node is that WORD or STRING. It may be NULL. */
gboolean cw_node_is_word(const CwNode *node, const char *word);

/* The value in dictionary syntax, on one line, without its key or semicolon. */
char *cw_node_to_text(const CwNode *node);

/* Whether two values mean the same. */
gboolean cw_node_equal(const CwNode *a, const CwNode *b);

/* @text in double quotes. */
char *cw_quote(const char *text);

/* Which entries of a dictionary its readers have used.
 *
 * While a dictionary is watched, cw_node_find() and all that builds on it record each key that is
 * asked for and each entry that is found. So no reader keeps a list of its keys: what is left over
 * was not used, and what was asked for is what it may be a misspelling of. Recording writes to the
 * dictionary, so the watch must end before another thread sees it. */
#pragma once

#include "io/foam/dictionary/dict.h"

void cw_dict_watch(CwDict *dict);
void cw_dict_unwatch(CwDict *dict);

/* For the lookups: records that @key was asked for in @dict, and that @found, if any, is used. */
void cw_node_record_lookup(const CwNode *dict, const char *key, const CwNode *found);

/* As cw_node_find(), but the entry does not count as used. */
const CwNode *cw_node_peek(const CwNode *dict, const char *key);

/* Lets @node, which may be NULL, and all in it count as used: it has a message of its own, or is
 * known to mean nothing for T. */
void cw_node_excuse(const CwNode *node);

typedef struct {
    const CwNode *entry;
    gboolean is_known; /* a reader asked for its key, but had no use for it */
} CwUnused;

/* An array of CwUnused, in the file's order. What is inside an unused entry is not listed, and
 * neither is the header, or what a macro refers to. */
GArray *cw_dict_list_unused(const CwDict *dict);

/* The keys that were asked for in the dictionary that holds @entry, sorted, without its own. */
GStrv cw_node_list_alternatives(const CwNode *entry);

/* Notes an entry that is probably misspelt, and returns whether it is. */
gboolean cw_unused_note_if_misspelt(const CwUnused *unused, CwNotes *notes);
void cw_unused_note(const CwUnused *unused, CwNotes *notes);

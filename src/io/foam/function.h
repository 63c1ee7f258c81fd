/* OpenFOAM's functions of time (Function1), in the syntax of either fork, old or new. */
#pragma once

#include "io/foam/dictionary/cursor.h"

/* constant, table, tableFile, csvFile, sine, polynomial */
extern const CwFamily cw_time_functions;

/* Where the parts of the function at @key stand. */
typedef struct {
    const char *type;
    CwPlace place;
    CwCursor rest;        /* what follows the type in the entry itself; may be at its end */
    const CwNode *coeffs; /* the dictionary that holds its other entries */
} CwFunctionEntry;

gboolean cw_function_open(const CwNode *dict, const char *key, CwFunctionEntry *entry,
                          GError **error);

gboolean cw_read_function(const CwFiles *files, const CwNode *dict, const char *key, CwValue *value,
                          CwNotes *notes, GError **error);

/* The name in the case of a file that an entry gives as "$FOAM_CASE/a" or "<constant>/a". */
char *cw_resolve_case_path(const char *written);

/* The function object scalarTransport, as a dictionary or as a call by #includeFunc. It is picked
 * out of the text, since the other function objects need files of an installed OpenFOAM. */
#pragma once

#include <glib.h>

#define CW_FUNCTIONS_DICT "system/functions"

typedef struct {
    char *body;       /* its entries or arguments */
    gsize offset;     /* of that in the text */
    int line;         /* likewise */
    gboolean is_call; /* then its first argument may be the field, without a key */
    int count;        /* of such functions in the text */
} CwTransportFunction;

void cw_transport_function_clear(CwTransportFunction *function);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CwTransportFunction, cw_transport_function_clear)

/* The first one in @text, if there is any. */
gboolean cw_transport_function_find(const char *text, CwTransportFunction *function);

/* The value of @key as it is written, or NULL. Sets @offset, unless that is NULL, to its place in
 * the text. */
char *cw_transport_function_get(const CwTransportFunction *function, const char *key,
                                gsize *offset);

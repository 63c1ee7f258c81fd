/* The cases in cases/, which are built into the library. Each has its lesson in its folder. */
#pragma once

#include "case/case.h"

typedef struct {
    const char *name;    /* of its folder, and of its lesson in cellwiseDict */
    const char *chapter; /* the heading of the chapter that it begins, untranslated; or NULL */
} CwExample;

/* In teaching order. NULL after the last. */
const CwExample *cw_example_get(int index);
const CwExample *cw_example_find(const char *name);
CwFiles *cw_example_get_files(const CwExample *example);
CwCase *cw_example_open(const CwExample *example, GError **error);
/* The example that the case names as its lesson, or NULL. */
const CwExample *cw_example_of(const CwCase *document);

/* Whether the exact solution of @document is still the one that its example came with. */
gboolean cw_example_gave_exact(const CwCase *document);

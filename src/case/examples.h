/* The cases in cases/, which are built into the library. */
#pragma once

#include "case/case.h"

typedef struct {
    const char *name;    /* of its folder */
    const char *title;   /* untranslated */
    const char *summary; /* untranslated */
    int picture_step;    /* the step that shows it best */
} CwExample;

/* NULL after the last. */
const CwExample *cw_example_get(int index);
const CwExample *cw_example_find(const char *name);

CwCase *cw_example_open(const CwExample *example, GError **error);

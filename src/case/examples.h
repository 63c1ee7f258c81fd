/* The cases in cases/, which are built into the library, and the lesson that goes with each. */
#pragma once

#include "case/case.h"

typedef struct {
    const char *name; /* of its folder, and of its lesson in cellwiseDict */
    /* Untranslated. The last two are Pango markup, with the names of controls in bold. */
    const char *title, *summary, *question, *look_for;
    int picture_step; /* the step that shows it best */

    /* How the window opens it. Nothing is selected, since the inspector then shows the lesson. */
    const char *page;      /* the lower tab: "matrix", "ldu", "solver", "plots" or "study" */
    const char *study;     /* that tab's part: "error", "gradients", "mesh" or "step"; or NULL */
    const char *colouring; /* one of cw_colourings; NULL for T */
    int probe;             /* a cell, or -1 */
    gboolean has_isotherms, has_flux_arrows;
    gboolean plays; /* unless its question begins with a single step, or is about the start */
} CwExample;

/* NULL after the last. */
const CwExample *cw_example_get(int index);
const CwExample *cw_example_find(const char *name);
CwCase *cw_example_open(const CwExample *example, GError **error);
/* The example that the case names as its lesson, or NULL. */
const CwExample *cw_example_of(const CwCase *document);

/* Whether the exact solution of @document is still the one that its example came with. */
gboolean cw_example_gave_exact(const CwCase *document);

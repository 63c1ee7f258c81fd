/* A list of labels in few bytes, for as long as nobody reads it.
 *
 * A mesh repeats itself, so each label is stored as its difference from the one a fixed number of
 * places before, and a run of equal differences is stored once. */
#pragma once

#include <glib.h>

typedef struct {
    int n;
    int period; /* that number of places */
    guint8 *bytes;
} CwPackedLabels;

/* No label may be negative. Free the result's bytes with g_free(). */
CwPackedLabels cw_pack_labels(const int *labels, int n, int period);
int *cw_unpack_labels(CwPackedLabels packed);

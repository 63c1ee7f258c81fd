/* Tables of alternatives: boundary conditions, time schemes, solvers.
 *
 * Each row of such a table starts with a CwChoice. The file readers, the panels, --help and the
 * error messages all work from it, so a new scheme is a new row and nothing else. */
#pragma once

#include "base/report.h"

enum { CW_MAX_PARAMETERS = 6 };

typedef enum {
    CW_RANGE_ANY,
    CW_RANGE_POSITIVE,
    CW_RANGE_NOT_NEGATIVE,
    CW_RANGE_FRACTION, /* from 0 to 1 */
    CW_RANGE_COUNT,    /* 0, 1, 2 ... */
} CwRange;

typedef struct {
    const char *key;   /* as in the dictionary; NULL after the last parameter */
    const char *label; /* untranslated */
    const char *unit;  /* for a field in kelvin */
    CwRange range;
    double suggestion; /* the value that a newly made choice starts with */
} CwParameter;

typedef struct {
    const char *name;        /* as in the dictionary */
    const char *title;       /* the textbook's name, untranslated */
    const char *explanation; /* one line, untranslated */
    CwParameter parameters[CW_MAX_PARAMETERS];
} CwChoice;

typedef struct {
    const char *what;                  /* "boundary condition", untranslated */
    const CwChoice *(*row)(int index); /* NULL after the last */
    /* Names that OpenFOAM knows and Cellwise does not, so that they are not called misspelt. */
    const char *const *unsupported;
} CwFamily;

/* The body of a CwFamily's row function, for an array of rows that start with `choice`. */
#define CW_ROW_OF(table, index)                                                                    \
    ((gsize)(index) < G_N_ELEMENTS(table) ? &(table)[index].choice : NULL)

/* The row called @name, or NULL with an error that offers the right spelling. */
const CwChoice *cw_family_find(const CwFamily *family, const char *name, CwPlace place,
                               GError **error);

/* The title for the middle of a line: in lower case, unless it is translated, as German nouns keep
 * their capitals. */
char *cw_choice_title_in_line(const CwChoice *choice);

int cw_choice_count_parameters(const CwChoice *choice);

/* Fails with a sentence about @name unless @value lies in @range. */
gboolean cw_range_check(CwRange range, const char *name, double value, CwPlace place,
                        GError **error);

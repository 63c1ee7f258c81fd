/* Formulas that users type. They can compute, and nothing else. */
#pragma once

#include "base/formula/table.h"
#include "base/report.h"
#include "base/vec.h"

/* Where and when a value is wanted. */
typedef struct {
    int index;      /* of the cell, or of the face within its patch */
    CwVec position; /* m */
    double time;    /* s */
    double unknown; /* what formulas call T */
} CwSample;

/* A constant, or a table that is called like a function. */
typedef struct {
    char *name;
    double constant;
    CwTable *table; /* NULL for a constant */
    CwBeyond beyond;
} CwName;

/* What a case's formulas may use beside x, y, z, t and pi: an array of CwName. */
typedef GArray CwNames;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CwNames, g_array_unref)
CwNames *cw_names_new(void);

/* Whether formulas can spell @name, and it is not one of their variables. */
gboolean cw_formula_allows_name(const char *name);

typedef enum {
    CW_USES_PLACE = 1 << 0,
    CW_USES_TIME = 1 << 1,
    CW_USES_UNKNOWN = 1 << 2,
    CW_USES_OTHER = 1 << 3, /* another field, which a term may use but no formula */
    CW_CHANGES = CW_USES_TIME | CW_USES_UNKNOWN | CW_USES_OTHER, /* from one solve to the next */
} CwUses;

/* Any thread may evaluate one. */
typedef struct CwFormula CwFormula;
CW_DECLARE_SHARED(CwFormula, cw_formula)

/* @names may be NULL; it must not change afterwards. @allowed holds CwUses flags. */
CwFormula *cw_formula_new(const char *text, CwNames *names, guint allowed, CwPlace place,
                          GError **error);

double cw_formula_at(const CwFormula *formula, const CwSample *sample);
const char *cw_formula_get_text(const CwFormula *formula);
guint cw_formula_get_uses(const CwFormula *formula);

/* Whether its form proves it to be a + b T, where a and b may vary with place and time. */
gboolean cw_formula_is_linear(const CwFormula *formula);

/* Whether it is free of jumps, kinks and narrow peaks as T goes from @low to @high. If that cannot
 * be shown, @cut is where to divide the range and ask again. */
gboolean cw_formula_is_smooth(const CwFormula *formula, CwSample sample, double low, double high,
                              double *cut);

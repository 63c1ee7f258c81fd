/* Whose symbols the inspector spells a cell's equation in. */
#pragma once

#include "base/choice.h"

/* In the order of cw_notations. */
typedef enum {
    CW_NOTATION_MATRIX,
    CW_NOTATION_TEXTBOOK,
    CW_NOTATION_FLUX,
    CW_NOTATION_OPENFOAM
} CwNotation;
extern const CwFamily cw_notations;

/* Leaves @notation as it is if there is none of that name. */
gboolean cw_notation_find(const char *name, CwNotation *notation, GError **error);

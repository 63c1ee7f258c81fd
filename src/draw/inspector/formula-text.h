/* Fills in a CwSpelling, such as "{V}/{dt}". */
#pragma once

#include "fvm/row.h"

/* Where the symbols take their values from. */
typedef struct {
    const CwEquation *equation;
    int cell;
    const CwRowFace *face;        /* NULL for a term that belongs to no face */
    const CwLinearSource *source; /* NULL but for a source */
} CwSymbols;

typedef enum {
    CW_SPELL_SYMBOLS,    /* markup */
    CW_SPELL_NUMBERS,    /* typeset */
    CW_SPELL_ARITHMETIC, /* every digit, for a calculator */
} CwSpellingStyle;

char *cw_spell(const char *spelling, const CwSymbols *symbols, CwSpellingStyle style);

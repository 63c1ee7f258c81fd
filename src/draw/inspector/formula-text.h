/* Fills in a CwShareText, such as "{V}/{dt}". */
#pragma once

#include "fvm/row.h"

/* Where the symbols take their values from. */
typedef struct {
    const CwSystem *system;
    int cell;
    const CwRowFace *face;        /* NULL for a term that belongs to no face */
    const CwLinearSource *source; /* NULL but for a source */
} CwSymbols;

typedef enum {
    CW_AS_SYMBOLS,    /* markup */
    CW_AS_NUMBERS,    /* typeset */
    CW_AS_ARITHMETIC, /* every digit, for a calculator */
} CwFormulaStyle;

char *cw_formula_text(const char *text, const CwSymbols *symbols, CwFormulaStyle style);

/* The same with temperatures in @degrees. */
char *cw_formula_text_in(const char *text, const CwSymbols *symbols, CwFormulaStyle style,
                         CwDegrees degrees);

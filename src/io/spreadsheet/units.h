/* The units in which people keep tables, and how headings spell them. */
#pragma once

#include "base/report.h"

typedef enum { CW_QUANTITY_OTHER, CW_QUANTITY_TIME, CW_QUANTITY_TEMPERATURE } CwQuantity;

/* The value in SI units is (number + offset) * factor. */
typedef struct {
    const char *name;   /* as in cellwiseDict */
    const char *symbol; /* untranslated */
    const char *si_symbol;
    CwQuantity quantity;
    double factor, offset;
    const char *pattern; /* a regular expression for the ways to write it */
} CwColumnUnit;

/* NULL after the last. The first is "none", which leaves the numbers as they are. */
const CwColumnUnit *cw_column_unit(int index);

/* By its name or by any usual spelling; NULL if there is none. */
const CwColumnUnit *cw_column_unit_find(const char *text);

gboolean cw_column_unit_converts(const CwColumnUnit *unit);
double cw_column_unit_to_si(const CwColumnUnit *unit, double number);

/* What a heading such as "Time (min)" or "temp_C" says. */
typedef struct {
    char *name;               /* without the unit */
    char *unit_text;          /* NULL if it states none */
    const CwColumnUnit *unit; /* NULL if it states none, or an unknown one */
    gboolean is_time, is_date, is_index;
    gboolean is_duration;   /* a time since some start, and no time of day */
    gboolean is_difference; /* of temperatures, so its unit has lost its offset */
} CwHeading;

/* @below is the column's cell in a row of units, or "". */
CwHeading cw_heading_parse(const char *text, const char *below);
void cw_heading_clear(CwHeading *heading);

/* As "ΔT" and "Temperature rise" do, whatever their unit. */
gboolean cw_heading_names_difference(const CwHeading *heading);

/* Whether @pattern, a regular expression, is found in @text in upper or lower case. */
gboolean cw_text_matches(const char *text, const char *pattern);

/* Tables as spreadsheets and loggers save them.
 *
 * cw_spreadsheet_read() finds the rows of numbers and the headings above them, and
 * cw_spreadsheet_to_table() makes a function of two of the columns. */
#pragma once

#include "base/dimensions.h"
#include "base/formula/table.h"
#include "io/spreadsheet/cell.h"
#include "io/spreadsheet/rows.h"
#include "io/spreadsheet/units.h"

typedef struct {
    char *title; /* the heading as it is written; may be empty */
    CwHeading heading;
    gboolean is_numeric; /* in most rows that are not empty */
    gboolean is_clock;
} CwColumn;

/* Filled once and then shared. */
typedef struct {
    char *label;
    GBytes *text;
    char separator;
    GArray *rows;   /* of CwSpreadsheetRow */
    int first, end; /* the rows of numbers lie between these */
    int n_headed;   /* how many columns the heading has; 0 if there is none */
    int n_columns;
    CwColumn *columns;
    CwNotes *notes; /* on the lines that were left out */
} CwSpreadsheet;

CW_DECLARE_SHARED(CwSpreadsheet, cw_spreadsheet)

CwSpreadsheet *cw_spreadsheet_read(GBytes *text, const char *label, GError **error);

static inline const CwSpreadsheetRow *cw_spreadsheet_row(const CwSpreadsheet *sheet, int index)
{
    return &g_array_index(sheet->rows, CwSpreadsheetRow, index);
}

/* column 2 “time”, counted from 1. */
char *cw_spreadsheet_name_column(const CwSpreadsheet *sheet, int column);

/* How to read a spreadsheet. Each pair is for the argument and the value. */
typedef struct {
    int columns[2];               /* from 0; -1 to find them */
    const CwColumnUnit *units[2]; /* NULL for the heading's */
    CwDecimal decimal;
} CwTableOptions;

#define CW_TABLE_OPTIONS_NONE ((CwTableOptions){{-1, -1}, {NULL, NULL}, CW_DECIMAL_UNKNOWN})

/* Skips an index and prefers a time as the argument. Of several values it takes the one that is
 * headed @name, or else the first. Fails where that would be a guess. */
gboolean cw_spreadsheet_find_columns(const CwSpreadsheet *sheet, const char *name, int columns[2],
                                     GError **error);

/* The heading's unit, or "none". @role is 0 for the argument and 1 for the value. */
const CwColumnUnit *cw_spreadsheet_get_unit(const CwSpreadsheet *sheet, int column, int role);

/* The numbers in a column, for each row from the first to the end; NAN where there is none. Those
 * of a clock count from the earliest, in @unit if that is one of time. */
double *cw_spreadsheet_read_column(const CwSpreadsheet *sheet, int column, CwDecimal decimal,
                                   const CwColumnUnit *unit, CwNotes *notes, GError **error);

/* The same for a column of clock times, into @times. */
gboolean cw_spreadsheet_read_times(const CwSpreadsheet *sheet, int column, const CwColumnUnit *unit,
                                   double *times, CwNotes *notes, GError **error);
/* A time in plain numbers may be the hour of the day, but the dates are not added to it. */
void cw_spreadsheet_note_unused_dates(const CwSpreadsheet *sheet, int column, CwNotes *notes);

/* In SI units. Fills in the columns and units that @options leaves open. */
CwTable *cw_spreadsheet_to_table(const CwSpreadsheet *sheet, const char *name,
                                 CwTableOptions *options, CwNotes *notes, GError **error);

/* Whether complete @options do no more than take the only two columns as they stand. */
gboolean cw_table_options_are_plain(const CwTableOptions *options, const CwSpreadsheet *sheet);

/* column 2 “T” (converted from °C to K) against column 1 “time”, for a reader in @degrees */
char *cw_table_options_describe(const CwTableOptions *options, const CwSpreadsheet *sheet,
                                CwDegrees degrees);

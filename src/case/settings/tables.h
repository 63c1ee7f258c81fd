/* The tables in cellwiseDict that come from spreadsheets. */
#pragma once

#include "case/settings/form.h"
#include "io/spreadsheet/spreadsheet.h"

/* read/table.c. The table of an entry in `tables`, whose file holds @text. Sets @taken to how it
 * was read. */
CwTable *cw_read_spreadsheet_table(const CwCase *self, const CwNode *entry, GBytes *text,
                                   const char *label, CwTableOptions *taken, CwNotes *notes,
                                   GError **error);

/* The file of an entry in `tables`, by its name in the case. */
char *cw_table_entry_file(const CwNode *entry, GError **error);

/* tables.c. The spreadsheet of the table @name, and how the case reads it. */
CwSpreadsheet *cw_case_get_spreadsheet(const CwCase *self, const char *name,
                                       CwTableOptions *options, GError **error);

/* @word made into a name that formulas can call. */
char *cw_make_table_name(const char *word);

/* The same from a file's name, and unlike every name that the case has. */
char *cw_case_suggest_table_name(const CwCase *self, const char *file_name);

/* The case with a table that formulas call @name, in place of any other of that name. The file is
 * copied into it. @options must be complete; they are written out, so that they hold in every
 * format version. */
CwCase *cw_case_add_table(const CwCase *self, const CwSpreadsheet *sheet, const char *name,
                          const CwTableOptions *options, GError **error);

/* Puts @text into constant/ as @base, or under a like name if another file has that one. Returns
 * the file's name in the case. */
char *cw_draft_put_table_file(CwDraft *draft, const char *base, GBytes *text);

/* Without a formatVersion, whether a table is converted depends on the formulas that call it. This
 * writes out the units of those that are, so that an edit cannot change them. */
gboolean cw_draft_keep_table_units(CwDraft *draft, GError **error);

void cw_form_add_tables(CwForm *form);

/* function.c. The case with a table as the function of time that the setting @id chooses.
 * OpenFOAM converts nothing, so the case gets a plain CSV file in SI units. */
CwCase *cw_case_set_time_table(const CwCase *self, const char *id, const CwTable *table,
                               GError **error);

/* Files that add to a case: FVLib's fields, parameters and tables, and tables in CSV. */
#pragma once

#include "case/case.h"

/* An FVLib file without a mesh. */
gboolean cw_file_is_fvlib_data(GFile *file);

/* Whether cw_case_add_data() is for this file. */
gboolean cw_file_is_data(GFile *file);

/* The case with the file's first scalar field as its start, or with the file's parameters and
 * tables as names for its formulas. Sets @summary to a sentence on what it did. */
CwCase *cw_case_add_data(const CwCase *self, GFile *file, char **summary, GError **error);

/* A new case, on the mesh beside @file that its fields fit. */
CwCase *cw_case_open_fvlib_data(GFile *file, GCancellable *cancellable, GError **error);

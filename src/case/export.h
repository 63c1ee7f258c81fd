/* A case's results, as frames for the writers of other programs' formats. */
#pragma once

#include "case/run.h"
#include "io/export-format.h"

/* The time folders from which on the case has been solved; NULL-terminated, in order of time. */
GStrv cw_case_list_results(const CwCase *self);

/* T from one of them. */
CwState *cw_case_read_result(const CwCase *self, const char *folder, GError **error);

/* Writes the results in the case's time folders. */
gboolean cw_export_folders(const CwCase *document, const CwExportFormat *format, const char *path,
                           CwNotes *notes, GError **error);

/* Writes the start, each write time before @last_step, and that step. It solves for them as need
 * be, and leaves @run at any step. */
gboolean cw_export_run(CwRun *run, int last_step, const CwExportFormat *format, const char *path,
                       CwNotes *notes, GCancellable *cancellable, GError **error);

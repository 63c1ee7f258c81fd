/* A case's results, as frames for the writers of other programs' formats. */
#pragma once

#include "case/run/run.h"
#include "io/export-format.h"

/* The time folders that hold T, in order of time; for a case, those on disk just now. */
GStrv cw_list_time_folders(const CwFiles *files);
GStrv cw_case_list_results(const CwCase *self);

/* T from the time folder @folder of the case folder @root. Results keep the wall values that they
 * were written with; the folder that the run began from gives what it began with. */
CwState *cw_case_read_result(const CwCase *self, GFile *root, const char *folder, GError **error);

/* Writes the results in the case's time folders; to a steady case's CSV, only the last. */
gboolean cw_export_folders(const CwCase *document, const CwExportFormat *format, const char *path,
                           CwNotes *notes, GError **error);

/* The start, each write time before @last_step, and that step: an array of int. */
GArray *cw_list_kept_steps(const CwControl *control, int last_step);

/* Writes those steps. It solves for them as need be, and leaves @run at any step.
 * A steady case's CSV holds the converged answer instead. */
gboolean cw_export_run(CwRun *run, int last_step, const CwExportFormat *format, const char *path,
                       CwNotes *notes, GCancellable *cancellable, GError **error);

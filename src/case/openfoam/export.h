/* What cellwiseDict says, said again in OpenFOAM's own files as far as they can. cellwiseDict
 * overrides those files, so none of this changes what Cellwise solves. */
#pragma once

#include "case/settings/settings.h"

/* The case's files as they are to be saved. */
CwFiles *cw_case_export_to_openfoam(const CwCase *self, GError **error);

/* The settings that OpenFOAM will not reproduce from those files, each as a short phrase. */
CwNotes *cw_case_list_differences(const CwCase *self);

/* Whether OpenFOAM's semiImplicitSource can stand for @source. If so, sets its two rates. */
gboolean cw_source_as_option(const CwCase *self, const CwSource *source, double rates[2]);

/* Whether a table over the run's steps can stand for a condition that varies with time. */
gboolean cw_condition_fits_table(const CwCase *self, int patch);

/* Whether cellwiseDict gives a start value, for all cells or for a region. */
gboolean cw_start_is_extra(const CwCase *self);

/* Whether OpenFOAM's setFields has yet to fill in T, and would overwrite values put there. */
gboolean cw_start_awaits_set_fields(const CwCase *self);

/* Whether the patch's condition comes from cellwiseDict. */
gboolean cw_condition_is_extra(const CwCase *self, int patch);
/* Whether T's file gives it under another name, such as externalWallHeatFluxTemperature. */
gboolean cw_condition_is_translated(const CwCase *self, int patch);

/* For a copy that Cellwise does not read back: puts all conditions into OpenFOAM's own terms. */
gboolean cw_draft_export_conditions(CwDraft *draft, GError **error);

/* Those departures that even the copy for a hand-over has. */
CwNotes *cw_case_list_handover_differences(const CwCase *self);

/* departures-files.c. Notes the files that do not yet say what cellwiseDict does. */
void cw_note_unexported(const CwCase *self, CwNotes *notes);

/* Notes those of the case's files in @folder that are in UTF-16 or have a byte-order mark. */
void cw_note_encodings(const CwCase *self, GFile *folder, CwNotes *notes);

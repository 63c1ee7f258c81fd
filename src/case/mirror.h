/* What cellwiseDict says, said again in OpenFOAM's own files as far as they can. cellwiseDict
 * overrides those files, so none of this changes what Cellwise solves. */
#pragma once

#include "case/case.h"

/* The case's files as they are to be saved. */
CwFiles *cw_case_mirror(const CwCase *self, GError **error);

/* The settings that OpenFOAM will not reproduce from those files, each as a short phrase. */
CwNotes *cw_case_list_departures(const CwCase *self);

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

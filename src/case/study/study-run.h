/* One solve of a convergence study: a case with another scheme or step, taken to its end. */
#pragma once

#include "case/case.h"

/* The schemes in space, where the row's number is the degree, and then those in time. */
extern const CwFamily cw_study_run_schemes;

gboolean cw_scheme_is_in_time(const CwChoice *scheme);
/* The row that the case itself uses, in time or in space. */
const CwChoice *cw_case_own_scheme(const CwCase *document, gboolean in_time);
/* Whether only its final state has a meaning. */
gboolean cw_case_is_steady(const CwCase *document);

/* The case with @scheme and a step that is @division times as short. Its linear solver leaves
 * nothing but rounding. */
CwCase *cw_study_run_prepare(const CwCase *document, const CwChoice *scheme, int division,
                             GCancellable *cancellable, GError **error);
/* The state after @n_steps, or for a steady case once it no longer changes. */
CwState *cw_study_run_solve(const CwCase *variant, int n_steps, CwNotes *notes,
                            GCancellable *cancellable, GError **error);

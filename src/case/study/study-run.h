/* One solve of a study: a case, perhaps with another scheme or step, taken to its end. */
#pragma once

#include "case/run/run.h"

/* The schemes in space, where the row's number is the degree, and then those in time. */
extern const CwFamily cw_study_run_schemes;

gboolean cw_scheme_is_in_time(const CwChoice *scheme);
/* The row that the case itself uses, in time or in space. */
const CwChoice *cw_case_own_scheme(const CwCase *document, gboolean in_time);
/* Whether only its final state has a meaning. */
gboolean cw_case_is_steady(const CwCase *document);

/* Called before each solve, on the study's thread. */
typedef void (*CwStudyProgress)(int n_done, int n_solves, gpointer data);

/* Fails if an explicit step is so long that the answer would be nonsense. */
gboolean cw_case_check_stable(const CwCase *document, GError **error);

enum { CW_TO_THE_END = G_MAXINT };
/* The case with its own solver, after at most @n_steps. A steady one iterates until it converges.
 */
CwSnapshot *cw_case_solve(const CwCase *document, int n_steps, CwNotes *notes,
                          GCancellable *cancellable, GError **error);

/* The case with @scheme and a step that is @division times as short. Its linear solver leaves
 * nothing but rounding. */
CwCase *cw_study_run_prepare(const CwCase *document, const CwChoice *scheme, int division,
                             GCancellable *cancellable, GError **error);
/* The run after @n_steps, or for a steady case once it no longer changes. */
CwSnapshot *cw_study_run_solve(const CwCase *variant, int n_steps, CwNotes *notes,
                               GCancellable *cancellable, GError **error);

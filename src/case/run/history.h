/* The past of a run, in bounded memory.
 *
 * It keeps every n-th state, and doubles n whenever it holds too much. The steps between are
 * computed again, which gives the same bits. It also keeps which edit of the case each step used.
 */
#pragma once

#include "case/case.h"
#include "case/run/step-summary.h"

typedef struct CwHistory CwHistory;

CwHistory *cw_history_new(const CwCase *document, gsize budget_bytes);
void cw_history_free(CwHistory *history);

void cw_history_set_budget(CwHistory *history, gsize budget_bytes);

void cw_history_add(CwHistory *history, const CwStep *step);
/* What is kept, in order: an array of CwStepSummary. Borrowed. */
const GPtrArray *cw_history_get_summaries(const CwHistory *history);

/* The latest kept state that is not after @step. Borrowed. */
const CwState *cw_history_state_before(const CwHistory *history, int step);

/* Forgets what came after @step; from there on, @document applies. */
void cw_history_branch(CwHistory *history, int step, const CwCase *document);

/* Wherever @old applies, @document now does, which gives the same T. */
void cw_history_swap_case(CwHistory *history, const CwCase *old, const CwCase *document);

/* The case for the step that leads on from @step. Borrowed. */
const CwCase *cw_history_case_from(const CwHistory *history, int step);

gsize cw_history_count_bytes(const CwHistory *history);

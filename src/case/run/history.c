#include "case/run/history.h"

/* Small states are quick to compute again, so there is no use in filling the budget with them. */
enum { MOST_STATES = 2048 };

typedef struct {
    int first_step;
    CwCase *document;
} Period;

struct CwHistory {
    GPtrArray *states; /* of CwStepSummary, ascending; the first is the start */
    GArray *periods;   /* ascending; the first is from step 0 */
    int stride;
    gsize budget, bytes;
};

static void clear_period(gpointer period)
{
    cw_case_unref(((Period *)period)->document);
}

static const CwState *state_at(const CwHistory *history, guint index)
{
    return ((const CwStepSummary *)history->states->pdata[index])->state;
}

static void keep(CwHistory *history, const CwState *state, const CwSystem *system)
{
    g_ptr_array_add(history->states, cw_step_summary_new(state, system));
    history->bytes += cw_state_count_bytes(state);
}

static void forget(CwHistory *history, guint index)
{
    history->bytes -= cw_state_count_bytes(state_at(history, index));
    g_ptr_array_remove_index(history->states, index);
}

CwHistory *cw_history_new(const CwCase *document, gsize budget_bytes)
{
    CwHistory *history = g_new0(CwHistory, 1);
    history->states = cw_step_summaries_new();
    history->periods = g_array_new(FALSE, FALSE, sizeof(Period));
    g_array_set_clear_func(history->periods, clear_period);
    history->stride = 1;
    history->budget = budget_bytes;
    keep(history, document->start, NULL);
    cw_history_branch(history, 0, document);
    return history;
}

void cw_history_free(CwHistory *history)
{
    g_ptr_array_unref(history->states);
    g_array_unref(history->periods);
    g_free(history);
}

static void thin_out(CwHistory *history)
{
    while (history->states->len > 1 &&
           (history->bytes > history->budget || history->states->len > MOST_STATES)) {
        history->stride = history->stride <= G_MAXINT / 2 ? 2 * history->stride : G_MAXINT;
        for (guint i = history->states->len - 1; i > 0; i--)
            if (state_at(history, i)->step % history->stride != 0)
                forget(history, i);
    }
}

void cw_history_set_budget(CwHistory *history, gsize budget_bytes)
{
    history->budget = budget_bytes;
    thin_out(history);
}

void cw_history_add(CwHistory *history, const CwStep *step)
{
    const CwState *state = step->state;
    if (history->budget == 0 || state->step % history->stride != 0 ||
        state->step <= state_at(history, history->states->len - 1)->step)
        return;
    keep(history, state, step->system);
    thin_out(history);
}

const GPtrArray *cw_history_get_summaries(const CwHistory *history)
{
    return history->states;
}

const CwState *cw_history_state_before(const CwHistory *history, int step)
{
    guint i = history->states->len - 1;
    while (i > 0 && state_at(history, i)->step > step)
        i--;
    return state_at(history, i);
}

void cw_history_branch(CwHistory *history, int step, const CwCase *document)
{
    const Period period = {step, cw_case_ref(document)};
    while (state_at(history, history->states->len - 1)->step > step)
        forget(history, history->states->len - 1);
    guint kept = 0;
    while (kept < history->periods->len &&
           g_array_index(history->periods, Period, kept).first_step < step)
        kept++;
    g_array_set_size(history->periods, kept);
    g_array_append_val(history->periods, period);
}

void cw_history_swap_case(CwHistory *history, const CwCase *old, const CwCase *document)
{
    for (guint i = 0; i < history->periods->len; i++) {
        Period *period = &g_array_index(history->periods, Period, i);
        if (period->document == old) {
            cw_case_unref(period->document);
            period->document = cw_case_ref(document);
        }
    }
}

const CwCase *cw_history_case_from(const CwHistory *history, int step)
{
    guint i = history->periods->len - 1;
    while (i > 0 && g_array_index(history->periods, Period, i).first_step > step)
        i--;
    return g_array_index(history->periods, Period, i).document;
}

gsize cw_history_count_bytes(const CwHistory *history)
{
    return history->bytes;
}

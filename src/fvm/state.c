#include "fvm/state.h"

CwState *cw_state_new(int step, double time, const CwField *T)
{
    CwState *state = g_atomic_rc_box_new0(CwState);
    state->step = step;
    state->time = time;
    state->T = cw_field_ref(T);
    return state;
}

CwState *cw_state_with(const CwState *state, const CwField *T)
{
    CwState *copy = cw_state_new(state->step, state->time, T);
    copy->time_step = state->time_step;
    copy->bounds = state->bounds;
    copy->older = cw_field_ref_or_null(state->older);
    copy->rate = cw_field_ref_or_null(state->rate);
    copy->older_rate = cw_field_ref_or_null(state->older_rate);
    return copy;
}

static void clear_state(CwState *state)
{
    cw_field_unref(state->T);
    g_clear_pointer(&state->older, cw_field_unref);
    g_clear_pointer(&state->rate, cw_field_unref);
    g_clear_pointer(&state->older_rate, cw_field_unref);
}
CW_DEFINE_SHARED(CwState, cw_state, clear_state)

gsize cw_state_count_bytes(const CwState *state)
{
    const int n_fields =
        1 + (state->older != NULL) + (state->rate != NULL) + (state->older_rate != NULL);
    return sizeof *state + (gsize)n_fields * cw_field_count_bytes(state->T);
}

#include "fvm/state.h"

CwState *cw_state_new(int step, double time, const CwField *T)
{
    CwState *state = g_atomic_rc_box_new0(CwState);
    state->step = step;
    state->time = time;
    state->T = cw_field_ref(T);
    return state;
}

static void clear_state(CwState *state)
{
    cw_field_unref(state->T);
}

CW_DEFINE_SHARED(CwState, cw_state, clear_state)

gsize cw_state_count_bytes(const CwState *state)
{
    return sizeof *state + cw_field_count_bytes(state->T);
}

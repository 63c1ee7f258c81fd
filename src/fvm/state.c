#include "fvm/state.h"

CwState *cw_state_new(int step, double time, const char *name, const CwField *field)
{
    return cw_state_with(&(CwState){.step = step, .time = time}, name, field);
}

int cw_state_find(const CwState *state, const char *name)
{
    for (int i = 0; i < state->n_fields; i++)
        if (g_str_equal(state->fields[i].name, name))
            return i;
    return -1;
}

CwState *cw_state_with(const CwState *state, const char *name, const CwField *field)
{
    const int found = cw_state_find(state, name);
    const int n_fields = state->n_fields + (found < 0);
    CwState *copy = g_atomic_rc_box_alloc0(sizeof *copy + (gsize)n_fields * sizeof(CwTimeLevels));
    *copy = (CwState){state->step, state->time, state->time_step, FALSE, n_fields};
    for (int i = 0; i < state->n_fields; i++) {
        const CwTimeLevels *old = &state->fields[i];
        copy->fields[i] = (CwTimeLevels){old->name,
                                         cw_field_ref(i == found ? field : old->now),
                                         cw_field_ref_or_null(old->older),
                                         cw_field_ref_or_null(old->rate),
                                         cw_field_ref_or_null(old->older_rate),
                                         old->bounds};
    }
    if (found < 0)
        copy->fields[n_fields - 1] = (CwTimeLevels){.name = name, .now = cw_field_ref(field)};
    return copy;
}

static void clear_state(CwState *state)
{
    for (int i = 0; i < state->n_fields; i++) {
        cw_field_unref(state->fields[i].now);
        g_clear_pointer(&state->fields[i].older, cw_field_unref);
        g_clear_pointer(&state->fields[i].rate, cw_field_unref);
        g_clear_pointer(&state->fields[i].older_rate, cw_field_unref);
    }
}
CW_DEFINE_SHARED(CwState, cw_state, clear_state)

gsize cw_state_count_bytes(const CwState *state)
{
    gsize size = sizeof *state;
    for (const CwTimeLevels *u = state->fields; u < state->fields + state->n_fields; u++)
        size += sizeof *u +
                cw_field_count_bytes(u->now) *
                    (gsize)(1 + (u->older != NULL) + (u->rate != NULL) + (u->older_rate != NULL));
    return size;
}

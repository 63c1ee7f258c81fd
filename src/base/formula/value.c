#include "base/formula/blend.h"

CwValue cw_value_blend(const CwValue *below, const CwValue *above, CwRamp ramp)
{
    CwBlend *blend = g_atomic_rc_box_new(CwBlend);
    *blend = (CwBlend){cw_value_copy(below), cw_value_copy(above), ramp};
    return (CwValue){.kind = CW_VALUE_BLEND, .blend = blend};
}

static void clear_blend(CwBlend *blend)
{
    cw_value_clear(&blend->below);
    cw_value_clear(&blend->above);
}

/* Each law is asked only where it counts, as it may fail elsewhere. */
static double blend_at(const CwBlend *blend, const CwSample *sample)
{
    const double share = cw_ramp_at(blend->ramp, sample->unknown);
    return (share < 1 ? (1 - share) * cw_value_at(&blend->below, sample) : 0) +
           (share > 0 ? share * cw_value_at(&blend->above, sample) : 0);
}

double cw_value_at(const CwValue *value, const CwSample *sample)
{
    switch (value->kind) {
    case CW_VALUE_LIST:
        return g_array_index(value->numbers, double, sample->index);
    case CW_VALUE_FORMULA:
        return cw_formula_at(value->formula, sample);
    case CW_VALUE_TABLE:
        return cw_table_at(value->table, &sample->time, value->beyond);
    case CW_VALUE_BLEND:
        return blend_at(value->blend, sample);
    case CW_VALUE_CONSTANT:
        break;
    }
    return value->constant;
}

guint cw_value_get_uses(const CwValue *value)
{
    static const guint uses[] = {[CW_VALUE_LIST] = CW_USES_PLACE, [CW_VALUE_TABLE] = CW_USES_TIME};
    if (value->kind == CW_VALUE_BLEND)
        return CW_USES_UNKNOWN | cw_value_get_uses(&value->blend->below) |
               cw_value_get_uses(&value->blend->above);
    return value->kind == CW_VALUE_FORMULA ? cw_formula_get_uses(value->formula)
                                           : uses[value->kind];
}

gboolean cw_value_is_linear(const CwValue *value)
{
    return value->kind == CW_VALUE_FORMULA ? cw_formula_is_linear(value->formula)
                                           : value->kind != CW_VALUE_BLEND;
}

CwValue cw_value_copy(const CwValue *value)
{
    CwValue copy = *value;
    copy.numbers = value->numbers != NULL ? g_array_ref(value->numbers) : NULL;
    copy.formula = value->formula != NULL ? cw_formula_ref(value->formula) : NULL;
    copy.table = value->table != NULL ? cw_table_ref(value->table) : NULL;
    copy.blend = value->blend != NULL ? g_atomic_rc_box_acquire(value->blend) : NULL;
    return copy;
}

void cw_value_clear(CwValue *value)
{
    g_clear_pointer(&value->numbers, g_array_unref);
    g_clear_pointer(&value->formula, cw_formula_unref);
    g_clear_pointer(&value->table, cw_table_unref);
    if (value->blend != NULL)
        g_atomic_rc_box_release_full(value->blend, (GDestroyNotify)clear_blend);
    *value = cw_value_constant(0);
}

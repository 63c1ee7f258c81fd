#include "base/value.h"

double cw_value_at(const CwValue *value, const CwSample *sample)
{
    if (value->kind == CW_VALUE_LIST)
        return g_array_index(value->numbers, double, sample->index);
    return value->constant;
}

void cw_value_clear(CwValue *value)
{
    g_clear_pointer(&value->numbers, g_array_unref);
    *value = cw_value_constant(0);
}

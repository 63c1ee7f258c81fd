#include "base/formula/value.h"

double cw_value_at(const CwValue *value, const CwSample *sample)
{
    switch (value->kind) {
    case CW_VALUE_LIST:
        return g_array_index(value->numbers, double, sample->index);
    case CW_VALUE_FORMULA:
        return cw_formula_at(value->formula, sample);
    case CW_VALUE_TABLE:
        return cw_table_at(value->table, &sample->time, value->beyond);
    case CW_VALUE_CONSTANT:
        break;
    }
    return value->constant;
}

guint cw_value_get_uses(const CwValue *value)
{
    static const guint uses[] = {[CW_VALUE_LIST] = CW_USES_PLACE, [CW_VALUE_TABLE] = CW_USES_TIME};
    return value->kind == CW_VALUE_FORMULA ? cw_formula_get_uses(value->formula)
                                           : uses[value->kind];
}

gboolean cw_value_is_linear(const CwValue *value)
{
    return value->kind != CW_VALUE_FORMULA || cw_formula_is_linear(value->formula);
}

CwValue cw_value_copy(const CwValue *value)
{
    CwValue copy = *value;
    copy.numbers = value->numbers != NULL ? g_array_ref(value->numbers) : NULL;
    copy.formula = value->formula != NULL ? cw_formula_ref(value->formula) : NULL;
    copy.table = value->table != NULL ? cw_table_ref(value->table) : NULL;
    return copy;
}

void cw_value_clear(CwValue *value)
{
    g_clear_pointer(&value->numbers, g_array_unref);
    g_clear_pointer(&value->formula, cw_formula_unref);
    g_clear_pointer(&value->table, cw_table_unref);
    *value = cw_value_constant(0);
}

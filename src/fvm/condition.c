#include "fvm/condition.h"

CwBoundaryRule cw_fixed_value(const CwBoundaryFace *face)
{
    return (CwBoundaryRule){.fraction = 1, .value = face->parameters[0]};
}

CwBoundaryRule cw_fixed_gradient(const CwBoundaryFace *face)
{
    return (CwBoundaryRule){.gradient = face->parameters[0]};
}

CwBoundaryRule cw_zero_gradient(const CwBoundaryFace *face G_GNUC_UNUSED)
{
    return (CwBoundaryRule){0};
}

CwBoundaryRule cw_inlet_outlet(const CwBoundaryFace *face)
{
    return (CwBoundaryRule){.fraction = face->flow < 0, .value = face->parameters[0]};
}

CwBoundaryRule cw_mixed(const CwBoundaryFace *face)
{
    return (CwBoundaryRule){face->parameters[2], face->parameters[0], face->parameters[1]};
}

void cw_condition_clear(CwCondition *condition)
{
    for (int i = 0; i < CW_MAX_PARAMETERS; i++)
        cw_value_clear(&condition->parameters[i]);
}

guint cw_condition_get_uses(const CwCondition *condition)
{
    guint uses = 0;
    for (int i = 0; i < CW_MAX_PARAMETERS; i++)
        uses |= cw_value_get_uses(&condition->parameters[i]);
    return uses;
}

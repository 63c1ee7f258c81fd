#include "fvm/condition.h"

static CwBoundaryRule fixed_value(const CwBoundaryFace *face)
{
    return (CwBoundaryRule){.fraction = 1, .value = face->parameters[0]};
}

static CwBoundaryRule fixed_gradient(const CwBoundaryFace *face)
{
    return (CwBoundaryRule){.gradient = face->parameters[0]};
}

static CwBoundaryRule no_flux(const CwBoundaryFace *face G_GNUC_UNUSED)
{
    return (CwBoundaryRule){0};
}

static const CwConditionType types[] = {
    {.choice = {"fixedValue",
                N_("Fixed temperature"),
                N_("The wall is held at a temperature (Dirichlet)."),
                {{"value", N_("Temperature"), "K", CW_RANGE_ANY, 300}}},
     .rule = fixed_value,
     .spelling = {"{a}", "{a}*{Tb}"}},
    {.choice = {.name = "zeroGradient",
                .title = N_("Insulated"),
                .explanation = N_("No heat is conducted through the wall.")},
     .rule = no_flux},
    {.choice = {"fixedGradient",
                N_("Fixed gradient"),
                N_("The outward slope of T is given (Neumann); above zero, heat comes in."),
                {{"gradient", N_("Gradient"), "K/m", CW_RANGE_ANY, 0}}},
     .rule = fixed_gradient,
     .spelling = {NULL, "{D}*{S}*{g}"}},
    {.choice = {.name = "empty",
                .title = N_("Not solved"),
                .explanation = N_("The front and back of a 1D or 2D mesh.")},
     .patch_kind = CW_PATCH_EMPTY,
     .rule = no_flux},
};

static const CwChoice *row(int index)
{
    return CW_ROW_OF(types, index);
}

const CwFamily cw_conditions = {.what = N_("boundary condition"), .row = row};

void cw_condition_clear(CwCondition *condition)
{
    for (int i = 0; i < CW_MAX_PARAMETERS; i++)
        cw_value_clear(&condition->parameters[i]);
}

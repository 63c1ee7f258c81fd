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

static CwBoundaryRule heat_flux(const CwBoundaryFace *face)
{
    return (CwBoundaryRule){.gradient = face->parameters[0] / face->conductivity};
}

/* k deltaCoeff (T_P - T_b) = h (T_b - T_ambient), solved for T_b. */
static CwBoundaryRule convection(const CwBoundaryFace *face)
{
    const double h = face->parameters[0];
    return (CwBoundaryRule){.fraction = h / (h + face->conductivity * face->delta_coeff),
                            .value = face->parameters[1]};
}

static CwBoundaryRule mixed(const CwBoundaryFace *face)
{
    return (CwBoundaryRule){face->parameters[2], face->parameters[0], face->parameters[1]};
}

static CwBoundaryRule inlet_outlet(const CwBoundaryFace *face)
{
    return (CwBoundaryRule){.fraction = face->flow < 0, .value = face->parameters[0]};
}

static const CwChoice outlet = {
    .name = "zeroGradient",
    .title = N_("Outlet"),
    .explanation = N_("No heat is conducted here, but the flow carries heat out.")};

static const CwChoice open_inlet = {
    .name = "zeroGradient",
    .title = N_("Open inlet"),
    .explanation = N_("The flow comes in with the temperature of the cell that it enters.")};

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
     .as_outlet = &outlet,
     .as_inlet = &open_inlet,
     .rule = no_flux},
    {.choice = {"heatFlux",
                N_("Heat flux"),
                N_("Heat comes in at a given rate, or leaves if that is negative."),
                {{"q", N_("Flux in"), "W/m²", CW_RANGE_ANY, 1000}}},
     .rule = heat_flux,
     .spelling = {NULL, "{D}*{S}*{g}"},
     .aside = {"{g}", "{q}/{k}"},
     .is_in_watts = TRUE},
    {.choice = {"convection",
                N_("Convection"),
                N_("A fluid outside takes h (T − T∞) from each square metre (Robin)."),
                {{"h", N_("Coefficient h"), "W/(m² K)", CW_RANGE_NOT_NEGATIVE, 100},
                 {"ambient", N_("Ambient"), "K", CW_RANGE_ANY, 293.15}}},
     .rule = convection,
     .spelling = {"{f}*{a}", "{f}*{a}*{Tinf}"},
     .aside = {"{f}", "{h}/({h}+{k}*{delta})"},
     .is_in_watts = TRUE},
    {.choice = {"fixedGradient",
                N_("Fixed gradient"),
                N_("The outward slope of T is given (Neumann); above zero, heat comes in."),
                {{"gradient", N_("Gradient"), "K/m", CW_RANGE_ANY, 0}}},
     .rule = fixed_gradient,
     .spelling = {NULL, "{D}*{S}*{g}"},
     .gives_gradient = TRUE},
    {.choice = {"mixed",
                N_("Mixed"),
                N_("A blend of a fixed temperature and a fixed gradient."),
                {{"refValue", N_("Temperature"), "K", CW_RANGE_ANY, 300},
                 {"refGradient", N_("Gradient"), "K/m", CW_RANGE_ANY, 0},
                 {"valueFraction", N_("Share of the temperature"), "", CW_RANGE_FRACTION, 0.5}}},
     .rule = mixed,
     .spelling = {"{f}*{a}", "{f}*{a}*{Tb}+(1-{f})*{D}*{S}*{g}"}},
    {.choice = {"inletOutlet",
                N_("Inlet or outlet"),
                N_("A fixed temperature where the flow comes in, and no gradient where it leaves."),
                {{"inletValue", N_("Inflow"), "K", CW_RANGE_ANY, 300}}},
     .rule = inlet_outlet,
     .spelling = {"{f}*{a}", "{f}*{a}*{Tb}"},
     .needs_flow = TRUE},
    {.choice = {"uniformFixedValue",
                N_("Temperature over time"),
                N_("A table, a sine or a polynomial, taken at the end of each step."),
                {{"uniformValue", N_("Temperature"), "K", CW_RANGE_ANY, 300}}},
     .rule = fixed_value,
     .spelling = {"{a}", "{a}*{Tb}"},
     .takes_function = TRUE},
    {.choice = {"uniformFixedGradient",
                N_("Gradient over time"),
                N_("The same for the outward slope of T."),
                {{"uniformGradient", N_("Gradient"), "K/m", CW_RANGE_ANY, 0}}},
     .rule = fixed_gradient,
     .spelling = {NULL, "{D}*{S}*{g}"},
     .gives_gradient = TRUE,
     .takes_function = TRUE},
    {.choice = {.name = "symmetry",
                .title = N_("Symmetry"),
                .explanation = N_("A mirror image lies beyond, so no heat crosses.")},
     .patch_kind = CW_PATCH_SYMMETRY,
     .rule = no_flux},
    {.choice = {.name = "symmetryPlane",
                .title = N_("Plane of symmetry"),
                .explanation = N_("The same, for a patch that is flat.")},
     .patch_kind = CW_PATCH_SYMMETRY,
     .rule = no_flux},
    {.choice = {.name = "slip",
                .title = N_("Slip"),
                .explanation = N_("A wall without friction; for T, the same as insulated.")},
     .rule = no_flux},
    {.choice = {.name = "wedge",
                .title = N_("Wedge"),
                .explanation = N_("A side of a thin slice that stands for a body of revolution.")},
     .patch_kind = CW_PATCH_WEDGE,
     .rule = no_flux},
    {.choice = {.name = "cyclic",
                .title = N_("Periodic"),
                .explanation = N_("What leaves here comes in again through the partner patch.")},
     .patch_kind = CW_PATCH_CYCLIC,
     .rule = no_flux},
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

const CwFamily cw_conditions = {
    .what = N_("boundary condition"),
    .row = row,
    .unsupported = (const char *const[]){"cyclicAMI", "cyclicACMI", "codedMixed", NULL}};

const CwConditionType *cw_condition_type(const char *name)
{
    return (const CwConditionType *)cw_family_find(&cw_conditions, name, CW_NOWHERE, NULL);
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

/* The conditions that a wall can have for T. Each is a row of the table below, with a rule that
 * turns its parameters into a blend of a value and a gradient; see fvm/condition.h. Readers,
 * panels, the inspector and saving all work from the row. */
#include "physics/heat.h"
#include "physics/surface.h"

static CwBoundaryRule heat_flux(const CwBoundaryFace *face)
{
    return (CwBoundaryRule){.gradient = face->parameters[0] / face->diffusivity};
}

/* k deltaCoeff (T_P - T_b) = h (T_b - T_ambient), solved for T_b. */
static CwBoundaryRule convection(const CwBoundaryFace *face)
{
    const double h = face->parameters[0];
    return (CwBoundaryRule){.fraction = h / (h + face->diffusivity * face->delta_coeff),
                            .value = face->parameters[1]};
}

/* The same balance, with a straight line in T_b for the flux from outside. */
static CwBoundaryRule rule_of(CwFluxLine line, const CwBoundaryFace *face)
{
    const double H = line.coefficient;
    return (CwBoundaryRule){.fraction =
                                H != 0 ? H / (H + face->diffusivity * face->delta_coeff) : 0,
                            .value = line.at,
                            .gradient = line.flux != 0 ? line.flux / face->diffusivity : 0};
}

static CwFluxLine given_flux(const CwBoundaryFace *face)
{
    return (CwFluxLine){.flux = face->parameters[0]};
}

static CwFluxLine flux_tangent(const CwBoundaryFace *face)
{
    return cw_surface_tangent(face, CW_SURFACE_FLUX);
}

static CwFluxLine radiation_tangent(const CwBoundaryFace *face)
{
    return cw_surface_tangent(face, CW_SURFACE_EMISSIVITY);
}

static CwFluxLine convection_tangent(const CwBoundaryFace *face)
{
    return cw_surface_tangent(face, CW_SURFACE_H);
}

static CwBoundaryRule varying_flux(const CwBoundaryFace *face)
{
    return rule_of(flux_tangent(face), face);
}

static CwBoundaryRule radiation(const CwBoundaryFace *face)
{
    return rule_of(radiation_tangent(face), face);
}

static CwBoundaryRule varying_convection(const CwBoundaryFace *face)
{
    return rule_of(convection_tangent(face), face);
}

static CwBoundaryRule convection_and_more(const CwBoundaryFace *face)
{
    return rule_of(cw_surface_straight_line(face), face);
}

/* What several rows share. The parameters are in the order of CwSurfaceParameter. */
// clang-format off
#define RADIATION_PARAMETERS \
    {"emissivity", N_("Emissivity"), "", CW_RANGE_FRACTION, 0.9}, \
    {"surroundings", N_("Surroundings"), "K", CW_RANGE_ANY, 293.15}, \
    {"q", N_("Flux in"), "W/m²", CW_RANGE_ANY, 1000}, \
    {"resistance", N_("Layers outside"), "m² K/W", CW_RANGE_NOT_NEGATIVE, 0.01}
#define RADIATION_INPUTS \
    {CW_ROLE_WEIGHT, NULL}, {CW_ROLE_AMBIENT, NULL}, {CW_ROLE_FLUX, NULL}, {CW_ROLE_WEIGHT, NULL}
#define HEAT_FLUX \
    .choice = {"heatFlux", N_("Heat flux"), \
               N_("Heat comes in at a given rate, or leaves if that is negative."), \
               {{"q", N_("Flux in"), "W/m²", CW_RANGE_ANY, 1000}}}, \
    .inputs = {{CW_ROLE_FLUX, "<i>q</i>"}}
#define CONVECTION \
    .choice = {"convection", N_("Convection"), \
               N_("A fluid outside takes h (T − T∞) from each square metre (Robin)."), \
               {{"h", N_("Coefficient h"), "W/(m² K)", CW_RANGE_NOT_NEGATIVE, 100}, \
                {"ambient", N_("Ambient"), "K", CW_RANGE_ANY, 293.15}, \
                RADIATION_PARAMETERS}}, \
    .inputs = {{CW_ROLE_WEIGHT, "<i>h</i>"}, {CW_ROLE_AMBIENT, "<i>T</i><sub>∞</sub>"}, \
               RADIATION_INPUTS}, \
    .n_optional = 4
#define BY_A_LINE(at) \
    .text = {"{f}*{a}", "{f}*{a}*" at "+(1-{f})*{D}*{S}*{g}"}, \
    .aside = {"{f}", "{H}/({H}+{k}*{delta})"}, \
    .uses_diffusivity = TRUE, .is_own = TRUE, .saved_as = "mixed"
// clang-format on

/* The forms that cw_refine_condition() gives. */
static const CwConditionType flux_by_tangent = {
    HEAT_FLUX, BY_A_LINE("{wall}"), .rule = varying_flux, .line = flux_tangent, .uses_wall = TRUE};
static const CwConditionType convection_by_tangent = {
    CONVECTION, BY_A_LINE("{wall}"), .rule = varying_convection, .line = convection_tangent,
    .uses_wall = TRUE};
static const CwConditionType convection_by_line = {CONVECTION, BY_A_LINE("{ambient}"),
                                                   .rule = convection_and_more,
                                                   .line = cw_surface_straight_line};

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
     .inputs = {{CW_ROLE_VALUE, NULL}},
     .rule = cw_fixed_value,
     .text = {"{a}", "{a}*{value}"},
     .saved_in_time_as = "uniformFixedValue"},
    {.choice = {.name = "zeroGradient",
                .title = N_("Insulated"),
                .explanation = N_("No heat is conducted through the wall.")},
     .as_outlet = &outlet,
     .as_inlet = &open_inlet,
     .rule = cw_zero_gradient},
    {HEAT_FLUX, .rule = heat_flux, .line = given_flux, .text = {NULL, "{D}*{S}*{g}"},
     .aside = {"{g}", "{q}/{k}"}, .uses_diffusivity = TRUE, .is_own = TRUE,
     .saved_as = "fixedGradient", .saved_in_time_as = "uniformFixedGradient"},
    {CONVECTION, .line = cw_surface_straight_line, .rule = convection,
     .text = {"{f}*{a}", "{f}*{a}*{ambient}"}, .aside = {"{f}", "{h}/({h}+{k}*{delta})"},
     .uses_diffusivity = TRUE, .is_own = TRUE, .saved_as = "mixed"},
    {.choice = {"radiation",
                N_("Radiation"),
                N_("Each square metre radiates ε σ (T⁴ − T∞⁴) to surroundings far away."),
                {RADIATION_PARAMETERS}},
     .inputs = {RADIATION_INPUTS},
     .n_optional = 2,
     BY_A_LINE("{wall}"),
     .rule = radiation,
     .line = radiation_tangent,
     .uses_wall = TRUE},
    {.choice = {"fixedGradient",
                N_("Fixed gradient"),
                N_("The outward slope of T is given (Neumann); above zero, heat comes in."),
                {{"gradient", N_("Gradient"), "K/m", CW_RANGE_ANY, 0}}},
     .inputs = {{CW_ROLE_GRADIENT, NULL}},
     .rule = cw_fixed_gradient,
     .text = {NULL, "{D}*{S}*{g}"},
     .saved_in_time_as = "uniformFixedGradient"},
    {.choice = {"mixed",
                N_("Mixed"),
                N_("A blend of a fixed temperature and a fixed gradient."),
                {{"refValue", N_("Temperature"), "K", CW_RANGE_ANY, 300},
                 {"refGradient", N_("Gradient"), "K/m", CW_RANGE_ANY, 0},
                 {"valueFraction", N_("Share of the temperature"), "", CW_RANGE_FRACTION, 0.5}}},
     .inputs = {{CW_ROLE_VALUE, NULL}, {CW_ROLE_GRADIENT, NULL}, {CW_ROLE_WEIGHT, NULL}},
     .rule = cw_mixed,
     .text = {"{f}*{a}", "{f}*{a}*{value}+(1-{f})*{D}*{S}*{g}"}},
    {.choice = {"inletOutlet",
                N_("Inlet or outlet"),
                N_("A fixed temperature where the flow comes in, and no gradient where it leaves."),
                {{"inletValue", N_("Inflow"), "K", CW_RANGE_ANY, 300}}},
     .inputs = {{CW_ROLE_VALUE, NULL}},
     .rule = cw_inlet_outlet,
     .text = {"{f}*{a}", "{f}*{a}*{value}"},
     .uses_flow = TRUE},
    {.choice = {"uniformFixedValue",
                N_("Temperature over time"),
                N_("A table, a sine or a polynomial, taken at the end of each step."),
                {{"uniformValue", N_("Temperature"), "K", CW_RANGE_ANY, 300}}},
     .inputs = {{CW_ROLE_VALUE, NULL}},
     .rule = cw_fixed_value,
     .text = {"{a}", "{a}*{value}"},
     .takes_function = TRUE,
     .saved_as = "fixedValue",
     .saved_in_time_as = "uniformFixedValue"},
    {.choice = {"uniformFixedGradient",
                N_("Gradient over time"),
                N_("The same for the outward slope of T."),
                {{"uniformGradient", N_("Gradient"), "K/m", CW_RANGE_ANY, 0}}},
     .inputs = {{CW_ROLE_GRADIENT, NULL}},
     .rule = cw_fixed_gradient,
     .text = {NULL, "{D}*{S}*{g}"},
     .takes_function = TRUE,
     .saved_as = "fixedGradient",
     .saved_in_time_as = "uniformFixedGradient"},
    {.choice = {.name = "symmetry",
                .title = N_("Symmetry"),
                .explanation = N_("A mirror image lies beyond, so no heat crosses.")},
     .patch_kind = CW_PATCH_SYMMETRY,
     .rule = cw_zero_gradient},
    {.choice = {.name = "symmetryPlane",
                .title = N_("Plane of symmetry"),
                .explanation = N_("The same, for a patch that is flat.")},
     .patch_kind = CW_PATCH_SYMMETRY,
     .rule = cw_zero_gradient},
    {.choice = {.name = "slip",
                .title = N_("Slip"),
                .explanation = N_("A wall without friction; for T, the same as insulated.")},
     .rule = cw_zero_gradient},
    {.choice = {.name = "wedge",
                .title = N_("Wedge"),
                .explanation = N_("A side of a thin slice that stands for a body of revolution.")},
     .patch_kind = CW_PATCH_WEDGE,
     .rule = cw_zero_gradient},
    {.choice = {.name = "cyclic",
                .title = N_("Periodic"),
                .explanation = N_("What leaves here comes in again through the partner patch.")},
     .patch_kind = CW_PATCH_CYCLIC,
     .rule = cw_zero_gradient},
    {.choice = {.name = "empty",
                .title = N_("Not solved"),
                .explanation = N_("The front and back of a 1D or 2D mesh.")},
     .patch_kind = CW_PATCH_EMPTY,
     .rule = cw_zero_gradient},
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

static gboolean is_given(const CwCondition *condition, CwSurfaceParameter which)
{
    const CwValue *value = &condition->parameters[which];
    return value->kind != CW_VALUE_CONSTANT || value->constant != 0;
}

void cw_refine_condition(CwCondition *condition)
{
    const gboolean uses_T = (cw_condition_get_uses(condition) & CW_USES_UNKNOWN) != 0;
    if (condition->type->rule == heat_flux && uses_T)
        condition->type = &flux_by_tangent;
    if (condition->type->rule != convection)
        return;
    if (uses_T || is_given(condition, CW_SURFACE_EMISSIVITY))
        condition->type = &convection_by_tangent;
    else if (is_given(condition, CW_SURFACE_FLUX) || is_given(condition, CW_SURFACE_RESISTANCE))
        condition->type = &convection_by_line;
}

#include "fvm/equation.h"

#include "mesh/cyclic.h"

static double upwind(const CwUpwindView *view G_GNUC_UNUSED)
{
    return 0;
}

static double linear(const CwUpwindView *view G_GNUC_UNUSED)
{
    return 1;
}

/* Sweby's r, the rise behind the upwind cell over the rise ahead: 1 on a straight line, and
 * negative at a peak. Where the rise ahead vanishes, only the signs count. */
static double smoothness(const CwUpwindView *view)
{
    const double largest = 1000;
    if (fabs(view->expected_rise) < largest * fabs(view->rise))
        return 2 * view->expected_rise / view->rise - 1;
    const gboolean agree =
        (view->sign * view->expected_rise >= 0) == (view->sign * view->rise >= 0);
    return (agree ? 2 : -2) * largest - 1;
}

static double limited_linear(const CwUpwindView *view)
{
    return CLAMP(2 * smoothness(view) / MAX(view->parameter, 1e-15), 0, 1);
}

static double van_leer(const CwUpwindView *view)
{
    const double r = smoothness(view);
    return (r + fabs(r)) / (1 + fabs(r));
}

static double minmod(const CwUpwindView *view)
{
    return CLAMP(smoothness(view), 0, 1);
}

/* Half way between interpolating and extrapolating, which on an even mesh is a parabola. */
static double quick(const CwUpwindView *view)
{
    const double wanted =
        0.5 * (view->interpolated + view->upwind + view->reach * view->expected_rise);
    const double offered = view->interpolated - view->upwind;
    return CLAMP((wanted - view->upwind) / (offered + (offered >= 0 ? 1e-15 : -1e-15)), 0, 2);
}

static const CwAdvectionScheme schemes[] = {
    {{.name = "upwind",
      .title = N_("Upwind"),
      .explanation = N_("The T of the cell that the flow comes from: never wiggles, but smears.")},
     .limiter = upwind},
    {{.name = "linear",
      .title = N_("Central differences"),
      .explanation = N_("Second order, but wiggles where the Peclet number is above 2.")},
     .limiter = linear,
     .wiggles_above = 2},
    {{.name = "linearUpwind",
      .title = N_("Linear upwind"),
      .explanation = N_("Upwind, plus that cell's gradient times its way to the face.")},
     .limiter = upwind,
     .needs_gradient = TRUE,
     .extrapolates = TRUE},
    {{"limitedLinear",
      N_("Limited linear"),
      N_("Central differences, which turn upwind near steps and peaks."),
      {{"k", N_("Strength of the limit"), "", CW_RANGE_FRACTION, 1}}},
     .limiter = limited_linear,
     .needs_gradient = TRUE},
    {{.name = "vanLeer",
      .title = N_("Van Leer"),
      .explanation = N_("A smooth limiter that keeps fronts sharp without wiggles.")},
     .limiter = van_leer,
     .needs_gradient = TRUE},
    {{.name = "Minmod",
      .title = N_("Minmod"),
      .explanation = N_("The most cautious limiter: always the smaller slope.")},
     .limiter = minmod,
     .needs_gradient = TRUE},
    {{.name = "QUICK",
      .title = N_("QUICK"),
      .explanation = N_("A parabola through two cells upwind and one downwind.")},
     .limiter = quick,
     .needs_gradient = TRUE,
     .wiggles_above = 8.0 / 3},
};

static const CwChoice *row(int index)
{
    return CW_ROW_OF(schemes, index);
}

const CwFamily cw_advection_schemes = {
    .what = N_("advection scheme"),
    .row = row,
    .unsupported =
        (const char *const[]){"QUICKV", "vanLeer01", "vanLeerV", "MinmodV", "limitedLinear01",
                              "limitedLinearV", "linearUpwindV", "downwind", NULL}};

/* The flow carries the heat capacity of where it comes from. Where that depends on T, its mean over
 * the temperatures across the face makes the flow carry enthalpy. */
double cw_carried_capacity(const CwEquation *equation, int face)
{
    const CwMesh *mesh = equation->mesh;
    const int owner = mesh->owner[face];
    const int other = cw_mesh_other_cell(mesh, face, owner);
    const double flow = cw_problem_flow(equation->problem, face);
    const int upwind = flow < 0 && other >= 0 ? other : owner;
    if (!equation->problem->stores_enthalpy || flow == 0)
        return cw_properties_capacity(&equation->properties, upwind);
    const CwField *T = equation->latest;
    return cw_mean_capacity(equation->problem, upwind, equation->time, T->values[owner],
                            other >= 0 ? T->values[other] : T->boundary[cw_mesh_slot(mesh, face)]);
}

static void interpolate(const CwEquation *equation, int face, int other, CwAdvection *result)
{
    const CwMesh *mesh = equation->mesh;
    const CwAdvectionScheme *scheme = equation->problem->advection;
    const int owner = mesh->owner[face];
    const gboolean leaves = result->flow > 0;
    CwUpwindView view = {.reach = leaves ? 1 - mesh->weight[face] : mesh->weight[face],
                         .sign = leaves ? 1 : -1,
                         .parameter = equation->problem->advection_parameter};
    if (scheme->needs_gradient) {
        const CwVec gradient =
            leaves ? cw_field_vector(equation->advection_gradient, owner)
                   : cw_mesh_carry_over(mesh, face,
                                        cw_field_vector(equation->advection_gradient, other));
        const double *T = equation->latest->values;
        view.upwind = T[leaves ? owner : other];
        view.interpolated = mesh->weight[face] * T[owner] + (1 - mesh->weight[face]) * T[other];
        view.rise = view.sign * (T[other] - T[owner]);
        view.expected_rise = view.sign * cw_vec_dot(gradient, cw_mesh_delta(mesh, face));

        if (scheme->extrapolates)
            result->correction = cw_vec_dot(
                gradient, leaves ? cw_vec_sub(mesh->face_centre[face], mesh->cell_centre[owner])
                                 : cw_mesh_other_offset(mesh, face));
    }
    result->limiter = scheme->limiter(&view);
    result->weight =
        result->limiter * mesh->weight[face] + (1 - result->limiter) * (result->flow >= 0);
}

CwAdvection cw_advection(const CwEquation *equation, int face)
{
    const CwMesh *mesh = equation->mesh;
    const int other = cw_mesh_other_cell(mesh, face, mesh->owner[face]);
    CwAdvection result = {.flow = cw_heat_flow(equation, face)};
    if (other >= 0) {
        interpolate(equation, face, other, &result);
    } else {
        const CwShare value =
            cw_rule_value(equation->rules[cw_mesh_slot(mesh, face)], mesh->delta_coeff[face]);
        result.weight = value.own;
        result.correction = value.constant;
    }
    result.flux = cw_share_scaled(
        (CwShare){result.weight, other >= 0 ? 1 - result.weight : 0, result.correction},
        result.flow);
    return result;
}

double cw_heat_flow(const CwEquation *equation, int face)
{
    return cw_problem_flow(equation->problem, face) * cw_carried_capacity(equation, face);
}

double cw_net_flow(const CwEquation *equation, int cell)
{
    const CwMesh *mesh = equation->mesh;
    const CwLabels faces = cw_mesh_cell_faces(mesh, cell);
    double sum = 0;
    for (int i = 0; i < faces.n; i++) {
        const int face = faces.at[i];
        sum += cw_mesh_face_sign(mesh, face, cell) * cw_heat_flow(equation, face);
    }
    return sum;
}

CwShare cw_advection_in_cell(const CwEquation *equation, int cell)
{
    const CwProblem *problem = equation->problem;
    if (problem->flow == NULL || (!problem->is_bounded && !problem->is_in_watts))
        return (CwShare){0};
    /* The equation is rho cp div(U T), so a change of rho cp along the flow must not count as a
     * divergence. That part is taken away even without `bounded`. */
    const CwLabels faces = cw_mesh_cell_faces(equation->mesh, cell);
    double divergence = 0;
    for (int i = 0; !problem->is_bounded && i < faces.n; i++)
        divergence += cw_mesh_face_sign(equation->mesh, faces.at[i], cell) *
                      cw_problem_flow(problem, faces.at[i]);
    return (CwShare){.own = cw_properties_capacity(&equation->properties, cell) * divergence -
                            cw_net_flow(equation, cell)};
}

double cw_courant_number(const CwEquation *equation, int cell)
{
    const CwLabels faces = cw_mesh_cell_faces(equation->mesh, cell);
    double sum = 0;
    for (int i = 0; i < faces.n; i++)
        sum += fabs(cw_problem_flow(equation->problem, faces.at[i]));
    return 0.5 * sum * cw_local_time_step(equation, cell) / equation->mesh->volume[cell];
}

double cw_peclet_number(const CwEquation *equation, int cell)
{
    const CwMesh *mesh = equation->mesh;
    const CwLabels faces = cw_mesh_cell_faces(mesh, cell);
    double largest = 0;
    for (int i = 0; i < faces.n; i++) {
        const int other = cw_mesh_other_cell(mesh, faces.at[i], mesh->owner[faces.at[i]]);
        if (other >= 0)
            largest = fmax(largest, fabs(cw_heat_flow(equation, faces.at[i])) /
                                        cw_diffusion(equation, faces.at[i]).conductance);
    }
    return largest;
}

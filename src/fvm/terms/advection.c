#include "fvm/system.h"
#include "fvm/terms/latent.h"
#include "fvm/terms/quick.h"
#include "mesh/cyclic.h"

/* The flow carries the capacity of where it comes from. Where that depends on u, its mean over the
 * values across the face makes the flow carry the integral of c du, as storage does. */
double cw_carried_capacity(const CwSystem *system, int face)
{
    const CwMesh *mesh = system->mesh;
    const int owner = mesh->owner[face];
    const int other = cw_mesh_other_cell(mesh, face, owner);
    const double flow = cw_flow_through(system->equation, face);
    const int upwind = flow < 0 && other >= 0 ? other : owner;
    if (!(cw_capacity_uses(system->equation) & CW_USES_UNKNOWN) || flow == 0)
        return cw_capacity_at(system, upwind);
    const CwField *u = system->latest;
    return cw_coefficient_mean(system->equation->capacity, upwind, system->time, u->values[owner],
                               other >= 0 ? u->values[other]
                                          : u->boundary[cw_mesh_slot(mesh, face)]);
}

double cw_capacity_flow(const CwSystem *system, int face)
{
    return cw_flow_through(system->equation, face) * cw_carried_capacity(system, face);
}

/* What a cubic through both cells' values and slopes adds to the straight line, as OpenFOAM has it.
 */
static double cubic_correction(const CwSystem *system, int face, int other,
                               const CwVec gradients[2])
{
    const CwMesh *mesh = system->mesh;
    const double w = mesh->weight[face];
    const double *u = system->advected->values;
    const CwVec slope = cw_vec_add_scaled(cw_vec_scale(gradients[0], 1 - w), -w, gradients[1]);
    const double along = cw_vec_dot(slope, mesh->face_area[face]) *
                         cw_vec_length(cw_mesh_delta(mesh, face)) /
                         cw_vec_length(mesh->face_area[face]);
    return w * (1 - w) * ((1 - 2 * w) * (u[mesh->owner[face]] - u[other]) + along);
}

static gboolean is_out_of_bounds(const CwAdvectionMethod *method, double upwind, double downwind)
{
    return method->scheme->name_with_bounds != NULL &&
           (upwind < (method->has_bounds ? method->lower : 0) ||
            downwind > (method->has_bounds ? method->upper : 1));
}

static void interpolate(const CwSystem *system, int face, int other, CwAdvection *result)
{
    const CwMesh *mesh = system->mesh;
    const CwAdvectionMethod *method = &system->equation->div->method;
    const int owner = mesh->owner[face];
    const gboolean leaves = result->flow > 0;
    CwUpwindView view = {.way = leaves ? 1 - mesh->weight[face] : mesh->weight[face],
                         .sign = leaves ? 1 : -1,
                         .parameter = method->parameter};
    gboolean turns_upwind = FALSE;
    if (method->scheme->needs_gradient) {
        const CwVec gradients[2] = {
            cw_field_vector(system->advected_gradient, owner),
            cw_mesh_carry_over(mesh, face, cw_field_vector(system->advected_gradient, other))};
        const CwVec gradient = gradients[!leaves];
        const double *u = system->advected->values;
        view.upwind = u[leaves ? owner : other];
        view.interpolated = mesh->weight[face] * u[owner] + (1 - mesh->weight[face]) * u[other];
        view.rise = view.sign * (u[other] - u[owner]);
        view.expected_rise = view.sign * cw_vec_dot(gradient, cw_mesh_delta(mesh, face));
        view.expected_back = view.sign * cw_vec_dot(gradients[leaves], cw_mesh_delta(mesh, face));
        turns_upwind = is_out_of_bounds(method, view.upwind, u[leaves ? other : owner]);
        if (method->scheme->is_cubic)
            result->correction = cubic_correction(system, face, other, gradients);
        if (method->scheme->extrapolates > 0)
            result->correction = method->scheme->extrapolates *
                                 cw_vec_dot(gradient, leaves ? cw_vec_sub(mesh->face_centre[face],
                                                                          mesh->cell_centre[owner])
                                                             : cw_mesh_other_offset(mesh, face));
    }
    result->limiter = turns_upwind ? 0 : method->scheme->limiter(&view);
    result->weight =
        result->limiter * mesh->weight[face] + (1 - result->limiter) * (result->flow >= 0);
}

/* Patankar gives the downwind value the coefficient a A(|P|), where diffusion alone gives it a. So
 * the flow carries a (1 - A) of that value, and the rest of F comes from upwind. @way is how far
 * the face lies towards the downwind value. */
static CwShare attenuate(const CwSystem *system, int face, double way, CwAdvection *result)
{
    const CwAdvectionScheme *scheme = system->equation->div->method.scheme;
    const double a = cw_diffusion(system, face).conductance;
    const double F = result->flow;
    const gboolean is_wall = cw_mesh_other_cell(system->mesh, face, -1) < 0;
    result->peclet = F != 0 ? fabs(F) / a : 0;
    result->attenuation =
        is_wall && scheme->is_upwind_at_walls ? 1 : scheme->attenuation(result->peclet, way);
    const double downwind = a * (1 - result->attenuation);
    return F >= 0 ? (CwShare){F - downwind, downwind, 0} : (CwShare){-downwind, F + downwind, 0};
}

/* For a flux that was not made from a weight. */
static void describe(CwAdvection *result, CwShare flux)
{
    result->flux = flux;
    result->weight = result->flow != 0 ? flux.own / result->flow : 1;
    result->correction = result->flow != 0 ? flux.constant / result->flow : 0;
}

static void carry_between_cells(const CwSystem *system, int face, CwStencilShare *rest,
                                CwAdvection *result)
{
    const CwMesh *mesh = system->mesh;
    const CwAdvectionScheme *scheme = system->equation->div->method.scheme;
    const double way = result->flow > 0 ? 1 - mesh->weight[face] : mesh->weight[face];
    if (scheme->is_quadratic) {
        describe(result, cw_quick_flux(system, face, result->flow, rest));
    } else if (scheme->attenuation != NULL) {
        describe(result, attenuate(system, face, way, result));
    } else {
        interpolate(system, face, cw_mesh_other_cell(mesh, face, mesh->owner[face]), result);
        result->flux = cw_share_scaled(
            (CwShare){result->weight, 1 - result->weight, result->correction}, result->flow);
    }
}

/* The flow carries the wall's own value. Patankar's schemes take a value that the wall imposes for
 * that of a neighbour half a cell away. */
static void carry_over_wall(const CwSystem *system, int face, CwAdvection *result)
{
    const CwBoundaryRule rule = system->rules[cw_mesh_slot(system->mesh, face)];
    const CwShare wall = cw_rule_value(rule, system->mesh->delta_coeff[face]);
    if (system->equation->div->method.scheme->attenuation != NULL && rule.fraction > 0) {
        const CwShare flux = attenuate(system, face, result->flow > 0, result);
        describe(result,
                 cw_share_add((CwShare){.own = flux.own}, cw_share_scaled(wall, flux.other)));
        return;
    }
    result->weight = wall.own;
    result->correction = wall.constant;
    result->flux = cw_share_scaled(wall, result->flow);
}

CwAdvection cw_advection(const CwSystem *system, int face, CwStencilShare *rest)
{
    CwAdvection result = {
        .flow = cw_capacity_flow(system, face), .peclet = NAN, .attenuation = NAN};
    if (cw_mesh_other_cell(system->mesh, face, -1) >= 0)
        carry_between_cells(system, face, rest, &result);
    else
        carry_over_wall(system, face, &result);
    if (cw_equation_has_latent(system->equation))
        result.flux = cw_share_add(result.flux, cw_latent_flux(system, face));
    return result;
}

static CwShare on_face(const CwTerm *term G_GNUC_UNUSED, const CwSystem *system, int face,
                       CwStencilShare *rest)
{
    if (system->equation->polynomial != NULL)
        return cw_polynomial_flux(system, CW_TERM_DIV, face, rest);
    const CwShare carried = cw_advection(system, face, rest).flux;
    return cw_equation_is_quadratic(system->equation)
               ? cw_share_add(carried, cw_quick_wall_diffusion(system, face, rest))
               : carried;
}

double cw_net_flow(const CwSystem *system, int cell)
{
    const CwLabels faces = cw_mesh_cell_faces(system->mesh, cell);
    double sum = 0;
    for (int i = 0; i < faces.n; i++)
        sum += cw_mesh_face_sign(system->mesh, faces.at[i], cell) *
               cw_capacity_flow(system, faces.at[i]);
    return sum;
}

/* The term is c div(U u), so a change of c along the flow must not count as a divergence. That part
 * is taken away even where the scheme is not bounded. */
static CwShare in_cell(const CwTerm *term, const CwSystem *system, int cell)
{
    const CwDiv *div = (const CwDiv *)term;
    if (!div->method.is_bounded && system->capacity == NULL)
        return (CwShare){0};
    const CwLabels faces = cw_mesh_cell_faces(system->mesh, cell);
    double divergence = 0;
    for (int i = 0; !div->method.is_bounded && i < faces.n; i++)
        divergence +=
            cw_mesh_face_sign(system->mesh, faces.at[i], cell) * div->flow->values[faces.at[i]];
    const CwShare share = {.own = cw_capacity_at(system, cell) * divergence -
                                  cw_net_flow(system, cell)};
    return cw_equation_has_latent(system->equation)
               ? cw_share_add(share, cw_latent_flux_in_cell(system, cell))
               : share;
}

static CwRise rise(const CwTerm *term G_GNUC_UNUSED, const CwSystem *system, int cell, double value)
{
    return cw_equation_has_latent(system->equation) ? cw_latent_flux_rise(system, cell, value)
                                                    : (CwRise){0};
}

/* A limiter can flip to and fro for ever, so in a long iteration it is left as it has become. */
static void prepare(const CwTerm *term, CwSystem *system, const CwSystem *earlier)
{
    const CwAdvectionMethod *method = &((const CwDiv *)term)->method;
    if (!method->scheme->needs_gradient || system->equation->polynomial != NULL)
        return;
    const gboolean is_frozen =
        earlier != NULL && system->sweep > system->equation->n_correctors + 100;
    system->advected = cw_field_ref(is_frozen ? earlier->advected : system->latest);
    system->advected_gradient =
        cw_gradient_in_cells(method->gradient, system->mesh, system->advected);
}

static CwDependence depends(const CwTerm *term, const CwEquation *equation)
{
    const CwAdvectionScheme *scheme = ((const CwDiv *)term)->method.scheme;
    const guint capacity = cw_capacity_uses(equation);
    const guint lagged =
        scheme->needs_gradient && equation->polynomial == NULL ? CW_USES_UNKNOWN : 0;
    return (CwDependence){capacity | (scheme->extrapolates > 0 || scheme->is_cubic ? 0 : lagged),
                          capacity | lagged, (capacity & CW_USES_UNKNOWN) != 0};
}

static void clear(CwTerm *term)
{
    cw_field_unref(((CwDiv *)term)->flow);
}

CwTerm *cw_div(const CwField *flow, CwAdvectionMethod method)
{
    static const CwTermType type = {.kind = CW_TERM_DIV,
                                    .depends = depends,
                                    .prepare = prepare,
                                    .in_cell = in_cell,
                                    .on_face = on_face,
                                    .rise = rise,
                                    .clear = clear};
    const CwDiv div = {{&type}, cw_field_ref(flow), method};
    return (g_atomic_rc_box_dup)(sizeof div, &div);
}

double cw_courant_number(const CwSystem *system, int cell)
{
    const CwLabels faces = cw_mesh_cell_faces(system->mesh, cell);
    double sum = 0;
    for (int i = 0; i < faces.n; i++)
        sum += fabs(cw_flow_through(system->equation, faces.at[i]));
    return 0.5 * sum * cw_local_time_step(system, cell) / system->mesh->volume[cell];
}

double cw_peclet_number(const CwSystem *system, int cell)
{
    const CwLabels faces = cw_mesh_cell_faces(system->mesh, cell);
    double largest = 0;
    for (int i = 0; i < faces.n; i++)
        if (cw_mesh_other_cell(system->mesh, faces.at[i], cell) >= 0)
            largest = fmax(largest, fabs(cw_capacity_flow(system, faces.at[i])) /
                                        cw_diffusion(system, faces.at[i]).conductance);
    return largest;
}

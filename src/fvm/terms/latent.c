#include "fvm/terms/latent.h"

#include "fvm/system.h"

CwLatent cw_latent_at(const CwEquation *equation, int cell, double time, double u)
{
    if (!cw_equation_has_latent(equation))
        return (CwLatent){0};
    const CwMedium *medium = cw_coefficient_medium(equation->capacity, cell);
    if (medium->latent == 0)
        return (CwLatent){0};
    const CwSample sample = {cell, equation->mesh->cell_centre[cell], time, medium->ramp.from};
    const double full = medium->latent * cw_value_at(&medium->value, &sample);
    return (CwLatent){full * cw_ramp_at(medium->ramp, u), full * cw_ramp_slope(medium->ramp, u)};
}

/* Lambda of a value that is @u as a function of the unknowns, and @latest at present. */
static CwShare tangent(const CwSystem *system, int cell, CwShare u, double latest)
{
    const CwLatent latent = cw_latent_at(system->equation, cell, system->time, latest);
    u.constant -= latest;
    return cw_share_add(cw_share_scaled(u, latent.slope), (CwShare){.constant = latent.held});
}

/* Below the range. */
static double datum_capacity(const CwSystem *system, int cell)
{
    const CwCoefficient *c = system->equation->capacity;
    const double from = cw_coefficient_medium(c, cell)->ramp.from;
    return cw_coefficient_mean(c, cell, system->time, from, from);
}

static gboolean has_range(const CwSystem *system, int cell)
{
    return cw_equation_has_latent(system->equation) &&
           cw_coefficient_medium(system->equation->capacity, cell)->factor.kind == CW_VALUE_BLEND;
}

double cw_datum_flow(const CwSystem *system, int face)
{
    const int cell = system->mesh->owner[face];
    return has_range(system, cell)
               ? cw_flow_through(system->equation, face) * datum_capacity(system, cell)
               : cw_capacity_flow(system, face);
}

/* F c u would count an inlet and an outlet from different zeros, if they lie on either side of the
 * range. This makes it the integral of c du. The cell takes it back, so it only moves an amount
 * from one heading of the balance to another. */
static double datum_shift(const CwSystem *system, int face)
{
    const int cell = system->mesh->owner[face];
    const double flow = cw_flow_through(system->equation, face);
    if (flow == 0 || !has_range(system, cell))
        return 0;
    const CwCoefficient *c = system->equation->capacity;
    const double from = cw_coefficient_medium(c, cell)->ramp.from;
    const double u = system->latest->boundary[cw_mesh_slot(system->mesh, face)];
    const double integral = datum_capacity(system, cell) * from +
                            cw_coefficient_mean(c, cell, system->time, from, u) * (u - from);
    return flow * integral - cw_capacity_flow(system, face) * u;
}

CwShare cw_latent_flux(const CwSystem *system, int face)
{
    const CwMesh *mesh = system->mesh;
    const CwField *u = system->latest;
    const double flow = cw_flow_through(system->equation, face);
    const int owner = mesh->owner[face];
    const int other = cw_mesh_other_cell(mesh, face, owner);
    CwShare held = {0};
    if (flow > 0) {
        held = tangent(system, owner, (CwShare){.own = 1}, u->values[owner]);
    } else if (flow < 0 && other >= 0) {
        held = tangent(system, other, (CwShare){.other = 1}, u->values[other]);
    } else if (flow < 0) {
        const CwShare wall =
            cw_rule_value(system->rules[cw_mesh_slot(mesh, face)], mesh->delta_coeff[face]);
        held = tangent(system, owner, wall, cw_share_value(wall, u->values[owner], 0));
    }
    CwShare flux = cw_share_scaled(held, flow);
    if (other < 0)
        flux.constant += datum_shift(system, face);
    return flux;
}

/* The cell whose medium the flow through @face brings. */
static int upwind_of(const CwSystem *system, int face, int cell, double *outflow)
{
    const int other = cw_mesh_other_cell(system->mesh, face, cell);
    *outflow =
        cw_mesh_face_sign(system->mesh, face, cell) * cw_flow_through(system->equation, face);
    return *outflow < 0 && other >= 0 ? other : cell;
}

/* As with c, neither a change of the medium along the flow nor a divergence may count as a source.
 * What is left of the fluxes is each inflow times Lambda(u_P) - Lambda(u_upwind). */
CwShare cw_latent_flux_in_cell(const CwSystem *system, int cell)
{
    const CwLabels faces = cw_mesh_cell_faces(system->mesh, cell);
    CwShare sum = {0};
    double shift = 0;
    for (int i = 0; i < faces.n; i++) {
        double outflow = 0;
        const int upwind = upwind_of(system, faces.at[i], cell, &outflow);
        if (outflow == 0)
            continue;
        const CwShare held =
            tangent(system, upwind, (CwShare){.own = 1}, system->latest->values[cell]);
        sum = cw_share_add(sum, cw_share_scaled(held, -outflow));
        if (cw_mesh_other_cell(system->mesh, faces.at[i], cell) < 0)
            shift += datum_shift(system, faces.at[i]);
    }
    sum.constant -= shift;
    return sum;
}

CwRise cw_latent_flux_rise(const CwSystem *system, int cell, double value)
{
    const CwLabels faces = cw_mesh_cell_faces(system->mesh, cell);
    const double from = system->estimate->values[cell];
    CwRise rise = {0};
    for (int i = 0; i < faces.n; i++) {
        double outflow = 0;
        const int upwind = upwind_of(system, faces.at[i], cell, &outflow);
        if (outflow >= 0)
            continue;
        const CwLatent here = cw_latent_at(system->equation, upwind, system->time, from);
        const CwLatent there = cw_latent_at(system->equation, upwind, system->time, value);
        const double sensible = cw_capacity_at(system, cell) * (value - from);
        rise.by_tangent -= outflow * (sensible + here.slope * (value - from));
        rise.in_truth -= outflow * (sensible + there.held - here.held);
    }
    return rise;
}

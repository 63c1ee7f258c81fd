#include "draw/inspector/degrees.h"

#include "draw/inspector/page-writer.h"

/* @size is that of the numbers which make up @sum. */
static double shift_rhs(double rhs, double sum, double size, double zero)
{
    return zero == 0 ? rhs : cw_unless_rounding(rhs - zero * sum, zero * size);
}

double cw_share_rhs_from(CwShare share, double zero)
{
    return cw_flux_rhs_from(share, 0, zero);
}

double cw_flux_rhs_from(CwShare flux, double flow, double zero)
{
    return shift_rhs(-flux.constant, flux.own + flux.other - flow, fabs(flux.own) + fabs(flow),
                     zero);
}

double cw_face_rhs_from(const CwSystem *system, int face, int cell, double zero)
{
    CwStencilShare rest;
    CwShare flux = cw_term_on_face(system, CW_ALL_TERMS, face, &rest);
    for (int i = 0; i < rest.n; i++)
        flux.other += rest.coefficients[i];
    return cw_mesh_face_sign(system->mesh, face, cell) *
           cw_flux_rhs_from(flux, cw_capacity_flow(system, face), zero);
}

double cw_source_constant_from(const CwLinearSource *line, double zero)
{
    return shift_rhs(line->constant, -line->slope, line->slope, zero);
}

static int count_entries(const CwSystem *system, int cell)
{
    const int *start = system->matrix->addressing->row_start;
    return start[cell + 1] - start[cell];
}

/* @outflow is that of the flow whose heat is in @rhs. */
static double shift_row(const CwSystem *system, int cell, const double *entries, double rhs,
                        double outflow, double zero)
{
    double sum = -outflow;
    double size = fabs(outflow);
    for (int k = 0; k < count_entries(system, cell); k++) {
        sum += entries[k];
        size += fabs(entries[k]);
    }
    return shift_rhs(rhs, sum, size, zero);
}

/* Through the faces that @walk has passed by @stage, or without one through the boundary. */
static double sum_outflow(const CwSystem *system, int cell, const CwWalk *walk, int stage)
{
    if (system->equation->flow == NULL)
        return 0;
    const CwMesh *mesh = system->mesh;
    const CwLabels faces = cw_mesh_cell_faces(mesh, cell);
    double sum = 0;
    for (int i = 0; i < faces.n; i++) {
        const int face = faces.at[i];
        if (!cw_mesh_face_is_empty(mesh, face) &&
            (walk != NULL ? cw_walk_has_face(walk, stage, face)
                          : cw_mesh_other_cell(mesh, face, cell) < 0))
            sum += cw_mesh_face_sign(mesh, face, cell) * cw_capacity_flow(system, face);
    }
    return sum;
}

double cw_row_entries_from(const CwSystem *system, CwTermKind term, int cell, double zero,
                           double *entries)
{
    g_autofree double *own = entries == NULL ? cw_new(double, count_entries(system, cell)) : NULL;
    entries = entries != NULL ? entries : own;
    const double rhs = cw_row_entries(system, term, cell, entries);
    if (zero == 0)
        return rhs;
    /* The flow over the boundary is in the boundary's share, and the rest of it in div's. */
    const int sign = (term == CW_TERM_BOUNDARY) - (term == CW_TERM_DIV);
    return shift_row(system, cell, entries, rhs,
                     sign != 0 ? sign * sum_outflow(system, cell, NULL, 0) : 0, zero);
}

double cw_walk_row_entries_from(const CwWalk *walk, int stage, int cell, double zero,
                                double *entries)
{
    const CwSystem *system = cw_walk_snapshot(walk, stage)->system;
    g_autofree double *own = entries == NULL ? cw_new(double, count_entries(system, cell)) : NULL;
    entries = entries != NULL ? entries : own;
    const double rhs = cw_walk_row_entries(walk, stage, cell, entries);
    if (zero == 0)
        return rhs;
    const gboolean is_partial = cw_walk_stage(walk, stage).kind < CW_STAGE_SOURCES;
    return shift_row(system, cell, entries, rhs,
                     is_partial ? sum_outflow(system, cell, walk, stage) : 0, zero);
}

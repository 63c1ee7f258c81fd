#include "fvm/row.h"

#include "fvm/held-cells.h"

static CwShare seen_from(const CwMesh *mesh, int face, int cell, CwShare flux)
{
    return mesh->owner[face] == cell ? flux : cw_share_reversed(flux);
}

CwRowFace cw_row_face(const CwSystem *system, const CwField *u, int face, int cell)
{
    const CwMesh *mesh = system->mesh;
    CwRowFace part = {
        .face = face,
        .other = cw_mesh_other_cell(mesh, face, cell),
        .patch = cw_mesh_patch_of(mesh, face),
        .normal =
            cw_vec_scale(cw_vec_unit(mesh->face_area[face]), cw_mesh_face_sign(mesh, face, cell)),
        .distance = cw_vec_length(cw_mesh_delta(mesh, face)),
        .diffusion = cw_diffusion(system, face),
        .flux = seen_from(mesh, face, cell, cw_term_on_face(system, CW_ALL_TERMS, face, NULL)),
    };
    part.diffusion.flux = seen_from(mesh, face, cell, part.diffusion.flux);
    if (system->equation->polynomial != NULL) {
        part.diffusion.flux =
            seen_from(mesh, face, cell, cw_polynomial_flux(system, CW_TERM_LAPLACIAN, face, NULL));
        part.advection = (CwAdvection){.flow = cw_capacity_flow(system, face),
                                       .flux = cw_polynomial_flux(system, CW_TERM_DIV, face, NULL)};
    } else if (system->equation->flow != NULL) {
        part.advection = cw_advection(system, face, NULL);
    }
    if (mesh->owner[face] != cell) {
        const double of_owner = part.diffusion.sides[0];
        part.diffusion.sides[0] = part.diffusion.sides[1];
        part.diffusion.sides[1] = of_owner;
        part.advection.flow = -part.advection.flow;
        part.advection.weight = 1 - part.advection.weight;
        part.advection.flux = cw_share_reversed(part.advection.flux);
    }
    part.coefficient = part.other >= 0 ? part.flux.other : -part.flux.own;
    part.outflow = cw_mesh_face_sign(mesh, face, cell) * cw_face_outflow(system, u, face);
    return part;
}

/* What crosses the empty faces is no heat made, although it is solved as a source. */
static void count_sides(CwRow *row, const CwSystem *system, const CwField *u)
{
    row->sides = cw_side_inflow(system, row->cell, u->values[row->cell]);
    row->made -= row->sides;
    row->inflow += MAX(row->sides, 0);
    row->outflow += MAX(-row->sides, 0);
}

/* The hold's share, which is all of the row, is shown as a source's. */
static void count_hold(CwRow *row, const CwSystem *system, const CwField *u)
{
    row->held = cw_hold_supply(system, u, row->cell);
    row->inflow += MAX(row->held, 0);
    row->outflow += MAX(-row->held, 0);
    for (CwTermKind term = 0; term < CW_N_TERMS; term++)
        row->terms[term] =
            term == CW_TERM_SOURCE ? (CwShare){row->diagonal, 0, -row->rhs} : (CwShare){0};
    for (int i = 0; i < row->n_faces; i++)
        row->faces[i].coefficient = 0;
}

CwRow *cw_row_new(const CwSystem *system, const CwField *u, int cell)
{
    const CwMesh *mesh = system->mesh;
    const CwLabels faces = cw_mesh_cell_faces(mesh, cell);
    CwRow *row = g_malloc0(sizeof(CwRow) + (gsize)faces.n * sizeof(CwRowFace));
    row->cell = cell;
    row->diagonal = cw_matrix_diagonal(system->matrix, cell);
    row->rhs = system->rhs[cell];
    for (CwTermKind term = 0; term < CW_N_TERMS; term++)
        row->terms[term] = cw_term_in_cell(system, term, cell);
    row->stored = cw_share_value(row->terms[CW_TERM_DDT], u->values[cell], 0);

    for (CwTermKind term = CW_TERM_DDT + 1; term < CW_N_TERMS; term++)
        row->made -= cw_share_value(row->terms[term], u->values[cell], 0);

    for (int i = 0; i < faces.n; i++) {
        const int face = faces.at[i];
        if (cw_mesh_face_is_empty(mesh, face))
            continue;
        const CwRowFace part = cw_row_face(system, u, face, cell);
        row->faces[row->n_faces++] = part;
        row->outflow += MAX(part.outflow, 0);
        row->inflow += MAX(-part.outflow, 0);
        for (CwTermKind term = 0; term < CW_N_TERMS; term++)
            row->terms[term] = cw_share_add(
                row->terms[term],
                seen_from(mesh, face, cell, cw_term_on_face(system, term, face, NULL)));
    }
    count_sides(row, system, u);
    if (cw_is_held(system->equation, cell))
        count_hold(row, system, u);
    return row;
}

double cw_row_entries(const CwSystem *system, CwTermKind term, int cell, double *entries)
{
    const CwMesh *mesh = system->mesh;
    const CwAddressing *at = system->matrix->addressing;
    const int start = at->row_start[cell];
    const gboolean is_held = cw_is_held(system->equation, cell);
    const gboolean is_whole = term == CW_ALL_TERMS || (is_held && term == CW_TERM_SOURCE);
    for (int k = start; k < at->row_start[cell + 1]; k++)
        entries[k - start] = is_whole ? system->matrix->values[k] : 0;
    if (is_whole || is_held)
        return is_whole ? system->rhs[cell] : 0;

    CwShare sum = cw_term_in_cell(system, term, cell);
    const CwLabels faces = cw_mesh_cell_faces(mesh, cell);
    for (int i = 0; i < faces.n; i++) {
        const int face = faces.at[i];
        if (cw_mesh_face_is_empty(mesh, face))
            continue;
        CwStencilShare rest;
        const CwShare flux =
            seen_from(mesh, face, cell, cw_term_on_face(system, term, face, &rest));
        const int other = cw_mesh_other_cell(mesh, face, cell);
        if (other >= 0)
            entries[cw_addressing_find(at, cell, other) - start] += flux.other;
        sum = cw_share_add(sum, flux);
        for (int k = 0; k < rest.n; k++)
            entries[cw_addressing_find(at, cell, rest.cells[k]) - start] +=
                cw_mesh_face_sign(mesh, face, cell) * rest.coefficients[k];
    }
    entries[at->diagonal[cell] - start] += sum.own;
    return -sum.constant;
}

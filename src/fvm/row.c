#include "fvm/row.h"

static CwShare seen_from(const CwMesh *mesh, int face, int cell, CwShare flux)
{
    return mesh->owner[face] == cell ? flux : cw_share_reversed(flux);
}

CwRowFace cw_row_face(const CwEquation *equation, const CwField *T, int face, int cell)
{
    const CwMesh *mesh = equation->mesh;
    CwRowFace part = {
        .face = face,
        .other = cw_mesh_other_cell(mesh, face, cell),
        .patch = cw_mesh_patch_of(mesh, face),
        .normal =
            cw_vec_scale(cw_vec_unit(mesh->face_area[face]), cw_mesh_face_sign(mesh, face, cell)),
        .distance = cw_vec_length(cw_mesh_delta(mesh, face)),
        .diffusion = cw_diffusion(equation, face),
        .flux = seen_from(mesh, face, cell, cw_term_on_face(equation, CW_ALL_TERMS, face)),
    };
    part.diffusion.flux = seen_from(mesh, face, cell, part.diffusion.flux);
    if (equation->problem->polynomial != NULL) {
        part.diffusion.flux =
            seen_from(mesh, face, cell, cw_polynomial_flux(equation, face, TRUE, FALSE, NULL));
        part.advection =
            (CwAdvection){.flow = cw_heat_flow(equation, face),
                          .flux = cw_polynomial_flux(equation, face, FALSE, TRUE, NULL)};
    } else if (equation->problem->flow != NULL) {
        part.advection = cw_advection(equation, face);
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
    part.outflow = cw_mesh_face_sign(mesh, face, cell) * cw_face_outflow(equation, T, face);
    return part;
}

CwRow *cw_row_new(const CwEquation *equation, const CwField *T, int cell)
{
    const CwMesh *mesh = equation->mesh;
    const CwLabels faces = cw_mesh_cell_faces(mesh, cell);
    CwRow *row = g_malloc0(sizeof(CwRow) + (gsize)faces.n * sizeof(CwRowFace));
    row->cell = cell;
    row->diagonal = cw_matrix_diagonal(equation->matrix, cell);
    row->rhs = equation->rhs[cell];
    for (CwTerm term = 0; term < CW_N_TERMS; term++)
        row->terms[term] = cw_term_in_cell(equation, term, cell);
    row->heat_stored = cw_share_value(row->terms[CW_TERM_DDT], T->values[cell], 0);

    for (CwTerm term = CW_TERM_DDT + 1; term < CW_N_TERMS; term++)
        row->heat_made -= cw_share_value(row->terms[term], T->values[cell], 0);

    for (int i = 0; i < faces.n; i++) {
        const int face = faces.at[i];
        if (cw_mesh_face_is_empty(mesh, face))
            continue;
        const CwRowFace part = cw_row_face(equation, T, face, cell);
        row->faces[row->n_faces++] = part;
        row->heat_out += MAX(part.outflow, 0);
        row->heat_in += MAX(-part.outflow, 0);
        for (CwTerm term = 0; term < CW_N_TERMS; term++)
            row->terms[term] =
                cw_share_add(row->terms[term],
                             seen_from(mesh, face, cell, cw_term_on_face(equation, term, face)));
    }
    return row;
}

double cw_row_entries(const CwEquation *equation, CwTerm term, int cell, double *entries)
{
    const CwMesh *mesh = equation->mesh;
    const CwAddressing *at = equation->matrix->addressing;
    const int start = at->row_start[cell];
    for (int k = start; k < at->row_start[cell + 1]; k++)
        entries[k - start] = term == CW_ALL_TERMS ? equation->matrix->values[k] : 0;
    if (term == CW_ALL_TERMS)
        return equation->rhs[cell];

    CwShare sum = cw_term_in_cell(equation, term, cell);
    const CwLabels faces = cw_mesh_cell_faces(mesh, cell);
    for (int i = 0; i < faces.n; i++) {
        const int face = faces.at[i];
        if (cw_mesh_face_is_empty(mesh, face))
            continue;
        const CwShare flux = seen_from(mesh, face, cell, cw_term_on_face(equation, term, face));
        const int other = cw_mesh_other_cell(mesh, face, cell);
        if (other >= 0)
            entries[cw_addressing_find(at, cell, other) - start] += flux.other;
        sum = cw_share_add(sum, flux);
        CwStencilShare far;
        cw_far_on_face(equation, term, face, &far);
        for (int k = 0; k < far.n; k++)
            entries[cw_addressing_find(at, cell, far.cells[k]) - start] +=
                cw_mesh_face_sign(mesh, face, cell) * far.coefficients[k];
    }
    entries[at->diagonal[cell] - start] += sum.own;
    return -sum.constant;
}

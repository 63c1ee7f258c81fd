#include "fvm/assembly.h"

/* A wide stencil's flux also takes from cells beyond the face's own two. */
static void add_rest(CwMatrix *matrix, int cell, const CwStencilShare *rest, double sign)
{
    for (int i = 0; i < rest->n; i++)
        cw_matrix_add(matrix, cell, rest->cells[i], sign * rest->coefficients[i]);
}

void cw_assemble(const CwSystem *system, CwTermKind kind, CwMatrix *matrix, double *rhs)
{
    const CwMesh *mesh = system->mesh;
    CwStencilShare rest;

    /* One flux serves both cells of a face, which is why the method is conservative. */
    for (int face = 0; face < mesh->n_internal; face++) {
        const int owner = mesh->owner[face];
        const int neighbour = mesh->neighbour[face];
        const CwShare flux = cw_term_on_face(system, kind, face, &rest);
        cw_add_share(matrix, rhs, owner, neighbour, flux);
        cw_add_share(matrix, rhs, neighbour, owner, cw_share_reversed(flux));
        add_rest(matrix, owner, &rest, 1);
        add_rest(matrix, neighbour, &rest, -1);
    }

    /* Storage and sources. */
    for (int cell = 0; cell < mesh->n_cells; cell++)
        cw_add_share(matrix, rhs, cell, -1, cw_term_in_cell(system, kind, cell));

    /* A boundary face has one cell, and its condition stands in for the other. */
    for (int slot = 0; slot < mesh->n_slots; slot++) {
        const int face = mesh->slot_face[slot];
        const int cell = mesh->owner[face];
        cw_add_share(matrix, rhs, cell, cw_mesh_other_cell(mesh, face, cell),
                     cw_term_on_face(system, kind, face, &rest));
        add_rest(matrix, cell, &rest, 1);
    }
}

#include "mesh/parts.h"

#include "mesh/union-find.h"

int *cw_mesh_find_parts(const CwMesh *mesh)
{
    int *lower = cw_links_new(mesh->n_cells);
    for (int face = 0; face < (mesh->twin != NULL ? mesh->n_faces : mesh->n_internal); face++) {
        const int other = cw_mesh_other_cell(mesh, face, mesh->owner[face]);
        if (other >= 0)
            cw_links_unite(lower, mesh->owner[face], other);
    }
    for (int cell = 0; cell < mesh->n_cells; cell++)
        lower[cell] = lower[lower[cell]];
    return lower;
}

void cw_mesh_note_parts(const CwMesh *mesh, CwNotes *notes)
{
    g_autofree int *lowest = cw_mesh_find_parts(mesh);
    int n_parts = 0;
    int last = 0;
    for (int cell = 0; cell < mesh->n_cells; cell++)
        if (lowest[cell] == cell) {
            n_parts++;
            last = cell;
        }
    if (n_parts > 1)
        cw_note(notes, CW_NOWHERE,
                _("the mesh has %d regions that are not connected by any face, so no heat flows "
                  "between cell 0 and cell %d, say; where blocks touch, let them share their "
                  "vertices, or merge the faces between them"),
                n_parts, last);
}

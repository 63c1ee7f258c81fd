/* Under-relaxation. The textbooks divide the diagonal by the factor. OpenFOAM first makes it
 * dominant, counting each boundary's share as positive. */
#include "fvm/openfoam/quirks.h"

double *cw_find_relaxation(const CwSystem *system)
{
    const CwMesh *mesh = system->mesh;
    double *added = cw_new(double, mesh->n_cells);
    for (int cell = 0; cell < mesh->n_cells; cell++) {
        const CwLabels faces = cw_mesh_cell_faces(mesh, cell);
        const double diagonal = cw_matrix_diagonal(system->matrix, cell);
        double strengthened = diagonal;
        double others = 0;
        for (int i = 0; i < faces.n; i++) {
            if (cw_mesh_face_is_empty(mesh, faces.at[i]))
                continue;
            const CwShare flux = cw_term_on_face(system, CW_ALL_TERMS, faces.at[i], NULL);
            if (cw_mesh_other_cell(mesh, faces.at[i], cell) < 0)
                strengthened += fabs(flux.own) - flux.own;
            else
                others += fabs(mesh->owner[faces.at[i]] == cell ? flux.other : flux.own);
        }
        added[cell] = MAX(fabs(strengthened), others) / system->equation->relaxation - diagonal;
    }
    return added;
}

static CwShare in_cell(const CwTerm *term G_GNUC_UNUSED, const CwSystem *system, int cell)
{
    return cw_share_scaled((CwShare){1, 0, -system->estimate->values[cell]},
                           system->relaxation != NULL ? system->relaxation[cell] : 0);
}

static CwDependence depends(const CwTerm *term G_GNUC_UNUSED,
                            const CwEquation *equation G_GNUC_UNUSED)
{
    return (CwDependence){.rhs = CW_USES_UNKNOWN};
}

CwTerm *cw_relaxation(void)
{
    static const CwTermType type = {.kind = CW_TERM_RELAXATION,
                                    .is_always_implicit = TRUE,
                                    .depends = depends,
                                    .in_cell = in_cell};
    return g_atomic_rc_box_dup(sizeof(CwTerm), &(CwTerm){&type});
}

#include "fvm/slim.h"

#include "physics/heat-flux.h"

/* Plain conduction runs through the list of faces, and never asks for those of one cell. */
static gboolean goes_face_by_face(const CwProblem *problem)
{
    return !cw_has_own_conductivities(problem) && problem->flow == NULL &&
           problem->relaxation == 0 && !problem->time_scheme->is_local &&
           !problem->time_scheme->is_explicit && cw_gradient_goes_by_faces(problem->gradient);
}

void cw_problem_slim(CwProblem *problem)
{
    CwMesh *mesh = problem->mesh;
    if (problem->polynomial != NULL)
        return;
    g_clear_pointer(&mesh->points, g_free);
    g_clear_pointer(&mesh->face_points, g_free);
    g_clear_pointer(&mesh->face_start, g_free);
    if (!goes_face_by_face(problem))
        return;
    g_clear_pointer(&mesh->cell_faces, g_free);
    g_clear_pointer(&mesh->cell_start, g_free);
    /* Only those lists led to the empty faces, which in 2D are half of all and mostly come last. */
    const int n_used = mesh->n_slots > 0 ? mesh->slot_face[mesh->n_slots - 1] + 1 : mesh->n_faces;
    mesh->face_area = g_renew(CwVec, mesh->face_area, (gsize)n_used);
    mesh->face_centre = g_renew(CwVec, mesh->face_centre, (gsize)n_used);
}

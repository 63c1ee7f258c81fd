#include "mesh/cyclic.h"

gboolean cw_mesh_join_cyclics(CwMesh *mesh, GError **error)
{
    for (int p = 0; p < mesh->n_patches; p++) {
        CwPatch *patch = &mesh->patches[p];
        if (patch->kind == CW_PATCH_CYCLIC && patch->partner == NULL)
            patch->kind = CW_PATCH_FOREIGN;
        if (patch->kind != CW_PATCH_CYCLIC)
            continue;
        const int index = cw_mesh_find_patch(mesh, patch->partner);
        const CwPatch *partner = &mesh->patches[MAX(index, 0)];
        if (index < 0 || index == p || partner->size != patch->size ||
            g_strcmp0(partner->partner, patch->name) != 0 ||
            cw_patch_kind_of(partner->type) != CW_PATCH_CYCLIC)
            return cw_fail(error, CW_NOWHERE,
                           _("the cyclic patch '%s' needs a cyclic patch '%s' with as many faces, "
                             "which names it in return; correct neighbourPatch"),
                           patch->name, patch->partner);
        if (mesh->twin == NULL)
            mesh->twin = cw_new(int, mesh->n_faces - mesh->n_internal);
        for (int i = 0; i < patch->size; i++)
            mesh->twin[patch->start + i - mesh->n_internal] = partner->start + i + 1;
    }
    return TRUE;
}

gboolean cw_mesh_validate_cyclics(const CwMesh *mesh, GError **error)
{
    for (int face = mesh->n_internal; mesh->twin != NULL && face < mesh->n_faces; face++) {
        const int twin = cw_mesh_twin(mesh, face);
        const double area = cw_vec_length(mesh->face_area[face]);
        if (twin >= 0 && fabs(cw_vec_length(mesh->face_area[twin]) - area) > 1e-3 * area)
            return cw_fail(error, CW_NOWHERE,
                           _("the cyclic faces %d and %d should meet, but differ in size; mesh "
                             "both patches alike"),
                           face, twin);
    }
    return TRUE;
}

CwVec cw_mesh_carry_over(const CwMesh *mesh, int face, CwVec vector)
{
    const int twin = cw_mesh_twin(mesh, face);
    if (twin < 0)
        return vector;
    /* Rodrigues' rotation, which takes the twin's inward normal to our outward one. */
    const CwVec to = cw_vec_unit(mesh->face_area[face]);
    const CwVec from = cw_vec_scale(cw_vec_unit(mesh->face_area[twin]), -1);
    const double cosine = cw_vec_dot(from, to);
    CwVec axis = cw_vec_cross(from, to);
    const double sine = cw_vec_length(axis);
    if (sine < 1e-9 && cosine > 0)
        return vector;
    if (sine < 1e-9) /* half a turn */
        axis = cw_vec_cross(to, cw_vec_sub(mesh->face_centre[face], mesh->face_centre[twin]));
    axis = cw_vec_unit(axis);
    return cw_vec_add_scaled(
        cw_vec_add_scaled(cw_vec_scale(vector, cosine), sine, cw_vec_cross(axis, vector)),
        (1 - cosine) * cw_vec_dot(axis, vector), axis);
}

CwVec cw_mesh_other_offset(const CwMesh *mesh, int face)
{
    const int twin = cw_mesh_twin(mesh, face);
    if (twin < 0)
        return cw_vec_sub(mesh->face_centre[face], mesh->cell_centre[mesh->neighbour[face]]);
    return cw_mesh_carry_over(
        mesh, face, cw_vec_sub(mesh->face_centre[twin], mesh->cell_centre[mesh->owner[twin]]));
}

/* Recognises a 3D mesh that is a single layer of prisms, and so stands for a 2D one. */
#include "mesh/build/builder-private.h"

#include "mesh/change.h"

static const double SLANT = 1e-6;

static double cosine(const CwMesh *mesh, int face, CwVec direction)
{
    return fabs(cw_vec_dot(cw_vec_unit(mesh->face_area[face]), direction));
}

/* Whether each cell has two boundary faces across @direction, and all its others along it. */
static gboolean is_layer(const CwMesh *mesh, CwVec direction)
{
    int n_lids = 0;
    for (int face = 0; face < mesh->n_faces; face++) {
        const double across = cosine(mesh, face, direction);
        if (across > SLANT && (across < 1 - SLANT || face < mesh->n_internal))
            return FALSE;
        n_lids += across > SLANT;
    }
    return n_lids == 2 * mesh->n_cells;
}

static int count_lids(const CwMesh *mesh, const CwPatch *patch, CwVec direction)
{
    int n = 0;
    for (int face = patch->start; face < patch->start + patch->size; face++)
        n += cosine(mesh, face, direction) > SLANT;
    return n;
}

/* A rod is a layer in two directions; z is taken before y and x. */
static gboolean find_thin_direction(const CwMesh *mesh, CwVec *direction)
{
    const CwLabels faces = cw_mesh_cell_faces(mesh, 0);
    for (int i = -3; i < MIN(faces.n, 8); i++) {
        *direction = i < 0 ? cw_vec_axis(-1 - i) : cw_vec_unit(mesh->face_area[faces.at[i]]);
        if (is_layer(mesh, *direction))
            return TRUE;
    }
    return FALSE;
}

CwMesh *cw_mesh_flatten_layer(const CwMesh *mesh, CwPlace place, CwNotes *notes, GError **error)
{
    static char empty[] = "empty";
    static char lid_names[2][24] = {"frontAndBack", "frontAndBackPlanes"};
    CwVec direction;
    if (mesh->n_dimensions < 3 || mesh->n_cells == 1 || !find_thin_direction(mesh, &direction))
        return cw_mesh_ref(mesh);

    g_autofree CwPatch *patches = cw_new(CwPatch, mesh->n_patches + 1);
    g_autofree int *patch_of = cw_new(int, mesh->n_faces - mesh->n_internal);
    CwMeshChange change = {.patches = patches, .n_patches = mesh->n_patches, .patch_of = patch_of};
    for (int p = 0; p < mesh->n_patches; p++) {
        const CwPatch *patch = &mesh->patches[p];
        const gboolean is_all_lids = count_lids(mesh, patch, direction) == patch->size;
        patches[p] = *patch;
        if (is_all_lids)
            patches[p].type = empty;
        /* Lids that share a patch with other faces get one of their own. */
        for (int face = patch->start; face < patch->start + patch->size; face++) {
            const gboolean moves = !is_all_lids && cosine(mesh, face, direction) > SLANT;
            patch_of[face - mesh->n_internal] = moves ? mesh->n_patches : p;
            change.n_patches = MAX(change.n_patches, mesh->n_patches + moves);
        }
    }
    patches[mesh->n_patches] =
        (CwPatch){.name = lid_names[cw_mesh_find_patch(mesh, lid_names[0]) >= 0], .type = empty};
    cw_note(notes, place,
            _("the mesh is one cell thick, so it is taken as 2D and its front and back are empty"));
    return cw_mesh_change(mesh, &change, error);
}

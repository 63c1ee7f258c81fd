#include "mesh/mesh.h"

#include "mesh/adjacency.h"
#include "mesh/codes.h"
#include "mesh/cyclic.h"
#include "mesh/geometry.h"
#include "mesh/validate.h"

CwMesh *cw_mesh_new(void)
{
    return g_atomic_rc_box_new0(CwMesh);
}

void cw_patch_clear(CwPatch *patch)
{
    g_free(patch->name);
    g_free(patch->type);
    g_free(patch->partner);
    g_strfreev(patch->groups);
}

static void clear_mesh(CwMesh *mesh)
{
    for (int p = 0; p < mesh->n_patches; p++)
        cw_patch_clear(&mesh->patches[p]);
    for (int z = 0; z < mesh->n_zones; z++) {
        g_free(mesh->zones[z].name);
        g_free(mesh->zones[z].cells);
    }
    g_free(mesh->points);
    g_free(mesh->face_start);
    g_free(mesh->face_points);
    g_free(mesh->packed_face_start.bytes);
    g_free(mesh->packed_face_points.bytes);
    g_free(mesh->owner);
    g_free(mesh->neighbour);
    g_free(mesh->patches);
    g_free(mesh->zones);
    g_clear_pointer(&mesh->codes, cw_codes_unref);
    g_clear_pointer(&mesh->adjacency, cw_adjacency_free);
    g_free(mesh->slot_face);
    g_free(mesh->twin);
    g_free(mesh->cell_start);
    g_free(mesh->cell_faces);
    g_free(mesh->face_centre);
    g_free(mesh->face_area);
    g_free(mesh->cell_centre);
    g_free(mesh->volume);
    g_free(mesh->weight);
    g_free(mesh->delta_coeff);
}

CW_DEFINE_SHARED(CwMesh, cw_mesh, clear_mesh)

CwPatchKind cw_patch_kind_of(const char *type)
{
    if (g_str_equal(type, "empty"))
        return CW_PATCH_EMPTY;
    if (g_str_equal(type, "symmetry") || g_str_equal(type, "symmetryPlane"))
        return CW_PATCH_SYMMETRY;
    if (g_str_equal(type, "wedge"))
        return CW_PATCH_WEDGE;
    if (g_str_equal(type, "cyclic") || g_str_equal(type, "cyclicSlip"))
        return CW_PATCH_CYCLIC;
    if (g_str_has_prefix(type, "cyclic") || g_str_has_prefix(type, "processor") ||
        g_str_has_prefix(type, "nonConformal") || g_str_equal(type, "overset"))
        return CW_PATCH_FOREIGN;
    return CW_PATCH_PLAIN;
}

/* Inverts owner and neighbour with a counting sort. */
void cw_mesh_list_cell_faces(const CwMesh *mesh)
{
    CwMesh *cache = (CwMesh *)mesh;
    if (!g_once_init_enter(&cache->cell_start))
        return;
    const int n_faces = mesh->n_faces;
    const int n_internal = mesh->n_internal;
    int *start = cw_new(int, mesh->n_cells + 2);
    int *faces = cache->cell_faces = cw_new(int, n_faces + n_internal);
    for (int face = 0; face < n_faces; face++)
        start[mesh->owner[face] + 2]++;
    for (int face = 0; face < n_internal; face++)
        start[mesh->neighbour[face] + 2]++;
    for (int i = 2; i <= mesh->n_cells; i++)
        start[i] += start[i - 1];

    /* Filling a cell's part moves start[cell + 1] from its beginning to its end. */
    for (int face = 0; face < n_faces; face++) {
        faces[start[mesh->owner[face] + 1]++] = face;
        if (face < n_internal)
            faces[start[mesh->neighbour[face] + 1]++] = face;
    }
    g_once_init_leave(&cache->cell_start, start);
}

void cw_mesh_list_face_points(const CwMesh *mesh)
{
    CwMesh *cache = (CwMesh *)mesh;
    if (!g_once_init_enter(&cache->face_start))
        return;
    cache->face_points = cw_unpack_labels(mesh->packed_face_points);
    g_once_init_leave(&cache->face_start, cw_unpack_labels(mesh->packed_face_start));
}

/* Measuring has used both lists, but they may never be asked for again. */
static void put_lists_away(CwMesh *mesh)
{
    /* A block's faces repeat in twos in 2D and in threes in 3D, with four points each. */
    enum { PERIOD = 2 * 3 * 4 };
    mesh->packed_face_points =
        cw_pack_labels(mesh->face_points, mesh->face_start[mesh->n_faces], PERIOD);
    mesh->packed_face_start = cw_pack_labels(mesh->face_start, mesh->n_faces + 1, 1);
    g_clear_pointer(&mesh->face_start, g_free);
    g_clear_pointer(&mesh->face_points, g_free);
    g_clear_pointer(&mesh->cell_start, g_free);
    g_clear_pointer(&mesh->cell_faces, g_free);
}

static int count_cells(const CwMesh *mesh)
{
    int last = -1;
    for (int face = 0; face < mesh->n_faces; face++)
        last = MAX(last, mesh->owner[face]);
    for (int face = 0; face < mesh->n_internal; face++)
        last = MAX(last, mesh->neighbour[face]);
    return last + 1;
}

gboolean cw_mesh_finish(CwMesh *mesh, GCancellable *cancellable, GError **error)
{
    g_return_val_if_fail(mesh->slot_face == NULL, FALSE);
    if (!cw_mesh_validate_labels(mesh, cancellable, error))
        return FALSE;
    for (int p = 0; p < mesh->n_patches; p++) {
        CwPatch *patch = &mesh->patches[p];
        patch->kind = cw_patch_kind_of(patch->type);
        patch->first_slot = mesh->n_slots;
        mesh->n_slots += cw_patch_count_slots(patch);
    }
    mesh->slot_face = cw_new(int, mesh->n_slots);
    for (const CwPatch *patch = mesh->patches; patch < mesh->patches + mesh->n_patches; patch++)
        for (int i = 0; i < cw_patch_count_slots(patch); i++)
            mesh->slot_face[patch->first_slot + i] = patch->start + i;
    if (!cw_mesh_join_cyclics(mesh, error))
        return FALSE;
    mesh->n_cells = count_cells(mesh);
    cw_mesh_list_cell_faces(mesh); /* on this thread, which can then reuse its memory */
    if (!cw_mesh_measure(mesh, cancellable, error) ||
        !cw_mesh_validate_cells(mesh, cancellable, error) || !cw_mesh_validate_cyclics(mesh, error))
        return FALSE;
    put_lists_away(mesh);
    return TRUE;
}

int cw_mesh_find_patch(const CwMesh *mesh, const char *name)
{
    for (int p = 0; p < mesh->n_patches; p++)
        if (g_str_equal(mesh->patches[p].name, name))
            return p;
    return -1;
}

int cw_mesh_patch_of(const CwMesh *mesh, int face)
{
    if (face < mesh->n_internal)
        return -1;
    /* Bisect for the last patch that starts at or before the face. */
    int low = 0;
    int high = mesh->n_patches - 1;
    while (low < high) {
        const int middle = (low + high + 1) / 2;
        if (mesh->patches[middle].start <= face)
            low = middle;
        else
            high = middle - 1;
    }
    return low;
}

gboolean cw_mesh_face_is_empty(const CwMesh *mesh, int face)
{
    return face >= mesh->n_internal &&
           mesh->patches[cw_mesh_patch_of(mesh, face)].kind == CW_PATCH_EMPTY;
}

int cw_mesh_slot(const CwMesh *mesh, int face)
{
    const CwPatch *patch = &mesh->patches[cw_mesh_patch_of(mesh, face)];
    return patch->first_slot + face - patch->start;
}

CwVec cw_mesh_delta(const CwMesh *mesh, int face)
{
    const CwVec centre = mesh->cell_centre[mesh->owner[face]];
    if (face < mesh->n_internal)
        return cw_vec_sub(mesh->cell_centre[mesh->neighbour[face]], centre);
    if (cw_mesh_twin(mesh, face) >= 0)
        return cw_vec_sub(cw_vec_sub(mesh->face_centre[face], centre),
                          cw_mesh_other_offset(mesh, face));
    const CwVec normal = cw_vec_unit(mesh->face_area[face]);
    return cw_vec_scale(normal, cw_vec_dot(normal, cw_vec_sub(mesh->face_centre[face], centre)));
}

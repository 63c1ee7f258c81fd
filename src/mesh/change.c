#include "mesh/change.h"

#include "base/parallel.h"
#include "mesh/codes.h"

static int cell_after(const CwMeshChange *change, int cell)
{
    return change->new_cell != NULL ? change->new_cell[cell] : cell;
}

/* A counting sort, which keeps the order of items with the same key. */
static void sort_by_key(int *items, int n_items, const int *keys, int n_keys)
{
    g_autofree int *next = cw_new(int, n_keys + 1);
    g_autofree int *unsorted = cw_copy(int, items, n_items);
    for (int i = 0; i < n_items; i++)
        next[keys[items[i]] + 1]++;
    for (int key = 0; key < n_keys; key++)
        next[key + 1] += next[key];
    for (int i = 0; i < n_items; i++)
        items[next[keys[unsorted[i]]]++] = unsorted[i];
}

/* The old number of each new face. Sets the patches' ranges. */
static int *order_faces(const CwMesh *old, const CwMeshChange *change, CwMesh *mesh)
{
    int *order = cw_new(int, old->n_faces);
    g_autofree int *first_key = cw_new(int, old->n_faces);
    g_autofree int *second_key = cw_new(int, old->n_internal);
    for (int face = 0; face < old->n_internal; face++) {
        const int a = cell_after(change, old->owner[face]);
        const int b = cell_after(change, old->neighbour[face]);
        order[face] = face;
        first_key[face] = MIN(a, b);
        second_key[face] = MAX(a, b);
    }
    for (int face = old->n_internal; face < old->n_faces; face++) {
        order[face] = face;
        first_key[face] = change->patch_of != NULL ? change->patch_of[face - old->n_internal]
                                                   : cw_mesh_patch_of(old, face);
        mesh->patches[first_key[face]].size++;
    }
    sort_by_key(order, old->n_internal, second_key, old->n_cells);
    sort_by_key(order, old->n_internal, first_key, old->n_cells);
    sort_by_key(order + old->n_internal, old->n_faces - old->n_internal, first_key,
                mesh->n_patches);

    int start = old->n_internal;
    for (int p = 0; p < mesh->n_patches; p++) {
        mesh->patches[p].start = start;
        start += mesh->patches[p].size;
    }
    return order;
}

static gboolean copy_faces(const CwMesh *old, const CwMeshChange *change, CwMesh *mesh,
                           GError **error)
{
    g_autofree int *order = order_faces(old, change, mesh);
    mesh->n_faces = old->n_faces;
    mesh->n_internal = old->n_internal;
    mesh->owner = cw_new(int, old->n_faces);
    mesh->neighbour = cw_new(int, old->n_internal);
    mesh->face_start = cw_new(int, old->n_faces + 1);
    mesh->face_points = cw_new(int, cw_mesh_points_of_faces(old, 0, old->n_faces).n);
    for (int face = 0; face < old->n_faces; face++) {
        if (cw_is_cancelled_at(face, change->cancellable, error))
            return FALSE;
        const CwLabels points = cw_mesh_face_points(old, order[face]);
        const int a = cell_after(change, old->owner[order[face]]);
        const int b = face < old->n_internal ? cell_after(change, old->neighbour[order[face]]) : a;
        mesh->owner[face] = MIN(a, b);
        if (face < old->n_internal)
            mesh->neighbour[face] = MAX(a, b);
        /* A face that changes its owner turns over. */
        for (int i = 0; i < points.n; i++)
            mesh->face_points[mesh->face_start[face] + i] =
                points.at[a > b ? (points.n - i) % points.n : i];
        mesh->face_start[face + 1] = mesh->face_start[face] + points.n;
    }
    return TRUE;
}

static void copy_patches(const CwPatch *patches, int n_patches, CwMesh *mesh)
{
    mesh->n_patches = n_patches;
    mesh->patches = cw_new(CwPatch, n_patches);
    for (int p = 0; p < n_patches; p++)
        mesh->patches[p] = (CwPatch){.name = g_strdup(patches[p].name),
                                     .type = g_strdup(patches[p].type),
                                     .groups = g_strdupv(patches[p].groups),
                                     .partner = g_strdup(patches[p].partner)};
}

static void copy_zones(const CwMesh *old, const CwMeshChange *change, CwMesh *mesh)
{
    mesh->n_zones = old->n_zones;
    mesh->zones = cw_new(CwZone, old->n_zones);
    for (int z = 0; z < old->n_zones; z++) {
        const CwZone *zone = &old->zones[z];
        mesh->zones[z] = (CwZone){g_strdup(zone->name), zone->size, cw_new(int, zone->size)};
        for (int i = 0; i < zone->size; i++)
            mesh->zones[z].cells[i] = cell_after(change, zone->cells[i]);
    }
}

CwMesh *cw_mesh_change(const CwMesh *mesh, const CwMeshChange *change, GError **error)
{
    g_autoptr(CwMesh) changed = cw_mesh_new();
    changed->n_points = mesh->n_points;
    changed->points = cw_new(CwVec, mesh->n_points);
    for (int point = 0; point < mesh->n_points; point++)
        changed->points[point] =
            cw_vec_scale(mesh->points[point], change->scale != 0 ? change->scale : 1);
    if (change->patches != NULL)
        copy_patches(change->patches, change->n_patches, changed);
    else
        copy_patches(mesh->patches, mesh->n_patches, changed);
    if (!copy_faces(mesh, change, changed, error))
        return NULL;
    copy_zones(mesh, change, changed);
    changed->codes = mesh->codes != NULL ? cw_codes_ref(mesh->codes) : NULL;
    return cw_mesh_finish(changed, change->cancellable, error) ? g_steal_pointer(&changed) : NULL;
}

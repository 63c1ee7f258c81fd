#include "library/library.h"
#include "mesh/adjacency.h"
#include "mesh/around.h"
#include "mesh/codes.h"

static gboolean is_kind(CwEntityKind kind)
{
    return cw_is_index((int)kind, CW_CELL + 1);
}

static gboolean has(const CwMesh *mesh, CwEntityKind kind, int index)
{
    return mesh != NULL && is_kind(kind) && cw_is_index(index, cw_mesh_count_entities(mesh, kind));
}

int cw_mesh_count_dimensions(const CwMesh *mesh)
{
    g_return_val_if_fail(mesh != NULL, 0);
    return mesh->n_dimensions;
}

int cw_mesh_count(const CwMesh *mesh, CwEntityKind kind)
{
    g_return_val_if_fail(mesh != NULL && is_kind(kind), 0);
    return cw_mesh_count_entities(mesh, kind);
}

int cw_mesh_count_internal_faces(const CwMesh *mesh)
{
    g_return_val_if_fail(mesh != NULL, 0);
    return mesh->n_internal;
}

int cw_mesh_get_owner(const CwMesh *mesh, int face)
{
    g_return_val_if_fail(has(mesh, CW_FACE, face), -1);
    return mesh->owner[face];
}

int cw_mesh_get_neighbour(const CwMesh *mesh, int face)
{
    g_return_val_if_fail(has(mesh, CW_FACE, face), -1);
    return face < mesh->n_internal ? mesh->neighbour[face] : -1;
}

int cw_mesh_get_cyclic_partner(const CwMesh *mesh, int face)
{
    g_return_val_if_fail(has(mesh, CW_FACE, face), -1);
    return cw_mesh_twin(mesh, face);
}

gboolean cw_mesh_is_empty_face(const CwMesh *mesh, int face)
{
    g_return_val_if_fail(has(mesh, CW_FACE, face), FALSE);
    return cw_mesh_face_is_empty(mesh, face);
}

const int *cw_mesh_get_adjacent(const CwMesh *mesh, CwEntityKind kind, int index,
                                CwEntityKind wanted, int *n)
{
    g_return_val_if_fail(n != NULL, NULL);
    *n = 0;
    g_return_val_if_fail(has(mesh, kind, index) && is_kind(wanted), NULL);
    const CwLabels adjacent = cw_mesh_adjacent(mesh, kind, index, wanted);
    *n = adjacent.n;
    return adjacent.at;
}

void cw_mesh_get_centre(const CwMesh *mesh, CwEntityKind kind, int index, double centre[3])
{
    g_return_if_fail(has(mesh, kind, index));
    cw_vec_to_array(cw_mesh_centre(mesh, kind, index), centre);
}

double cw_mesh_get_length(const CwMesh *mesh, int edge)
{
    g_return_val_if_fail(has(mesh, CW_EDGE, edge), NAN);
    const CwLabels ends = cw_mesh_adjacent(mesh, CW_EDGE, edge, CW_VERTEX);
    return cw_vec_distance(mesh->points[ends.at[0]], mesh->points[ends.at[1]]);
}

double cw_mesh_get_area(const CwMesh *mesh, int face)
{
    g_return_val_if_fail(has(mesh, CW_FACE, face), NAN);
    return cw_vec_length(mesh->face_area[face]);
}

double cw_mesh_get_volume(const CwMesh *mesh, int cell)
{
    g_return_val_if_fail(has(mesh, CW_CELL, cell), NAN);
    return mesh->volume[cell];
}

void cw_mesh_get_area_vector(const CwMesh *mesh, int face, double area[3])
{
    g_return_if_fail(has(mesh, CW_FACE, face));
    cw_vec_to_array(mesh->face_area[face], area);
}

double cw_mesh_get_weight(const CwMesh *mesh, int face)
{
    g_return_val_if_fail(has(mesh, CW_FACE, face), NAN);
    return cw_mesh_face_is_empty(mesh, face) ? 0 : mesh->weight[face];
}

double cw_mesh_get_delta_coeff(const CwMesh *mesh, int face)
{
    g_return_val_if_fail(has(mesh, CW_FACE, face), NAN);
    return cw_mesh_face_is_empty(mesh, face) ? 0 : mesh->delta_coeff[face];
}

int cw_mesh_locate(const CwMesh *mesh, const double position[3])
{
    g_return_val_if_fail(mesh != NULL && position != NULL, -1);
    return cw_mesh_find_cell(mesh, cw_vec_from_array(position));
}

int cw_mesh_count_patches(const CwMesh *mesh)
{
    g_return_val_if_fail(mesh != NULL, 0);
    return mesh->n_patches;
}

const char *cw_mesh_get_patch_name(const CwMesh *mesh, int patch)
{
    g_return_val_if_fail(cw_is_index(patch, cw_mesh_count_patches(mesh)), NULL);
    return mesh->patches[patch].name;
}

const char *cw_mesh_get_patch_type(const CwMesh *mesh, int patch)
{
    g_return_val_if_fail(cw_is_index(patch, cw_mesh_count_patches(mesh)), NULL);
    return mesh->patches[patch].type;
}

void cw_mesh_get_patch_faces(const CwMesh *mesh, int patch, int *first, int *n)
{
    g_return_if_fail(first != NULL && n != NULL);
    *first = *n = 0;
    g_return_if_fail(cw_is_index(patch, cw_mesh_count_patches(mesh)));
    *first = mesh->patches[patch].start;
    *n = mesh->patches[patch].size;
}

int cw_mesh_get_face_patch(const CwMesh *mesh, int face)
{
    g_return_val_if_fail(has(mesh, CW_FACE, face), -1);
    return cw_mesh_patch_of(mesh, face);
}

int cw_mesh_count_zones(const CwMesh *mesh)
{
    g_return_val_if_fail(mesh != NULL, 0);
    return mesh->n_zones;
}

int cw_mesh_find_zone(const CwMesh *mesh, const char *name)
{
    g_return_val_if_fail(mesh != NULL && name != NULL, -1);
    for (int zone = 0; zone < mesh->n_zones; zone++)
        if (g_str_equal(mesh->zones[zone].name, name))
            return zone;
    return -1;
}

const char *cw_mesh_get_zone_name(const CwMesh *mesh, int zone)
{
    g_return_val_if_fail(cw_is_index(zone, cw_mesh_count_zones(mesh)), NULL);
    return mesh->zones[zone].name;
}

const int *cw_mesh_get_zone_cells(const CwMesh *mesh, int zone, int *n)
{
    g_return_val_if_fail(n != NULL, NULL);
    *n = 0;
    g_return_val_if_fail(cw_is_index(zone, cw_mesh_count_zones(mesh)), NULL);
    *n = mesh->zones[zone].size;
    return mesh->zones[zone].cells;
}

static int cell_code(const CwMesh *mesh, int cell)
{
    const CwLabels zones = cw_mesh_cell_zones(mesh, cell);
    int code = 0;
    for (int i = 0; code == 0 && i < zones.n; i++)
        code = cw_code_in_name(mesh->zones[zones.at[i]].name);
    return code;
}

int cw_mesh_get_code(const CwMesh *mesh, CwEntityKind kind, int index)
{
    g_return_val_if_fail(has(mesh, kind, index), 0);
    if (kind == CW_CELL)
        return cell_code(mesh, index);
    if (kind == CW_FACE && index >= mesh->n_internal && mesh->codes == NULL)
        return cw_code_in_name(mesh->patches[cw_mesh_patch_of(mesh, index)].name);
    return cw_codes_find(mesh->codes, kind == CW_VERTEX
                                          ? (CwLabels){&index, 1}
                                          : cw_mesh_adjacent(mesh, kind, index, CW_VERTEX));
}

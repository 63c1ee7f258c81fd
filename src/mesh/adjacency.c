#include "mesh/adjacency.h"

#include <stdlib.h>

/* A list of labels for each of @n entities, one after the other. */
typedef struct {
    int n;
    int *start; /* n + 1 offsets into @labels */
    int *labels;
} Lists;

struct CwAdjacency {
    Lists *lists[CW_CELL + 1][CW_CELL + 1]; /* by the kind that asks, and the kind that is listed */
    Lists *zones;                           /* of each cell */
};

static void free_lists(Lists *lists)
{
    g_free(lists->start);
    g_free(lists->labels);
    g_free(lists);
}

void cw_adjacency_free(CwAdjacency *adjacency)
{
    for (int kind = 0; kind <= CW_CELL; kind++)
        for (int wanted = 0; wanted <= CW_CELL; wanted++)
            g_clear_pointer(&adjacency->lists[kind][wanted], free_lists);
    g_clear_pointer(&adjacency->zones, free_lists);
    g_free(adjacency);
}

static Lists *take_lists(int n, int *start, int *labels)
{
    Lists *lists = g_new(Lists, 1);
    lists->n = n;
    lists->start = start;
    lists->labels = labels;
    return lists;
}

static CwLabels list_of(const Lists *lists, int index)
{
    const int start = lists->start[index];
    return (CwLabels){lists->labels + start, lists->start[index + 1] - start};
}

static int compare_labels(const void *a, const void *b)
{
    return *(const int *)a - *(const int *)b;
}

/* An edge as one number, which sorts by its lower vertex and then by its higher. */
static gint64 edge_key(const CwMesh *mesh, CwLabels corners, int i)
{
    const int next = corners.at[(i + 1) % corners.n];
    return (gint64)MIN(corners.at[i], next) * mesh->n_points + MAX(corners.at[i], next);
}

static int compare_keys(const void *a, const void *b)
{
    return (*(const gint64 *)a > *(const gint64 *)b) - (*(const gint64 *)a < *(const gint64 *)b);
}

static Lists *list_vertices_of_edges(const CwMesh *mesh)
{
    cw_mesh_list_face_points(mesh);
    const int n_keys = mesh->face_start[mesh->n_faces];
    g_autofree gint64 *keys = cw_new(gint64, n_keys);
    for (int face = 0; face < mesh->n_faces; face++) {
        const CwLabels corners = cw_mesh_face_points(mesh, face);
        for (int i = 0; i < corners.n; i++)
            keys[mesh->face_start[face] + i] = edge_key(mesh, corners, i);
    }
    qsort(keys, (gsize)n_keys, sizeof *keys, compare_keys);
    int n = 0;
    for (int i = 0; i < n_keys; i++)
        if (n == 0 || keys[i] != keys[n - 1])
            keys[n++] = keys[i];

    Lists *edges = take_lists(n, cw_new(int, n + 1), cw_new(int, 2 * n));
    for (int edge = 0; edge < n; edge++) {
        edges->start[edge + 1] = 2 * edge + 2;
        edges->labels[2 * edge] = (int)(keys[edge] / mesh->n_points);
        edges->labels[2 * edge + 1] = (int)(keys[edge] % mesh->n_points);
    }
    return edges;
}

static int edge_between(const CwMesh *mesh, int a, int b)
{
    const CwLabels edges = cw_mesh_adjacent(mesh, CW_VERTEX, MIN(a, b), CW_EDGE);
    int i = 0;
    while (cw_mesh_adjacent(mesh, CW_EDGE, edges.at[i], CW_VERTEX).at[1] != MAX(a, b))
        i++;
    return edges.at[i];
}

static Lists *list_edges_of_faces(const CwMesh *mesh)
{
    cw_mesh_list_face_points(mesh);
    Lists *lists = take_lists(mesh->n_faces, cw_copy(int, mesh->face_start, mesh->n_faces + 1),
                              cw_new(int, mesh->face_start[mesh->n_faces]));
    for (int face = 0; face < mesh->n_faces; face++) {
        const CwLabels corners = cw_mesh_face_points(mesh, face);
        for (int i = 0; i < corners.n; i++)
            lists->labels[lists->start[face] + i] =
                edge_between(mesh, corners.at[i], corners.at[(i + 1) % corners.n]);
    }
    return lists;
}

/* The @wholes that each of @n parts belongs to, by a counting sort of the wholes' own lists. */
static Lists *invert(const CwLabels *wholes, int n_wholes, int n)
{
    int *start = cw_new(int, n + 2);
    for (int whole = 0; whole < n_wholes; whole++)
        for (int i = 0; i < wholes[whole].n; i++)
            start[wholes[whole].at[i] + 2]++;
    for (int i = 2; i <= n + 1; i++)
        start[i] += start[i - 1];
    int *labels = cw_new(int, start[n + 1]);
    for (int whole = 0; whole < n_wholes; whole++)
        for (int i = 0; i < wholes[whole].n; i++)
            labels[start[wholes[whole].at[i] + 1]++] = whole;
    return take_lists(n, start, labels);
}

static Lists *list_wholes(const CwMesh *mesh, CwEntityKind parts, CwEntityKind wholes)
{
    const int n_wholes = cw_mesh_count_entities(mesh, wholes);
    g_autofree CwLabels *own = cw_new(CwLabels, n_wholes);
    for (int whole = 0; whole < n_wholes; whole++)
        own[whole] = cw_mesh_adjacent(mesh, wholes, whole, parts);
    return invert(own, n_wholes, cw_mesh_count_entities(mesh, parts));
}

static Lists *list_zones_of_cells(const CwMesh *mesh)
{
    g_autofree CwLabels *own = cw_new(CwLabels, mesh->n_zones);
    for (int zone = 0; zone < mesh->n_zones; zone++)
        own[zone] = (CwLabels){mesh->zones[zone].cells, mesh->zones[zone].size};
    return invert(own, mesh->n_zones, mesh->n_cells);
}

/* What each entity reaches in two steps, by way of @link, without itself. */
static Lists *chain(const CwMesh *mesh, CwEntityKind kind, CwEntityKind link, CwEntityKind wanted)
{
    const int n = cw_mesh_count_entities(mesh, kind);
    int *start = cw_new(int, n + 1);
    GArray *labels = g_array_sized_new(FALSE, FALSE, sizeof(int), (guint)n);
    g_autofree int *seen_by = cw_new(int, cw_mesh_count_entities(mesh, wanted)); /* plus 1 */
    for (int index = 0; index < n; index++) {
        const CwLabels links = cw_mesh_adjacent(mesh, kind, index, link);
        if (kind == wanted)
            seen_by[index] = index + 1;
        for (int i = 0; i < links.n; i++) {
            const CwLabels reached = cw_mesh_adjacent(mesh, link, links.at[i], wanted);
            for (int k = 0; k < reached.n; k++) {
                if (seen_by[reached.at[k]] != index + 1)
                    g_array_append_vals(labels, &reached.at[k], 1);
                seen_by[reached.at[k]] = index + 1;
            }
        }
        start[index + 1] = (int)labels->len;
        qsort(&g_array_index(labels, int, start[index]), (gsize)(start[index + 1] - start[index]),
              sizeof(int), compare_labels);
    }
    return take_lists(n, start, (int *)(gpointer)g_array_free(labels, FALSE));
}

static Lists *make_lists(const CwMesh *mesh, CwEntityKind kind, CwEntityKind wanted)
{
    if (kind < wanted)
        return list_wholes(mesh, kind, wanted);
    if (kind == wanted)
        return chain(mesh, kind, kind == CW_VERTEX ? CW_EDGE : kind - 1, wanted);
    if (kind == CW_CELL)
        return chain(mesh, CW_CELL, CW_FACE, wanted);
    return kind == CW_FACE ? list_edges_of_faces(mesh) : list_vertices_of_edges(mesh);
}

static CwAdjacency *get_adjacency(const CwMesh *mesh)
{
    CwAdjacency **adjacency = (CwAdjacency **)&mesh->adjacency;
    if (g_once_init_enter(adjacency))
        g_once_init_leave(adjacency, g_new0(CwAdjacency, 1));
    return *adjacency;
}

static const Lists *get_lists(const CwMesh *mesh, CwEntityKind kind, CwEntityKind wanted)
{
    Lists **lists = &get_adjacency(mesh)->lists[kind][wanted];
    if (g_once_init_enter(lists))
        g_once_init_leave(lists, make_lists(mesh, kind, wanted));
    return *lists;
}

int cw_mesh_count_entities(const CwMesh *mesh, CwEntityKind kind)
{
    return kind == CW_CELL     ? mesh->n_cells
           : kind == CW_FACE   ? mesh->n_faces
           : kind == CW_VERTEX ? mesh->n_points
                               : get_lists(mesh, CW_EDGE, CW_VERTEX)->n;
}

CwLabels cw_mesh_adjacent(const CwMesh *mesh, CwEntityKind kind, int index, CwEntityKind wanted)
{
    if (kind == CW_FACE && wanted == CW_VERTEX)
        return cw_mesh_face_points(mesh, index);
    if (kind == CW_CELL && wanted == CW_FACE)
        return cw_mesh_cell_faces(mesh, index);
    return list_of(get_lists(mesh, kind, wanted), index);
}

CwLabels cw_mesh_cell_zones(const CwMesh *mesh, int cell)
{
    Lists **zones = &get_adjacency(mesh)->zones;
    if (g_once_init_enter(zones))
        g_once_init_leave(zones, list_zones_of_cells(mesh));
    return list_of(*zones, cell);
}

CwVec cw_mesh_centre(const CwMesh *mesh, CwEntityKind kind, int index)
{
    if (kind == CW_EDGE) {
        const CwLabels ends = cw_mesh_adjacent(mesh, CW_EDGE, index, CW_VERTEX);
        return cw_vec_mix(mesh->points[ends.at[0]], mesh->points[ends.at[1]], 0.5);
    }
    return kind == CW_CELL   ? mesh->cell_centre[index]
           : kind == CW_FACE ? mesh->face_centre[index]
                             : mesh->points[index];
}

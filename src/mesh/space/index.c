/* The list of a mesh's edges, and k-d trees for finding its nearest cells, faces and vertices. */
#include "mesh/space/space.h"

typedef struct {
    int first, second;
} Edge;

typedef struct {
    int *indices;
    CwVec *centres;
    CwLocator *locator;
} Tree;

struct CwSpaceIndex {
    GRecMutex lock;
    GArray *edges;
    Tree trees[CW_CELL + 1];
};

CwSpaceIndex *cw_space_index_new(void)
{
    CwSpaceIndex *index = g_new0(CwSpaceIndex, 1);
    g_rec_mutex_init(&index->lock);
    return index;
}

void cw_space_index_free(CwSpaceIndex *index)
{
    for (int kind = 0; kind <= CW_CELL; kind++) {
        g_clear_pointer(&index->trees[kind].locator, cw_locator_free);
        g_free(index->trees[kind].indices);
        g_free(index->trees[kind].centres);
    }
    g_clear_pointer(&index->edges, g_array_unref);
    g_rec_mutex_clear(&index->lock);
    g_free(index);
}

static int compare(gconstpointer a, gconstpointer b)
{
    const Edge *one = a;
    const Edge *other = b;
    return one->first != other->first ? one->first - other->first : one->second - other->second;
}

static GArray *list_edges(const CwMesh *mesh)
{
    GArray *edges = g_array_new(FALSE, FALSE, sizeof(Edge));
    for (int face = 0; face < mesh->n_faces; face++) {
        const CwLabels corners = cw_mesh_face_points(mesh, face);
        for (int i = 0; i < corners.n; i++) {
            const int next = corners.at[(i + 1) % corners.n];
            const Edge edge = {MIN(corners.at[i], next), MAX(corners.at[i], next)};
            g_array_append_val(edges, edge);
        }
    }
    g_array_sort(edges, compare);
    guint n = 0;
    for (guint i = 0; i < edges->len; i++)
        if (n == 0 ||
            compare(&g_array_index(edges, Edge, n - 1), &g_array_index(edges, Edge, i)) != 0)
            g_array_index(edges, Edge, n++) = g_array_index(edges, Edge, i);
    return g_array_set_size(edges, n);
}

static const GArray *get_edges(const CwSpace *space)
{
    g_rec_mutex_lock(&space->index->lock);
    if (space->index->edges == NULL)
        space->index->edges = list_edges(space->mesh);
    g_rec_mutex_unlock(&space->index->lock);
    return space->index->edges;
}

void cw_space_get_edge(const CwSpace *space, int edge, int vertices[2])
{
    const Edge found = g_array_index(get_edges(space), Edge, edge);
    vertices[0] = found.first;
    vertices[1] = found.second;
}

int cw_space_count(const CwSpace *space, CwEntityKind kind)
{
    const CwMesh *mesh = space->mesh;
    return kind == CW_CELL     ? mesh->n_cells
           : kind == CW_FACE   ? mesh->n_faces
           : kind == CW_VERTEX ? mesh->n_points
                               : (int)get_edges(space)->len;
}

static gboolean is_in_front(const CwSpace *space, int vertex)
{
    const CwVec offset = cw_vec_sub(space->mesh->points[vertex],
                                    cw_space_flatten(space, space->mesh->points[vertex]));
    return offset.x <= 0 && offset.y <= 0 && offset.z <= 0;
}

static gboolean is_distinct(const CwSpace *space, CwEntity entity)
{
    int ends[2] = {entity.index, entity.index};
    if (entity.kind == CW_CELL || entity.kind == CW_FACE)
        return entity.kind == CW_CELL || !cw_mesh_face_is_empty(space->mesh, entity.index);
    if (entity.kind == CW_EDGE)
        cw_space_get_edge(space, entity.index, ends);
    return is_in_front(space, ends[0]) && is_in_front(space, ends[1]);
}

static Tree plant(const CwSpace *space, CwEntityKind kind)
{
    const int count = cw_space_count(space, kind);
    Tree tree = {cw_new(int, count), cw_new(CwVec, count), NULL};
    int n = 0;
    for (CwEntity entity = {kind, 0}; entity.index < count; entity.index++)
        if (is_distinct(space, entity)) {
            tree.indices[n] = entity.index;
            tree.centres[n++] = cw_space_centre(space, entity);
        }
    tree.locator = cw_locator_new(tree.centres, n);
    return tree;
}

int cw_space_find_nearest(const CwSpace *space, CwEntityKind kind, CwVec target, int n,
                          int *nearest_first)
{
    Tree *tree = &space->index->trees[kind];
    g_rec_mutex_lock(&space->index->lock);
    if (tree->locator == NULL)
        *tree = plant(space, kind);
    g_rec_mutex_unlock(&space->index->lock);
    const int found = cw_locator_find(tree->locator, target, n, nearest_first);
    for (int i = 0; i < found; i++)
        nearest_first[i] = tree->indices[nearest_first[i]];
    return found;
}

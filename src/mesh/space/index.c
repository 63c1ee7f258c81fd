/* A space's edges, and its trees for finding what is near. */
#include "mesh/adjacency.h"
#include "mesh/space/space.h"

typedef struct {
    int *indices;
    CwVec *centres;
    CwLocator *locator;
} Tree;

struct CwSpaceIndex {
    GMutex lock;
    Tree trees[CW_CELL + 1];
};

CwSpaceIndex *cw_space_index_new(void)
{
    CwSpaceIndex *index = g_new0(CwSpaceIndex, 1);
    g_mutex_init(&index->lock);
    return index;
}

void cw_space_index_free(CwSpaceIndex *index)
{
    for (int kind = 0; kind <= CW_CELL; kind++) {
        g_clear_pointer(&index->trees[kind].locator, cw_locator_free);
        g_free(index->trees[kind].indices);
        g_free(index->trees[kind].centres);
    }
    g_mutex_clear(&index->lock);
    g_free(index);
}

void cw_space_get_edge(const CwSpace *space, int edge, int vertices[2])
{
    const CwLabels ends = cw_mesh_adjacent(space->mesh, CW_EDGE, edge, CW_VERTEX);
    vertices[0] = ends.at[0];
    vertices[1] = ends.at[1];
}

int cw_space_count(const CwSpace *space, CwEntityKind kind)
{
    return cw_mesh_count_entities(space->mesh, kind);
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
    g_mutex_lock(&space->index->lock);
    if (tree->locator == NULL)
        *tree = plant(space, kind);
    g_mutex_unlock(&space->index->lock);
    const int found = cw_locator_find(tree->locator, target, n, nearest_first);
    for (int i = 0; i < found; i++)
        nearest_first[i] = tree->indices[nearest_first[i]];
    return found;
}

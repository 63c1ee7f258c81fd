/* The tree needs no nodes. A range of `order` is a subtree: its middle entry is the root, and the
 * halves before and after it lie on either side of that point along one axis. */
#include "mesh/space/locator.h"

struct CwLocator {
    const CwVec *points;
    int n;
    int *order;
    guint8 *axis; /* for each entry of @order */
    CwVec low, high;
};

typedef struct {
    const CwLocator *locator;
    CwVec target;
    int n_wanted, n_found;
    int *found;
} Search;

static void find_bounds(const CwLocator *locator, int start, int end, CwVec *low, CwVec *high)
{
    *low = *high = locator->points[locator->order[start]];
    for (int i = start + 1; i < end; i++) {
        *low = cw_vec_min(*low, locator->points[locator->order[i]]);
        *high = cw_vec_max(*high, locator->points[locator->order[i]]);
    }
}

static void swap(int *order, int i, int k)
{
    const int kept = order[i];
    order[i] = order[k];
    order[k] = kept;
}

/* Moves what lies before the entry @pivot to its left, and returns its new place. The index breaks
 * ties, since a grid has many equal coordinates. */
static int partition(CwLocator *locator, int start, int end, int pivot, int axis)
{
    int *order = locator->order;
    const int point = order[pivot];
    const double limit = cw_vec_component(locator->points[point], axis);
    swap(order, pivot, end - 1);
    int place = start;
    for (int i = start; i < end - 1; i++) {
        const double at = cw_vec_component(locator->points[order[i]], axis);
        if (at < limit || (!(at > limit) && order[i] < point))
            swap(order, i, place++);
    }
    swap(order, place, end - 1);
    return place;
}

/* Quickselect. The pivots are scattered, so that no regular order of points makes it slow. */
static void put_median_in_middle(CwLocator *locator, int start, int end, int axis)
{
    const int middle = start + (end - start) / 2;
    guint64 scatter = (guint64)middle;
    while (end - start > 1) {
        scatter = (scatter + 1) * 0x9e3779b97f4a7c15U;
        const int pivot = start + (int)(scatter >> 33U) % (end - start);
        const int place = partition(locator, start, end, pivot, axis);
        if (place <= middle)
            start = place + 1;
        if (place >= middle)
            end = place;
    }
}

static void build(CwLocator *locator, int start, int end)
{
    if (end - start < 2)
        return;
    CwVec low;
    CwVec high;
    find_bounds(locator, start, end, &low, &high);
    const CwVec size = cw_vec_sub(high, low);
    const int widest = size.x >= MAX(size.y, size.z) ? 0 : size.y >= size.z ? 1 : 2;
    const int middle = start + (end - start) / 2;
    put_median_in_middle(locator, start, end, widest);
    locator->axis[middle] = (guint8)widest;
    build(locator, start, middle);
    build(locator, middle + 1, end);
}

CwLocator *cw_locator_new(const CwVec *points, int n)
{
    CwLocator *locator = g_new(CwLocator, 1);
    *locator =
        (CwLocator){.points = points, .n = n, .order = cw_new(int, n), .axis = cw_new(guint8, n)};
    for (int i = 0; i < n; i++)
        locator->order[i] = i;
    if (n > 0)
        find_bounds(locator, 0, n, &locator->low, &locator->high);
    build(locator, 0, n);
    return locator;
}

void cw_locator_free(CwLocator *locator)
{
    if (locator == NULL)
        return;
    g_free(locator->order);
    g_free(locator->axis);
    g_free(locator);
}

static double squared_distance(const Search *search, CwVec point)
{
    const CwVec offset = cw_vec_sub(point, search->target);
    return cw_vec_dot(offset, offset);
}

/* One step of an insertion sort. */
static void offer(Search *search, int point)
{
    const CwVec *points = search->locator->points;
    const double distance = squared_distance(search, points[point]);
    int place = search->n_found;
    for (; place > 0; place--) {
        const int rival = search->found[place - 1];
        const double to_rival = squared_distance(search, points[rival]);
        if (to_rival < distance || (to_rival == distance && rival < point))
            break;
        if (place < search->n_wanted)
            search->found[place] = rival;
    }
    if (place < search->n_wanted)
        search->found[place] = point;
    search->n_found = MIN(search->n_found + 1, search->n_wanted);
}

/* @closest is the place nearest to the target in the box that holds the subtree. */
static void visit(Search *search, int start, int end, CwVec closest)
{
    const CwLocator *locator = search->locator;
    if (start == end ||
        (search->n_found == search->n_wanted &&
         squared_distance(search, closest) >
             squared_distance(search, locator->points[search->found[search->n_found - 1]])))
        return;
    const int middle = start + (end - start) / 2;
    const int axis = locator->axis[middle];
    const CwVec root = locator->points[locator->order[middle]];
    const CwVec beyond = {axis == 0 ? root.x : closest.x, axis == 1 ? root.y : closest.y,
                          axis == 2 ? root.z : closest.z};
    offer(search, locator->order[middle]);
    if (cw_vec_component(search->target, axis) <= cw_vec_component(root, axis)) {
        visit(search, start, middle, closest);
        visit(search, middle + 1, end, beyond);
    } else {
        visit(search, middle + 1, end, closest);
        visit(search, start, middle, beyond);
    }
}

int cw_locator_find(const CwLocator *locator, CwVec target, int n, int *nearest_first)
{
    Search search = {.locator = locator, .target = target, .n_wanted = n};
    search.found = nearest_first;
    if (n > 0)
        visit(&search, 0, locator->n, cw_vec_min(cw_vec_max(target, locator->low), locator->high));
    return search.n_found;
}

int cw_locator_nearest(const CwLocator *locator, CwVec target)
{
    int nearest = -1;
    cw_locator_find(locator, target, 1, &nearest);
    return nearest;
}

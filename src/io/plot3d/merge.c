/* Finds the points where blocks meet each other or themselves, as at a seam or a pole. */
#include "io/plot3d/grid.h"

/* Shares of the shortest edge at a point, and of the distance from the origin. */
static const double NEAR = 1e-2;
static const double ROUNDING = 1e-12;

typedef struct {
    double height;    /* along a direction that no row of points is likely to be square to */
    double tolerance; /* how far off a point in the same place may be */
    int point;
} Candidate;

static gboolean is_on_side(const CwGridBlock *block, int n)
{
    for (int axis = 0; axis < 3; axis++) {
        const int index = cw_grid_block_index(block, n, axis);
        if (block->size[axis] > 1 && (index == 0 || index == block->size[axis] - 1))
            return TRUE;
    }
    return FALSE;
}

/* Follows the local spacing, since one grid may hold both a boundary layer and a far field. Edges
 * no longer than @noise are collapsed, and do not count. */
static double find_tolerance(const CwGridBlock *block, const CwVec *points, int n, double noise)
{
    double shortest = G_MAXDOUBLE;
    for (int axis = 0; axis < 3; axis++) {
        for (int step = -1; step <= 1; step += 2) {
            const int index = cw_grid_block_index(block, n, axis) + step;
            if (index < 0 || index >= block->size[axis])
                continue;
            const double length =
                cw_vec_distance(points[n], points[n + step * cw_grid_block_stride(block, axis)]);
            if (length > noise)
                shortest = MIN(shortest, length);
        }
    }
    return shortest < G_MAXDOUBLE ? MAX(NEAR * shortest, noise) : noise;
}

static int compare_heights(gconstpointer a, gconstpointer b)
{
    const double difference = ((const Candidate *)a)->height - ((const Candidate *)b)->height;
    return (difference > 0) - (difference < 0);
}

static GArray *sort_candidates(const CwGrid *grid)
{
    const CwVec direction = cw_vec_unit((CwVec){1, G_SQRT2, G_PI / 4});
    double extent = 0;
    for (int i = 0; i < grid->n_points; i++)
        extent = MAX(extent, cw_vec_length(grid->points[i]));
    GArray *candidates = g_array_new(FALSE, FALSE, sizeof(Candidate));
    for (int b = 0; b < grid->n_blocks; b++) {
        const CwGridBlock *block = &grid->blocks[b];
        const CwVec *points = grid->points + block->first;
        for (int n = 0; n < cw_grid_block_count(block); n++) {
            if (!is_on_side(block, n))
                continue;
            const Candidate candidate = {cw_vec_dot(points[n], direction),
                                         find_tolerance(block, points, n, ROUNDING * extent),
                                         block->first + n};
            g_array_append_val(candidates, candidate);
        }
    }
    g_array_sort(candidates, compare_heights);
    return candidates;
}

int *cw_grid_merge_points(const CwGrid *grid)
{
    int *merged = cw_new(int, grid->n_points);
    for (int i = 0; i < grid->n_points; i++)
        merged[i] = i;
    /* Points in one place have nearly one height, so each need only look a little way back. */
    g_autoptr(GArray) sorted = sort_candidates(grid);
    for (guint i = 1; i < sorted->len; i++) {
        const Candidate *own = &g_array_index(sorted, Candidate, i);
        for (guint k = i; k-- > 0;) {
            const Candidate *other = &g_array_index(sorted, Candidate, k);
            if (own->height - other->height > own->tolerance)
                break;
            if (cw_vec_distance(grid->points[own->point], grid->points[other->point]) <=
                MIN(own->tolerance, other->tolerance)) {
                merged[own->point] = merged[other->point];
                break;
            }
        }
    }
    return merged;
}

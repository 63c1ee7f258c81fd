/* Turns each side so that its normal points out of its cell. */
#include "mesh/build/builder-private.h"

#include "base/parallel.h"

static void turn_over(CwSides *sides, int side)
{
    int *points = cw_ints(sides->points) + cw_ints(sides->start)[side];
    for (int i = 1, k = cw_sides_get(sides, side).n - 1; i < k; i++, k--) {
        const int point = points[i];
        points[i] = points[k];
        points[k] = point;
    }
}

/* 1 if the sides run along an edge in opposite directions, as those of a closed surface do; -1 if
 * in the same direction; 0 if they share no edge. */
static int agreement(CwLabels a, CwLabels b)
{
    for (int i = 0; i < a.n; i++) {
        const int next = a.at[i + 1 < a.n ? i + 1 : 0];
        for (int k = 0; k < b.n; k++) {
            if (a.at[i] != b.at[k])
                continue;
            if (next == b.at[(k + b.n - 1) % b.n])
                return 1;
            if (next == b.at[(k + 1) % b.n])
                return -1;
        }
    }
    return 0;
}

/* Spreads the first side's sense over the cell, edge by edge. That holds for any shape, where
 * looking from the centre would fail on a cell that is not convex. */
static void make_consistent(CwSides *sides, int *own, int n)
{
    int n_settled = 1;
    for (int from = 0; from < n_settled && n_settled < n; from++) {
        for (int i = n_settled; i < n; i++) {
            const int side = own[i];
            const int agrees = agreement(cw_sides_get(sides, own[from]), cw_sides_get(sides, side));
            if (agrees < 0)
                turn_over(sides, side);
            if (agrees != 0) {
                own[i] = own[n_settled];
                own[n_settled++] = side;
            }
        }
    }
}

/* By the sign of the volume: a sum of tetrahedra from one corner of the cell to a fan of triangles
 * about the middle of each side. */
static gboolean points_inwards(const CwBuilder *builder, const int *own, int n)
{
    const CwVec *points = &g_array_index(builder->points, CwVec, 0);
    double volume = 0;
    for (int i = 0; i < n; i++) {
        const CwVec apex = points[cw_sides_get(&builder->sides, own[0]).at[0]];
        const CwLabels corners = cw_sides_get(&builder->sides, own[i]);
        CwVec last = cw_vec_sub(points[corners.at[corners.n - 1]], apex);
        CwVec sum = {0};
        CwVec area = {0};
        for (int k = 0; k < corners.n; k++) {
            const CwVec next = cw_vec_sub(points[corners.at[k]], apex);
            sum = cw_vec_add(sum, next);
            area = cw_vec_add(area, cw_vec_cross(last, next));
            last = next;
        }
        volume += cw_vec_dot(area, sum) / corners.n;
    }
    return volume < 0;
}

typedef struct {
    CwBuilder *builder;
    int *grouped; /* see cw_sides_group() */
    const int *start;
} Cells;

static gboolean orient_cells(gpointer data, int first, int end, GError **error G_GNUC_UNUSED)
{
    const Cells *cells = data;
    CwBuilder *builder = cells->builder;
    for (int cell = first; cell < end; cell++) {
        int *own = cells->grouped + cells->start[cell];
        const int n = cells->start[cell + 1] - cells->start[cell];
        if (!builder->is_oriented)
            make_consistent(&builder->sides, own, n);
        if (points_inwards(builder, own, n))
            for (int i = 0; i < n; i++)
                turn_over(&builder->sides, own[i]);
    }
    return TRUE;
}

gboolean cw_builder_orient(CwBuilder *builder, GError **error)
{
    g_autofree int *start = NULL;
    g_autofree int *grouped = cw_sides_group(&builder->sides, builder->n_cells, &start);
    return cw_parallel_try(builder->n_cells, orient_cells, &(Cells){builder, grouped, start},
                           builder->cancellable, error);
}

/* Turns each side so that its normal points out of its cell. */
#include "mesh/builder-private.h"

#include "mesh/geometry.h"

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

static gboolean points_inwards(const CwBuilder *builder, const int *own, int n)
{
    const CwVec *points = &g_array_index(builder->points, CwVec, 0);
    double volume = 0;
    for (int i = 0; i < n; i++) {
        CwVec area;
        CwVec centre;
        cw_polygon_measure(points, cw_sides_get(&builder->sides, own[i]), &area, &centre);
        volume += cw_vec_dot(
            area, cw_vec_sub(centre, points[cw_sides_get(&builder->sides, own[0]).at[0]]));
    }
    return volume < 0;
}

void cw_builder_orient(CwBuilder *builder)
{
    g_autofree int *start = NULL;
    g_autofree int *grouped = cw_sides_group(&builder->sides, builder->n_cells, &start);
    for (int cell = 0; cell < builder->n_cells; cell++) {
        int *own = grouped + start[cell];
        const int n = start[cell + 1] - start[cell];
        if (!builder->is_oriented)
            make_consistent(&builder->sides, own, n);
        if (points_inwards(builder, own, n))
            for (int i = 0; i < n; i++)
                turn_over(&builder->sides, own[i]);
    }
}

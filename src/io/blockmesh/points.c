/* Fills a block with points by blending its twelve edges. */
#include "io/blockmesh/steps.h"

#include <string.h>

/* An edge, at each of the points along it. */
typedef struct {
    double *shares; /* of the way from its first corner */
    CwVec *bulges;  /* from the straight line to the curve; NULL if it is straight */
} Edge;

static CwVec on_chord(const CwBlock *block, int edge, double share)
{
    const int *ends = CW_EDGE_CORNERS[edge];
    return cw_vec_mix(block->corners[ends[0]], block->corners[ends[1]], share);
}

static Edge divide_edge(const CwLayout *layout, const CwBlock *block, int index)
{
    const int n = block->n[index / 4];
    const CwCurve *curve = cw_layout_find_curve(layout, block, index);
    const gboolean is_reversed =
        curve != NULL && curve->vertices[0] != block->vertices[CW_EDGE_CORNERS[index][0]];
    Edge edge = {cw_grading_divide(block->gradings[index], n, is_reversed), NULL};
    if (curve == NULL)
        return edge;
    edge.bulges = cw_new(CwVec, n + 1);
    for (int i = 1; i < n; i++) {
        const double share = edge.shares[i];
        edge.bulges[i] = cw_vec_sub(cw_curve_at(curve, is_reversed ? 1 - share : share),
                                    on_chord(block, index, share));
    }
    return edge;
}

/* Whether the edges are straight, and those along one axis are divided alike. */
static gboolean is_plain(const CwBlock *block, const Edge *edges)
{
    for (int e = 0; e < CW_HEX_EDGES; e++)
        if (edges[e].bulges != NULL || memcmp(edges[e].shares, edges[e - e % 4].shares,
                                              (gsize)block->n[e / 4] * sizeof(double)) != 0)
            return FALSE;
    return TRUE;
}

/* What blend() comes to in a plain block, with less work and less rounding. */
static CwVec interpolate(const CwBlock *block, const Edge *edges, const int at[3])
{
    const double u = edges[0].shares[at[0]];
    const double v = edges[4].shares[at[1]];
    return cw_vec_mix(cw_vec_mix(on_chord(block, 0, u), on_chord(block, 1, u), v),
                      cw_vec_mix(on_chord(block, 3, u), on_chord(block, 2, u), v),
                      edges[8].shares[at[2]]);
}

/* A corner's weight is the product of how near the point is to it along its three edges, and an
 * edge weighs as much as its two corners. The four edges along each axis give one estimate of the
 * point. The three estimates are averaged, but the bulges add up. */
static CwVec blend(const CwBlock *block, const Edge *edges, const int at[3])
{
    double weights[CW_HEX_CORNERS] = {1, 1, 1, 1, 1, 1, 1, 1};
    for (int e = 0; e < CW_HEX_EDGES; e++) {
        const double share = edges[e].shares[at[e / 4]];
        weights[CW_EDGE_CORNERS[e][0]] *= 1 - share;
        weights[CW_EDGE_CORNERS[e][1]] *= share;
    }
    /* Measured from a corner, so that a flat side stays exactly flat where it can. */
    const CwVec origin = block->corners[0];
    CwVec sum = {0};
    double total = 0;
    for (int e = 0; e < CW_HEX_EDGES; e++) {
        const double weight = weights[CW_EDGE_CORNERS[e][0]] + weights[CW_EDGE_CORNERS[e][1]];
        const CwVec straight = on_chord(block, e, edges[e].shares[at[e / 4]]);
        sum = cw_vec_add_scaled(sum, weight, cw_vec_sub(straight, origin));
        if (edges[e].bulges != NULL)
            sum = cw_vec_add_scaled(sum, 3 * weight, edges[e].bulges[at[e / 4]]);
        total += weight;
    }
    return cw_vec_add_scaled(origin, 1 / total, sum);
}

void cw_block_place_points(const CwLayout *layout, const CwBlock *block, CwVec *points,
                           GCancellable *cancellable)
{
    const int *n = block->n;
    Edge edges[CW_HEX_EDGES];
    for (int e = 0; e < CW_HEX_EDGES; e++)
        edges[e] = divide_edge(layout, block, e);
    const gboolean plain = is_plain(block, edges);
    CwVec *next = points + block->first_point;
    for (int row = 0; row < (n[1] + 1) * (n[2] + 1) && !g_cancellable_is_cancelled(cancellable);
         row++)
        for (int at[3] = {0, row % (n[1] + 1), row / (n[1] + 1)}; at[0] <= n[0]; at[0]++)
            *next++ = cw_layout_scale(layout, plain ? interpolate(block, edges, at)
                                                    : blend(block, edges, at));
    for (int e = 0; e < CW_HEX_EDGES; e++) {
        g_free(edges[e].shares);
        g_free(edges[e].bulges);
    }
}

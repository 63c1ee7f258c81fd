/* Fills a block with points by blending its twelve edges.
 *
 * The order of the arithmetic matters: it leaves the same last bits as blockMesh does, and those
 * decide whether a cell whose centre lies on the edge of a box is inside. */
#include "io/blockmesh/steps.h"

#include "base/parallel.h"
#include "mesh/geometry.h"

/* An edge, at each of the points along it. */
typedef struct {
    double *shares; /* of the way from its first corner */
    CwVec *chord;   /* the points, if it were straight */
    CwVec *bulges;  /* from there to the curve; NULL if it is straight */
} Edge;

static Edge divide_edge(const CwLayout *layout, const CwBlock *block, int index)
{
    const int n = block->n[index / 4];
    const int *ends = CW_EDGE_CORNERS[index];
    const CwCurve *curve = cw_layout_find_curve(layout, block, index);
    const gboolean is_reversed = curve != NULL && curve->vertices[0] != block->vertices[ends[0]];
    const Edge edge = {cw_grading_divide(block->gradings[index], n, is_reversed),
                       cw_new(CwVec, n + 1), curve != NULL ? cw_new(CwVec, n + 1) : NULL};
    for (int i = 0; i <= n; i++) {
        const double share = edge.shares[i];
        edge.chord[i] = cw_vec_mix(block->corners[ends[0]], block->corners[ends[1]], share);
        if (curve != NULL && i > 0 && i < n)
            edge.bulges[i] =
                cw_vec_sub(cw_curve_at(curve, is_reversed ? 1 - share : share), edge.chord[i]);
    }
    return edge;
}

/* A corner's weight is the product of how near the point is to it along its three edges, and an
 * edge weighs as much as its two corners. The weights of the four edges along an axis add up to 1.
 */
static void weigh_edges(const Edge *edges, const int at[3], double weights[CW_HEX_EDGES])
{
    double nearness[3][CW_HEX_CORNERS];
    for (int e = 0; e < CW_HEX_EDGES; e++) {
        const double share = edges[e].shares[at[e / 4]];
        nearness[e / 4][CW_EDGE_CORNERS[e][0]] = 1 - share;
        nearness[e / 4][CW_EDGE_CORNERS[e][1]] = share;
    }
    for (int axis = 0; axis < 3; axis++) {
        const double *along = nearness[axis];
        const double *across = nearness[axis == 0 ? 1 : 0];
        const double *up = nearness[axis == 2 ? 1 : 2];
        double total = 0;
        for (int e = 4 * axis; e < 4 * axis + 4; e++) {
            const int a = CW_EDGE_CORNERS[e][0];
            const int b = CW_EDGE_CORNERS[e][1];
            weights[e] = along[a] * across[a] * up[a] + along[b] * across[b] * up[b];
            total += weights[e];
        }
        for (int e = 4 * axis; total != 1 && e < 4 * axis + 4; e++)
            weights[e] /= total;
    }
}

/* The four edges along each axis give one estimate of the point. The three estimates are averaged,
 * but the bulges add up. */
static CwVec blend(const Edge *edges, const int at[3])
{
    double weights[CW_HEX_EDGES];
    weigh_edges(edges, at, weights);
    CwVec sum = {0};
    CwVec bulge = {0};
    for (int e = 0; e < CW_HEX_EDGES; e++) {
        sum = cw_vec_add_scaled(sum, weights[e], edges[e].chord[at[e / 4]]);
        if (edges[e].bulges != NULL)
            bulge = cw_vec_add_scaled(bulge, weights[e], edges[e].bulges[at[e / 4]]);
    }
    return cw_vec_add(cw_vec_divide(sum, 3), bulge);
}

typedef struct {
    const CwLayout *layout;
    const int *n; /* cells along each axis */
    const Edge *edges;
    CwVec *points;
} Filler;

static gboolean fill(gpointer data, int first, int end, GError **error G_GNUC_UNUSED)
{
    const Filler *filler = data;
    const int *n = filler->n;
    for (int point = first; point < end; point++) {
        const int row = point / (n[0] + 1);
        const int at[3] = {point % (n[0] + 1), row % (n[1] + 1), row / (n[1] + 1)};
        filler->points[point] = cw_layout_scale(filler->layout, blend(filler->edges, at));
    }
    return TRUE;
}

void cw_block_place_points(const CwLayout *layout, const CwBlock *block, CwVec *points,
                           GCancellable *cancellable)
{
    const int *n = block->n;
    Edge edges[CW_HEX_EDGES];
    for (int e = 0; e < CW_HEX_EDGES; e++)
        edges[e] = divide_edge(layout, block, e);

    cw_parallel_try((n[0] + 1) * (n[1] + 1) * (n[2] + 1), fill,
                    &(Filler){layout, n, edges, points + block->first_point}, cancellable, NULL);

    for (int corner = 0; corner < CW_HEX_CORNERS; corner++) {
        const int *offset = CW_CORNER_OFFSETS[corner];
        const int at[3] = {offset[0] * n[0], offset[1] * n[1], offset[2] * n[2]};
        points[cw_block_point(block, at)] = cw_layout_scale(layout, block->corners[corner]);
    }
    for (int e = 0; e < CW_HEX_EDGES; e++) {
        g_free(edges[e].shares);
        g_free(edges[e].chord);
        g_free(edges[e].bulges);
    }
}

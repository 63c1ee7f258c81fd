/* What a blockMeshDict says, before any cell is made.
 *
 *       7 ------ 6       A block has axes of its own: the first runs from corner 0 to 1, the
 *      /|       /|       second from 0 to 3 and the third from 0 to 4. Its cells and points are
 *     4 ------ 5 |       numbered along the first axis, then the second, then the third, and
 *     | 3 -----|-2       follow those of the block before.
 *     |/       |/
 *     0 ------ 1         Side 2a is at the low end of axis a, and side 2a + 1 at its high end. */
#pragma once

#include "io/blockmesh/curve.h"
#include "io/blockmesh/grading.h"
#include "mesh/mesh.h"

enum { CW_HEX_CORNERS = 8, CW_HEX_SIDES = 6, CW_HEX_EDGES = 12 };

/* Where each corner lies along the three axes. */
extern const int CW_CORNER_OFFSETS[CW_HEX_CORNERS][3];

/* Anticlockwise, seen from outside. */
extern const int CW_SIDE_CORNERS[CW_HEX_SIDES][4];

/* Four edges along each axis, in the order of edgeGrading. */
extern const int CW_EDGE_CORNERS[CW_HEX_EDGES][2];

typedef struct CwBlock CwBlock;
typedef struct CwSide CwSide;

struct CwSide {
    CwBlock *block;
    int index;          /* among the block's sides */
    int vertices[4];    /* sorted, so that every block which has this side lists it alike */
    gboolean is_listed; /* in a patch */
    CwSide *twin;       /* the same side of the neighbouring block; NULL at the boundary */
    /* For each of our two axes within the side: the twin's, and whether it runs against ours. */
    int twin_axis[2];
    gboolean is_reversed[2];
};

struct CwBlock {
    char *title;      /* for messages: its name, or its number from 0 */
    const char *zone; /* may be NULL */
    CwPlace place;
    int vertices[CW_HEX_CORNERS];
    CwVec corners[CW_HEX_CORNERS];
    int n[3]; /* cells along each axis */
    CwGrading *gradings[CW_HEX_EDGES];
    CwSide sides[CW_HEX_SIDES];
    int first_cell, first_point;
};

typedef struct {
    CwPatch patch; /* without its faces */
    CwPlace place;
    const CwNode *dict; /* NULL if it has none */
    GPtrArray *sides;   /* of CwSide */
    gboolean is_stitched;
} CwBlockPatch;

/* One of mergePatchPairs. */
typedef struct {
    const char *names[2];
    CwPlace place;
} CwStitch;

/* Borrows from the dictionary. Positions are as written there, before any scaling. */
typedef struct {
    CwVec scale;
    GArray *vertices;                       /* of CwVec */
    GHashTable *vertex_names, *block_names; /* to their numbers */
    GPtrArray *blocks;                      /* of CwBlock */
    GHashTable *curves;                     /* set of CwCurve */
    GHashTable *sides;                      /* set of CwSide; one of each pair of twins */
    GPtrArray *patches;                     /* of CwBlockPatch */
    GArray *stitches;                       /* of CwStitch */
    int n_cells;
    int n_points; /* before those that blocks share are merged */
} CwLayout;

/* layout.c */
CwLayout *cw_layout_read(const CwNode *dict, CwNotes *notes, GError **error);
void cw_layout_free(CwLayout *layout);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CwLayout, cw_layout_free)

/* Opens an entry that is one list. */
gboolean cw_layout_open_list(const CwNode *dict, const char *key, CwCursor *list, GError **error);

/* These read a number or a name. */
gboolean cw_layout_read_vertex(const CwLayout *layout, CwCursor *cursor, int *vertex,
                               GError **error);
CwBlock *cw_layout_read_block(const CwLayout *layout, CwCursor *cursor, GError **error);

/* The curve along an edge of a block, in either direction; NULL if the edge is straight. */
const CwCurve *cw_layout_find_curve(const CwLayout *layout, const CwBlock *block, int edge);

/* In metres. */
static inline CwVec cw_layout_scale(const CwLayout *layout, CwVec point)
{
    return (CwVec){layout->scale.x * point.x, layout->scale.y * point.y, layout->scale.z * point.z};
}

/* block.c: reads "hex (...) ...", as the next block of @layout. */
gboolean cw_layout_add_block(CwLayout *layout, CwCursor *list, const char *name, CwNotes *notes,
                             GError **error);
void cw_block_free(gpointer data);

static inline int cw_block_count_cells(const CwBlock *block)
{
    return block->n[0] * block->n[1] * block->n[2];
}

static inline int cw_block_cell(const CwBlock *block, const int at[3])
{
    return block->first_cell + at[0] + block->n[0] * (at[1] + block->n[1] * at[2]);
}

static inline int cw_block_point(const CwBlock *block, const int at[3])
{
    return block->first_point + at[0] + (block->n[0] + 1) * (at[1] + (block->n[1] + 1) * at[2]);
}

/* sides.c: finds the twins. */
gboolean cw_layout_join_sides(CwLayout *layout, GError **error);
CwSide *cw_layout_find_side(const CwLayout *layout, const int vertices[4]);

/* Whether the side has shrunk to a line or a point, as at the axis of a wedge. */
gboolean cw_side_is_collapsed(const CwSide *side);

/* The block's axes within the side. A patch's faces are numbered along axis 0 first. */
int cw_side_axis(const CwSide *side, int which);

/* Cells and points are both addressed by three indices; there is one more point along each axis. */
typedef enum { CW_GRID_CELLS, CW_GRID_POINTS } CwGrid;

int cw_side_count(const CwSide *side, CwGrid grid);

/* Sets @at to the block's indices of the side's cell or point number @i. */
void cw_side_locate(const CwSide *side, CwGrid grid, int i, int at[3]);

/* The number of the twin's cell or point that meets ours at @at. */
int cw_side_across(const CwSide *side, CwGrid grid, const int at[3]);

/* boundary.c */
gboolean cw_layout_read_patches(CwLayout *layout, const CwNode *dict, CwNotes *notes,
                                GError **error);
CwBlockPatch *cw_layout_find_patch(const CwLayout *layout, const char *name);
void cw_block_patch_free(gpointer data);

/* Covers a flat shape with cells, strip by strip. A strip lies between two lines of points.
 *
 * A line has a point at every half cell. Quadrilaterals use the even ones. Triangles use the even
 * points of one line and the odd points of the next. Polygons are laid like bricks, and become
 * hexagons when the joints between them are shortened.
 *
 *     +---+---+      +-+---+-+      +-+-.-+-+
 *     |   |   |      |/ \ / \|      | |   | |
 *     +---+---+      +---+---+      +-+-.-+-+
 */
#pragma once

#include "mesh/build/builder.h"
#include "mesh/generate/generator.h"

typedef struct CwTiling CwTiling;

typedef struct {
    int first;       /* the label of the whole line's first point */
    int period;      /* how many points the whole line has if it is a ring, else 0 */
    int offset;      /* where this part of it starts, in half cells */
    int n_cells;     /* along this part */
    gboolean is_odd; /* must alternate, and be FALSE where the shape has a corner inside the line */
} CwLine;

/* Patches are given by their place in @patch_names, which ends with NULL and is not copied. */
CwTiling *cw_tiling_new(CwCellShape shape, const char *const *patch_names);
void cw_tiling_free(CwTiling *tiling);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CwTiling, cw_tiling_free)

/* Starts a line. Add its 2 n_cells + 1 points next, or one fewer for a ring. */
CwLine cw_tiling_start_line(const CwTiling *tiling, int n_cells, gboolean is_ring, gboolean is_odd);
void cw_tiling_add_point(CwTiling *tiling, CwVec point);

CwLine cw_line_part(CwLine line, int first_cell, int n_cells);

/* Fills the strip between two lines that run to the right if @below is below. */
void cw_tiling_fill(CwTiling *tiling, CwLine below, CwLine above);

/* Put the two ends of a strip, or a line whose strip is filled, into patches. */
void cw_tiling_mark_ends(CwTiling *tiling, CwLine below, CwLine above, int left, int right);
void cw_tiling_mark_line(CwTiling *tiling, CwLine line, int patch);

/* Call one of these, once. A wedge is turned about the x axis, and gets the patches front and back.
 * A patch that lies on that axis has no faces and is dropped. */
CwMesh *cw_tiling_extrude(CwTiling *tiling, double thickness, GCancellable *cancellable,
                          GError **error);
CwMesh *cw_tiling_revolve(CwTiling *tiling, double degrees, GCancellable *cancellable,
                          GError **error);
